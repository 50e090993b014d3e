"""The pages of tables, variants and the check, and what every job has: uploads, progress and downloads."""

import re
from collections import defaultdict
from dataclasses import replace
from typing import Any

from flask import Blueprint, Response, abort, render_template, request, send_from_directory

from reportgen import topics
from reportgen.document.markup import reveal
from reportgen.errors import file_error
from reportgen.messages import tr
from reportgen.spec.common import TitleGroup, TitlePage
from reportgen.spec.own_program import Explanation
from reportgen.variants import record
from reportgen.web import guards, work
from reportgen.web.form import Fields
from reportgen.web.site import desk, options, posted, site

pages = Blueprint("pages", __name__)
_ANY = "/<any(note,tables,variants,check):page>"
SHARED_LINES = [key for key in TitleGroup.declared() if key.name not in ("student", "group", "variant")]


@pages.get("/")
def home() -> str:
    return render_template("home.html")


@pages.get("/<any(tables,variants,check):page>")
def job_page(page: str) -> str:
    return render_template("locked.html" if page == "variants" and not guards.may_issue() else "job.html", page=page)


@pages.post("/variants/enter")
def enter() -> dict[str, str]:
    guards.enter(posted().get("password", ""))
    return {}


@pages.post(f"{_ANY}/upload")
def upload(page: str) -> dict[str, list[str]]:
    if site().desks.is_full:
        abort(503, tr("the server is busy: try again in a minute"))
    names = []
    for given in request.files.getlist("files"):
        name = given.filename or ""
        is_record = page == "variants" and name.lower().endswith(".json")
        for other in desk().names(page) if page == "variants" and not is_record else ():
            if other != record.FILE:  # a new roster replaces the old
                desk().discard(page, other)
        names.append(desk().store(page, record.FILE if is_record else name, given.stream))
    return {"names": names}


@pages.post(f"{_ANY}/discard")
def discard(page: str) -> dict[str, str]:
    desk().discard(page, posted("action").get("path", ""))
    return {}


@pages.post("/tables/form")
def tables_form() -> str:
    """A row is a name with one comment, in however many routines."""
    files = desk().names("tables")
    job = site().ask("tables", work.names) if files else None
    identifiers, warnings = job.result if job and job.result else ([], [])
    rows: dict[tuple[str, str], list[str]] = defaultdict(list)
    for item in identifiers:
        rows[item.name, reveal(item.meaning.description)].append(item.scope)
    context: dict[str, Any] = {"rows": rows, "warnings": warnings, "error": job and job.error}
    return render_template("tables.html", fields=posted(), files=files, **context)


@pages.post("/tables/start")
def tables_start() -> dict[str, str]:
    """A field is `meaning name|routine|routine…`, or the same for `symbol`."""
    given: dict[str, Explanation] = defaultdict(Explanation)
    for field, value in (fields := posted()).items():
        part, _, where = field.partition(" ")
        name, *scopes = where.split("|")
        for key in (f"{scope}.{name}" for scope in scopes):
            text = " ".join(value.split())
            given[key] = (
                replace(given[key], meaning=text[:400]) if part == "meaning" else replace(given[key], symbol=text[:20])
            )
    return {"job": site().start("tables", work.program_tables, dict(given), options(fields))}


@pages.post("/variants/form")
def variants_form() -> str:
    return render_template("variants.html", fields=posted(), files=desk().names("variants"), lines=SHARED_LINES)


def _numbers(fields: Fields, name: str) -> list[int]:
    if not re.fullmatch(r"(?:[0-9]{1,9}(?:[\s,;]+|$))*", text := fields.get(name, "").strip()[:200]):
        raise file_error("", tr('"{text}" is not a whole number', text=text))
    return [int(number) for number in re.findall("[0-9]+", text)]


@pages.post("/variants/start")
def variants_start() -> dict[str, str]:
    fields, fixed = posted(), site().settings.seed
    if not (chosen := ",".join(key for key in topics.KEYS if fields.get(f"topic {key}"))):
        raise file_error("", tr("choose at least one topic"))
    roster = next((name for name in desk().names("variants") if name != record.FILE), "")
    count = None if roster else next(iter(_numbers(fields, "count")), None)
    seed = next(iter(_numbers(fields, "seed")), 1) if fixed is None else fixed
    page = TitlePage(**{key.name: " ".join(fields.get(key.name, "").split())[:200] for key in SHARED_LINES})
    order = work.Order(fields.get("group", ""), chosen, count, roster, seed, page, _numbers(fields, "redraw"))
    return {"job": site().start("variants", work.variants, order, options(fields))}


@pages.post("/check/form")
def check_form() -> str:
    return render_template("check.html", fields=posted(), files=desk().names("check"))


@pages.post("/check/start")
def check_start() -> dict[str, str]:
    return {"job": site().start("check", work.check, options(posted()))}


@pages.get(f"{_ANY}/job/state")
def state(page: str) -> dict[str, Any]:
    if not (found := site().job(page)):
        return {"done": True, "html": ""}
    name, job = found
    done = job.done.is_set()
    html = render_template("result.html", page=page, name=name, job=job, done=done, ahead=site().builds.ahead(job))
    return {"done": done, "html": html}


@pages.get(f"{_ANY}/job/<name>/<file>")
def download(page: str, name: str, file: str) -> Response:
    if not (found := site().job(page)) or found[0] != name:
        abort(404)
    return send_from_directory(desk().results(name), file, as_attachment=not file.endswith(".png"))
