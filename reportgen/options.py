"""How a note is to be written."""

from collections.abc import Collection
from dataclasses import dataclass
from pathlib import Path

from reportgen.errors import file_error
from reportgen.messages import tr

NOTE_FORMATS = ("docx", "pdf")
TABLE_FORMATS = ("docx", "xlsx", "csv")
LANGUAGES = ("python", "pascal", "c")
STYLES = ("guide", "stp-2024")
PDF_ENGINES = ("weasyprint", "typst")


def check_choice(option: str, value: str, known: Collection[str]) -> None:
    if value not in known:
        raise file_error(
            "",
            f"{option}: " + tr('"{text}" is not known here', text=value),
            tr("use one of: {names}", names=", ".join(known)),
        )


@dataclass(frozen=True)
class Options:
    formats: tuple[str, ...] = NOTE_FORMATS
    language: str = "python"
    style: str = "guide"
    templates: Path | None = None
    force: bool = False
    duplex: bool = False
    pdf_engine: str = PDF_ENGINES[0]

    def __post_init__(self) -> None:
        check_choice("language", self.language, LANGUAGES)
        check_choice("pdf_engine", self.pdf_engine, PDF_ENGINES)
        if not self.style.lower().endswith((".yaml", ".yml")):
            check_choice("--style", self.style, STYLES)
        if self.templates and not self.templates.is_dir():
            raise file_error(self.templates, tr("there is no such folder of templates"))
