# At the matched load the power has no first derivative by R2, so the probabilistic method misses it.
format: 1
topic: 3
device:
  name: Генератор с согласованной нагрузкой
output:
  symbol: Pн
  name: мощность в нагрузке
  unit: Вт
  formula: E^2 * R2 / (R1 + R2)^2
parameters:
  E:
    name: ЭДС генератора
    value: 10 В ±0,1 %
  R1:
    name: внутреннее сопротивление
    value: 75 Ом ±0,25 %
    power: 0,5 Вт
  R2:
    name: сопротивление нагрузки
    value: 75 Ом ±30 %
    power: 0,5 Вт
