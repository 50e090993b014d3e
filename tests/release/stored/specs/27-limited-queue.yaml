# Two places in the queue. The data are synthetic.
format: 1
topic: 27
device:
  name: Участок контроля
queue:
  channels: 2
  places: 2
  arrivals:
    rate: 6 1/ч
  service:
    law: exponential
    mean: 18 мин
