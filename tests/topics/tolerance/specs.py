"""Short specs for the family's tests."""


def ratio(topic, tolerance="±1 %", tc="±0,001 %/°C", ageing="±1e-6 %/ч"):
    part = f"    value: 1 кОм {tolerance}\n    tc: {tc}\n    ageing: {ageing}\n"
    return (
        f"topic: {topic}\noutput:\n  formula: R2 / R1\n  tolerance: ±3 %\nparameters:\n  R1:\n{part}  R2:\n"
        "    value: 2 кОм ±0,1 %\n    tc: ±0,001 %/°C\n    ageing: ±1e-6 %/ч\ntemperature: -10…+70 °C\ntime: 10000 ч\n"
    )


STEADY = "tc: ±1 ppm/°C, ageing: ±1e-8 %/ч"


MILD = "temperature: +10…+40 °C\ntime: 1000 ч\n"


FILM = """topic: 6
device: {kind: process, name: Изготовление резистора}
output: {symbol: R, unit: кОм, formula: ρ·n, tolerance: ±10 %}
formulas: {n: l/b}
parameters:
  ρ: {value: 500 Ом/□ ±10 %, operation: напыление}
  l: 2 мм ±20 мкм
  b:
    value: 0,2 мм ±20 мкм
    operation: формирование рисунка
    choices: [{tolerance: ±20 мкм, cost: 1}, {name: фотолитография, tolerance: ±5 мкм, cost: 3}]
"""


def two_parts(output, first="10 кОм", second="100 кОм", topic=10):
    parts = f'  R1: {{value: "{first} ±5 %", {STEADY}}}\n  R2: {{value: "{second} ±5 %", {STEADY}}}\n'
    return f"topic: {topic}\noutput: {{{output}}}\nparameters:\n{parts}{MILD}"


def even(tolerance, topic=10):
    """The output is uniform from 950 to 1050 Ом."""
    part = f"parameters: {{R1: {{value: 1 кОм ±5 %, {STEADY}}}}}\n"
    return f"topic: {topic}\noutput: {{formula: R1, unit: Ом, tolerance: '{tolerance}'}}\n{part}{MILD}"


GAIN = two_parts("unit: дБ, formula: 20·lg(R2/R1), tolerance: 'не менее 19,5 дБ'") + "required: 0,95\n"


COIL = """topic: 2
device: {kind: process}
output: {symbol: L, unit: мкГн, formula: "4e-7·pi·w^2·S/l", tolerance: не менее 11 мкГн}
formulas: {S: {formula: pi·D^2/4, unit: мм²}, D: {formula: Dк + d, unit: мм}}
parameters:
  Dк: 9,6 мм ±1 %
  d: 0,4 мм ±1 %
  l: {value: 14 мм ±5 %, operation: намотка}
  w: {value: 40, operation: намотка}
"""
