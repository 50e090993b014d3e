# No library circuit, an asymmetric tolerance, and ageing as the dominant factor. The coefficients are illustrative.
format: 1
topic: 10
device:
  name: Реле времени
output:
  symbol: tв
  name: время выдержки
  unit: с
  formula: R1 * C1 * ln(Uп / (Uп - Uпор))
  tolerance: -8…+5 %
parameters:
  R1:
    value: 470 кОм ±1 %
    tc: ±0,01 %/°C
    ageing: ±1 % за 15000 ч
  C1:
    value: 2,2 мкФ ±2 %
    tc: (-2…+1)·10^-2 %/°C
    ageing: -5…0 % за 5000 ч
  Uп:
    name: напряжение питания
    value: 12 В ±1 %
    tc: ±0,01 %/°C
    ageing: ±0,5 % за 10000 ч
  Uпор:
    name: пороговое напряжение
    element: DA1
    value: 7,4…7,6 В
    tc: ±0,015 %/°C
    ageing: ±0,5 % за 10000 ч
temperature: -25…+55 °C
time: 12000 ч
