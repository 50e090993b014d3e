"""Realizations of a device, drawn in the order in which the note's program draws them."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from engine.arrays import Floats
from engine.errors import UnsolvableError
from engine.formula import evaluate
from engine.streams import TruncatedNormalStream, uniform_stream
from engine.tolerance.model import BRANCHES, Branch, Device

UNIFORM_STREAM, NORMAL_STREAM = 0, 1
SHOWN = 5


@dataclass(frozen=True)
class Batch:
    """Arrays have a row for each parameter and a column for each realization."""

    device: Device
    initial: Floats
    tc: dict[Branch, Floats]
    ageing: Floats

    @cached_property
    def start(self) -> Floats:
        """The output as manufactured."""
        return self.output()

    @cached_property
    def _aged(self) -> Floats:
        factor = self.ageing * (self.device.time / 100)
        factor += 1
        return factor

    def values(self, *, production: bool = True, branch: Branch | None = None, aged: bool = False) -> Floats:
        """The guide's (6.24) with the chosen factors; without `production` the parameters start at their means."""
        start = self.initial if production else np.array(self.device.means)[:, None]
        if not branch:
            return start * self._aged if aged else start
        factor = self.tc[branch] * (self.device.heating(branch) / 100)
        factor += self._aged if aged else 1
        factor *= start
        return factor

    def output(self, *, production: bool = True, branch: Branch | None = None, aged: bool = False) -> Floats:
        values = self.values(production=production, branch=branch, aged=aged)
        names = [parameter.name for parameter in self.device.parameters]
        output = evaluate(self.device.formula, dict(zip(names, values, strict=True)))
        with np.errstate(all="ignore"):
            suspect = not output @ output < 1e200  # one quick pass; NaN fails it too
        if suspect:
            culprit = values[:, int(np.argmax(np.nan_to_num(np.abs(output), nan=np.inf)))]
            raise UnsolvableError("undefined", ("output", "formula"), point=self.device.point(culprit.tolist()))
        return output


class Sampler:
    """Each realization takes a normal vector for the initial values and, with `drift`, three for the coefficients."""

    def __init__(self, device: Device, seed: int, *, drift: bool = True) -> None:
        self._device = device
        self._uniform = uniform_stream(seed, UNIFORM_STREAM)
        self._normal = TruncatedNormalStream(seed, NORMAL_STREAM)
        vectors = [[parameter.initial for parameter in device.parameters]]
        if drift:
            vectors += [*map(device.coefficients, BRANCHES), [parameter.ageing for parameter in device.parameters]]
        self._means = np.array([[[scatter.mean] for scatter in vector] for vector in vectors])
        self._mixing = np.array([[[scatter.sd] for scatter in vector] for vector in vectors]) * device.mixing
        self._flat = [(i, scatter) for i, scatter in enumerate(vectors[0]) if scatter.law == "uniform"]
        self.chunk = max(500, 45_000 // len(device.parameters))
        # Once it has freed a block this large, glibc keeps each chunk's memory instead of paging it in afresh.
        np.empty(1_000_000)

    def draw(self, count: int) -> Batch:
        z = self._normal.take(count * self._means.size).reshape(count, len(self._means), -1)
        drawn = self._mixing @ z.transpose(1, 2, 0)
        drawn += self._means
        for (i, scatter), r in zip(self._flat, self._uniform.random((count, len(self._flat))).T, strict=True):
            drawn[0, i] = scatter.low + (scatter.high - scatter.low) * r
        if len(drawn) == 1:
            return Batch(self._device, drawn[0], {}, np.zeros_like(drawn[0]))
        return Batch(self._device, drawn[0], {"hot": drawn[1], "cold": drawn[2]}, drawn[3])
