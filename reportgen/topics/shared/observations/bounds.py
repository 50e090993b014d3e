"""One-sided limits, such as «не менее 90» and «≤ 5 мкА»."""

import re
from dataclasses import dataclass


@dataclass(frozen=True)
class Bound:
    """`value` is the text after the words. A `strict` bound leaves the value itself out."""

    lower: bool
    strict: bool
    value: str


def read_bound(text: str) -> Bound | None:
    found = re.fullmatch(r"(?:(не ?(?:менее|ниже)|>=?|≥)|(не ?(?:более|выше)|<=?|≤)) ?(.*)", text, re.IGNORECASE)
    return Bound(bool(found[1]), (found[1] or found[2]) in "<>", found[3]) if found else None
