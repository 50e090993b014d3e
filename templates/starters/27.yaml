device:
  name: Участок выходного контроля

queue:
  channels: 2                # число каналов обслуживания
  places: 3                  # число мест в очереди; нужно places, patience или оба ограничения
  # patience:                # допустимое время ожидания
  #   law: constant
  #   mean: 15 мин
  arrivals:                  # интервал между заявками, здесь – по наблюдениям
    mean: 6 мин 30 с         # среднее значение
    sd: 6 мин 5 с            # среднее квадратическое отклонение
    observed: 20             # число наблюдений
  service:                   # время обслуживания
    law: exponential
    mean: 12 мин
  dispatch: random           # выбор свободного канала: random – случайный, least_loaded – наименее загруженный
  # shift: 8 ч               # работа сменами; без этой строки – непрерывная
  # target: 0,05             # допустимая вероятность необслуживания: по ней выбирается число каналов

# Закон любого времени задаётся одним из способов:
#   mean, sd и observed               – по наблюдениям: закон подбирается сам
#   law: exponential, mean или rate   law: normal, mean и sd     law: uniform, range: 10…20 мин
#   law: lognormal, mean и sd         law: weibull, rho и beta   law: constant, mean
#   law: erlang, order и mean

# simulation:                # без этого раздела число заявок выбирается само
#   error: 0,005             # допустимая ошибка вероятности необслуживания
#   shown: 8                 # сколько заявок показать в таблице и на диаграмме (7–10)
