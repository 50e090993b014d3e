# The failure data are illustrative, not those of any datasheet.
format: 1
topic: 8
device:
  name: Усилительный каскад
elements:
  R:
    name: резистор
    count: 4
    rate: 0,5e-6 1/ч
  C:
    name: конденсатор
    count: 3
    rate: 1,2e-6 1/ч
  VT1:
    name: транзистор
    rate: 4e-6 1/ч
  Пайка:
    count: 22
    rate: 0,04e-6 1/ч
time: 5000 ч
gamma: 95 %
