# A cubic calibration curve that keeps all its terms. The data are synthetic.
format: 1
topic: 1
device:
  name: Измерительный преобразователь температуры
data:
  T, °C: [-38; -27; -15; -6; 4; 13; 25; 34; 46; 55; 63; 74; 86; 95; 104; 117; 126; 138; 147; 158]
  Uвых, В: [0,81; 0,87; 1,01; 1,12; 1,27; 1,45; 1,72; 1,91; 2,15; 2,35; 2,56; 2,83; 3,07; 3,31; 3,47; 3,72; 3,87; 4,03; 4,14; 4,21]
response: Uвых
degree: 3
keep: все
parameters:
  T: температура среды
  Uвых: выходное напряжение
text:  # says in the note that the data are synthetic; delete it with your own data
  extend: {given: synthetic.md}
