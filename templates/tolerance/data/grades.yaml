# Topic 6 without `choices`: standard tolerances in percent, with relative costs. The costs are assumptions, and the
# note says so. Resistors take the whole row; anything else stops at `finest_other`.
costs: {20: 1, 10: 1.2, 5: 1.5, 2: 2.2, 1: 3, 0.5: 4.5, 0.25: 7, 0.1: 11}
finest_other: 1
