"""Draws odd but legal specs, far from the variants' recipes, and holds what is concluded from them to rules.

    python tests/sweeping.py COUNT [TOPIC...] [--start N]    so many specs of each topic; prints what breaks
    python tests/sweeping.py 1 TOPIC --start N --show        the spec of that number

A family's `tests/topics/<family>/sweep.py` has four functions:

    draw(dice, topic)         the family's keys of a spec, as dicts, lists and strings, with any data inline
    check(case)               asserts the family's own rules
    equivalents(spec, dice)   the same task in other units, another order, other names or another form
    essence(case)             the findings that all of those must share, as plain values
"""

import argparse
import copy
import json
import os
import re
import traceback
import warnings
from collections import Counter
from dataclasses import dataclass
from functools import cached_property
from importlib import import_module

os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")

import yaml
from support import check_note, parsed, prose

from reportgen import SpecError, topics
from reportgen.document import tree
from reportgen.note.compose import compose
from reportgen.options import Options
from reportgen.topics.recipe import Dice

NOTE_EVERY, NUDGE_EVERY = 4, 12  # a note takes much longer than its findings


@dataclass
class Case:
    """A solved spec. Making one raises `SpecError` if the spec is refused."""

    spec: dict

    def __post_init__(self):
        self.solution = parsed(spec_text(self.spec)).solve()
        self.topic, self.task, self.result = (
            self.solution.assignment.topic,
            self.solution.assignment.task,
            self.solution.result,
        )
        self.results = self.solution.json()["results"]

    @cached_property
    def findings(self):
        return self.topic.findings(self.task, self.result)

    @cached_property
    def note(self):
        return compose(self.solution, Options())

    def changed(self, change):
        """The case after `change` has edited a copy of the spec: for applying a piece of advice."""
        change(spec := copy.deepcopy(self.spec))
        return Case(spec)


def spec_text(spec):
    return yaml.dump(
        json.loads(json.dumps(spec)),
        Dumper=getattr(yaml, "CSafeDumper", yaml.SafeDumper),
        allow_unicode=True,
        sort_keys=False,
        width=10_000,
    )


def rules_of(topic):
    return import_module(f"topics.{topics.get(topic).family}.sweep")


def drawn(topic, number):
    dice = Dice(f"sweep/{topic}/{number}")
    return {"topic": topic, **rules_of(topic).draw(dice, topic)}, dice


def leaves(value, holder=None, key=None):
    if isinstance(value, dict | list):
        for inner, item in value.items() if isinstance(value, dict) else enumerate(value):
            yield from leaves(item, value, inner)
    elif key not in ("topic", "format"):
        yield holder, key


def trace(case):
    """All that a reader of the results and the note can see."""
    draft = case.note.draft
    formulas = [block.latex for block in draft.document.blocks if isinstance(block, tree.Equation)]
    return case.results, prose(case.note), formulas, case.note.companions, repr(draft.drawings)


def check_that_a_value_acts(case, dice):
    """Any one value, made different, shows in the results or the note, or is refused or warned of."""

    def nudge(spec):
        holder, key = dice.pick(list(leaves(spec)))
        nudged.append((key, text := str(holder[key])))
        other = re.sub(r"(?<![\w,.])\d+(?![^\W\deE])", lambda digits: str(int(digits[0]) + 1), text, count=1)
        holder[key] = other if other != text else text + "ы"

    try:
        nudged = []
        other = case.changed(nudge)
    except SpecError:
        return
    assert other.solution.warnings() or trace(other) != trace(case), f"{nudged} changes nothing and is not reported"


def try_spec(topic, number):
    """Returns False for a spec that is refused with a message, and raises if a rule is broken."""
    (spec, dice), rules = drawn(topic, number), rules_of(topic)
    try:
        case = Case(spec)
    except SpecError:
        return False
    json.dumps(case.results, allow_nan=False)
    assert not re.search(r"\b(?:nan|inf|None)\b", f"{case.solution.summary()} {case.solution.warnings()}")
    rules.check(case)
    if others := list(rules.equivalents(copy.deepcopy(spec), dice)):
        other = dice.pick(others)
        assert rules.essence(Case(other)) == rules.essence(case), f"other findings for\n{spec_text(other)}"
    if number % NOTE_EVERY == 0:
        check_note(case.note)
    if number % NUDGE_EVERY == 0:
        check_that_a_value_acts(case, dice)
    return True


def main():
    parser = argparse.ArgumentParser()
    parser.add_argument("count", type=int)
    parser.add_argument("topics", nargs="*", default=topics.KEYS)
    parser.add_argument("--start", type=int, default=0)
    parser.add_argument("--show", action="store_true")
    asked, total = parser.parse_args(), Counter()
    warnings.simplefilter("error")
    for topic in asked.topics:
        outcomes = Counter()
        for number in range(asked.start, asked.start + asked.count):
            if asked.show:
                print(spec_text(drawn(topic, number)[0]))
                continue
            try:
                outcomes["solved" if try_spec(topic, number) else "refused"] += 1
            except Exception as error:
                outcomes["broken"] += 1
                place = traceback.extract_tb(error.__traceback__)[-1]
                print(f"topic {topic}, spec {number}: {place.filename}:{place.lineno}: {error!r:.300}", flush=True)
        total += outcomes
        if not asked.show:
            print(f"topic {topic}: {dict(outcomes)}", flush=True)
    raise SystemExit(bool(total["broken"]))


if __name__ == "__main__":
    main()
