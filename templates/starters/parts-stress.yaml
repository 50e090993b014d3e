device:
  name: Стабилизатор напряжения
  # schematic: схема.png         # своя электрическая схема, если она нужна

# handbook: mil-217f             # справочник: course (по умолчанию), mil-217f или свой файл
# models: given                  # напечатать модели и их постоянные в листе задания
ambient: 35 °C                   # температура окружающей среды или диапазон: -10…+35 °C
overheat: 15 °C                  # перегрев в зоне элементов
environment: 2                   # коэффициент Kэ, исполнение (УХЛ4.1) или код справочника (GF)

elements:                        # числа условные; можно указать файл: elements: перечень.xlsx
  R1-R4:                         # количество определяется по обозначениям
    class: resistor              # electrolytic, ceramic, film, diode, zener, transistor, fet, led, ic-digital,
                                 # ic-analog, relay, connector и другие; обычно следует из name и type
    value: 4,7 кОм ±5 %
    power: 0,25 Вт
    load: 0,5                    # коэффициент электрической нагрузки
  C1:
    class: electrolytic
    value: 220 мкФ
    load: 0,6
  C2, C3:
    class: ceramic
    value: 47 нФ
    load: 0,3
  VD1-VD4:
    class: diode
    load: 0,5
    factors:                     # свои коэффициенты вместо типовых
      Kф: 1,5
    # short_to_open: 1:4         # нужно для постоянного резервирования
  VT1:
    class: transistor
    type: КТ815Б
    load: 0,6
  DA1:
    class: other                 # интенсивность и коэффициенты берутся из своего справочника
    base_rate: 0,05e-6 1/ч
    # source: my-book, с. 36     # откуда взяты данные: ключ из literature
    factors:
      Kкорп: 3
  Пайка волной:
    class: solder
    count: 33

# corrections:                   # уточнения к перечню из файла
#   U3: {class: ic-analog, pins: 8}
#   R1-R20: {load: 0.2}
#   BT1: {fitted: no}
# joints: estimate               # оценить число паек по выводам, если их нет в перечне

# nodes:                         # резервирование; остальные элементы резерва не имеют
#   - permanent: parallel(series(VD1, VD2), series(VD3, VD4))
#   - element: VT1
#     spares: 1
#     reserve: cold

time: 10000 ч                    # заданное время работы
gamma: 95 %                      # уровень гамма-процентной наработки
# required: [0.95, 100000 ч]     # требуемые вероятность и среднее время до отказа
