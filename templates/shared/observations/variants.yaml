# The words that each family's variants.yaml adds to.
headings: {device: Объект, output: Параметр, count: Число строк таблицы}
assumptions:
  synthetic: Данные таблицы синтетические.
