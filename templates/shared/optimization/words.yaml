device: Устройство

# The Russian titles of amounts: nominative, genitive, dative, and gender (m, f, n, or p for a plural).
# Any other key stands in the note as typed, in quotes.
resources:
  cost: [стоимость, стоимости, стоимости, f]
  price: [цена, цены, цене, f]
  mass: [масса, массы, массе, f]
  weight: [масса, массы, массе, f]
  вес: [вес, веса, весу, m]
  volume: [объём, объёма, объёму, m]
  area: [площадь, площади, площади, f]
  length: [длина, длины, длине, f]
  power: [мощность, мощности, мощности, f]
  current: [ток, тока, току, m]
  rate: [интенсивность отказов, интенсивности отказов, интенсивности отказов, f]
  labour: [трудоёмкость, трудоёмкости, трудоёмкости, f]
  time: [время, времени, времени, "n"]
  delay: [задержка, задержки, задержке, f]
  gain: [усиление, усиления, усилению, "n"]
  loss: [потери, потерь, потерям, p]
  probability: &probability [вероятность безотказной работы, вероятности безотказной работы, вероятности безотказной работы, f]
  reliability: *probability
  надёжность: *probability
  ВБР: *probability
  вероятность: [вероятность, вероятности, вероятности, f]
  failure probability: [вероятность отказа, вероятности отказа, вероятности отказа, f]
  availability: [коэффициент готовности, коэффициента готовности, коэффициенту готовности, m]
  yield: [выход годных, выхода годных, выходу годных, m]

# Parts of names. A probability is that of a failure if it has one of `failure` and none of `success`.
# A whole name among `letters` is a probability only if all its values can be one.
chances:
  any: [вероятн, probab, надёжн, reliab, безотказн, ВБР, готовност, availab, годных, yield]
  failure: [отказ, fail, брак, defect, ненадёжн, unreliab, неготовн, unavailab]
  success: [безотказ, failure-free, no failure, бездефект]
  letters: {P: success, P(t): success, R: success, R(t): success, Q: failure, Q(t): failure, failure: failure}

# Parts of the names of figures that do not add up over a device.
not_additive: [mean, mtbf, mttf, наработк, срок службы, life, кпд, efficiency, температур, temperature]

# The units in which variants are written.
units: {cost: руб., mass: г, volume: см³, rate: 1/ч, time: ч}
