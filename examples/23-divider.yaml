# Resistors from a standard series, and named formulas. The data are synthetic.
format: 1
topic: 23
device:
  name: Делитель опорного напряжения
objective:
  symbol: P
  name: потребляемая мощность
  unit: Вт
  minimize: E^2/(R1 + R2)
variables:
  R1: {name: сопротивление верхнего плеча, range: 1…100 кОм, values: E24}
  R2: {name: сопротивление нижнего плеча, range: 1…100 кОм, values: E24}
constants:
  E: {name: напряжение питания, value: 12 В}
formulas:
  U: {name: выходное напряжение, formula: E*R2/(R1 + R2), unit: В}
  Rвых: {name: выходное сопротивление, formula: R1*R2/(R1 + R2), unit: Ом}
constraints:
  - name: выходное напряжение
    condition: 3,25 <= U <= 3,35
  - {name: выходное сопротивление, condition: Rвых <= 5000}
