# A choice of types in each of fourteen stages. The data are those of Fyffe, Hines and Lee,
# IEEE Transactions on Reliability, R-17(2), 1968, whose optimum is 0,9700 at a cost of 119 and a mass of 170.
format: 1
topic: 22
device:
  name: Система из четырнадцати блоков
stages:
  Блок 1:
    - {probability: 0.9, cost: 1, mass: 3}
    - {probability: 0.93, cost: 1, mass: 4}
    - {probability: 0.91, cost: 2, mass: 2}
    - {probability: 0.95, cost: 2, mass: 5}
  Блок 2:
    - {probability: 0.95, cost: 2, mass: 8}
    - {probability: 0.94, cost: 1, mass: 10}
    - {probability: 0.93, cost: 1, mass: 9}
  Блок 3:
    - {probability: 0.85, cost: 2, mass: 7}
    - {probability: 0.9, cost: 3, mass: 5}
    - {probability: 0.87, cost: 1, mass: 6}
    - {probability: 0.92, cost: 4, mass: 4}
  Блок 4:
    - {probability: 0.83, cost: 3, mass: 5}
    - {probability: 0.87, cost: 4, mass: 6}
    - {probability: 0.85, cost: 5, mass: 4}
  Блок 5:
    - {probability: 0.94, cost: 2, mass: 4}
    - {probability: 0.93, cost: 2, mass: 3}
    - {probability: 0.95, cost: 3, mass: 5}
  Блок 6:
    - {probability: 0.99, cost: 3, mass: 5}
    - {probability: 0.98, cost: 3, mass: 4}
    - {probability: 0.97, cost: 2, mass: 5}
    - {probability: 0.96, cost: 2, mass: 4}
  Блок 7:
    - {probability: 0.91, cost: 4, mass: 7}
    - {probability: 0.92, cost: 4, mass: 8}
    - {probability: 0.94, cost: 5, mass: 9}
  Блок 8:
    - {probability: 0.81, cost: 3, mass: 4}
    - {probability: 0.9, cost: 5, mass: 7}
    - {probability: 0.91, cost: 6, mass: 6}
  Блок 9:
    - {probability: 0.97, cost: 2, mass: 8}
    - {probability: 0.99, cost: 3, mass: 9}
    - {probability: 0.96, cost: 4, mass: 7}
    - {probability: 0.91, cost: 3, mass: 8}
  Блок 10:
    - {probability: 0.83, cost: 4, mass: 6}
    - {probability: 0.85, cost: 4, mass: 5}
    - {probability: 0.9, cost: 5, mass: 6}
  Блок 11:
    - {probability: 0.94, cost: 3, mass: 5}
    - {probability: 0.95, cost: 4, mass: 6}
    - {probability: 0.96, cost: 5, mass: 6}
  Блок 12:
    - {probability: 0.79, cost: 2, mass: 4}
    - {probability: 0.82, cost: 3, mass: 5}
    - {probability: 0.85, cost: 4, mass: 6}
    - {probability: 0.9, cost: 5, mass: 7}
  Блок 13:
    - {probability: 0.98, cost: 2, mass: 5}
    - {probability: 0.99, cost: 3, mass: 5}
    - {probability: 0.97, cost: 2, mass: 6}
  Блок 14:
    - {probability: 0.9, cost: 4, mass: 6}
    - {probability: 0.92, cost: 4, mass: 7}
    - {probability: 0.95, cost: 5, mass: 6}
    - {probability: 0.99, cost: 6, mass: 9}
limits:
  cost: 130
  mass: 170
