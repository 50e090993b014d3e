"""What results.json and the terminal say of a calculated structure, and the engine's refusals in words."""

from dataclasses import asdict
from typing import Any

from engine.shared.structure.calculation import Calculated, Indicators
from reportgen.messages import figures, tr, tr_later
from reportgen.topics.shared.structure.design import Design

REFUSALS = {
    "short-life": (
        tr_later("the device's mean life is below the limit of {least:g} hours"),
        tr_later("check the units of the elements' laws"),
    )
}
INDICATORS = {
    "mean_life": (tr_later("Mean life"), tr_later("h")),
    "probability": (tr_later("P(no failure)"), ""),
    "gamma_life": (tr_later("Gamma-percent life"), tr_later("h")),
}


def indicator_row(device: Indicators, name: str) -> tuple[str, str]:
    label, unit = INDICATORS[name]
    return tr(label), figures("{value:.6g} {unit}", value=getattr(device, name), unit=tr(unit)).rstrip()


def calculated_json(design: Design, calculated: Calculated) -> dict[str, Any]:
    pairs = zip(design.blocks, calculated.nodes, strict=True)
    nodes = [{"name": block.name, "kind": block.form, "probability": p} for block, p in pairs]
    found = {"analytic": asdict(calculated.device), "nodes": nodes, "weakest_node": calculated.weakest[0] + 1}
    return found | ({"without_reserve": asdict(calculated.bare)} if calculated.bare else {})
