"""The keys of topics 25–27."""

from dataclasses import replace

from engine.queueing.model import Dispatch
from reportgen.messages import tr
from reportgen.spec import kinds, quantities
from reportgen.spec.declarations import Group, Kind, optional, required
from reportgen.spec.laws import NAMES, LawGroup, law_kind
from reportgen.spec.nodes import Node

LEAST_TARGET = 0.0001


def _refusal(node: Node) -> float:
    if (target := quantities.probability(node)) < LEAST_TARGET:
        message = tr('"{text}" is below the limit of {least}', text=node.text(), least=LEAST_TARGET)
        raise node.error(message, tr("the usual target is 0,05"))
    return target


class FlowGroup(LawGroup):
    law = replace(LawGroup.law, kind=law_kind(*NAMES))
    order = optional(kinds.integer(1, 100), "Порядок закона Эрланга", "Число экспоненциальных этапов.", "3")
    observed = optional(
        kinds.integer(3, 1_000_000), "Число наблюдений", "По среднему значению и СКО закон подбирается сам.", "20"
    )


_FLOW = kinds.group(FlowGroup)
_DISPATCH: Kind[Dispatch] = kinds.choice({"random": ["случайный"], "least_loaded": ["наименее загруженный"]})


class Queue(Group):
    channels = required(kinds.integer(1, 1000), "Число каналов", "Сколько заявок обслуживается одновременно.", "2")
    arrivals = required(_FLOW, "Интервал между заявками", "Закон распределения или результаты наблюдений.")
    service = required(_FLOW, "Время обслуживания", "Закон распределения или результаты наблюдений.")
    places = optional(
        kinds.integer(0, 10_000), "Число мест в очереди", "Если не указано, длина не ограничена.", "3", topics="27"
    )
    patience = optional(_FLOW, "Допустимое время ожидания", "По его истечении заявка уходит из очереди.", topics="27")
    dispatch = optional(
        _DISPATCH, "Выбор канала", "Какой из свободных каналов берёт заявку.", "random", default="random"
    )
    shift = optional(kinds.TIME, "Длительность смены", "Если не указана, система работает непрерывно.", "8 ч")
    target = optional(
        kinds.number(_refusal),
        "Допустимая вероятность необслуживания",
        "По ней выбирается число каналов.",
        "0,05",
        default=0.05,
        topics="25 27",
    )
    wait_target = optional(
        kinds.TIME,
        "Допустимое среднее ожидание",
        "По нему выбирается число каналов.",
        "5 мин",
        topics="26",
        name="target",
    )


class Spec(Group):
    queue = required(kinds.group(Queue), "Система массового обслуживания", "Каналы, поток заявок и очередь.")
