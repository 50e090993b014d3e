# M/M/3, for which the formulas are exact. The data are synthetic.
format: 1
topic: 26
device:
  name: Участок ремонта
queue:
  channels: 3
  arrivals:
    rate: 4 1/ч
  service:
    law: exponential
    mean: 30 мин
  dispatch: least_loaded
