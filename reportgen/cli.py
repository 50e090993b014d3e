"""The command line. Results go to stdout; progress, warnings and errors go to stderr."""

import atexit
import gc
import gettext
import io
import json
import os
import sys
import textwrap
from collections.abc import Callable
from pathlib import Path
from typing import Any

import click

from reportgen import console, messages
from reportgen.errors import EditedFileError, ReportgenError
from reportgen.messages import tr
from reportgen.options import LANGUAGES, NOTE_FORMATS, PDF_ENGINES, STYLES, TABLE_FORMATS, Options
from reportgen.output import Report, replace_files, write_folder

_PATH = click.Path(path_type=Path, readable=False)
_DIR, _FILE, _OPTIONS = tr("DIR"), tr("FILE"), tr("[OPTIONS]")
Command = Callable[..., None]


def _formats(known: tuple[str, ...]) -> Callable[[Command], Command]:
    def split(context: click.Context, parameter: click.Parameter, value: str) -> tuple[str, ...]:
        choice = click.Choice(known, case_sensitive=False)
        return tuple(dict.fromkeys(choice.convert(part.strip(), parameter, context) for part in value.split(",")))

    return click.option(
        "--format",
        "formats",
        metavar=tr("LIST"),
        default=",".join(known),
        show_default=True,
        callback=split,
        help=tr("What to write."),
    )


_seed = click.option("--seed", type=int, metavar="N", help=tr("Start of the random numbers, instead of the spec's."))
_realizations = click.option(
    "--realizations", type=int, metavar="N", help=tr("How many to simulate, instead of the guide's rule.")
)
_force = click.option("--force", is_flag=True, help=tr("Overwrite files that were edited."))
_folder = click.option(
    "-o", "--output", "folder", type=_PATH, default="out", show_default=True, metavar=_DIR, help=tr("Where to write.")
)
_language = click.option(
    "--language",
    type=click.Choice(LANGUAGES, case_sensitive=False),
    default="python",
    show_default=True,
    help=tr("Of the note's program."),
)
_style = click.option(
    "--style",
    default="guide",
    show_default=True,
    metavar=f"[{'|'.join(STYLES)}|{_FILE}]",
    callback=lambda context, parameter, value: value.lower() if value.lower() in STYLES else value,
    help=tr("Layout rules."),
)
_engine = click.option(
    "--pdf-engine",
    type=click.Choice(PDF_ENGINES, case_sensitive=False),
    default=PDF_ENGINES[0],
    show_default=True,
    help=tr("What lays the PDF out; Typst stands in where Pango is missing."),
)
_templates = click.option("--templates", type=_PATH, metavar=_DIR, help=tr("A department's own title page or wording."))


@click.group(
    context_settings={"help_option_names": ["-h", "--help"], "max_content_width": 110},
    subcommand_metavar=tr("COMMAND [ARGS]..."),
    help=tr("Russian explanatory notes, in DOCX and PDF, from an assignment spec."),
    options_metavar=_OPTIONS,
)
@click.version_option(package_name="reportgen", help=tr("Show the version and exit."))
def commands() -> None:
    pass


@commands.command("topics", help=tr("List the topics."), options_metavar=_OPTIONS)
def list_topics() -> None:
    from reportgen import topics

    for key in topics.KEYS:
        click.echo(textwrap.fill(topics.title(key), 100, initial_indent=f"{key:>12}  ", subsequent_indent=" " * 14))


@commands.command(help=tr("Write a commented spec of TOPIC to start from."), options_metavar=_OPTIONS)
@click.argument("topic", metavar=tr("TOPIC"))
@click.option(
    "-o", "--output", "file", type=_PATH, metavar=_FILE, help=tr("Where to write; topic-TOPIC.yaml if left out.")
)
@_force
def new(topic: str, file: Path | None, force: bool) -> None:
    from reportgen import topics

    key = topics.key_of(topic)
    file = file or Path(f"topic-{key}.yaml")
    if file.exists() and not force:
        raise EditedFileError(
            tr("{file}: the file exists\n  hint: choose another name with -o, or overwrite it with --force", file=file)
        )
    replace_files({file: topics.starter(key).encode()})
    click.echo(file)


@commands.command(help=tr("Solve SPEC and print its results."), options_metavar=_OPTIONS)
@click.argument("spec", metavar=tr("SPEC"), type=_PATH)
@click.option("--json", "as_json", is_flag=True, help=tr("Print all results as JSON."))
@_seed
@_realizations
def solve(spec: Path, as_json: bool, seed: int | None, realizations: int | None) -> None:
    from reportgen.topics.assignment import read_assignment

    with console.progress(tr("Simulating")) as advance:
        solution = read_assignment(spec).solve(seed, realizations, advance)
    console.warn(solution.warnings())
    if as_json:
        click.echo(json.dumps(solution.json(), indent=2, ensure_ascii=not console.is_utf8(sys.stdout), allow_nan=False))
        return
    rows = solution.summary()
    width = max(len(label) for label, _ in rows)
    click.echo("\n".join(f"{label:<{width}}  {value}" for label, value in rows))


@commands.command(help=tr("Write the note of each SPEC; several get a subfolder each."), options_metavar=_OPTIONS)
@click.argument("specs", metavar=tr("SPEC") + "...", nargs=-1, required=True, type=_PATH)
@_folder
@_formats(NOTE_FORMATS)
@_seed
@_realizations
@_force
@_language
@_style
@_engine
@_templates
def build(specs: tuple[Path, ...], folder: Path, seed: int | None, realizations: int | None, **options: Any) -> None:
    from reportgen.note.batch import build_all

    codes = set()
    for outcome in build_all(specs, folder, Options(**options), seed, realizations):
        if isinstance(outcome, ReportgenError):
            click.echo(str(outcome), err=True)
            codes.add(outcome.exit_code)
        else:
            console.report(outcome)
    sys.exit(min(codes, default=0))


