# Sliding warm reserve of parts that wear out: no closed form, so the calculation convolves. The data are illustrative.
format: 1
topic: 16
device:
  name: Блок охлаждения
elements:
  M:
    name: вентилятор
    law: lognormal
    mean: 20000 ч
    sd: 9000 ч
    standby_rate: 1e-5 1/ч
  K1:
    name: реле
    law: normal
    mean: 45000 ч
    sd: 12000 ч
nodes:
  - name: Вентиляторы
    element: M
    working: 3
    spares: 2
    reserve: warm
  - element: K1
time: 15000 ч
