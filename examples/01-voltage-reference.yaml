# A cubic model of thermal drift that keeps all its terms. The data are synthetic.
format: 1
topic: 1
device:
  name: Источник опорного напряжения
data:
  T, °C: [-40; -33; -25; -20; -13; -7; 0; 6; 14; 19; 24; 31; 39; 45; 51; 59; 65; 72; 78; 85]
  Uвых, мВ: [2497,25; 2498,53; 2499,66; 2500,06; 2500,40; 2500,66; 2500,78; 2500,64; 2500,24; 2499,99;
    2499,86; 2499,66; 2499,20; 2499,33; 2499,25; 2499,56; 2499,97; 2500,72; 2501,66; 2503,09]
response: Uвых
degree: 3
keep: все
parameters:
  T: температура среды
  Uвых: выходное напряжение
text:  # says in the note that the data are synthetic; delete it with your own data
  extend: {given: synthetic.md}
