# The failure data are illustrative, not those of any datasheet.
format: 1
topic: 18
device:
  name: Бортовой блок управления
elements:
  DD1…DD3:
    name: вычислитель
    rate: 1,5e-5 1/ч
  DD4:
    name: мажоритарный элемент
    rate: 2e-7 1/ч
  A1:
    name: модулятор
    rate: 2e-5 1/ч
    standby_rate: 4e-6 1/ч
  A2:
    name: усилитель мощности
    law: weibull
    rho: 5e-7
    beta: 1,5
    standby_rate: 5e-6 1/ч
  G1:
    name: источник питания
    rate: 2e-5 1/ч
nodes:
  - name: Вычислители
    logic: series(vote(2, DD1, DD2, DD3), DD4)
  - name: Передатчик
    element: series(A1, A2)
    spares: 1
    reserve: warm
    switch: 0,95
  - name: Питание
    element: G1
    spares: 1
    reserve: hot
    switch: 0,98
time: 5000 ч
gamma: 90 %
required: [0,95, 15000 ч]
