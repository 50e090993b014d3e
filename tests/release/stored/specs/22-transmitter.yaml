# The most reliable redundancy within limits on cost and mass. The data are synthetic.
format: 1
topic: 22
device:
  name: Бортовой передатчик
stages:
  Возбудитель:
    probability: 0,80
    cost: 1,2
    mass: 5
  Модулятор:
    probability: 0,70
    cost: 2,3
    mass: 4
  Усилитель:
    probability: 0,75
    cost: 3,4
    mass: 8
  Питание:
    probability: 0,85
    cost: 4,5
    mass: 7
limits:
  cost: 47
  mass: 100
