"""The keys of topic 1."""

from engine.regression.model import MOST_DEGREE
from reportgen.spec import kinds
from reportgen.spec.declarations import optional, required
from reportgen.topics.shared.observations.keys import COLUMN, Observations

_MODEL = kinds.choice({"linear": ["линейная"], "quadratic": ["квадратичная"]})


class Spec(Observations):
    response = required(COLUMN, "Выходной параметр", "Заголовок его столбца; остальные столбцы – факторы.", "Uвых")
    model = optional(_MODEL, "Вид модели", "Полином первой или второй степени.", "linear", default="linear")
    degree = optional(
        kinds.integer(1, MOST_DEGREE),
        "Наибольшая степень",
        "В модель входят степени каждого фактора до указанной; произведения факторов добавляет квадратичная модель.",
        "3",
    )
    keep = optional(
        kinds.listed(kinds.text()),
        "Сохраняемые члены",
        "Они остаются в модели, даже если незначимы: T, T^2, R1*R2 или слово «все».",
    )
