# No choices: the catalogue's types are tried, at assumed relative costs.
format: 1
topic: 7
device:
  circuit: multivibrator
output:
  tolerance: ±4 %
parameters:
  R1:
    value: 10 кОм ±5 %
    type: МЛТ
  R2:
    value: 47 кОм ±5 %
    type: МЛТ
  R3:
    value: 22 кОм ±5 %
    type: МЛТ
  C1: 10 нФ ±10 %
temperature: -10…+55 °C
time: 10000 ч
simulation:
  error: 0,03 %
