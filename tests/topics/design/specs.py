"""Short specs for the family's tests."""

DESIGN = """topic: 23
objective:
  minimize: x + 4/x + y
variables:
  x: 1…10
  y: 0…5
constraints:
  - y >= 1
  - x + y <= 9
"""
ODD = "P < 0,95 & $x_1$ {{ 7*7 }} *) |"
ODD_SPEC = DESIGN.replace("x: 1…10", f"x: {{range: 0…10, name: '{ODD}'}}").replace(
    "x + 4/x + y", "x^1,7 + 4/x + exp(sin(y)) + sqrt(y - 0,5)"
)
