# Part types; docs/catalogue.md describes the format, which a user's own file shares.
# A value with no `source` is an assumption, and the note says so. So are all costs, ranges, tolerances and sizes.

ОМЛТ:
  kind: Резистор
  cost: 1
  range: 1 Ом…10 МОм
  tolerances: [±2 %, ±5 %, ±10 %, ±20 %]
  parameters: &general-purpose
    R: {hot: ±7e-2 %/°C, cold: ±12e-2 %/°C, ageing: ±10 % за 25000 ч}
МЛТ:
  kind: Резистор
  tolerances: [±2 %, ±5 %, ±10 %, ±20 %]
  parameters: *general-purpose
С2-33:
  kind: Резистор
  aliases: [С2-33Н]
  cost: 1,5
  range: 1 Ом…10 МОм
  tolerances: [±1 %, ±2 %, ±5 %, ±10 %]
  parameters:
    R: {hot: ±2.5e-2 %/°C, cold: ±5e-2 %/°C, ageing: ±5 % за 20000 ч}
С2-23:
  kind: Резистор
  cost: 2,5
  range: 1 Ом…10 МОм
  tolerances: [±0.5 %, ±1 %, ±2 %, ±5 %]
  parameters:
    R: {hot: ±1e-2 %/°C, cold: ±3e-2 %/°C, ageing: ±2 % за 15000 ч}
С2-29В:
  kind: Резистор
  aliases: [С2-29]
  cost: 6
  range: 1 Ом…1 МОм
  tolerances: [±0.05 %, ±0.1 %, ±0.25 %, ±0.5 %, ±1 %]
  parameters:
    R: {hot: ±2.5e-3 %/°C, cold: ±7.5e-3 %/°C, ageing: ±0.5 % за 25000 ч}

# The name of a group gives its mean coefficient in millionths per degree: П is plus, М minus.
К10-17 П33:
  <<: &stable-ceramic {kind: Конденсатор, size: 50 В, tolerances: [±5 %, ±10 %, ±20 %]}
  aliases: [К10-17а П33, К10-17б П33]
  cost: 4,2
  range: 2,2 пФ…10 нФ
  parameters:
    C: {tc: +1.3e-3…+5.3e-3 %/°C, ageing: ±1 % за 15000 ч}
К10-17 МП0:
  <<: *stable-ceramic
  aliases: [К10-17а МП0, К10-17б МП0, К10-17 МПО, К10-17 NP0]
  cost: 4
  range: 2,2 пФ…15 нФ
  parameters:
    C: {tc: ±3e-3 %/°C, ageing: ±1 % за 15000 ч}
К10-17 М47:
  <<: *stable-ceramic
  aliases: [К10-17а М47, К10-17б М47]
  cost: 3
  range: 2,2 пФ…15 нФ
  parameters:
    C: {tc: -7.7e-3…-1.7e-3 %/°C, ageing: ±1 % за 15000 ч}
К10-17 М75:
  <<: *stable-ceramic
  aliases: [К10-17а М75, К10-17б М75]
  cost: 3,2
  range: 10 пФ…15 нФ
  parameters:
    C: {tc: -1.15e-2…-3.5e-3 %/°C, ageing: ±1 % за 15000 ч}
К10-17 М750:
  <<: *stable-ceramic
  aliases: [К10-17а М750, К10-17б М750]
  cost: 1,8
  range: 33 пФ…27 нФ
  parameters:
    C: {tc: -8.7e-2…-6.3e-2 %/°C, ageing: ±2 % за 15000 ч}
К10-17 М1500:
  <<: *stable-ceramic
  aliases: [К10-17а М1500, К10-17б М1500]
  cost: 1,4
  range: 75 пФ…39 нФ
  parameters:
    C: {tc: -0.175…-0.125 %/°C, ageing: ±2 % за 15000 ч}
# Groups Н50 and Н90 may lose 50 and 90 % at −60 and +85 °C. The loss is spread evenly from +20 °C.
К10-17 Н50:
  kind: Конденсатор
  aliases: [К10-17а Н50, К10-17б Н50]
  size: 50 В
  cost: 1
  range: 680 пФ…0,47 мкФ
  tolerances: [-20…+50 %]
  parameters:
    C: {hot: -0.77…0 %/°C, cold: 0…+0.62 %/°C, ageing: -20…0 % за 15000 ч}
К10-17 Н90:
  kind: Конденсатор
  aliases: [К10-17а Н90, К10-17б Н90]
  size: 40 В
  cost: 0,8
  range: 2,2 нФ…2,2 мкФ
  tolerances: [-20…+80 %]
  parameters:
    C: {hot: -1.38…0 %/°C, cold: 0…+1.12 %/°C, ageing: -30…0 % за 15000 ч}
К73-17:
  kind: Конденсатор
  size: 250 В
  cost: 1,2
  range: 10 нФ…4,7 мкФ
  tolerances: [±5 %, ±10 %, ±20 %]
  parameters:
    C: {tc: 0…+0.1 %/°C, ageing: ±8 % за 10000 ч}
К78-2:
  kind: Конденсатор
  size: 250 В
  cost: 2,5
  range: 1 нФ…2,2 мкФ
  tolerances: [±5 %, ±10 %, ±20 %]
  parameters:
    C: {tc: -5e-2…0 %/°C, ageing: ±3 % за 15000 ч}
