# Both limits, work in shifts, and a service law that is not exponential. The data are synthetic.
format: 1
topic: 27
device:
  name: Участок функционального контроля модулей
queue:
  channels: 3
  places: 2
  patience:
    law: uniform
    range: 5…25 мин
  arrivals:
    law: weibull
    rho: 16
    beta: 1,2
  service:
    mean: 17 мин
    sd: 8 мин 30 с
    observed: 40
  dispatch: least_loaded
  shift: 8 ч
  target: 0,03
