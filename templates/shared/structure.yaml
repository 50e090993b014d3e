# The words of reportgen/topics/shared/structure.
spares: "Из них в резерве: <count>"
chance: {sure: более 1 − 10⁻¹², never: менее 10⁻⁷, riskless: менее 10⁻¹²}
percent: {all: "более 99,9", none: "менее 0,1"}
times: [раз, раза, раз]
reserves: {cold: ненагруженный, warm: облегчённый, hot: нагруженный}

diagram:
  node: Узел <number>
  count: <count> шт.
  needed: не менее <needed> из <count>
  spare: резерв <reserve>
  network: "постоянное резервирование, <count> шт."
  switch: ", $p_п = <switch>$"
  chains: "замещение, <count> шт."
  skipped: "…"

plots:
  time: Время $t$, <unit>
  hours: ч
  thousands: тыс. ч
  millions: млн ч
  probability: Вероятность $P(t)$
  calculated: расчёт
  simulated: моделирование
  bare: расчёт без резерва
  given: заданное время $t_з$
  others: Остальные

columns:   # headings of an element list in a file, beside the keys themselves
  element: [designators, designator, поз. обозначение, позиционное обозначение, поз. обозн., поз. обознач., поз., позиция, обозначение,
            элемент, reference, references, ref, refs, refdes, reference designator, part reference, part, parts,
            components, top designator, bottom designator, bezeichner, référence, referencia, 位号]
  name: [наименование, название, 名称]
  count: [количество, кол., кол-во, qty, qnty, quantity, quantity per pcb, qty for each pcb, per board, qty per board,
          шт., pcs, anzahl, menge, stück, stückzahl, sztuk, ilość, cantidad, quantité, 数量]
  law: [закон, закон распределения]
  rate: [интенсивность отказов, интенсивность, λ]
  mean: [среднее время до отказа, среднее]
  sd: [СКО]
  rho: [ρ]
  scale: [η]
  median: [медиана]
  beta: [β]
  mu: [μ]
  sigma: []
  short_to_open: ["КЗ:обрыв"]
  standby_rate: []
  source: [источник]
  remark: [примечание, прим., note, notes, remarks]
  dnp: [dnf, do not populate, do not place, exclude from bom, не устанавливать]
  fitted: [populate, populated, mounted, устанавливать, устанавливается]
  "": ["№", "№ п/п", "#", id, item, "no", index, line, line no, зона, datasheet, position, orientation, rotation]

alike:   # patterns for the headings that are not spelled above; the first that fits decides
  element: '\bref(s|erences?)?[ ._]?(des|num|no\b)|(circuit|schematic|pcb|board) ref|designators?$|^поз\w*\.? ?об'
  "": 'price|cost|link|url|error|suppl|vendor|distrib|stock|order|total|sheet|file|layer|librar|packaging|(manufacturer|mf[rg]).?name|цена|стоим|постав|ссылк'
  count: '^(количество|кол-во) на( 1| одн\w+)? (плат|издел)|^(qty|quantity) ?(/|per) ?(pcb|board|unit)'
  footprint: 'footprint|package|корпус|封装'
  description: 'value|name|type|descr|comment|(part|mf[rg]).{0,6}(num|no\b|#)|номинал|значени|наименовани|описани|маркировк|^имя'

fitting:   # patterns
  "no": "no|n|false|0|нет"
  unfitted: '(?<![^\W_])(DN[PFI]|not? ?(fit|fitted|pop|populated|mounted|installed)|do ?not ?(fit|place|populate|install|mount))(?![^\W_])|не ?(устан|став|монтир|запаи)|(^|[/(])N[./]?C\)?$'
forms:   # patterns, but for the columns of GOST 2.701
  columns: [element, name, count, remark]
  heading: '(резисторы|конденсаторы|микросхемы|диоды|транзисторы|стабилитроны|светодиоды|тиристоры|оптопары|индикаторы|катушки|дроссели|индуктивности|трансформаторы|соединители|разъ[её]мы|вилки|розетки|соединения|кнопки|переключатели|выключатели|предохранители|резонаторы|приборы|устройства|элементы|прочие|реле$|(resistor|capacitor|inductor|ferrite bead|diode|transistor|connector|button|switche|relay|fuse|crystal|oscillator|module|led|ic)s$)'
  title_block: 'изм\.?|№ ?докум\.?|разраб\.?|пров\.?|[тн]\. ?контр\.?|утв\.?|листов|копировал.*|формат а\d|(.*\d )?ПЭ[3З]?'
  margin: 'перв\. ?примен\.?|справ\. ?№|подп\. и дата|инв\. ?№.*'
  mark: '(?:[RCLDUQJKSXYFTPZ]|IC|V[DTS]|D[DA]|X[PST]|S[WAB]|LED|HL|R[NVP]|F[BU]|JP|CN|CON|[BZ]Q)[1-9]\d{0,2}(?:$|[,;…]|\.\.| ?[-–] ?[A-Z]*\d{1,3}\b(?!\.)| [A-Z]+\d)'
  end: 'collated components:?'

variants:
  devices: [Усилитель низкой частоты, Стабилизатор напряжения, Генератор импульсов, Блок питания, Приёмник сигналов,
            Модулятор, Преобразователь напряжения, Блок управления, Измерительный усилитель, Формирователь импульсов]
  hours: ч
  indicators:
    mean_life: Среднее время до отказа $T_{ср}$
    probability: Вероятность безотказной работы $P(t_з)$
    gamma_life: Гамма-процентная наработка $T_γ$
