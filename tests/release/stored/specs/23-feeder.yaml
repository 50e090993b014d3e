# An objective with several local optima, under an equality. The model and its data are synthetic.
format: 1
topic: 23
device:
  name: Линия связи двух модулей
objective:
  symbol: A
  name: потери с учётом отражений
  unit: дБ
  minimize: α1*l1 + α2*l2 + 0,8*sin(2*pi*l1/Λ)^2 + 0,5*cos(2*pi*l2/Λ)^2
variables:
  l1: {name: длина полосковой линии, range: 2…30, unit: см}
  l2: {name: длина кабеля, range: 5…40, unit: см}
constants:
  α1: {name: затухание в полосковой линии, value: "0,05", unit: дБ/см}
  α2: {name: затухание в кабеле, value: "0,02", unit: дБ/см}
  Λ: {name: длина волны в линии, value: 12, unit: см}
constraints:
  - {name: расстояние между модулями, condition: l1 + l2 = 40}
  - name: длина кабеля
    condition: l2 <= 4*l1
