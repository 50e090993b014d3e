# The formula comes from the circuit library; R1 and R3 are a matched pair.
format: 1
topic: 3
device:
  circuit: multivibrator
output:
  tolerance: ±15 %
parameters:
  R1: 10 кОм ±10 %
  R2: 47 кОм ±5 %
  R3: 22 кОм ±10 %
  C1: 22 нФ ±20 %
correlations:
  R1, R3: 0,7
