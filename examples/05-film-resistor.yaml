format: 1
topic: 5
device:
  kind: process
  name: Изготовление тонкоплёночного резистора
output:
  symbol: R
  name: сопротивление резистора
  unit: Ом
  formula: ρ * Kф
  tolerance: 5 кОм ±12 %
formulas:
  Kф:
    name: коэффициент формы
    formula: l / b
parameters:
  ρ:
    name: сопротивление квадрата плёнки
    operation: напыление резистивной плёнки
    value: 500 Ом ±10 %
    tc: ±0,01 %/°C
    ageing: 0…+1 % за 5000 ч
  b:
    name: ширина резистора
    operation: фотолитография резистивного слоя
    value: 0,2 мм ±10 мкм
    tc: 0
    ageing: 0
  l:
    name: длина резистора
    operation: формирование контактных площадок
    value: 2 мм ±20 мкм
    tc: 0
    ageing: 0
temperature: -40…+70 °C
time: 5000 ч
