"""The note's check case: five requests with round times, one channel, and at most one place."""

from dataclasses import dataclass

import numpy as np

from engine.laws import Constant
from engine.queueing.model import System
from engine.queueing.simulation.batches import Outcome, Tally
from engine.queueing.simulation.process import Chunk
from engine.queueing.simulation.station import Station
from engine.queueing.simulation.stretch import Request, requests_at

ARRIVALS = (2.0, 4.0, 6.0, 11.0, 90.0)
SERVICE, PATIENCE = 10.0, 5.0


@dataclass(frozen=True)
class Check:
    requests: tuple[Request, ...]
    outcome: Outcome


def check_case(like: System) -> Check:
    """The case for a system of the same kind."""
    count, places = len(ARRIVALS), like.places and 1
    system = System(1, like.arrivals, Constant(SERVICE), places, Constant(PATIENCE) if like.patience else None)
    patience = np.full(count, PATIENCE) if like.patience else None
    arrival, service = np.array(ARRIVALS), np.full(count, SERVICE)
    starts = Station(system).starts(arrival, service, arrival + system.mean_patience)
    chunk = Chunk(0, np.zeros(count, np.int64), arrival, service, patience, starts)
    tally = Tally(system, count, 0.95)
    tally.add(chunk)
    return Check(requests_at(chunk, np.where(chunk.served, 0, -1), np.arange(count)), tally.outcome())
