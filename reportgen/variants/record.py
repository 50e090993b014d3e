"""What was issued into a folder, so that a later run gives each student the same variant."""

import json
import re
from dataclasses import asdict, dataclass, field
from pathlib import Path
from typing import Any

import yaml

from reportgen.errors import file_error
from reportgen.messages import tr
from reportgen.spec import files, limits

FILE, FORMAT = "issued.json", 1


@dataclass(frozen=True)
class Issued:
    """One variant. `data` are the keys of its spec beside the common ones. One whose student has left is not `active`."""

    number: int
    topic: str
    title_page: dict[str, str]
    data: dict[str, Any]
    redraws: int = 0
    active: bool = True

    @property
    def student(self) -> str:
        return self.title_page.get("student", "")


@dataclass(frozen=True)
class Series:
    """The variants of one group under one seed. The seed is None where a folder of format 1 does not tell it."""

    group: str
    seed: int | None
    variants: list[Issued] = field(default_factory=list)


def read(folder: Path) -> list[Series]:
    """The latest series is the last."""
    path = folder / FILE
    try:
        if path.is_file():
            stored = json.loads(files.read_text(path, limits.DATA_FILE_BYTES))
            if stored["format"] != FORMAT:
                raise ValueError
            return [Series(s["group"], s["seed"], [Issued(**v) for v in s["variants"]]) for s in stored["series"]]
        found = []
        for path in sorted(folder.glob("specs/[0-9][0-9]*.yaml")):
            found += _from_spec(path)
    except (ValueError, KeyError, TypeError, AttributeError, yaml.YAMLError):
        hint = tr("restore the file, or write into another folder with -o")
        raise file_error(path, tr("this record of the issued variants cannot be read"), hint) from None
    groups = dict.fromkeys(variant.title_page["group"] for variant in found)
    return [Series(name, None, [v for v in found if v.title_page["group"] == name]) for name in groups]


def _from_spec(path: Path) -> list[Issued]:
    """Format 1 wrote no record, but each of its specs names its group, variant and student."""
    spec = yaml.load(files.read_text(path), yaml.BaseLoader)
    page = spec.pop("title_page", {})
    if "group" not in page or int(page.get("variant", 0)) != int(re.findall(r"\d+", path.name)[0]):
        return []
    spec.pop("format", None)
    return [Issued(int(page["variant"]), spec.pop("topic"), page, spec)]


def written(series: list[Series]) -> bytes:
    return json.dumps({"format": FORMAT, "series": list(map(asdict, series))}, ensure_ascii=False, indent=1).encode()
