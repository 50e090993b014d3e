# Five features, of which one repeats another and some say nothing. The data are synthetic.
format: 1
topic: 20
device:
  name: Операционный усилитель
data: 20-op-amps.csv
response: Класс
parameters:
  Iвх: входной ток
  Uсм: модуль напряжения смещения
  Kос: ослабление синфазного сигнала
  Iпот: ток потребления
  ΔIвх: разность входных токов
text:  # says in the note that the data are synthetic; delete it with your own data
  extend: {given: synthetic.md}
