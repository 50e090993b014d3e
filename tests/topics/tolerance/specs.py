"""Short specs for the family's tests."""


def ratio(topic, tolerance="±1 %", tc="±0,001 %/°C", ageing="±1e-6 %/ч"):
    part = f"    value: 1 кОм {tolerance}\n    tc: {tc}\n    ageing: {ageing}\n"
    return (
        f"topic: {topic}\noutput:\n  formula: R2 / R1\n  tolerance: ±3 %\nparameters:\n  R1:\n{part}  R2:\n"
        "    value: 2 кОм ±0,1 %\n    tc: ±0,001 %/°C\n    ageing: ±1e-6 %/ч\ntemperature: -10…+70 °C\ntime: 10000 ч\n"
    )
