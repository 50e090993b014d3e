# Predicted rates feed permanent and standby redundancy. The list is synthetic and comes from a spreadsheet.
format: 1
topic: parts-stress
device:
  name: Блок питания радиомаяка
ambient: 50 °C
overheat: 15 °C
environment: 4
elements: parts-stress-reserve.csv
nodes:
  - name: Выпрямитель
    permanent: parallel(series(VD1, VD2), series(VD3, VD4))
  - name: Фильтр
    permanent: parallel(C1, C2, C3)
    needed: 2
  - element: A1
    spares: 1
    reserve: warm
time: 15000 ч
gamma: 90 %
