"""The guards and the limits, through the application itself, with no socket."""

import contextlib
import io
import time
from dataclasses import replace

import pytest
from serving import answer, hoard, server, stall
from support import cli

from reportgen.web.desks import safe_name
from reportgen.web.pool import Job, Limits, Pool
from reportgen.web.server import application
from reportgen.web.site import Settings, Site

OWN = {"X-Reportgen": "1"}
ONE = Limits(processes=1, waiting=2, seconds=120)


@pytest.fixture(scope="module")
def running(tmp_path_factory):
    with contextlib.closing(Site(Settings(tmp_path_factory.mktemp("desks"), previews=ONE, builds=ONE))) as site:
        yield site


@pytest.fixture
def site(running, monkeypatch):
    monkeypatch.setattr(running, "settings", running.settings)
    return running


def post(client, path, **body):
    return client.post(path, json=body, headers=OWN)


def upload(client, page, name, content=b"int x;"):
    return client.post(f"/{page}/upload", data={"files": (io.BytesIO(content), name)}, headers=OWN)


def finished(client, page):
    while not (state := client.get(f"/{page}/job/state").json)["done"]:
        time.sleep(0.1)
    return state["html"]


def test_a_foreign_host_and_a_cross_site_post_are_refused(site):
    client = application(site).test_client()
    hosts = ("localhost:8765", "127.0.0.1", "[::1]:80", "other.example", "192.0.2.1")
    assert [client.get("/", headers={"Host": host}).status_code for host in hosts] == [200, 200, 200, 400, 400]
    sent = (
        {},
        OWN | {"Origin": "http://other.example"},
        OWN | {"Origin": "null"},
        OWN | {"Origin": "http://localhost"},
    )
    assert [client.post("/check/form", json={}, headers=headers).status_code for headers in sent] == [
        403,
        403,
        403,
        200,
    ]


@pytest.mark.parametrize(
    ("given", "kept"),
    [
        ("../../a.py", "a.py"),
        (r"C:\Users\я\схема 1.png", "схема 1.png"),
        ("..", "file"),
        ("NUL.txt", "_NUL.txt"),
        ("a:b\n.c", "b .c"),
    ],
)
def test_the_name_of_an_upload_stays_in_its_folder(given, kept):
    assert safe_name(given) == kept


def test_templates_and_oversized_files_are_refused(site):
    client = (app := application(site)).test_client()
    assert upload(client, "note", "title.md.J2").status_code == 400
    app.config["MAX_CONTENT_LENGTH"] = 1000
    assert upload(client, "note", "big.csv", bytes(2000)).status_code == 413


def test_a_spec_reads_only_its_own_uploads(site, tmp_path):
    (tmp_path / "outer.yaml").write_text("left: 25")
    client = application(site).test_client()
    upload(client, "tables", "data.csv", b"x;y\n1;2")
    for name in ("../tables/data.csv", tmp_path / "outer.yaml"):
        reply = post(client, "/note/preview", fields={"-text": f"topic: 1\nresponse: y\ndata: {name}"})
        assert "is outside the folder" in reply.json["html"]
    assert post(client, "/check/start", fields={"-style": str(tmp_path / "outer.yaml")}).status_code == 400


def test_one_visitor_never_sees_anothers_files_and_old_files_go(site):
    app = application(site)
    first, second = app.test_client(), app.test_client()
    upload(first, "tables", "mine.c")
    address = f"/tables/job/{post(first, '/tables/start').json['job']}/tables.docx"
    assert address in finished(first, "tables")
    with first.get(address) as own:
        assert (own.status_code, second.get(address).status_code) == (200, 404)
    assert "mine.c" not in post(second, "/tables/form").text
    site.desks.sweep(idle=0)
    assert list(site.settings.folder.iterdir()) == []


def test_a_full_queue_answers_clearly(site):
    app = application(site)
    clients = [app.test_client() for _ in range(6)]
    hold = Job(stall, site.settings.folder, ())
    site.builds.submit(hold)
    answers = [post(client, "/note/start", fields={"-text": "topic: 99"}) for client in clients]
    hold.is_cancelled = True
    assert (answers[0].status_code, answers[-1].status_code, answers[-1].json["error"][:18]) == (
        200,
        503,
        "the server is busy",
    )
    assert "there is no topic" in finished(clients[0], "note")


def test_on_a_shared_address_variants_need_a_password_and_a_seed(site):
    site.settings = replace(site.settings, is_shared=True, password="ключ")
    client = application(site).test_client()
    assert "выключен" in client.get("/variants").text
    assert [
        post(client, "/variants/enter", fields={"password": "ключ"}).status_code,
        post(client, "/variants/form").status_code,
    ] == [200, 403]
    site.settings = replace(site.settings, seed=5)
    client = application(site).test_client()
    steps = [("start", ""), ("enter", "не тот"), ("form", ""), ("enter", "ключ"), ("form", "")]
    assert [post(client, f"/variants/{step}", fields={"password": word}).status_code for step, word in steps] == [
        403,
        403,
        403,
        200,
        200,
    ]


@pytest.mark.parametrize("body", [[], {"fields": {"topic": 10}}, {"fields": {"topic": "99"}}])
def test_a_malformed_request_gets_a_message(site, body):
    reply = application(site).test_client().post("/note/form", json=body, headers=OWN)
    assert (reply.status_code, bool(reply.json["error"])) == (400, True)


def test_work_past_a_limit_is_stopped_and_the_pool_goes_on(tmp_path):
    jobs = [Job(work, tmp_path, ()) for work in (stall, hoard, answer)]
    with contextlib.closing(Pool(Limits(processes=1, waiting=3, seconds=4, megabytes=300), dict)) as pool:
        for job in jobs:
            pool.submit(job)
        jobs[-1].done.wait()
    assert [job.error[:24] or job.result for job in jobs] == [
        "the work took over 4 s a",
        "the work took over 300 M",
        42,
    ]


def test_a_port_in_use_is_explained():
    with server() as address:
        done = cli("serve", "--no-browser", "--port", address.rpartition(":")[2])
    assert (done.returncode, done.stderr[:26]) == (1, "cannot listen on 127.0.0.1")
