# Short labels that the code places. A family keeps its own in <family>/words.yaml.
figure: Рисунок
table: Таблица
formula: Формула
source: Источник
abbreviations: [ЭВМ, ПЭВМ, РЭУ, РЭС, СМО, ГОСТ, ЕСКД, ОУ, ТП]  # they stay in capitals in the contents
revision: Доработка по замечанию
mandatory: обязательное
sheet_label: Группа <group>, вариант <variant>, с.
cover: Скрывает надпись о продолжении на первой странице таблицы

graphics:
  circuit: Схема электрическая принципиальная
  structure: Схема структурная
  parts: Перечень элементов
  flowchart: Схема алгоритма решения задачи на ЭВМ
  routine: Схема алгоритма подпрограммы
  methods: Схема места метода среди других методов решения задачи

stamp:
  columns: [Изм., Лист, № докум., Подп., Дата]
  roles: [Разраб., Пров., Т. контр., "", Н. контр., Утв.]
  text_roles: [Разраб., Пров., "", Н. контр., Утв.]
  marks: [Лит., Масса, Масштаб]
  sheet: Лист
  sheets: Листов
  group: Группа <group>

parts_list:
  columns: ["Поз.\nобозначение", Наименование, Кол., Примечание]

methods:
  used: – метод, использованный в проекте
  used_several: – методы, использованные в проекте

flow:
  start: Начало
  end: Конец
  ends: Начало и конец алгоритма
  "yes": Да
  "no": Нет
  loop: Организация цикла по индексу <index>.
  loop_short: Цикл по <index>
  loop_over: Организация цикла по `<name>`.
  next_item: Есть очередной <name> в <items>?
  condition: Проверка условия `<test>`
  assignment: Вычисление <names>
  process: Выполнение указанных в блоке действий
  call: Вызов <names>
  input: Ввод данных
  named_input: Ввод <names>
  output: Вывод на печать
  return: Возврат из подпрограммы
  raise: Возбуждение исключения
  plain_loop: Организация цикла.
  idle: Ожидание
  exception: Исключение <kind>?
  any_exception: Возникло исключение?
  handler: Проверка, не возникло ли исключение `<kind>`
  any_handler: Проверка, не возникло ли исключение
  no_failure: Исключение не возникает?
  may_fail: Выбор между обычным ходом работы и обработкой исключения
  lines: Строки <span>
  summary: Выполнение строк <span> программы
  block: Блок
  blocks: Блоки

spreadsheets:
  interval: [(от), (до)]
  error: ["", (±)]

identifiers:
  auxiliary: вспомогательная переменная
  auxiliary_array: вспомогательный массив
  scope: в <names>
  to_fill: "[заполнить]"
  kinds: {array: массив, routine: подпрограмма, type: тип, field: поле, label: метка}

key:
  sheets: [Ответы, Допущения]
  who: [Вариант, Студент, Тема]
  answer: [Величина, Ответ, От, До, Единица]
  assumption: [Допущение]

# What the letters of a designator stand for.
parts:
  {R: резистор, C: конденсатор, L: катушка индуктивности, DA: микросхема, DD: микросхема, VT: транзистор, VD: диод,
   A: блок, K: реле, HL: индикатор, FU: предохранитель, XP: вилка, XS: розетка, SA: переключатель, ZQ: резонатор}
