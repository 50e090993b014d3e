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
