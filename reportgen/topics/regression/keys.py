"""The keys of topic 1."""

from reportgen.spec import kinds
from reportgen.spec.declarations import optional, required
from reportgen.topics.shared.observations.keys import COLUMN, Observations

_MODEL = kinds.choice({"linear": ["линейная"], "quadratic": ["квадратичная"]})


class Spec(Observations):
    response = required(COLUMN, "Выходной параметр", "Заголовок его столбца; остальные столбцы – факторы.", "Uвых")
    model = optional(_MODEL, "Вид модели", "Полином первой или второй степени.", "linear", default="linear")
