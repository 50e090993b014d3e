# docs/styles.md describes the keys.
guide: &guide
  left: 30
  right: 10
  top: 20
  bottom: 20
  indent: 12.5
  row_height: 8
  cell_padding: 1.5
  gap: 16
  figure_gap: 6
  figure_height: 297
  run_on: 0.4
  page_number: top
  body: [14, 16.1]  # single spacing of Times New Roman, which a word processor will not go below
  small: [12, 14]
  caption: [12, 14]
  sources: [12, 14]
  code: [10, 12]
  sections: center
  contents_case: kept
  continued: Продолжение табл.
  continued_side: right
  appendix: Приложение
  sources_title: ЛИТЕРАТУРА
  source_label: "1"
  records: 7.1-84
  least_size: 13
  bottom_number: allowed

stp-2024:
  <<: *guide
  right: 15
  gap: 18
  figure_gap: 18
  run_on: 0
  page_number: bottom
  body: [14, 18]
  caption: [14, 18]
  sources: [14, 18]
  sections: left
  contents_case: sentence
  continued: Продолжение таблицы
  continued_side: left
  appendix: ПРИЛОЖЕНИЕ
  sources_title: СПИСОК ИСПОЛЬЗОВАННЫХ ИСТОЧНИКОВ
  source_label: "[1]"
  records: 7.1-2003
  least_size: 14
  bottom_number: as-set