К71-7:
  kind: Конденсатор
  size: 250 В
  cost: 7
  range: 1 нФ…0,5 мкФ
  tolerances: [±0.5 %, ±1 %, ±2 %, ±5 %]
  parameters:
    C: {tc: -1.4e-2…+2e-3 %/°C, ageing: ±0.5 % за 10000 ч}
К50-35:
  kind: Конденсатор
  size: 25 В
  cost: 0,6
  range: 1 мкФ…4700 мкФ
  tolerances: [±20 %, -20…+50 %]
  parameters:
    C: {hot: 0…+0.4 %/°C, cold: 0…+0.8 %/°C, ageing: -30…0 % за 10000 ч}

140УД7:
  kind: Микросхема
  aliases: [К140УД7, КР140УД7, КР140УД708]
  parameters:
    Kоу:
      <<: &gain {name: коэффициент усиления, aliases: [Ku, Kу, KуU, Kус, K0, K], tc: ±0.25 %/°C, ageing: ±3e-3 %/ч}
      value: не менее 30000
    Rвх:
      <<: &resistance {name: входное сопротивление, aliases: [Rin, Rвхоу], tc: ±7.5e-3 %/°C, ageing: ±5e-4 %/ч}
      value: не менее 400 кОм
    Uсм:
      <<: &offset {name: напряжение смещения, aliases: [Eсм, Uos, Vos], tc: ±0.2 %/°C, ageing: ±1e-3 %/ч}
      value: не более 9 мВ
    Iвх:
      <<: &current {name: входной ток, aliases: [Iin], tc: -0.8…0 %/°C, ageing: ±1e-3 %/ч}
      value: не более 400 нА
140УД8:
  kind: Микросхема
  aliases: [К140УД8, КР140УД8, 140УД8А, К140УД8А, КР140УД8А]
  parameters:  # no Iвх: that of a field-effect input grows exponentially with temperature
    Kоу: {<<: *gain, value: не менее 50000}
    Rвх: {<<: *resistance, value: не менее 1 ГОм}
    Uсм: {<<: *offset, value: не более 30 мВ}
140УД9:
  kind: Микросхема
  aliases: [К140УД9, КР140УД9]
  parameters:
    Kоу: {<<: *gain, value: не менее 35000}
    Rвх:
      <<: *resistance
      value: {value: не менее 300 кОм, source: "методические указания к курсовому проектированию, подраздел 6.1"}
    Uсм: {<<: *offset, value: не более 5 мВ}
    Iвх: {<<: *current, value: не более 350 нА}
140УД11:
  kind: Микросхема
  aliases: [К140УД11, КР140УД11, КР140УД1101]
  parameters:
    Kоу: {<<: *gain, value: не менее 25000}
    Rвх: {<<: *resistance, value: не менее 500 кОм}
    Uсм: {<<: *offset, value: не более 10 мВ}
    Iвх: {<<: *current, value: не более 500 нА}

КС133А:
  kind: Стабилитрон
  aliases: [2С133А, КС133]
  parameters:
    Uст:
      <<: &voltage {name: напряжение стабилизации, aliases: [Uстаб, Uоп, Uz, Uvd], ageing: ±1 % за 5000 ч}
      value: 3,3 В ±10 %
      tc: -0,11…0 %/°C
    rст:
      <<: &slope {name: дифференциальное сопротивление, aliases: [rд, rдиф, rz], tc: 0…+0.3 %/°C, ageing: ±5e-4 %/ч}
      value: не более 65 Ом
КС139А:
  kind: Стабилитрон
  aliases: [2С139А, КС139]
  parameters:
    Uст: {<<: *voltage, value: 3.9 В ±10 %, tc: -0.1…0 %/°C}
    rст: {<<: *slope, value: не более 60 Ом}
КС147А:
  kind: Стабилитрон
  aliases: [2С147А, КС147]
  parameters:
    Uст: {<<: *voltage, value: 4.7 В ±10 %, tc: -0.09…+0.01 %/°C}
    rст: {<<: *slope, value: не более 56 Ом}
КС156А:
  kind: Стабилитрон
  aliases: [2С156А, КС156]
  parameters:
    Uст: {<<: *voltage, value: 5.6 В ±10 %, tc: ±0.05 %/°C}
    rст: {<<: *slope, value: не более 46 Ом}
КС168А:
  kind: Стабилитрон
  aliases: [2С168А, КС168]
  parameters:
    Uст: {<<: *voltage, value: 6.8 В ±10 %, tc: ±0.06 %/°C}
    rст: {<<: *slope, value: не более 28 Ом}

КТ315Б:
  kind: Транзистор
  parameters:
    h21э:
      <<: &beta {name: коэффициент передачи тока, aliases: [h21, h21e, β, beta], tc: +0.3…+0.7 %/°C}
      value: 50…350
      ageing: -15…+5 % за 15000 ч
    Uбэ: &junction
      name: напряжение база – эмиттер
      aliases: [Ube]
      value: 0,6…0,7 В
      tc: -0,35…-0,28 %/°C
      ageing: ±1 % за 15000 ч
КТ3102Б:
  kind: Транзистор
  aliases: [КТ3102БМ]
  parameters:
    h21э: {<<: *beta, value: 200…500, ageing: -15…+5 % за 15000 ч}
    Uбэ: *junction
