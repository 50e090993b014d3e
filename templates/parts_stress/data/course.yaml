# The course's method. The figures come from a student's note and two public student programs, not from the handbook
# behind them. docs/topics/parts-stress.md describes the format and gives the origin of each figure.
title: методика учебного курса

climates:   # Kэ by the placement category of ГОСТ 15150; assumed
  "1": 5
  "2": 4
  "3": 3
  "4": 2.5
  "5": 5

classes:
  resistor:
    title: Резисторы
    base_rate: 0.132e-6
    factors:
      Kр: {formula: "A*exp(B*(T/NT)^G + (K*T/(273*NS))^H)", A: 0.26, B: 0.5078, NT: 343, G: 9.278, NS: 0.878, H: 0.886}
      KR: {by: R, below: {1e3: 1, 1e5: 0.7, 1e6: 2}, formula: 0.6}
      KM: {by: P, up_to: {0.5: 0.7, 2: 1.5}, formula: 4.5}
  wirewound:
    title: Резисторы проволочные
    base_rate: 0.029e-6
    factors:
      Kр: {formula: "A*exp(B*(T/NT)^G + (K*T/(273*NS))^H)", A: 0.0368, B: 1.985, NT: 373, G: 2.331, NS: 0.556, H: 1.115}
      KR: {by: R, below: {1e3: 1.3, 1e4: 0.8}, formula: 1.5}
      Kпр: 3
  variable-resistor:
    title: Резисторы переменные керметные
    base_rate: 0.0087e-6
    factors:
      Kр: {formula: &variable "A*exp(B*(T/NT)^G + (K/NS*(T/273)^D)^H)",
           A: 0.399, B: 1.5419, NT: 343, G: 9.8965, NS: 3.1668, D: 1.3071, H: 0.6012}
      KR: {by: R, below: {100: 1.6, 330: 1.4}, formula: 1}
      Kпр: 3
    styles:
      composition:
        title: Резисторы переменные композиционные
        base_rate: 0.003e-6
        factors:
          Kр: {formula: *variable, A: 0.0495, B: 1.8609, NT: 343, G: 5.844, NS: 0.453, D: 1, H: 0.8756}
          KR: {by: R, below: {1e3: 1, 1e4: 0.3, 1e5: 0.5, 1e6: 1}, formula: 1.6}

  electrolytic:
    title: Конденсаторы электролитические
    base_rate: 0.52e-6
    factors:
      Kр: {formula: &capacitor "A*((K/NS)^H + 1)*exp(B*(T/NT)^G)", A: 3.59e-2, B: 4.09, NT: 358, G: 5.9, NS: 0.55, H: 3}
      KC: {formula: A*C^B, A: 0.2, B: 0.23}
  ceramic:
    title: Конденсаторы керамические
    base_rate: 0.065e-6
    factors:
      Kр: {formula: *capacitor, A: 5.909e-7, B: 14.3, NT: 398, G: 1, NS: 0.3, H: 3}
      KC: {formula: A*Cp^B, A: 0.4, B: 0.12}
  film:
    title: Конденсаторы плёночные
    base_rate: 0.028e-6
    assumes: ёмкость в формуле выражена в пикофарадах
    factors:
      Kр: {formula: *capacitor, A: 0.009259, B: 2.5, NT: 358, G: 18, NS: 0.4, H: 5}
      KC: {formula: A*Cp^B, A: 1, B: 0.05}
      Kпр: 3
  mica:
    title: Конденсаторы слюдяные
    base_rate: 0.04e-6
    assumes: ёмкость в формуле выражена в пикофарадах
    factors:
      Kр: {formula: *capacitor, A: 9.885e-8, B: 16, NT: 358, G: 1, NS: 0.4, H: 3}
      KC: {formula: A*Cp^B, A: 0.4, B: 0.14}
      Kпр: 3
  tantalum:
    title: Конденсаторы танталовые
    base_rate: 0.064e-6
    factors:
      Kр: {formula: *capacitor, A: 0.0105, B: 5.5, NT: 398, G: 2.5, NS: 0.55, H: 3}
      Kпр: 3

  diode:
    title: Диоды
    base_rate: 0.728e-6
    factors:
      Kр: {formula: &semiconductor "A*exp(-NT/(T + 150*K) + ((T + 150*K)/TM)^L)", A: 44.1025, NT: 2138, TM: 448, L: 17.7}
      Kф: 1
      Kд: 0.6
      KU: 0.7
  zener:
    title: Стабилитроны
    base_rate: 0.0041e-6
    factors:
      Kр: {formula: *semiconductor, A: 2.1935, NT: 800, TM: 448, L: 14}
      Kпр: 8
  transistor:
    title: Транзисторы биполярные
    base_rate: 0.352e-6
    factors:
      Kр: &transistor {formula: *semiconductor, A: 5.2, NT: 1162, TM: 448, L: 13.8}
      Kф: 0.7
      Kд: 0.5
      KU: 0.5
  fet:
    title: Транзисторы полевые
    base_rate: 0.065e-6
    assumes: ключевой режим
    factors:
      Kр: *transistor
      Kф: 0.7
      Kпр: 8
  thyristor:
    title: Тиристоры
    base_rate: 0.2e-6
    factors:
      Kр: {formula: *semiconductor, A: 37.2727, NT: 2050, TM: 448, L: 9.6}
      Kпр: 8

  solder: {title: Соединения пайкой волной, base_rate: 0.00034e-6}
  board: {title: Металлизированные отверстия платы, base_rate: 0.000017e-6}
