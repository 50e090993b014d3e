"""Steady-state formulas: Erlang's, the birth–death chain, and Pollaczek–Khinchine."""

import math
from dataclasses import dataclass

import numpy as np

from engine.arrays import Floats
from engine.laws import Exponential
from engine.queueing.model import Characteristics, System


@dataclass(frozen=True)
class Calculation:
    """Where not `exact`, the values are those of exponential laws with the same means.

    `states` are the probabilities of 0, 1, 2… requests in the system, without the geometric tail of an unlimited
    queue. `full` is the probability that a request finds no place.
    """

    values: Characteristics[float]
    exact: bool
    states: tuple[float, ...]
    full: float


def is_exact(system: System) -> bool:
    if system.shift or not isinstance(system.arrivals, Exponential):
        return False
    if system.places == 0 or (system.channels == 1 and not system.refuses):
        return True
    return isinstance(system.service, Exponential) and isinstance(system.patience, Exponential | None)


def calculate(system: System) -> Calculation:
    return _with_refusals(system) if system.refuses else _without_refusals(system)


def _weights(system: System, places: int) -> Floats:
    """Proportional to the states' probabilities. Logarithms keep them finite for any number of channels."""
    present = np.arange(1, system.channels + places + 1)
    busy = np.minimum(present, system.channels)
    leaving = busy / system.mean_service + (present - busy) / system.mean_patience
    logarithms = np.concatenate([[0.0], np.cumsum(-np.log(leaving * system.mean_gap))])
    return np.asarray(np.exp(logarithms - logarithms.max()), dtype=np.float64)


def _with_refusals(system: System) -> Calculation:
    n, places = system.channels, system.places
    if places is None:  # beyond this the weights fall faster than the tail of a Poisson law with this mean
        mean = system.mean_patience / system.mean_gap
        places = math.ceil(mean + 12 * math.sqrt(mean) + 40)
    weights = _weights(system, places)
    states = weights / weights.sum()
    full = 0.0 if system.places is None else float(states[-1])
    length = float(states[n:] @ np.arange(places + 1))
    wait = length * system.mean_gap
    refusal = min(full + wait / system.mean_patience, 1.0)
    values = Characteristics(
        refusal=refusal,
        throughput=1 - refusal,
        absolute_throughput=(1 - refusal) / system.mean_gap,
        idle=float(states[0]),
        queued=min(float(states[n:-1].sum()), 1.0),
        queue_length=length,
        wait=wait,
        load=min(system.offered * (1 - refusal) / n, 1.0),
    )
    return Calculation(values, is_exact(system), tuple(states.tolist()), full)


def _without_refusals(system: System) -> Calculation:
    """Erlang's delay formula times the variability, which for one channel is Pollaczek–Khinchine."""
    load, weights = system.offered / system.channels, _weights(system, 0)
    states = weights / (weights.sum() + weights[-1] * load / (1 - load))
    queued = float(states[-1]) / (1 - load)
    length = queued * load / (1 - load) * system.variability
    values = Characteristics(
        refusal=0.0,
        throughput=1.0,
        absolute_throughput=1 / system.mean_gap,
        idle=float(states[0]),
        queued=queued,
        queue_length=length,
        wait=length * system.mean_gap,
        load=load,
    )
    return Calculation(values, is_exact(system), tuple(states.tolist()), 0.0)
