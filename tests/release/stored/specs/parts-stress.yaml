# The failure data are illustrative, not those of any datasheet.
format: 1
topic: parts-stress
device:
  name: Источник питания
ambient: 40 °C
overheat: 10 °C        # the parts work at ambient + overheat
environment: 2,5       # the operating-conditions factor, applied to every row
elements:              # the count comes from the designators unless given
  R1-R5:
    class: resistor
    value: 2,2 кОм ±5 %
    power: 0,125 Вт
    load: 0,4
  C1, C2:
    class: electrolytic
    value: 100 мкФ
    load: 0,4
  C3:
    class: ceramic
    value: 0,1 мкФ
    load: 0,4
  VD1, VD2:
    class: diode
    type: КЦ407
    load: 0,4
    factors:           # by name, over the class's own
      Kф: 1,5
      Kд: 0,6
      KU: 0,7
  VT1, VT2:
    class: transistor
    type: КТ646Б
    load: 0,4
    base_rate: 0,352e-6 1/ч
    factors:
      Kф: 0,7
      Kд: 0,5
      KU: 0,5
  Пайка волной:
    class: solder
    count: 234
time: 3000 ч
gamma: 95 %
