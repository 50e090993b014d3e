# A discriminant, and verdicts for four new specimens. The data are synthetic.
format: 1
topic: 21
device:
  name: Биполярный транзистор
data: 21-transistors.csv
response: Класс
method: discriminant
parameters:
  Iкбо: {name: обратный ток коллектора, unit: мкА}
  Uкэ: {name: напряжение насыщения, unit: В}
  Cк: {name: ёмкость коллекторного перехода, unit: пФ}
specimens:
  Iкбо: [0.35, 1.10, 0.55, 0.90]
  Uкэ: [0.20, 0.33, 0.23, 0.30]
  Cк: [5.1, 4.9, 5.5, 4.6]
text:  # says in the note that the data are synthetic; delete it with your own data
  extend: {given: synthetic.md}
