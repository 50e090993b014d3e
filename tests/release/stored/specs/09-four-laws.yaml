# The failure data are illustrative, not those of any datasheet.
format: 1
topic: 9
device:
  name: Источник питания
elements:
  R1:
    count: 3
    rate: 4e-6 1/ч
  VT1:
    law: weibull
    rho: 2e-4
    beta: 0,75
  K1:
    law: normal
    mean: 40000 ч
    sd: 9000 ч
  C1:
    law: lognormal
    mu: 11
    sigma: 0,9
time: 10000 ч
gamma: 90 %
