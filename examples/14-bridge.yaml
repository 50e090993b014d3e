# The failure data are illustrative, not those of any datasheet.
format: 1
topic: 14
device:
  name: Линия связи с перемычкой
elements:
  A1, A2:
    name: передатчик
    rate: 3e-5 1/ч
  A3, A4:
    name: приёмник
    rate: 2e-5 1/ч
  A5:
    name: коммутатор
    rate: 1e-5 1/ч
nodes:
  - logic: bridge(A1, A2, A3, A4, A5)
time: 8000 ч
gamma: 90 %
required: 0,9
