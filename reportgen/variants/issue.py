"""The variants command."""

from concurrent.futures import Executor
from pathlib import Path

from reportgen import console, workers
from reportgen.messages import tr
from reportgen.note.publish import publish
from reportgen.options import Options
from reportgen.output import Report, write_folder
from reportgen.variants import papers
from reportgen.variants.group import Group, Seat
from reportgen.variants.papers import Entry
from reportgen.writers import pdf

_STAND_INS = str.maketrans('<>:"/\\|?*', "‹›꞉″∕⧵¦？∗")


def write_variants(group: Group, folder: Path, options: Options) -> Report:
    workers.relax_collector()
    with workers.pool(min(workers.cores(), 4)) as pool:
        entries = _entries(group, options, pool)
        with console.busy(tr("Writing the sheets and the key")):
            files, warnings = _papers(group, entries, options, pool)
    files |= {f"specs/{spec_name(entry.seat)}": entry.spec.encode() for entry in entries}
    return Report(
        write_folder(folder, files, force=options.force, replaces=("specs/", "key.")), group.warnings + warnings
    )


def _entries(group: Group, options: Options, pool: Executor) -> list[Entry]:
    with console.progress(tr("Drawing variants")) as advance:
        entries: list[Entry] = []
        for job in [pool.submit(papers.prepare, seat, options) for seat in group.seats]:
            entry, taken = job.result(), frozenset(earlier.data for earlier in entries)
            entries.append(papers.prepare(entry.seat, options, taken) if entry.data in taken else entry)
            advance(len(entries), len(group.seats))
    return entries


def spec_name(seat: Seat) -> str:
    """What a file name cannot hold becomes a character that looks like it."""
    student = seat.title_page.student.translate(_STAND_INS)[:70].rstrip(". ")
    return f"{seat.number:02} {student}".strip() + ".yaml"


def _papers(group: Group, entries: list[Entry], options: Options, pool: Executor) -> tuple[dict[str, bytes], list[str]]:
    summaries = pool.submit(_summaries, group.name, entries, options)
    sheets = publish(papers.sheets(entries, options), options.formats, pool)
    return {f"sheets.{kind}": content for kind, content in sheets.files.items()} | summaries.result(), sheets.warnings


def _summaries(group: str, entries: list[Entry], options: Options) -> dict[str, bytes]:
    """The key is a PDF, or a DOCX where no PDF is written."""
    key_format = "pdf" if "pdf" in options.formats and pdf.writer() else "docx"
    files: dict[str, bytes] = {}
    for name, formats in (("variants", options.formats), ("key", (key_format,))):
        published = publish(papers.summary(name, group, entries, options), formats)
        files |= {f"{name}.{kind}": content for kind, content in published.files.items()}
    return files | {"key.xlsx": papers.key_workbook(entries)}
