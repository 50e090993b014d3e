# Four specimens, each with the trend that suits it best. The data are synthetic.
format: 1
topic: 19
device:
  name: Электролитический конденсатор
output: {symbol: C, name: ёмкость, unit: мкФ}
data:
  t: [0; 500; 1000; 1500; 2000; 2500; 3000; 3500; 4000]
  Образец 1: [478,0; 473,4; 469,2; 464,8; 461,3; 457,8; 452,7; 449,0; 445,9]
  Образец 2: [464,1; 459,1; 452,6; 445,9; 439,9; 434,5; 428,7; 421,9; 416,2]
  Образец 3: [486,5; 477,8; 473,9; 470,1; 467,1; 465,3; 461,9; 459,2; 457,3]
  Образец 4: [470,4; 465,8; 461,5; 456,4; 452,1; 446,0; 440,0; 437,3; 431,7]
time: 7500 ч
limit: не менее 390 мкФ
text:  # says in the note that the data are synthetic; delete it with your own data
  extend: {given: synthetic.md}
