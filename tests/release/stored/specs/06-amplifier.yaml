format: 1
topic: 6
device:
  name: Неинвертирующий усилитель
  circuit: non-inverting-amplifier
output:
  symbol: Uвых
  name: выходное напряжение
  unit: В
  formula: Uвх * (1 + R2/R1)
  tolerance: ±5 %
parameters:
  Uвх:
    name: входное напряжение
    value: 1 В ±2 %
    law: normal
  R1:
    value: 2 кОм
    choices:
      - tolerance: ±10 %
        cost: 1
      - tolerance: ±5 %
        cost: 1,4
      - tolerance: ±2 %
        cost: 2,5
      - tolerance: ±1 %
        cost: 4
  R2:
    value: 3 кОм
    choices:
      - tolerance: ±10 %
        cost: 1
      - tolerance: ±5 %
        cost: 1,6
      - tolerance: ±2 %
        cost: 2,9
      - tolerance: ±1 %
        cost: 5
