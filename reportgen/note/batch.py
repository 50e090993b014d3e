"""The build command: one note on two cores, or many notes on all of them."""

from collections.abc import Iterator, Sequence
from pathlib import Path

from reportgen import console, workers
from reportgen.errors import ReportgenError
from reportgen.messages import tr
from reportgen.options import Options
from reportgen.output import Report, distinct_names

_MOST_WORKERS = 8


def build_all(
    specs: Sequence[Path], folder: Path, options: Options, seed: int | None, realizations: int | None
) -> Iterator[Report | ReportgenError]:
    """In a batch, a spec's error is its outcome and the others go on."""
    workers.relax_collector()
    specs = list(dict.fromkeys(specs))
    if len(specs) == 1:
        yield _build_one(specs[0], folder, options, seed, realizations)
        return
    with (
        workers.pool(min(workers.cores(), len(specs), _MOST_WORKERS)) as pool,
        console.progress(tr("Building")) as advance,
    ):
        from reportgen.note.build import save

        jobs = [pool.submit(_files, spec, options, seed, realizations) for spec in specs]
        for done, (spec, name) in enumerate(zip(specs, distinct_names(specs), strict=True), 1):
            try:
                yield save(*jobs.pop(0).result(), folder / name, options)
            except ReportgenError as error:
                yield error
            except Exception as error:
                yield ReportgenError(
                    tr(
                        "{spec}: reportgen failed on this spec: {error!r}\n  hint: build it alone for details",
                        spec=spec,
                        error=error,
                    )
                )
            advance(done, len(specs))


def _files(
    spec: Path, options: Options, seed: int | None, realizations: int | None
) -> tuple[dict[str, bytes], list[str]]:
    from reportgen.note.build import note_files
    from reportgen.topics.assignment import read_assignment

    return note_files(read_assignment(spec).solve(seed, realizations), options)


def _load(*names: str) -> None:
    from reportgen.note import compose, templates  # noqa: F401

    templates.preload(*names)


def _build_one(spec: Path, folder: Path, options: Options, seed: int | None, realizations: int | None) -> Report:
    with workers.pool(1) as helper:
        helper.submit(_load)
        from reportgen.topics.assignment import read_assignment

        assignment = read_assignment(spec)
        helper.submit(_load, assignment.topic.note_template, assignment.topic.program_template)
        with console.progress(tr("Simulating")) as advance:
            solution = assignment.solve(seed, realizations, advance)
        with console.busy(tr("Writing the note")):
            from reportgen.note.build import build_note

            return build_note(solution, folder, options, helper)
