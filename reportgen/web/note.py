"""The page of a note: a spec as a form or as text, its preview, and its build."""

from functools import cache
from pathlib import Path
from typing import Any

from flask import Blueprint, Response, abort, render_template, request

from reportgen import topics
from reportgen.errors import SpecError
from reportgen.figures import circuits, painting
from reportgen.messages import tr
from reportgen.spec import files, limits
from reportgen.topics.assignment import parse_assignment
from reportgen.web import rows, typeset, work
from reportgen.web.form import Fields, Form
from reportgen.web.marks import mark
from reportgen.web.site import desk, options, posted, site

note = Blueprint("note", __name__, url_prefix="/note")


@cache
def _idle_keys(topic: str) -> frozenset[str]:
    """The paths of the common keys that this topic's example has no use for."""
    assignment = parse_assignment(topics.starter(topic), work.SPEC)
    return frozenset(path.replace(".", "/") for path in assignment.topic.ignores(assignment.task))


def _form(fields: Fields) -> Form | None:
    """None while the spec is edited as text."""
    return None if "-text" in fields else Form(topics.key_of(fields.get("topic", "")), fields)


def _text(fields: Fields) -> tuple[str, dict[str, str]]:
    text, paths = form.spec() if (form := _form(fields)) else (fields["-text"], {})
    if len(text) > limits.TEXT_FILE_BYTES:
        abort(413)
    return text, paths


def _opened(text: str, kept: Fields) -> tuple[Fields, str]:
    """A spec that does not fit the form stays text, with the reason."""
    try:
        return kept | Form.of(text, work.SPEC).fields, ""
    except SpecError as error:
        return kept | {"-text": text}, str(error)


@note.get("")
def choose() -> str:
    return render_template("topics.html")


@note.get("/<topic>")
def page(topic: str) -> str:
    if topic not in (*topics.KEYS, "own"):
        abort(404)
    return render_template("job.html", page="note")


@note.post("/form")
def draw() -> str:
    fields, action = posted(), posted("action")
    kept = {name: value for name, value in fields.items() if name in ("-style", "-language")}
    verb, path, complaint = action.get("do"), action.get("path", ""), ""
    if not fields or verb == "reset":
        topic = topics.find(fields.get("topic") or action.get("page", "").rpartition("/")[2])
        fields, complaint = _opened(topics.starter(topic), kept) if topic else ({"-text": ""}, "")
    elif verb in ("open", "form"):
        fields, complaint = _opened(action.get("text", fields.get("-text", "")), kept)
    elif verb == "text":
        fields = kept | {"-text": _text(fields)[0]}
    form = _form(fields)
    if form and verb == "add":
        rows.add(form, path)
    elif form and verb == "remove":
        rows.remove(form, path)
    elif form and verb == "paste" and not rows.paste(form, path, action.get("text", "")):
        abort(
            400,
            tr("these cells do not fit here: copy fewer columns, or copy them with headings like the fields' labels"),
        )
    context: dict[str, Any] = {"form": form, "idle": _idle_keys(form.topic) if form else (), "complaint": complaint}
    return render_template("note.html", fields=form.fields if form else fields, files=desk().names("note"), **context)


@note.post("/open")
def decode() -> dict[str, str]:
    """In whatever encoding Notepad saved it."""
    given = request.files["files"]
    if len(content := given.stream.read(limits.TEXT_FILE_BYTES + 1)) > limits.TEXT_FILE_BYTES:
        abort(413)
    return {"text": files.decode(content, Path(work.SPEC))}


@note.post("/spec")
def spec() -> dict[str, str]:
    return {"name": work.SPEC, "text": _text(posted())[0]}


@note.post("/formulas")
def formulas() -> dict[str, Any]:
    return {"formulas": typeset.of_form(form) if (form := _form(posted())) else {}}


@note.post("/preview")
def preview() -> dict[str, Any]:
    text, paths = _text(fields := posted())
    job = site().ask("note", work.preview, text)
    found: work.Preview = job.result or work.Preview()
    form = _form(fields)
    marks = [
        mark(problem, form, paths, work.SPEC) | {"level": level}
        for level, problems in (("error", found.problems), ("warning", found.doubts))
        for problem in problems[:50]
    ]
    return {"html": render_template("preview.html", preview=found, marks=marks, error=job.error), "marks": marks}


@note.post("/start")
def start() -> dict[str, str]:
    task = work.spec_tables if posted("action").get("make") == "tables" else work.note
    return {"job": site().start("note", task, _text(fields := posted())[0], options(fields))}


@cache
def _drawing(key: str) -> str:
    return painting.svg(circuits.draw(key), outlines=True)


@note.get("/circuits/<key>.svg")
def circuit(key: str) -> Response:
    return Response(_drawing(key), mimetype="image/svg+xml") if key in circuits.DRAWINGS else abort(404)
