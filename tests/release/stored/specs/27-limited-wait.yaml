# Requests leave the queue when their patience runs out. The data are synthetic.
format: 1
topic: 27
device:
  name: Участок контроля
queue:
  channels: 2
  patience:
    law: exponential
    mean: 20 мин
  arrivals:
    rate: 6 1/ч
  service:
    law: exponential
    mean: 18 мин
