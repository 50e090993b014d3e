"""The variants command."""

from collections.abc import Collection
from concurrent.futures import Executor
from contextlib import nullcontext
from dataclasses import asdict, replace
from pathlib import Path

from reportgen import console, workers
from reportgen.messages import tr, tr_later
from reportgen.note.publish import publish
from reportgen.options import Options
from reportgen.output import Report, write_folder
from reportgen.variants import papers, record, seating
from reportgen.variants.drawing import essence
from reportgen.variants.group import Group
from reportgen.variants.papers import Entry
from reportgen.variants.record import Issued, Series
from reportgen.variants.seating import Seat

_STAND_INS = str.maketrans('<>:"/\\|?*', "‹›꞉″∕⧵¦？∗")


def write_variants(
    group: Group, folder: Path, options: Options, redraw: Collection[int] = (), helper: Executor | None = None
) -> Report:
    """With no `helper` it starts processes of its own."""
    workers.relax_collector()
    on_record = record.read(folder)
    earlier = seating.continued(group, on_record)
    issued = earlier.variants if earlier else []
    seats = seating.seats(group, issued, redraw)
    with nullcontext(helper) if helper else workers.pool(min(workers.cores(), 4)) as pool:
        entries = _entries(seats, issued, options, pool)
        with console.busy(tr("Writing the sheets and the key")):
            files, warnings = _papers(group, entries, options, pool)
    files |= {f"specs/{spec_name(entry.seat)}": entry.spec.encode() for entry in entries}
    others = [series for series in on_record if series is not earlier]
    series = [*others, Series(group.name, group.seed, _updated(issued, entries))]
    files[record.FILE], outdated = record.written(series), ("sheets.", "variants.") * (series != on_record)
    if on_record and earlier is not on_record[-1]:
        message = tr_later("the papers of group {group} in this folder are replaced; its variants stay in {file}")
        warnings.append(tr(message, group=on_record[-1].group, file=record.FILE))
    written = write_folder(folder, files, force=options.force, replaces=("specs/", "key.", *outdated))
    return Report(written, group.warnings + warnings, seating.changes(group, issued, seats) if earlier else [])


def _entries(seats: list[Seat], issued: list[Issued], options: Options, pool: Executor) -> list[Entry]:
    taken = frozenset(essence(variant.topic, variant.data) for variant in issued)
    with console.progress(tr("Drawing variants")) as advance:
        entries: list[Entry] = []
        for job in [pool.submit(papers.prepare, seat, options, taken) for seat in seats]:
            entry = job.result()
            entries.append(
                entry if entry.seat.issued or entry.essence not in taken else papers.prepare(entry.seat, options, taken)
            )
            taken |= {entries[-1].essence}
            advance(len(entries), len(seats))
    return entries


def _updated(issued: list[Issued], entries: list[Entry]) -> list[Issued]:
    variants = {variant.number: replace(variant, active=False) for variant in issued}
    for entry in entries:
        seat, page = entry.seat, {key: value for key, value in asdict(entry.seat.title_page).items() if value}
        variants[seat.number] = Issued(seat.number, seat.topic, page, entry.data, seat.redraws)
    return [variants[number] for number in sorted(variants)]


def spec_name(seat: Seat) -> str:
    """What a file name cannot hold becomes a character that looks like it."""
    student = seat.title_page.student.translate(_STAND_INS)[:70].rstrip(". ")
    return f"{seat.number:02} {student}".strip() + ".yaml"


def _papers(group: Group, entries: list[Entry], options: Options, pool: Executor) -> tuple[dict[str, bytes], list[str]]:
    summaries = pool.submit(_summaries, group.name, entries, options)
    sheets = publish(papers.sheets(entries, options), options.formats, pool, options.pdf_engine)
    return {f"sheets.{kind}": content for kind, content in sheets.files.items()} | summaries.result(), sheets.warnings


def _summaries(group: str, entries: list[Entry], options: Options) -> dict[str, bytes]:
    """The key is a PDF, or a DOCX where no PDF is written."""
    key_format = "pdf" if "pdf" in options.formats else "docx"
    files: dict[str, bytes] = {}
    for name, formats in (("variants", options.formats), ("key", (key_format,))):
        published = publish(papers.summary(name, group, entries, options), formats, engine=options.pdf_engine)
        files |= {f"{name}.{kind}": content for kind, content in published.files.items()}
    return files | {"key.xlsx": papers.key_workbook(entries)}
