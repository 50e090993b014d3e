"""The files of the `templates` folder."""

from functools import cache
from importlib.resources import files
from pathlib import Path
from typing import Any

import yaml


@cache
def folder() -> Path:
    return Path(str(files("reportgen.templates")))


def text(name: str) -> str:
    return (folder() / name).read_text(encoding="utf-8")


@cache
def data(name: str) -> Any:
    return yaml.load(text(name), Loader=getattr(yaml, "CSafeLoader", yaml.SafeLoader))


def words(family: str = "") -> Any:
    """The short Russian labels of a family of topics, or the common ones."""
    return data(f"{family}/words.yaml" if family else "words.yaml")


def variants(family: str) -> Any:
    """The data and the words of a family's assignment variants."""
    return data(f"{family}/variants.yaml")
