# The words that each family's variants.yaml adds to.
headings: {device: Объект, output: Параметр, count: Объём данных}
assumptions:
  synthetic: Данные таблицы синтетические.
  level: Уровень значимости принят равным 0,05.
