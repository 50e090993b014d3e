# The failure data are illustrative, not those of any datasheet.
format: 1
topic: 13
device:
  name: Узел нагрузки
elements:
  R:
    rate: 2e-5 1/ч
    short_to_open: 1:4
nodes:
  - permanent: parallel(R, R, R)
time: 10000 ч
gamma: 95 %
