"""Short specs for the family's tests."""

CHOICE = """topic: 24
parts:
  A:
    - {name: a1, cost: 1, mass: 0.2, volume: 1}
    - {name: a2, cost: 3, mass: 0.1, volume: 2}
  B:
    - {name: b1, cost: 1, mass: 0.2, volume: 1}
    - {name: b2, cost: 9, mass: 0.1, volume: 2}
minimize: cost
limits:
  mass: 0.3
"""
ODD = "P < 0,95 & $x_1$ {{ 7*7 }} *) |"
ODD_SPEC = CHOICE.replace("a2", f"'{ODD}'").replace("minimize", "maximize").replace("cost: 1,", "cost: 0,")
CHANCES = """topic: 24
parts:
  A: [{надёжность: 0.805, cost: 1}, {надёжность: 0.9, cost: 2}]
  B: [{надёжность: 0.9, cost: 3}, {надёжность: 0.999, cost: 4}]
maximize: надёжность
limits: {cost: 5}
"""
FAILURES = """topic: 24
parts:
  A: [{вероятность отказа: 0.195, cost: 1}, {вероятность отказа: 10 %, cost: 2}]
  B: [{вероятность отказа: 0.1, cost: 3}, {вероятность отказа: 0, cost: 9}]
minimize: cost
limits: {вероятность отказа: 0.19}
"""
