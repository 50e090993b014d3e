# A quadratic model. The file is as Russian Excel saves it, with units in the headings. The data are synthetic.
format: 1
topic: 1
device:
  name: Кварцевый генератор
data: 01-crystal-oscillator.csv
response: Δf
model: quadratic
parameters:
  T: температура среды
  Uп: напряжение питания
  Cн: ёмкость нагрузки
  Δf: отклонение частоты от номинальной
text:  # says in the note that the data are synthetic; delete it with your own data
  extend: {given: synthetic.md}
