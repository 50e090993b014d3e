"""Keeps other sites and strangers out."""

import hmac
import ipaddress
import threading
import time

from flask import Response, abort, request, session

from reportgen.messages import tr
from reportgen.web.site import site

_POLICY = "default-src 'self'; object-src 'none'; base-uri 'none'; form-action 'self'; frame-ancestors 'none'"
_TRYING = threading.Lock()


def _is_ours(host: str) -> bool:
    """Another site can point its own name at this machine, but cannot take an address for its name."""
    settings = site().settings
    try:
        return ipaddress.ip_address(host).is_loopback or settings.is_shared
    except ValueError:
        return host in ("localhost", *settings.names)


def admit() -> None:
    host = request.headers.get("Host", "").lower()
    if not _is_ours(host.rpartition("]")[0][1:] or host.partition(":")[0]):
        abort(400, tr("the server does not answer to this name: start it with --name"))
    if request.method not in ("GET", "HEAD"):
        is_foreign = request.headers.get("Origin", f"//{host}").lower().partition("//")[2] != host
        if is_foreign or request.headers.get("X-Reportgen") != "1":  # only our own script can send this header
            abort(403, tr("a request from another site is refused"))
    if request.path.startswith("/variants/") and request.endpoint != "pages.enter" and not may_issue():
        abort(403, tr("variants need the instructor's password"))


def harden(response: Response) -> Response:
    response.headers.update({"Content-Security-Policy": _POLICY, "X-Content-Type-Options": "nosniff"})
    response.headers["Cache-Control"] = "no-cache" if request.endpoint == "static" else "private,no-cache"
    return response


def may_issue() -> bool:
    settings = site().settings
    return settings.offers_variants and (not settings.password or session.get("is_instructor") is True)


def enter(password: str) -> None:
    """One guess a second, for all visitors together."""
    if not _TRYING.acquire(blocking=False):
        abort(429, tr("the server is busy: try again in a minute"))
    try:
        if not hmac.compare_digest(password.encode(), site().settings.password.encode()):
            time.sleep(1)
            abort(403, tr("the password is wrong"))
        session["is_instructor"] = True
    finally:
        _TRYING.release()
