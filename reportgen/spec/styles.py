"""Reads a style: a built-in one by its name, or a department's file that says where it differs from one."""

from dataclasses import fields
from pathlib import Path
from typing import Any

from reportgen import resources
from reportgen.document.style import Style, Type, load_style
from reportgen.messages import tr
from reportgen.spec import files, kinds, yaml_tree
from reportgen.spec.declarations import Key, Kind
from reportgen.spec.nodes import Node

_LIMITS = {"left": (20, 40), "right": (5, 25), "top": (15, 30), "bottom": (15, 30), "indent": (0, 25)}
_LIMITS |= {"row_height": (5, 15), "cell_padding": (0, 3), "gap": (0, 36), "figure_gap": (0, 36), "run_on": (0, 1)}
_LIMITS |= {"figure_height": (50, 297), "least_size": (8, 16)}
_CHOICES = {"page_number": ("top", "bottom"), "sections": ("center", "left"), "continued_side": ("left", "right")}
_CHOICES |= {
    "contents_case": ("kept", "sentence"),
    "records": ("7.1-84", "7.1-2003"),
    "bottom_number": ("allowed", "as-set"),
}


def _type(node: Node) -> Type:
    numbers = node.items(kinds.between(8, 36).read)
    if len(numbers) != 2 or not numbers[0] <= min(16, numbers[1]):
        raise node.error(
            tr("give the size, up to 16, and then the line spacing, in points"),
            tr("write it like {example}", example="[14, 18]"),
        )
    return Type(round(2 * numbers[0]) / 2, numbers[1])


def _kind(name: str, usual: object) -> Kind[object]:
    if name in _CHOICES:
        return kinds.choice({word: [word] for word in _CHOICES[name]})
    if name in _LIMITS:
        return kinds.between(*_LIMITS[name])
    return Kind("list", _type) if isinstance(usual, Type) else kinds.text(60)


def read(name: str) -> Style:
    built_in = resources.data("styles.yaml")
    if name in built_in:
        return load_style(name)
    with yaml_tree.parse(files.read_text(Path(name)), name).record() as record:
        base = load_style(
            record.get(Key[str](kinds.choice({key: [key] for key in built_in}), "", "", "", name="base")) or "guide"
        )
        usual = {field.name: getattr(base, field.name) for field in fields(Style)}
        values: dict[str, Any] = {
            key: record.get(Key(_kind(key, value), "", "", "", default=value, name=key)) for key, value in usual.items()
        }
    return Style(**values)
