device: Устройство

# The Russian titles of amounts; any other key stands in the note as typed.
resources:
  cost: стоимость
  price: цена
  mass: масса
  weight: масса
  volume: объём
  area: площадь
  length: длина
  power: мощность
  current: ток
  rate: интенсивность отказов
  labour: трудоёмкость
  time: время
  delay: задержка
  gain: усиление
  loss: потери

# The units in which variants are written.
units: {cost: руб., mass: г, volume: см³, rate: 1/ч, time: ч}
