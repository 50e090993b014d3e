# One specimen and a given trend. The data are synthetic.
format: 1
topic: 19
device:
  name: Биполярный транзистор
data:
  t: [0, 500, 1000, 1500, 2000, 2500, 3000]
  h21: [120.4, 118.1, 117.0, 114.6, 113.3, 110.8, 109.7]
response: h21
parameters:
  h21: коэффициент передачи тока
model: linear
time: 6000 ч
limit: 90
text:  # says in the note that the data are synthetic; delete it with your own data
  extend: {given: synthetic.md}
