"""Renders the note's and the program's templates, and the few that a department may replace."""

import re
import traceback
from collections.abc import Mapping
from functools import cache
from pathlib import Path

from jinja2 import DictLoader, Environment, FileSystemLoader, TemplateNotFound, TemplateSyntaxError

from reportgen import resources
from reportgen.document import templating
from reportgen.document.markup import Marked
from reportgen.errors import file_error
from reportgen.messages import tr
from reportgen.program import identifiers, literals
from reportgen.spec import files, limits, names

REPLACEABLE = ("title.md.j2", "assignment.md.j2", "language.md.j2")


@cache
def _prose() -> Environment:
    jinja = templating.environment(FileSystemLoader(resources.folder()))
    jinja.globals.update(identifier_widths=identifiers.column_widths)
    return jinja


@cache
def _programs() -> Environment:
    jinja = templating.environment(FileSystemLoader(resources.folder()), literals.source)
    jinja.filters.update(padded=literals.padded, identifiers=literals.identifiers, expression=literals.expression)
    return jinja


def preload(note: str = "note.md.j2", *programs: str) -> None:
    """Compiles these templates, and those that they name."""
    for jinja, waiting in ((_prose(), [note, *REPLACEABLE]), (_programs(), list(programs))):
        for name in waiting:
            jinja.get_template(name)
            named = re.findall(r'(?:extends|import|include) "([^"]+\.j2)"', resources.text(name))
            waiting += [other for other in dict.fromkeys(named) if other not in waiting]


def prose(name: str, context: Mapping[str, object]) -> Marked:
    return Marked(_prose().get_template(name).render(context))


def program(name: str, context: Mapping[str, object]) -> str:
    return _programs().get_template(name).render(context)


def own_templates(folder: Path | None) -> dict[str, Path]:
    """The replaceable templates that the folder holds."""
    if not folder:
        return {}
    found = {
        path.name.lower().removesuffix(".txt"): path for path in sorted(folder.iterdir()) if ".j2" in path.name.lower()
    }
    for name, path in found.items():
        if name not in REPLACEABLE:
            raise file_error(path, tr("this template cannot be replaced"), names.suggestion(name, REPLACEABLE))
    if not found:
        raise file_error(
            folder, tr("the folder holds no template"), tr("name them {names}", names=", ".join(REPLACEABLE))
        )
    return found


def replaceable(name: str, folder: Path | None, variables: Mapping[str, object]) -> tuple[Marked, str]:
    """The template's text and the file that it came from. A user's template sees `variables` and no other file."""
    variables = {**variables, "blank": _blank}
    path = own_templates(folder).get(name)
    if not path:
        return prose(name, variables), name
    source = files.read_text(path, limits.MARKDOWN_BYTES)
    try:
        text = templating.environment(DictLoader({})).from_string(source).render(variables)
    except TemplateSyntaxError as error:
        raise file_error(
            path, tr("the template is broken: {message}", message=error.message), line=error.lineno
        ) from None
    except Exception as error:  # a template can raise anything that Python can
        lines = [frame.lineno for frame in traceback.extract_tb(error.__traceback__) if frame.filename == "<template>"]
        cause = (
            tr("it may not include other files")
            if isinstance(error, TemplateNotFound)
            else str(error) or type(error).__name__
        )
        raise file_error(
            path,
            tr("the template failed: {cause}", cause=cause),
            tr("it may use: {names}", names=", ".join(variables)),
            lines[-1] or 0 if lines else 0,
        ) from None
    if len(text) > limits.MARKDOWN_BYTES:
        raise file_error(
            path, tr("the template makes more than the limit of {most:,} characters", most=limits.MARKDOWN_BYTES)
        )
    return Marked(text), str(path)


def _blank(length: int) -> Marked:
    """A line to fill in by hand."""
    return Marked("\\_" * min(length, 200))