@commands.command(
    help=tr("Write the tables of SPEC without the note, or those of your own PROGRAM: its files or its folder."),
    options_metavar=_OPTIONS,
)
@click.argument("sources", metavar=tr("SPEC|PROGRAM") + "...", nargs=-1, required=True, type=_PATH)
@_folder
@_formats(TABLE_FORMATS)
@_seed
@_realizations
@_force
@_language
@_style
def tables(sources: tuple[Path, ...], folder: Path, seed: int | None, realizations: int | None, **options: Any) -> None:
    from reportgen.note.tables import write_tables

    with console.progress(tr("Simulating")) as advance:
        report = write_tables(sources, folder, Options(**options), seed, realizations, advance)
    console.report(report)


@commands.command(
    help=tr("Write assignment sheets, a spec for each, and the answer key for a group."), options_metavar=_OPTIONS
)
@click.option("--topic", metavar="T", help=tr("A topic, or a list such as 2-7,10. All of them if left out."))
@click.option(
    "--group", metavar="N", required=True, help=tr("The group's number; its last two digits fix the variants.")
)
@click.option("--count", type=int, metavar="N", help=tr("How many variants; 25 if there is no roster."))
@click.option("--roster", type=_PATH, metavar=_FILE, help=tr("The students: a table, or a name a line."))
@click.option(
    "--seed", type=int, metavar="N", default=1, show_default=True, help=tr("Another seed gives other variants.")
)
@click.option("--title-page", type=_PATH, metavar=_FILE, help=tr("YAML with what all sheets share: department, dates."))
@click.option("--duplex", is_flag=True, help=tr("Start each sheet on the front side of a leaf."))
@click.option("--redraw", type=int, multiple=True, metavar="N", help=tr("Give variant N new data; may be repeated."))
@_folder
@_formats(NOTE_FORMATS)
@_force
@_style
@_engine
@_templates
def variants(
    topic: str | None,
    group: str,
    count: int | None,
    roster: Path | None,
    seed: int,
    title_page: Path | None,
    redraw: tuple[int, ...],
    folder: Path,
    **options: Any,
) -> None:
    from reportgen.variants.group import read_group
    from reportgen.variants.issue import write_variants

    console.report(
        write_variants(read_group(group, topic, count, roster, seed, title_page), folder, Options(**options), redraw)
    )


@commands.command(help=tr("Check each finished note, a DOCX, against the guide."), options_metavar=_OPTIONS)
@click.argument("notes", metavar=_FILE + "...", nargs=-1, required=True, type=_PATH)
@_style
@click.option("--json", "as_json", is_flag=True, help=tr("Print the findings as JSON."))
@click.option(
    "-o", "--output", "folder", type=_PATH, metavar=_DIR, help=tr("Where to write copies with comments, and a summary.")
)
@_force
def check(notes: tuple[Path, ...], style: str, as_json: bool, folder: Path | None, force: bool) -> None:
    from reportgen.review import command

    outcomes = []
    for outcome in command.check_all(notes, Options(style=style), commented=bool(folder)):
        outcomes.append(outcome)
        if outcome.error or not as_json:
            click.echo(outcome.error or "\n".join(outcome.lines()), err=bool(outcome.error))
    if as_json:
        click.echo(command.as_json(outcomes, ascii_only=not console.is_utf8(sys.stdout)))
    if folder and (files := command.files(outcomes)):
        command.keep_originals(notes, folder, files)
        written = write_folder(folder, files, force=force)
        if not as_json:
            console.report(Report(written, []))
    sys.exit(max(outcome.exit_code for outcome in outcomes))


@commands.command(help=tr("Open a page, in Russian, that does all of this in a browser."), options_metavar=_OPTIONS)
@click.option(
    "--host", default="127.0.0.1", metavar="H", help=tr("The address to listen on; this machine alone if left out.")
)
@click.option("--port", type=click.IntRange(0, 65535), metavar="N", help=tr("8765, or any free one, if left out."))
@click.option("--no-browser", is_flag=True, help=tr("Do not open the browser."))
@click.option("--name", "names", multiple=True, metavar="H", help=tr("A name by which others reach this server."))
@click.option("--password", default="", envvar="REPORTGEN_PASSWORD", metavar="P", help=tr("For the page of variants."))
@click.option("--seed", type=int, envvar="REPORTGEN_SEED", metavar="N", help=tr("The secret seed of the variants."))
def serve(
    host: str, port: int | None, no_browser: bool, names: tuple[str, ...], password: str, seed: int | None
) -> None:
    from reportgen.web import server

    server.serve(host, port, names, password, seed, not no_browser, click.echo)


def main() -> None:
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")  # our matrices are small: more threads only spin
    atexit.register(gc.freeze)  # the last search for garbage takes half a second, and frees nothing that matters
    os.environ["LANGUAGE"] = messages.language()  # click's own words come from gettext's global catalogue
    gettext.bindtextdomain(gettext.textdomain("click"), messages.LOCALE)
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="reportgen")
    try:
        commands.main(prog_name="reportgen", standalone_mode=False)
    except click.ClickException as error:
        error.show()
        sys.exit(error.exit_code)
    except click.Abort:
        sys.exit(tr("interrupted; the earlier files are unchanged"))
    except ReportgenError as error:
        click.echo(str(error), err=True)
        sys.exit(error.exit_code)
