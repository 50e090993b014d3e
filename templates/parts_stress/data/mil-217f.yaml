# MIL-HDBK-217F, Notice 2, a work in the public domain. The figures come from two public transcriptions, not from the
# handbook itself. docs/topics/parts-stress.md describes the format and says which of them both transcriptions hold.
title: MIL-HDBK-217F
source: mil-hdbk-217f

environments:   # in the order of every πE
  GB: наземные лёгкие
  GF: наземные стационарные
  GM: наземные подвижные
  NS: корабельные под укрытием
  NU: корабельные без укрытия
  AIC: обитаемый отсек транспортного самолёта
  AIF: обитаемый отсек истребителя
  AUC: необитаемый отсек транспортного самолёта
  AUF: необитаемый отсек истребителя
  ARW: вертолёт
  SF: космический полёт
  MF: полёт ракеты
  ML: пуск ракеты
  CL: выстрел из орудия

climates:   # by the placement category of ГОСТ 15150; assumed
  {"1": GF, "2": GF, "3": GF, "4": GB, "5": GF, М1: NU, М2: NU, М3: NS, М4: NS, М5: NS}

classes:
  resistor:
    title: Резисторы плёночные
    section: "9.1"
    base_rate: 0.0037e-6
    quality: 3
    factors: &resistor
      πT: &film {formula: &arrhenius "exp(Ea/8.617e-5*(1/298 - 1/T))", Ea: 0.08}
      πP: &power {by: Pd, up_to: {0.001: 0.068}, formula: Pd^0.39}
      πS: {formula: &stress "A*exp(B*K)", A: 0.71, B: 1.1}
      πQ: 10
      πE: &resistors [1, 4, 16, 12, 42, 18, 23, 31, 43, 63, 0.5, 37, 87, 1728]
    styles:
      composition:
        title: Резисторы композиционные
        base_rate: 0.0017e-6
        factors:
          πT: {formula: *arrhenius, Ea: 0.2}
          πS: {formula: *stress, A: 0.54, B: 2.04}
      network:
        title: Резисторные сборки
        base_rate: 0.0019e-6
        factors:
          πT: {formula: *arrhenius, Ea: 0.2}
          πS: 1
  wirewound:
    title: Резисторы проволочные
    section: "9.1"
    base_rate: 0.0024e-6
    quality: 3
    factors:
      πT: *film
      πP: *power
      πS: {formula: *stress, A: 0.54, B: 2.04}
      πQ: 10
      πE: *resistors
  variable-resistor: {title: Резисторы переменные, section: "9.1", base_rate: 0.0037e-6, quality: 3, factors: *resistor}
  thermistor:
    title: Терморезисторы
    section: "9.1"
    base_rate: 0.0019e-6
    quality: 3
    factors: {πP: *power, πQ: 10, πE: *resistors}

  electrolytic:
    title: Конденсаторы электролитические
    section: "10.1"
    base_rate: 0.00012e-6
    quality: 3
    factors:
      πT: {formula: *arrhenius, Ea: 0.35}
      πC: {formula: C^B, B: 0.23}
      πV: {formula: &voltage "1 + (K/0.6)^H", H: 5}
      πQ: 10
      πE: &capacitors [1, 10, 20, 7, 15, 12, 15, 25, 30, 40, 0.5, 20, 50, 570]
  ceramic:
    title: Конденсаторы керамические
    section: "10.1"
    base_rate: 0.00099e-6
    quality: 3
    factors:
      πT: {formula: *arrhenius, Ea: 0.35}
      πC: {formula: C^B, B: 0.09}
      πV: {formula: *voltage, H: 3}
      πQ: 10
      πE: *capacitors
    styles:
      chip: {title: Чип-конденсаторы керамические, base_rate: 0.002e-6}
  film:
    title: Конденсаторы плёночные
    section: "10.1"
    base_rate: 0.00051e-6
    quality: 3
    factors:
      πT: {formula: *arrhenius, Ea: 0.15}
      πC: {formula: C^B, B: 0.09}
      πV: {formula: *voltage, H: 5}
      πQ: 10
      πE: *capacitors
    styles:
      paper: {title: Конденсаторы бумажные, base_rate: 0.00037e-6}
  mica:
    title: Конденсаторы слюдяные
    section: "10.1"
    base_rate: 0.00076e-6
    quality: 3
    factors:
      πT: {formula: *arrhenius, Ea: 0.35}
      πC: {formula: C^B, B: 0.09}
      πV: {formula: *voltage, H: 10}
      πQ: 10
      πE: *capacitors
  tantalum:
    title: Конденсаторы танталовые
    section: "10.1"
    base_rate: 0.0004e-6
    quality: 3
    assumes: сопротивление цепи не более 0,1 Ом на вольт
    factors:
      πT: {formula: *arrhenius, Ea: 0.15}
      πC: {formula: C^B, B: 0.23}
      πV: {formula: *voltage, H: 17}
      πSR: 3.3
      πQ: 10
      πE: *capacitors
    styles:
      chip: {title: Чип-конденсаторы танталовые, base_rate: 0.00005e-6}

  diode:
    title: Диоды общего назначения
    section: "6.1"
    base_rate: 0.0038e-6
    overheat: 20
    quality: 2.4
    factors:
      πT: {formula: &junction "exp(NT*(1/298 - 1/T))", NT: 3091}
      πS: {by: K, up_to: {0.3: 0.054}, formula: K^2.43}
      πQ: 8
      πE: &discretes [1, 6, 9, 9, 19, 13, 29, 20, 43, 24, 0.5, 14, 32, 320]
    styles:
      switching: {title: Диоды импульсные, base_rate: 0.001e-6}
      rectifier: {title: Диоды выпрямительные и Шоттки, base_rate: 0.003e-6}
      fast: {title: Диоды быстровосстанавливающиеся, base_rate: 0.025e-6}
  zener:
    title: Стабилитроны
    section: "6.1"
    base_rate: 0.002e-6
    overheat: 20
    quality: 2.4
    factors:
      πT: {formula: *junction, NT: 1925}
      πQ: 8
      πE: *discretes
  suppressor:
    title: Ограничители напряжения и варисторы
    section: "6.1"
    base_rate: 0.0013e-6
    overheat: 20
    quality: 2.4
    factors:
      πT: {formula: *junction, NT: 3091}
      πQ: 8
      πE: *discretes
  transistor:
    title: Транзисторы биполярные ключевые
    section: "6.3"
    base_rate: 0.00074e-6
    overheat: 20
    quality: 2.4
    power: 0.5
    factors:
      πT: {formula: *junction, NT: 2114}
      πA: 0.7
      πR: {by: P, up_to: {0.1: 0.43}, formula: P^0.37}
      πS: {formula: *stress, A: 0.045, B: 3.1}
      πQ: 8
      πE: *discretes
    styles:
      linear: {title: Транзисторы биполярные усилительные, factors: {πA: 1.5}}
  fet:
    title: МОП-транзисторы
    section: "6.4"
    base_rate: 0.012e-6
    overheat: 20
    quality: 2.4
    assumes: малосигнальный ключевой режим
    factors:
      πT: {formula: *junction, NT: 1925}
      πA: 0.7
      πQ: 8
      πE: *discretes
    styles:
      jfet: {title: Транзисторы полевые с управляющим переходом, base_rate: 0.0045e-6}
  thyristor:
    title: Тиристоры
    section: "6.10"
    base_rate: 0.0022e-6
    overheat: 20
    quality: 2.4
    assumes: номинальный ток 1 А
    factors:
      πT: {formula: *junction, NT: 3082}
      πR: 1
      πS: {by: K, up_to: {0.3: 0.1}, formula: K^1.9}
      πQ: 8
      πE: *discretes

  led:
    title: Светодиоды
    section: "6.11"
    base_rate: 0.00023e-6
    overheat: 20
    quality: 2.4
    factors: &opto
      πT: {formula: *junction, NT: 2790}
      πQ: 8
      πE: [1, 2, 8, 5, 12, 4, 6, 6, 8, 17, 0.5, 9, 24, 450]
    styles:
      infrared: {title: Излучающие диоды инфракрасные, base_rate: 0.0013e-6}
  photodetector:
    title: Фототранзисторы
    section: "6.11"
    base_rate: 0.0055e-6
    overheat: 20
    quality: 2.4
    factors: *opto
    styles:
      photodiode: {title: Фотодиоды, base_rate: 0.004e-6}
  optocoupler:
    {title: Оптопары транзисторные, section: "6.11", base_rate: 0.013e-6, overheat: 20, quality: 2.4, factors: *opto}

  ic-digital:
    title: Микросхемы логические МОП
    section: "5.1"
    base_rate: 0.02e-6
    overheat: 20
    quality: 2
    assumes: до 1000 вентилей, негерметичный корпус, выпуск не менее двух лет
    factors:
      πT: {formula: &die "0.1*exp(Ea/8.617e-5*(1/298 - 1/T))", Ea: 0.35}
      C2: &plastic {formula: A*N^B, A: 3.6e-4, B: 1.08}
      πE: &circuits [0.5, 2, 4, 4, 6, 4, 5, 5, 8, 8, 0.5, 5, 12, 220]
      πQ: 10
      πL: 1
    styles:
      glass-dip:
        title: Микросхемы логические МОП в стеклокерамическом корпусе
        assumes: до 1000 вентилей, выпуск не менее двух лет
        factors:
          C2: {formula: A*N^B, A: 9e-5, B: 1.51}
      large:
        title: Микросхемы цифровые большой сложности
        base_rate: 0.29e-6
        assumes: "наибольшая сложность по справочнику (60 000 вентилей), негерметичный корпус, выпуск не менее двух лет"
      cpu-8: {title: Микропроцессоры 8-разрядные, base_rate: 0.14e-6, assumes: &cpu "негерметичный корпус, выпуск не менее двух лет"}
      cpu-16: {title: Микропроцессоры 16-разрядные, base_rate: 0.28e-6, assumes: *cpu}
      cpu-32: {title: Микропроцессоры 32-разрядные, base_rate: 0.56e-6, assumes: *cpu}
  ic-analog:
    title: Микросхемы аналоговые
    section: "5.1"
    base_rate: 0.01e-6
    overheat: 20
    quality: 2
    assumes: до 100 транзисторов, негерметичный корпус, выпуск не менее двух лет
    factors:
      πT: {formula: *die, Ea: 0.65}
      C2: *plastic
      πE: *circuits
      πQ: 10
      πL: 1
    styles:
      large:
        title: Микросхемы аналоговые большой сложности
        base_rate: 0.06e-6
        assumes: "до 10 000 транзисторов, негерметичный корпус, выпуск не менее двух лет"

  inductor:
    title: Катушки индуктивности и дроссели
    section: "11.2"
    base_rate: 0.00003e-6
    quality: 1
    factors: &winding
      πT: {formula: *arrhenius, Ea: 0.11}
      πQ: 3
      πE: [1, 6, 12, 5, 16, 6, 8, 7, 9, 24, 0.5, 13, 34, 610]
    styles:
      variable: {title: Катушки индуктивности подстроечные, base_rate: 0.00005e-6}
  transformer:
    title: Трансформаторы маломощные
    section: "11.1"
    base_rate: 0.022e-6
    quality: 1
    factors: *winding
    styles:
      flyback: {title: Трансформаторы обратноходовые, base_rate: 0.0054e-6}
      audio: {title: Трансформаторы звуковой частоты, base_rate: 0.014e-6}
      power: {title: Трансформаторы мощные, base_rate: 0.049e-6}
      rf: {title: Трансформаторы радиочастотные, base_rate: 0.13e-6}

  relay:
    title: Реле электромагнитные
    section: "13.1"
    base_rate: 0.0059e-6
    quality: 1.5
    assumes: нагревостойкость +85 °C, один переключающий контакт, ток до 5 А, активная нагрузка, менее 10 срабатываний в час
    factors:
      πT: {formula: *arrhenius, Ea: 0.19}
      πL: &contacts "exp((K/0.8)^2)"
      πC: 1.75
      πF: 3
      πQ: 2.9
      πE: [1, 2, 15, 8, 27, 7, 9, 11, 12, 46, 0.5, 25, 66]
  switch:
    title: Кнопки и тумблеры
    section: "14.1"
    base_rate: 0.1e-6
    quality: 1
    assumes: один контакт, активная нагрузка
    factors:
      πL: *contacts
      πQ: 2
      πE: [1, 3, 18, 8, 29, 10, 18, 13, 22, 46, 0.5, 25, 67, 1200]
    styles:
      rotary: {title: Переключатели поворотные, base_rate: 0.11e-6, assumes: активная нагрузка}
      dip: {title: DIP-переключатели, base_rate: 0.00012e-6, assumes: активная нагрузка}
      reed: {title: Герконы, base_rate: 0.001e-6, assumes: активная нагрузка}
  connector:
    title: Соединители прямоугольные
    section: "15.1"
    base_rate: 0.046e-6
    quality: 1
    assumes: "учтена и ответная часть, не более одного сочленения за 20 000 ч"
    factors:
      πT: {formula: *arrhenius, Ea: 0.14}
      πK: 1
      πQ: 2
      πE: [1, 1, 8, 5, 13, 3, 5, 8, 12, 19, 0.5, 10, 27, 490]
    styles:
      circular: {title: Соединители цилиндрические, base_rate: 0.001e-6}
      card-edge: {title: Соединители краевые, base_rate: 0.04e-6}
      coaxial: {title: Соединители радиочастотные, base_rate: 0.00041e-6, overheat: 5}
  crystal:
    title: Резонаторы кварцевые
    section: "19.1"
    base_rate: 0.013e-6
    quality: 1
    factors:
      πч: f^0.23
      πQ: 2.1
      πE: [1, 3, 10, 6, 16, 12, 17, 22, 28, 23, 0.5, 13, 32, 500]
  fuse:
    title: Предохранители
    section: "22.1"
    base_rate: 0.01e-6
    factors:
      πE: [1, 2, 8, 5, 11, 9, 12, 15, 18, 16, 0.9, 10, 21, 230]

  solder:
    title: Соединения пайкой оплавлением
    section: "17.1"
    base_rate: 0.000069e-6
    factors:
      πE: [1, 2, 7, 4, 11, 4, 6, 6, 8, 16, 0.5, 9, 24, 420]
    styles:
      hand: {title: Соединения ручной пайкой, base_rate: 0.0013e-6}
      crimp: {title: Соединения обжимкой, base_rate: 0.00026e-6}
  board:
    title: Металлизированные отверстия платы
    section: "16.1"
    base_rate: 0.000017e-6
    quality: 1
    assumes: не более двух слоёв, автоматическая пайка
    factors:
      πQ: 2
      πE: [1, 2, 7, 5, 13, 5, 8, 16, 28, 19, 0.5, 10, 27, 500]
