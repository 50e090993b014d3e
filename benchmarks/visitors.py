"""Visitors who all build a note at once on a server of this machine, while one more keeps using the page."""

import io
import json
import subprocess
import sys
import time
import urllib.request
import zipfile
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager

from reportgen import topics
from reportgen.web.form import Form


@contextmanager
def server() -> Iterator[str]:
    command = [sys.executable, "-m", "reportgen", "serve", "--no-browser", "--port", "0"]
    with subprocess.Popen(command, stdout=subprocess.PIPE, encoding="utf-8") as process:
        try:
            yield process.stdout.readline().split()[-1].rstrip("/")
        finally:
            process.terminate()


class Visitor:
    def __init__(self, address: str, topic: str, name: str) -> None:
        self.address, self.name = address, name
        self.fields = Form.of(topics.starter(topic), "spec.yaml").fields | {"title_page/student": name}
        self._browser = urllib.request.build_opener(
            urllib.request.ProxyHandler({}), urllib.request.HTTPCookieProcessor()
        )
        self.ask(f"/note/{topic}")

    def ask(self, path: str, post: bool = False) -> bytes:
        body = json.dumps({"fields": self.fields}).encode() if post else None
        headers = {"X-Reportgen": "1", "Content-Type": "application/json"}
        with self._browser.open(urllib.request.Request(self.address + path, body, headers)) as reply:
            return reply.read()

    def gets_own_note(self) -> bool:
        job = json.loads(self.ask("/note/start", post=True))["job"]
        while not json.loads(self.ask("/note/job/state"))["done"]:
            time.sleep(0.4)  # as the page's script does
        with zipfile.ZipFile(io.BytesIO(self.ask(f"/note/job/{job}/note.docx"))) as note:
            return self.name in note.read("word/document.xml").decode()

    def waits(self, path: str, post: bool) -> float:
        start = time.perf_counter()
        self.ask(path, post)
        return time.perf_counter() - start


def crowd(count: int) -> Iterator[str]:
    with server() as address, ThreadPoolExecutor(count) as threads:
        visitors = [Visitor(address, topics.KEYS[k % len(topics.KEYS)], f"Студент{k:02}") for k in range(count)]
        other = Visitor(address, "10", "Студент")
        other.gets_own_note()  # the pools are ready by then
        idle = [visitor.waits("/note/preview", True) for visitor in visitors]
        yield f"Results of each topic's example, on an idle server: {sorted(idle)[count // 2]:.2f} s, at worst {max(idle):.2f} s"
        waits: dict[tuple[str, bool], list[float]] = {
            ("/", False): [],
            ("/note/form", True): [],
            ("/note/preview", True): [],
        }
        start, builds = time.perf_counter(), [threads.submit(visitor.gets_own_note) for visitor in visitors]
        while not all(build.done() for build in builds):
            for request, times in waits.items():
                times.append(other.waits(*request))
            time.sleep(1)
        own = sum(build.result() for build in builds)
        yield f"{count} visitors at once: {own} got their own notes, the last after {time.perf_counter() - start:.0f} s"
        yield "  meanwhile, at worst: " + ", ".join(f"{path} {max(times):.2f} s" for (path, _), times in waits.items())
