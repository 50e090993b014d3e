# A synthetic parts list in the form of GOST 2.701. Classes, values and ratings are read from its names.
format: 1
topic: parts-stress
device:
  name: Терморегулятор
ambient: +10…+35 °C
overheat: 15 °C
environment: УХЛ4
elements: parts-stress-board.csv
corrections:           # what the list does not say
  R1-R6, R9, R10: {load: 0.2}
  C8: {working_voltage: 12 В}
  C9: {working_voltage: 5 В}
  SB1, SB2: {load: 0.1}
joints: estimate
time: 10000 ч
required: 0,92
