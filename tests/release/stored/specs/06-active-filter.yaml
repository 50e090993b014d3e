# No choices: standard tolerances are tried, at assumed relative costs.
format: 1
topic: 6
device:
  circuit: active-low-pass
output:
  tolerance: ±5 %
parameters:
  R1: 11 кОм ±10 %
  R2: 11 кОм ±10 %
  C1: 22 нФ ±20 %
  C2: 10 нФ ±20 %
