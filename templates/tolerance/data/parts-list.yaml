# What the parts list says in «Примечание».
assumed:
  verbs: {type: принят, value: принят, tolerance: принят, power: принята, voltage: принято}
  many: приняты
  names: {type: тип, value: номинал, tolerance: допуск, power: мощность, voltage: напряжение}
selected: отбор по стабильности
sorted: отбор по допуску
calculated: в расчёте <tolerance>
untyped: тип не задан
unknown: параметры не заданы
undrawn: на схеме не показан
# For designators that the common words do not name.
kinds: {T: трансформатор, TV: трансформатор, M: электродвигатель, GB: батарея, VS: тиристор, X: соединитель}
part: элемент
