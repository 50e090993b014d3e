"""Reads the law of a time from the keys of an element or a flow."""

import math
from dataclasses import dataclass

from engine.laws import Constant, Exponential, Law, Lognormal, Normal, Uniform, Weibull
from reportgen.messages import all_of, language, tr
from reportgen.spec import kinds
from reportgen.spec.declarations import Group, Key, Kind, optional
from reportgen.spec.nodes import Node, Record

NAMES = {
    "exponential": ("экспоненциальный", "показательный", "exp"),
    "weibull": ("Вейбулла", "вейбулл"),
    "normal": ("нормальный", "gauss"),
    "lognormal": ("логарифмически нормальный", "логнормальный"),
    "uniform": ("равномерный",),
    "constant": ("постоянный", "детерминированный"),
    "erlang": ("Эрланга", "эрланг"),
}
_FORMS = {
    "exponential": (("rate",), ("mean",)),
    "weibull": (("rho", "beta"),),
    "normal": (("mean", "sd"),),
    "lognormal": (("mu", "sigma"), ("mean", "sd")),
    "uniform": (("range",),),
    "constant": (("mean",),),
}
MIN_MEAN, MAX_MEAN = 1e-9, 1e15  # hours


def law_kind(*allowed: str) -> Kind[str]:
    """Erlang's law, which only queues take, must be named."""
    return kinds.choice({name: NAMES[name] for name in allowed or _FORMS})


def law_title(name: str) -> str:
    """For a message."""
    return NAMES[name][0] if language() == "ru" else name


class LawGroup(Group):
    law = optional(law_kind(), "Закон распределения", "Если не указан, принимается экспоненциальный.", "normal")
    rate = optional(kinds.RATE, "Интенсивность", "Параметр λ экспоненциального закона.", "2e-5 1/ч")
    mean = optional(kinds.TIME, "Среднее значение", "Для всех законов, кроме равномерного и закона Вейбулла.", "15 мин")
    sd = optional(kinds.TIME, "СКО", "Для нормального и логарифмически нормального законов.", "3 мин")
    rho = optional(kinds.POSITIVE, "Параметр масштаба ρ", "Закон Вейбулла: P = exp(−ρt^β), время в часах.", "2e-6")
    beta = optional(kinds.between(0.1, 50), "Параметр формы β", "Закон Вейбулла: P = exp(−ρt^β).", "1,3")
    mu = optional(kinds.NUMBER, "Среднее логарифма", "Логарифмически нормальный закон, время в часах.", "10,5")
    sigma = optional(kinds.POSITIVE, "СКО логарифма", "Логарифмически нормальный закон.", "0,8")
    range = optional(kinds.TIME_RANGE, "Диапазон", "Границы равномерного закона.", "10…20 мин")


@dataclass(frozen=True)
class LawKeys:
    """What a record says of a law. Call `law` after the record's `with` block."""

    node: Node
    name: str | None
    numbers: dict[str, float]
    range: tuple[float, float] | None

    def law(self) -> Law:
        given = {*self.numbers, *(["range"] if self.range else [])}
        name = self.name or "exponential"
        if not any(given == set(form) for form in _FORMS[name]):
            wanted = tr(", or ").join(map(all_of, _FORMS[name]))
            fitting = [other for other, forms in _FORMS.items() if any(given == set(form) for form in forms)]
            hint = tr("with these keys write law: {law}", law=fitting[0]) if fitting else tr("give {keys}", keys=wanted)
            found = ", ".join(sorted(given)) or tr("none")
            raise self.node.error(
                tr("the {law} law takes {keys}; found {found}", law=name, keys=wanted, found=found), hint
            )
        try:
            law = self._build(name)
            if MIN_MEAN <= law.mean <= MAX_MEAN and math.isfinite(law.sd):
                return law
        except (OverflowError, ValueError):
            pass
        raise self.node.error(
            tr("this law's mean is outside the limits, {low:g} to {high:g} hours", low=MIN_MEAN, high=MAX_MEAN)
        )

    def _build(self, name: str) -> Law:
        n = self.numbers
        if self.range:
            return Uniform(*self.range)
        if name == "exponential":
            return Exponential(n["rate"] if "rate" in n else 1 / n["mean"])
        if name == "weibull":
            return Weibull(n["rho"], n["beta"])
        if name == "lognormal":
            return Lognormal(n["mu"], n["sigma"]) if "mu" in n else lognormal_with(n["mean"], n["sd"])
        return Normal(n["mean"], n["sd"]) if name == "normal" else Constant(n["mean"])


def lognormal_with(mean: float, sd: float) -> Lognormal:
    variance = math.log1p((sd / mean) ** 2)
    return Lognormal(math.log(mean) - variance / 2, math.sqrt(variance))


def law_keys(record: Record, law: Key[str | None] = LawGroup.law) -> LawKeys:
    keys = (LawGroup.rate, LawGroup.mean, LawGroup.sd, LawGroup.rho, LawGroup.beta, LawGroup.mu, LawGroup.sigma)
    name = record.get(law)
    numbers = {key.name: value for key in keys if (value := record.get(key)) is not None}
    return LawKeys(record.node, name, numbers, record.get(LawGroup.range))
