# What the variants are drawn from. Every figure is an assumption of a plausible order, not a datasheet value.

# `start` is the range of the first value, and `change` that of the relative change at which the part fails.
drifts:
  - {device: Биполярный транзистор, output: [h21, коэффициент передачи тока, ""], start: [80, 220], change: [-0.3, -0.2]}
  - {device: Электролитический конденсатор, output: [C, ёмкость, мкФ], start: [220, 680], change: [-0.25, -0.15]}
  - {device: Светодиод, output: [Iv, сила света, мкд], start: [150, 800], change: [-0.4, -0.25]}
  - {device: Оптопара, output: [Ki, коэффициент передачи тока, "%"], start: [80, 160], change: [-0.4, -0.25]}
  - {device: Электромагнитное реле, output: [Rк, сопротивление контактов, мОм], start: [30, 70], change: [0.4, 0.8]}
  - {device: Кремниевый диод, output: [Iобр, обратный ток, нА], start: [15, 45], change: [0.5, 1]}
  - {device: Импульсный источник питания, output: [Uп, размах пульсаций, мВ], start: [25, 60], change: [0.4, 0.8]}

hours: ч
bounds: [не менее, не более]
headings: {time: "Наработка, ч", limit: Граница}
key:
  shape: Модель тренда
  forecast: Прогноз <x>
  low: Нижняя граница интервала прогноза
  high: Верхняя граница интервала прогноза
  crossing: Наработка до границы
assumptions:
  trend: Из моделей тренда, согласующихся с измерениями и не меняющих направления, принята та, что точнее предсказывает последнюю треть измерений; при другой модели ответ будет иным.
  interval: Интервал прогноза построен для отдельного измерения при доверительной вероятности 0,95 и охватывает интервалы всех моделей, согласующихся с измерениями.
