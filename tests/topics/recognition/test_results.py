"""results.json against an independent calculation."""

import pytest
from support import parsed

from ..shared.observations.specs import (
    found,
)


def test_the_transistors_have_the_independently_computed_ranking_and_classes():
    ranked = parsed("topic: 20\ndata: 21-transistors.csv\nresponse: Класс").solve().json()["results"]
    correlations = [ranked["features"][name]["correlation"] for name in ranked["ranking"]]
    assert (ranked["ranking"], ranked["recommended"]) == (["Iкбо", "Uкэ", "Cк"], ["Iкбо", "Uкэ"])
    assert correlations == pytest.approx([0.682045955, 0.613353313, 0.0321470037])
    results = found("21-transistors")
    assert (results["training"]["correct"], results["predictions"]) == (0.975, [1, 2, 1, 2])
