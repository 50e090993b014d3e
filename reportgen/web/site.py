"""What all the pages share while the server runs: its settings, desks, pools and jobs."""

import secrets
import shutil
import threading
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from flask import abort, current_app, request, session

from reportgen import workers
from reportgen.messages import tr
from reportgen.options import LANGUAGES, STYLES, Options, check_choice
from reportgen.spec import files
from reportgen.web import work
from reportgen.web.desks import Desk, Desks
from reportgen.web.form import Fields
from reportgen.web.pool import Job, Limits, Pool

PREVIEWS = Limits(processes=2, waiting=8, seconds=15)
BUILDS = Limits(processes=min(workers.cores(), 4), waiting=60, seconds=240, is_polite=True)


@dataclass(frozen=True)
class Settings:
    """On an address that `is_shared`, variants need both the `password` and the `seed`. `names` are the hosts to answer for."""

    folder: Path
    is_shared: bool = False
    names: tuple[str, ...] = ()
    password: str = ""
    seed: int | None = None
    previews: Limits = PREVIEWS
    builds: Limits = BUILDS

    @property
    def offers_variants(self) -> bool:
        return not self.is_shared or (bool(self.password) and self.seed is not None)


class Site:
    """A visitor has one job on each page: a new one cancels the old, and takes the place of its files."""

    def __init__(self, settings: Settings) -> None:
        self.settings, self.desks = settings, Desks(settings.folder)
        self.previews, self.builds = Pool(settings.previews, work.warm_up), Pool(settings.builds, work.warm_up_builder)
        self._jobs: dict[tuple[Desk, str], tuple[str, Job]] = {}
        self._lock, self._closed = threading.Lock(), threading.Event()
        threading.Thread(target=self._tidy, daemon=True).start()

    def close(self) -> None:
        self._closed.set()
        self.previews.close()
        self.builds.close()

    def _tidy(self) -> None:
        while not self._closed.wait(60):
            self.desks.sweep()
            with self._lock:
                self._jobs = {key: job for key, job in self._jobs.items() if key[0].folder.exists()}

    def ask(self, page: str, task: Callable[..., Any], *arguments: Any) -> Job:
        """Quick work, for which the request waits."""
        job = Job(task, desk().uploads(page), arguments)
        if not self.previews.submit(job) or not job.done.wait(3 * self.settings.previews.seconds):
            job.is_cancelled, job.error = True, tr("the server is busy: try again in a minute")
        return job

    def start(self, page: str, task: Callable[..., Any], *arguments: Any) -> str:
        """The task also gets its folder of results. Returns the job's name."""
        name, own = secrets.token_hex(8), desk()
        job = Job(task, own.uploads(page), (*arguments, own.results(name)))
        with self._lock:
            if self.desks.is_full or not self.builds.submit(job):
                abort(503, tr("the server is busy: try again in a minute"))
            earlier, self._jobs[own, page] = self._jobs.get((own, page)), (name, job)
        if earlier:
            earlier[1].is_cancelled = True
            shutil.rmtree(own.results(earlier[0]), ignore_errors=True)
        return name

    def job(self, page: str) -> tuple[str, Job] | None:
        return self._jobs.get((desk(), page))


def site() -> Site:
    found: Site = current_app.extensions["reportgen"]
    return found


def desk() -> Desk:
    if "desk" not in session:
        session["desk"], session.permanent = secrets.token_hex(16), True
    return site().desks.of(session["desk"])


def posted(part: str = "fields") -> Fields:
    """The `fields` of the page, or the `action` to take on them."""
    body = request.get_json()
    found = body.get(part, {}) if isinstance(body, dict) else None
    if not isinstance(found, dict) or not all(isinstance(value, str) for value in found.values()):
        abort(400)
    return {files.clean(name): files.clean(value) for name, value in found.items()}


def options(fields: Fields) -> Options:
    """A style is one of ours: a path would reach the server's own files."""
    check_choice("--style", style := fields.get("-style", STYLES[0]), STYLES)
    language = fields.get("-language", LANGUAGES[0])
    return Options(language=language, style=style, duplex=bool(fields.get("-duplex")), pdf_engine=work.ENGINE)
