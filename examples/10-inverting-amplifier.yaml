format: 1
topic: 10
title_page:
  ministry: Министерство образования Республики Беларусь
  university: Белорусский государственный университет информатики и радиоэлектроники
  discipline: Теоретические основы конструирования, технологии и надёжности
  city: Минск
  student: Фамилия И. О.
  group: 012601
device:
  name: Инвертирующий усилитель
  circuit: inverting-amplifier
output:
  symbol: K
  name: коэффициент передачи
  formula: -(R2/R1) / (1 + (1 + R3/R1 + 2*R3/Rвх) / Kоу)
  tolerance: ±5 %
parameters:
  R1:
    value: 3 кОм ±5 %
    type: ОМЛТ
  R2:
    value: 12 кОм ±5 %
    type: ОМЛТ
  R3:
    value: 2,4 кОм ±10 %
    type: ОМЛТ
  Rвх:
    name: входное сопротивление
    element: DA1
    type: 140УД9
    value: не менее 300 кОм
    variation: 0,1
    tc: ±7,5e-3 %/°C
    ageing: ±5e-4 %/ч
  Kоу:
    name: коэффициент усиления
    element: DA1
    type: 140УД9
    value: не менее 35000
    variation: 0,1
    tc: ±0,25 %/°C
    ageing: ±3e-3 %/ч
correlations:
  Rвх, Kоу: 0,8
temperature: +10…+60 °C
time: 10000 ч
