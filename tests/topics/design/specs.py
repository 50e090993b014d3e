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


def spec(objective, ranges, more=""):
    return f"topic: 23\nobjective: {{{objective}}}\nvariables: {{{ranges}}}\n{more}"


def quadratic(span):
    """Hock and Schittkowski's problem 35: 1/9 at (4/3, 7/9, 4/9)."""
    return spec(
        "minimize: 9 - 8*x1 - 6*x2 - 4*x3 + 2*x1^2 + 2*x2^2 + x3^2 + 2*x1*x2 + 2*x1*x3",
        f"x1: {span}, x2: {span}, x3: {span}",
        "constraints: [x1 + x2 + 2*x3 <= 3]",
    )


# Three test problems of the literature, whose best known values are 1.724852, 0.012665 and 6059.714.
BEAM = spec(
    "minimize: 1.10471*h^2*l + 0.04811*t*b*(L + l)",
    "h: 0.125…2, l: 0.1…10, t: 0.1…10, b: 0.1…2",
    """constants: {P: 6000, L: 14, E: 30e6, G: 12e6}
formulas:
  τ: {formula: sqrt(τ1^2 + τ1*τ2*l/R + τ2^2), name: напряжение в шве}
  R: sqrt(l^2/4 + ((h + t)/2)^2)
  J: 2*sqrt(2)*h*l*(l^2/12 + ((h + t)/2)^2)
  τ1: P/(sqrt(2)*h*l)
  τ2: P*(L + l/2)*R/J
constraints:
  - τ <= 13600
  - 6*P*L/(b*t^2) <= 30000
  - h <= b
  - 4*P*L^3/(E*t^3*b) <= 0.25
  - 4.013*E*t*b^3/(6*L^2)*(1 - t/(2*L)*sqrt(E/(4*G))) >= P
""",
)
SPRING = spec(
    "minimize: (N+2)*D*d^2",
    "d: 0.05…2, D: 0.25…1.3, N: 2…15",
    """constraints:
  - 1 - D^3*N/(71785*d^4) <= 0
  - (4*D^2-d*D)/(12566*(D*d^3-d^4)) + 1/(5108*d^2) - 1 <= 0
  - 1 - 140.45*d/(D^2*N) <= 0
  - (D+d)/1.5 - 1 <= 0
""",
)
VESSEL = spec(
    "minimize: 0.6224*Ts*R*L + 1.7781*Th*R^2 + 3.1661*Ts^2*L + 19.84*Ts^2*R",
    "Ts: {range: 0.0625…6.1875, step: 0.0625}, Th: {range: 0.0625…6.1875, step: 0.0625}, R: 10…200, L: 10…200",
    "constraints: [Ts >= 0.0193*R, Th >= 0.00954*R, pi*R^2*L + 4/3*pi*R^3 >= 1296000]",
)
