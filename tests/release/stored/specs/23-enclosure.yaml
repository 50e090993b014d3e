# The least sheet metal for an enclosure of a given volume. The data are synthetic.
format: 1
topic: 23
device:
  name: Корпус блока
objective:
  symbol: S
  name: расход материала
  unit: см²
  minimize: 3*a*b + 2*h*(a + b)
variables:
  a: {name: длина корпуса, range: 5…40, unit: см}
  b: {name: ширина корпуса, range: 5…40, unit: см}
  h: {name: высота корпуса, range: 3…12, unit: см}
constraints:
  - {name: объём корпуса, condition: a*b*h >= 2000}
  - name: соотношение сторон
    condition: a >= 1,5*b
