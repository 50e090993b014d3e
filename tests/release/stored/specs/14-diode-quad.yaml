# The failure data are illustrative, not those of any datasheet.
format: 1
topic: 14
device:
  name: Выпрямительный узел
elements:
  VD:
    rate: 2e-5 1/ч
    short_to_open: 1:4
nodes:
  - permanent: parallel(series(VD, VD), series(VD, VD))
time: 10000 ч
gamma: 95 %
