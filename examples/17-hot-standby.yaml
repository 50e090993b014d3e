# The failure data are illustrative, not those of any datasheet.
format: 1
topic: 17
device:
  name: Приёмный тракт
elements:
  A1:
    name: усилитель
    rate: 1e-4 1/ч
  A2:
    name: блок питания
    rate: 1e-5 1/ч
nodes:
  - element: A1
    spares: 2
    reserve: hot
  - element: A2
time: 10000 ч
gamma: 95 %
