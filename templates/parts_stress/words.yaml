# `unit` is that of the class's value. `pins` are assumed where a row shows none.
classes:
  resistor: {title: резистор, plural: Резисторы, unit: Ом, pins: 2, spellings: []}
  wirewound: {title: резистор проволочный, plural: Резисторы проволочные, unit: Ом, pins: 2, spellings: [проволочный]}
  variable-resistor:
    {title: резистор переменный, plural: Резисторы переменные, unit: Ом, pins: 3, spellings: [переменный, подстроечный, переменный резистор, потенциометр]}
  thermistor: {title: терморезистор, plural: Терморезисторы, unit: Ом, pins: 2, spellings: [термистор]}
  electrolytic:
    {title: конденсатор электролитический, plural: Конденсаторы электролитические, unit: Ф, pins: 2, spellings: [электролитический, оксидный, электролитический конденсатор]}
  ceramic:
    {title: конденсатор керамический, plural: Конденсаторы керамические, unit: Ф, pins: 2, spellings: [керамический, керамический конденсатор]}
  film: {title: конденсатор плёночный, plural: Конденсаторы плёночные, unit: Ф, pins: 2, spellings: [плёночный, плёночный конденсатор]}
  mica: {title: конденсатор слюдяной, plural: Конденсаторы слюдяные, unit: Ф, pins: 2, spellings: [слюдяной]}
  tantalum: {title: конденсатор танталовый, plural: Конденсаторы танталовые, unit: Ф, pins: 2, spellings: [танталовый, танталовый конденсатор]}
  diode: {title: диод, plural: Диоды, pins: 2, spellings: []}
  zener: {title: стабилитрон, plural: Стабилитроны, pins: 2, spellings: []}
  suppressor: {title: ограничитель напряжения, plural: Ограничители напряжения, pins: 2, spellings: [варистор, супрессор, varistor, tvs]}
  transistor: {title: транзистор, plural: Транзисторы биполярные, pins: 3, spellings: [биполярный транзистор]}
  fet: {title: транзистор полевой, plural: Транзисторы полевые, pins: 3, spellings: [полевой, полевой транзистор, mosfet]}
  thyristor: {title: тиристор, plural: Тиристоры, pins: 3, spellings: [симистор]}
  led: {title: светодиод, plural: Светодиоды, pins: 2, spellings: []}
  photodetector: {title: фотоприёмник, plural: Фотоприёмники, pins: 2, spellings: [фототранзистор]}
  optocoupler: {title: оптопара, plural: Оптопары, pins: 4, spellings: [оптрон]}
  ic-digital: {title: микросхема цифровая, plural: Микросхемы цифровые, pins: 16, spellings: [цифровая, цифровая микросхема]}
  ic-analog: {title: микросхема аналоговая, plural: Микросхемы аналоговые, pins: 8, spellings: [аналоговая, аналоговая микросхема]}
  inductor: {title: катушка индуктивности, plural: Катушки индуктивности, unit: Гн, pins: 2, spellings: [дроссель, катушка]}
  transformer: {title: трансформатор, plural: Трансформаторы, pins: 4, spellings: []}
  relay: {title: реле, plural: Реле, pins: 5, spellings: []}
  switch: {title: переключатель, plural: Кнопки и переключатели, pins: 2, spellings: [кнопка, выключатель]}
  connector: {title: соединитель, plural: Соединители, pins: 4, spellings: [разъём]}
  crystal: {title: резонатор кварцевый, plural: Резонаторы кварцевые, unit: Гц, pins: 2, spellings: [резонатор, кварц]}
  fuse: {title: предохранитель, plural: Предохранители, pins: 2, spellings: [вставка плавкая]}
  other: {title: "", plural: Прочие элементы, pins: 2, spellings: [прочие, другой]}
  solder: {title: паяное соединение, plural: Паяные соединения, pins: 0, spellings: [пайка, пайка волной]}
  board: {title: металлизированное отверстие, plural: Металлизированные отверстия, pins: 0, spellings: [плата, печатная плата]}

style_pins: {cpu-8: 28, cpu-16: 40, cpu-32: 48, large: 64, network: 8}
joints: Паяные соединения
bases: {name: по наименованию, footprint: по корпусу, heading: по заголовку группы, letters: по обозначению}

factors:   # what each allows for, in the order of the tables
  Kр: электрическую нагрузку и температуру
  KR: номинальное сопротивление
  KM: номинальную мощность
  KC: номинальную ёмкость
  Kф: функциональное назначение прибора
  Kд: предельно допустимую нагрузку прибора
  KU: отношение рабочего напряжения к предельному
  Kпр: вид приёмки
  πT: температуру
  πP: рассеиваемую мощность
  πS: электрическую нагрузку
  πV: отношение рабочего напряжения к номинальному
  πC: ёмкость конденсатора
  πSR: сопротивление цепи конденсатора
  πA: режим работы транзистора
  πR: номинальную мощность транзистора
  πL: нагрузку контактов
  πF: конструкцию и назначение реле
  πK: частоту сочленений
  πч: частоту резонатора
  C2: отказы корпуса микросхемы
  πQ: уровень качества
  πE: условия эксплуатации
  Kэ: жёсткость условий эксплуатации
class_factors:   # the same symbols with other meanings
  relay: {πC: схему контактов реле}
  thyristor: {πR: номинальный ток тиристора}
  ic-digital: &circuit {πL: освоенность производства микросхемы}
  ic-analog: *circuit

variables:
  T: {meaning: температура элемента, unit: К}
  K: {symbol: Kн, meaning: коэффициент электрической нагрузки, unit: ""}
  R: {meaning: номинальное сопротивление, unit: Ом}
  C: {meaning: номинальная ёмкость, unit: мкФ}
  Cp: {symbol: Cп, meaning: номинальная ёмкость, unit: пФ}
  P: {symbol: Pн, meaning: номинальная мощность, unit: Вт}
  Pd: {symbol: Pр, meaning: "рассеиваемая мощность, равная $K_н P_н$", unit: Вт}
  f: {meaning: частота, unit: МГц}
  N: {meaning: число выводов, unit: ""}

plots:
  group: Группа элементов
  share: Доля, %

methods:
  parts-stress:
    root: Методы оценки безотказности РЭУ
    groups:
      Расчётные: [Ориентировочный расчёт по среднегрупповым данным, Расчёт с учётом режимов и условий работы элементов]
      Моделирование на ЭВМ: [Метод статистических испытаний (Монте-Карло)]
      Экспериментальные: [Испытания на безотказность, Наблюдение в эксплуатации]
    used: [Расчёт с учётом режимов и условий работы элементов]
