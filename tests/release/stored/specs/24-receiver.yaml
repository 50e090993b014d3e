# The cheapest choice of parts within a limit on mass. The data are synthetic.
format: 1
topic: 24
device:
  name: Переносной приёмник
parts:
  Корпус:
    - {name: сталь, cost: 4, mass: 9}
    - {name: алюминий, cost: 7, mass: 5}
    - {name: пластик, cost: 11, mass: 3}
  Плата:
    - {name: односторонняя, cost: 3, mass: 6}
    - {name: двусторонняя, cost: 5, mass: 4}
    - {name: многослойная, cost: 12, mass: 2}
  Питание:
    - {name: линейное, cost: 5, mass: 12}
    - {name: импульсное, cost: 13, mass: 5}
  Радиатор:
    - {name: литой, cost: 2, mass: 7}
    - {name: игольчатый, cost: 6, mass: 4}
    - {name: тепловая труба, cost: 15, mass: 2}
minimize: cost
limits:
  mass: 21
