# Types from the catalogue fill in what the assignment leaves out.
format: 1
topic: 5
device:
  circuit: zener-reference
parameters:
  Uст:
    type: КС168А
  R2:
    value: 10 кОм ±2 %
    type: С2-23
  R3:
    value: 4,7 кОм ±5 %
    type: МЛТ
temperature: -25…+60 °C
time: 8000 ч
