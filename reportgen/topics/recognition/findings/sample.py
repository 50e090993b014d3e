"""Whether the training set is like a batch of today's parts."""

from dataclasses import dataclass

from engine.recognition.model import Training


@dataclass(frozen=True)
class Sample:
    """It is `enriched` if over a tenth `failed`, as no serial batch does in use. A tiny class is `untested` for strays."""

    failed: float
    enriched: bool
    untested: bool


def of_sample(training: Training) -> Sample:
    failed = float(training.failed.mean())
    return Sample(failed, failed > 0.1, min(training.sizes) < 4)
