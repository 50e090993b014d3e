# What instructors' variants are drawn from. All figures are assumed for teaching; none comes from a datasheet.
# A constant's value is drawn as [least, largest, step]. A group gets the problems of two variables, or those of three.
brief: [Объект, Критерий, Параметры, Постоянные]
goals: {minimize: <title> – минимум, maximize: <title> – максимум}
answers: {objective: Целевая функция $<symbol>$ (<title>), variable: <title> $<symbol>$}
assumptions:
  continuous: Параметры непрерывны и могут принимать граничные значения.
  whole: Число витков целое, остальные параметры непрерывны; граничные значения допускаются.
  tolerance: Для целевой функции допускается ухудшение на 1 %; около пологого оптимума параметры могут отличаться сильнее, но ограничения должны выполняться.
problems:
  - device: Корпус блока
    objective: {symbol: S, name: расход листового материала, unit: см², minimize: k*a*b + 2*h*(a + b)}
    variables:
      a: {name: длина корпуса, range: 5…50, unit: см}
      b: {name: ширина корпуса, range: 5…40, unit: см}
      h: {name: высота корпуса, range: 3…14, unit: см}
    constants:
      V: {name: требуемый объём, value: [1500, 6000, 100], unit: см³}
      k: {name: число горизонтальных панелей, value: [2, 4, 1]}
      q: {name: наименьшее отношение длины к ширине, value: [1.2, 2.0, 0.1]}
    constraints:
      - {name: объём корпуса, condition: a*b*h >= V}
      - {name: соотношение сторон, condition: a >= q*b}
  - device: Цилиндрический экран
    objective: {symbol: C, name: стоимость изготовления, unit: руб., minimize: cм*(pi*D^2/2 + pi*D*H) + cш*(2*pi*D + H)}
    variables:
      D: {name: диаметр экрана, range: 2…15, unit: см}
      H: {name: высота экрана, range: 2…20, unit: см}
    constants:
      V: {name: требуемый объём, value: [80, 600, 10], unit: см³}
      cм: {name: стоимость материала, value: [0.01, 0.04, 0.005], unit: руб./см²}
      cш: {name: стоимость паяного шва, value: [0.03, 0.12, 0.01], unit: руб./см}
    constraints:
      - {name: объём экрана, condition: pi*D^2*H/4 = V}
  - device: Допуски элементов генератора
    objective: {symbol: C, name: стоимость элементов, unit: руб., minimize: k1/δ1 + k2/δ2 + k3/δ3}
    variables:
      δ1: {name: допуск резистора, range: "0,1…10", unit: "%"}
      δ2: {name: допуск конденсатора, range: "0,5…20", unit: "%"}
      δ3: {name: допуск катушки, range: 1…20, unit: "%"}
    constants:
      k1: {name: стоимость однопроцентного резистора, value: [0.2, 0.9, 0.1], unit: руб.}
      k2: {name: стоимость однопроцентного конденсатора, value: [1.5, 5, 0.5], unit: руб.}
      k3: {name: стоимость однопроцентной катушки, value: [6, 16, 1], unit: руб.}
      A: {name: коэффициент влияния резистора, value: [0.1, 0.4, 0.05]}
      Δ: {name: допуск на частоту, value: [1.5, 5, 0.5], unit: "%"}
    constraints:
      - {name: погрешность частоты, condition: "sqrt((A*δ1)^2 + (0,5*δ2)^2 + (0,5*δ3)^2) <= Δ"}
  - device: Технологическая тренировка блоков
    objective: {symbol: C, name: затраты на один блок, unit: руб., minimize: c1*t1 + c2*t2 + L*exp(-t1/τ1) + W*exp(-t2/τ2)}
    variables:
      t1: {name: время электротренировки, range: 0…200, unit: ч}
      t2: {name: время термоциклирования, range: 0…60, unit: ч}
    constants:
      c1: {name: стоимость часа электротренировки, value: [0.1, 0.3, 0.05], unit: руб.}
      c2: {name: стоимость часа термоциклирования, value: [0.4, 0.9, 0.1], unit: руб.}
      L: {name: потери от скрытых дефектов элементов, value: [50, 120, 5], unit: руб.}
      W: {name: потери от скрытых дефектов монтажа, value: [30, 80, 5], unit: руб.}
      τ1: {name: постоянная времени выявления дефектов элементов, value: [24, 48, 4], unit: ч}
      τ2: {name: постоянная времени выявления дефектов монтажа, value: [6, 12, 1], unit: ч}
      T: {name: допустимая длительность тренировки, value: [48, 80, 4], unit: ч}
    constraints:
      - {name: общая длительность, condition: t1 + t2 <= T}
  - device: Однослойная катушка индуктивности
    objective: {symbol: lп, name: длина провода, unit: см, minimize: pi*D*w}
    variables:
      D: {name: диаметр намотки, range: "0,5…5", unit: см}
      l: {name: длина намотки, range: "0,5…6", unit: см}
      w: {name: число витков, range: 5…150, step: 1}
    constants:
      L: {name: требуемая индуктивность, value: [8, 26, 1], unit: мкГн}
      p: {name: наименьший шаг намотки, value: [0.03, 0.06, 0.005], unit: см}
      V: {name: допустимый объём, value: [10, 18, 1], unit: см³}
    constraints:
      - {name: индуктивность, condition: "0,01*D*w^2/(l/D + 0,44) >= L"}
      - {name: длина намотки, condition: p*w <= l}
      - {name: объём катушки, condition: pi*D^2*l/4 <= V}
  - device: Печатная плата в нише корпуса
    objective: {symbol: S, name: площадь монтажной зоны, unit: мм², maximize: (a - 2*e)*(b - e - z)}
    variables:
      a: {name: длина платы, range: 40…260, unit: мм}
      b: {name: ширина платы, range: 40…200, unit: мм}
    constants:
      e: {name: ширина краевого поля, value: [3, 8, 1], unit: мм}
      z: {name: ширина зоны соединителя, value: [12, 30, 2], unit: мм}
      d: {name: допустимая диагональ, value: [150, 260, 5], unit: мм}
      q: {name: наименьшее отношение длины к ширине, value: [0.8, 1.5, 0.1]}
    constraints:
      - {name: диагональ платы, condition: sqrt(a^2 + b^2) <= d}
      - {name: соотношение сторон, condition: a >= q*b}
