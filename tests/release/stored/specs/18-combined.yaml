# The failure data are illustrative, not those of any datasheet.
format: 1
topic: 18
device:
  name: Многоканальный усилитель
elements:
  VD:
    rate: 2e-5 1/ч
    short_to_open: 1:4
  R:
    rate: 1e-5 1/ч
    short_to_open: 1:9
  A1:
    name: канал усиления
    rate: 3e-5 1/ч
  A2:
    name: вентилятор
    law: weibull
    rho: 1e-7
    beta: 1,6
nodes:
  - name: Выпрямитель
    permanent: series(parallel(VD, VD), parallel(VD, VD))
  - name: Нагрузка        # works while 3 of the 4 are intact and none is shorted
    permanent: parallel(R, R, R, R)
    needed: 3
  - name: Каналы          # sliding reserve: one spare for three working units
    element: A1
    working: 3
    spares: 1
    reserve: cold
  - name: Вентилятор
    element: A2
    spares: 1
    reserve: hot
time: 5000 ч
gamma: 90 %
