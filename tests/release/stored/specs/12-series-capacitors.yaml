# The failure data are illustrative, not those of any datasheet.
format: 1
topic: 12
device:
  name: Блокировочный узел
elements:
  C:
    rate: 2e-5 1/ч
    short_to_open: 4:1
nodes:
  - permanent: series(C, C, C)
time: 10000 ч
gamma: 95 %
