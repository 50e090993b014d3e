"""The serve command: the application, and the server that runs it."""

import contextlib
import errno
import ipaddress
import logging
import os
import secrets
import signal
import socket
import sys
import tempfile
import webbrowser
from collections.abc import Callable
from pathlib import Path

import waitress
from flask import Flask, render_template, request
from flask.typing import ResponseReturnValue
from werkzeug.exceptions import HTTPException

from reportgen import messages, resources, topics
from reportgen.errors import ReportgenError
from reportgen.messages import tr
from reportgen.spec import common, limits, names
from reportgen.survey import sources
from reportgen.web import form, guards, rows
from reportgen.web.note import note
from reportgen.web.pages import pages
from reportgen.web.site import Settings, Site, desk

USUAL_PORT = 8765


def application(site: Site) -> Flask:
    folder = resources.folder() / "web"
    app = Flask(__name__, template_folder=folder, static_folder=folder / "static")
    app.secret_key, app.extensions["reportgen"] = secrets.token_bytes(32), site
    app.config.update(MAX_CONTENT_LENGTH=limits.NOTE_BYTES + 10**5, SESSION_COOKIE_SAMESITE="Lax")
    app.config["SESSION_COOKIE_NAME"] = f"reportgen-{site.settings.folder.name[-8:]}"  # two servers may share a host
    app.jinja_env.trim_blocks = app.jinja_env.lstrip_blocks = True
    app.jinja_env.globals.update(
        settings=site.settings,
        titles={key: topics.title(key) for key in topics.KEYS},
        extensions=",".join(sources.LANGUAGES),
        circuit=common.DeviceGroup.circuit.kind,
        common=common.Common.declared(),
        **{f.__name__: f for f in (form.is_scalar, form.is_lines, form.simplest, rows.columns, names.loose)},
    )
    app.before_request(guards.admit)
    app.before_request(_seat)
    app.after_request(guards.harden)
    app.register_error_handler(HTTPException, _refused)
    app.register_error_handler(ReportgenError, _refused)
    app.register_blueprint(pages)
    app.register_blueprint(note)
    return app


def _seat() -> None:
    """A visitor gets the cookie with the page, before its script sends several requests at once."""
    if request.endpoint != "static":
        desk()
    if request.is_json:
        request.max_content_length = 2 * limits.TEXT_FILE_BYTES


def _refused(error: Exception) -> ResponseReturnValue:
    code, text = 400, str(error)
    if isinstance(error, HTTPException):
        code = error.code or 500
        stock = {404: tr("there is no such page or file"), 413: tr("this is too large to upload")}
        is_own = error.description != type(error).description and code not in stock
        text = str(error.description) if is_own else stock.get(code, tr("the request failed: reload the page"))
    return ({"error": text} if request.method == "POST" else render_template("refusal.html", text=text)), code


def _listen(host: str, port: int | None) -> socket.socket:
    """With no port given, any free one stands in for the usual."""
    try:
        family = socket.AF_INET6 if ":" in host else socket.AF_INET
        return socket.create_server((host, USUAL_PORT if port is None else port), family=family, backlog=256)
    except OSError as error:
        if port is None and error.errno in (errno.EADDRINUSE, errno.EACCES):
            return _listen(host, 0)
        message = tr(
            "cannot listen on {host}: {cause}\n  hint: choose another --host or --port", host=host, cause=error.strerror
        )
        raise ReportgenError(message) from None


def serve(
    host: str,
    port: int | None,
    names: tuple[str, ...],
    password: str,
    seed: int | None,
    browser: bool,
    say: Callable[[str], None],
) -> None:
    with (
        _listen(host, port) as listener,
        tempfile.TemporaryDirectory(prefix="reportgen-", ignore_cleanup_errors=True) as folder,
    ):
        address, port = listener.getsockname()[:2]
        bound = ipaddress.ip_address(address.partition("%")[0])
        is_shared = not bound.is_loopback or bool(names)
        own = (host, socket.gethostname(), *names) if is_shared else ()
        settings = Settings(Path(folder), is_shared, tuple(name.lower() for name in own), password, seed)
        url = f"http://{'localhost' if bound.is_unspecified else f'[{host}]' if ':' in host else host}:{port}/"
        say(tr("The page is at {url}\nKeep this window open; Ctrl+C stops the server.", url=url))
        if not settings.offers_variants:
            say(tr("Variants are off on a shared address; --password and --seed turn them on."))
        os.environ[messages.VARIABLE] = "ru"  # the page is Russian, whatever the terminal speaks
        logging.getLogger("waitress.queue").setLevel(logging.ERROR)
        signal.signal(signal.SIGTERM, lambda *_: sys.exit(0))
        with contextlib.closing(Site(settings)) as site:
            app = application(site)
            if browser:
                webbrowser.open(url)
            limit = app.config["MAX_CONTENT_LENGTH"]
            waitress.serve(
                app, sockets=[listener], threads=16, connection_limit=400, max_request_body_size=2 * limit, _quiet=True
            )
