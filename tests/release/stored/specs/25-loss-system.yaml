# The observed arrivals are those of the course guide, section 6.1; the rest is synthetic.
format: 1
topic: 25
device:
  name: Участок регулировки
queue:
  channels: 2
  arrivals:          # no law given: it is inferred from the observations
    mean: 10 мин 50 с
    sd: 9 мин 45 с
    observed: 20
  service:
    law: normal
    mean: 15 мин
    sd: 3 мин
  dispatch: random
