"""Short specs for the family's tests."""

RESERVE = """topic: 22
stages:
  A: {probability: 0.9, cost: 1, mass: 2}
  B: {probability: 0.8, cost: 2, mass: 1}
limits:
  cost: 8
"""
ODD = "P < 0,95 & $x_1$ {{ 7*7 }} *) |"
ODD_SPEC = RESERVE.replace("  A:", f"  '{ODD}':").replace("cost", f"'{ODD}!'")
TYPES = """topic: 22
stages:
  A:
    - {probability: 0.9, cost: 1, weight: 3}
    - {probability: 0.93, cost: 1, weight: 4}
    - {probability: 0.91, cost: 2, weight: 2, name: лёгкий}
    - {probability: 0.95, cost: 2, weight: 5}
  B:
    - {probability: 0.95, cost: 2, weight: 8}
    - {probability: 0.94, cost: 1, weight: 10}
    - {probability: 0.93, cost: 1, weight: 9}
limits: {cost: 13, weight: 30}
"""
BEACON = """topic: 22
stages:
  Передатчик: {probability: 0.7, cost: 900 руб., mass: 2 кг}
  Модулятор: {probability: 0.95, cost: 20 руб., mass: 50 г}
  Батарея: {probability: 0.9, cost: 100 руб., mass: 1 кг}
limits: {cost: 1700 руб., mass: 6 кг}
"""
