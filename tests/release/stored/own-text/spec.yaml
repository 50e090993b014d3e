# A note finished with the student's own text. Build it with:
#   reportgen build examples/own-text/spec.yaml -o out-own --templates examples/department --style stp-2024 --language pascal
format: 1
topic: 10
device:
  circuit: inverting-amplifier
output:
  tolerance: ±7 %
parameters:
  R1: {value: 3 кОм ±5 %, type: ОМЛТ}
  R2: {value: 12 кОм ±5 %, type: ОМЛТ}
temperature: +10…+60 °C
time: 10000 ч

text:
  replace:
    introduction: introduction.md
  extend:
    analysis: analysis.md
  appendices:
    - appendix.md

revisions:
  - remark: 1
    title: обоснование числа реализаций
    file: revision.md

literature:
  prognoz: "Боровиков С.М., Щерба А.И. Прогнозирование надёжности полупроводниковых приборов методом имитационного моделирования // Доклады БГУИР: электроника, материалы, технологии, информатика. – 2003. – Т. 1. – № 2. – С. 113–117."
