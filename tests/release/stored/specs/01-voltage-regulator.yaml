# A linear model from a passive experiment. The data are synthetic.
format: 1
topic: 1
device:
  name: Стабилизатор напряжения
data: 01-voltage-regulator.csv
response: Uвых
model: linear
parameters:
  Uвх: {name: входное напряжение, unit: В}
  R1: {name: сопротивление нижнего плеча делителя, unit: Ом}
  R2: {name: сопротивление верхнего плеча делителя, unit: Ом}
  C1: {name: ёмкость выходного конденсатора, unit: мкФ}
  Uвых: {name: выходное напряжение, unit: В}
text:  # says in the note that the data are synthetic; delete it with your own data
  extend: {given: synthetic.md}
