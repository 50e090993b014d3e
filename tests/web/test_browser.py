"""The jobs, as a visitor does them in Chromium."""

import io
import json
import shutil
import zipfile

import docx
import pytest
from playwright.sync_api import expect, sync_playwright
from serving import server
from support import EXAMPLES, needs, results
from typed_note import Note

from reportgen import topics

PATIENCE = 120_000  # ms
expect.set_options(timeout=PATIENCE)


@pytest.fixture(scope="module")
def browser():
    needs("chromium")
    with server() as address, sync_playwright() as driver:
        yield driver.chromium.launch(executable_path=shutil.which("chromium")), address


@pytest.fixture
def page(browser):
    """It fails on an error of the script, and on a request to another host."""
    chromium, address = browser
    page, faults = chromium.new_page(base_url=address), []
    page.set_default_timeout(PATIENCE)
    page.on("pageerror", lambda error: faults.append(str(error)))
    page.on("request", lambda request: address in request.url or faults.append(request.url))
    yield page
    page.close()
    assert faults == []


def field(page, name):
    return page.locator(f'[name="{name}"]')


def press(page, label):
    page.get_by_role("button", name=label).click()


def downloaded(page, label, role="link"):
    with page.expect_download() as download:
        page.get_by_role(role, name=label).click()
    return download.value.path().read_bytes()


def upload(page, label, files):
    given = [
        {"name": name, "mimeType": "application/octet-stream", "buffer": content} for name, content in files.items()
    ]
    page.locator("label.button", has_text=label).locator("input").first.set_input_files(given)


def text_of(content):
    return " ".join(docx.Document(io.BytesIO(content)).element.body.itertext("{*}t"))


@pytest.mark.parametrize("topic", topics.KEYS)
def test_every_form_builds_its_example(page, topic):
    page.set_viewport_size({"width": 360, "height": 700})
    page.goto(f"/note/{topic}")
    expect(page.locator("#preview dl")).to_be_visible()
    assert page.locator(".note").all_inner_texts() == [""]
    assert page.evaluate("document.documentElement.scrollWidth") == 360
    press(page, "Собрать записку")
    folder = zipfile.ZipFile(io.BytesIO(downloaded(page, "Вся папка")))
    assert json.loads(folder.read("results.json"))["results"] == results(topics.starter(topic))
    assert {"note.docx", "note.pdf", "задание.yaml"} <= set(folder.namelist())


def test_a_note_from_the_form(page):
    page.goto("/")
    page.get_by_role("link", name="Выберите тему").click()
    page.get_by_role("link", name="Оценка параметрической надёжности").click()
    field(page, "output/tolerance").fill("")
    expect(page.locator('[id="output/tolerance:mark"]')).to_contain_text("заполните это поле")
    field(page, "parameters/0/value").fill("4,7 кОм ±")
    expect(page.locator('[id="parameters/0/value:mark"]')).to_contain_text("±")
    page.reload()
    expect(field(page, "parameters/0/value")).to_have_value("4,7 кОм ±")
    field(page, "output/tolerance").fill("+/-7 %")
    field(page, "parameters/0/value").fill("5,1 кОм ±5 %")
    field(page, "output/formula").fill("-R2/R1 / (1 + sqrt(4)/Kоу)")
    expect(page.locator("output msqrt")).to_be_visible()
    expect(page.locator("#preview")).to_contain_text("-9,215")  # 47 / 5,1
    assert page.locator("img.circuit").evaluate("picture => picture.naturalWidth") > 0
    field(page, "device/name").fill("<b>Мой</b> {{ 7*7 }}")
    expect(page.locator("#preview")).to_contain_text("<b>Мой</b> {{ 7*7 }}")
    press(page, "Собрать записку")
    assert "<b>Мой</b> {{ 7*7 }}" in text_of(downloaded(page, "Записка в DOCX"))
    assert downloaded(page, "Записка в PDF").startswith(b"%PDF")
    page.reload()
    assert len(page.locator(".pages img").first.screenshot()) > 5000


def test_rows_by_keyboard_and_from_a_spreadsheet(page):
    page.goto("/note/8")
    count = int(field(page, "elements/=0/#").input_value())
    page.get_by_role("button", name="Добавить: Элементы").press("Enter")
    expect(field(page, f"elements/=0/{count}/@")).to_be_focused()
    paste = """(input, text) => { const clipboardData = new DataTransfer(); clipboardData.setData("text", text);
        input.dispatchEvent(new ClipboardEvent("paste", { clipboardData, bubbles: true, cancelable: true })); }"""
    field(page, f"elements/=0/{count}/@").evaluate(paste, "Имя\trate\r\nHL1\t2e-6 1/ч\r\nHL2\t3e-6 1/ч\r\n")
    expect(field(page, f"elements/=0/{count + 1}/rate")).to_have_value("3e-6 1/ч")
    assert "HL2:\n    rate: 3e-6 1/ч" in downloaded(page, "Сохранить задание", "button").decode()


def test_a_spec_is_opened_with_its_file_and_edited_as_text(page):
    page.goto("/note/own")
    upload(page, "Открыть задание", {"a.yaml": (EXAMPLES / "20-op-amps.yaml").read_text("utf-8").encode("utf-16")})
    expect(page.locator('[id="data/=1:mark"]')).to_contain_text("20-op-amps.csv")
    page.locator('[data-path="data/=1"][type=file]').set_input_files(EXAMPLES / "20-op-amps.csv")
    expect(page.locator(".files")).to_contain_text("20-op-amps.csv")
    expect(page.locator("#preview")).to_contain_text("загрузите файл «synthetic.md»")
    upload(page, "Загрузить файлы", {"synthetic.md": (EXAMPLES / "synthetic.md").read_bytes()})
    expect(page.locator("#preview dl")).to_be_visible()
    press(page, "Править текстом")
    field(page, "-text").fill(field(page, "-text").input_value() + "sead: 2\n")
    press(page, "Перейти к форме")
    expect(page.locator("#work")).to_contain_text("не помещается в форму")
    assert field(page, "-text").input_value().endswith("sead: 2\n")


def test_tables_of_a_program(page):
    page.goto("/tables")
    upload(
        page,
        "Загрузить файлы",
        {"a.cpp": "int main() {\n int runs = 5; // число\n double rate = 1;\n}".encode("cp1251")},
    )
    expect(field(page, "meaning runs|main")).to_have_value("число")
    field(page, "meaning rate|main").fill("интенсивность отказов")
    field(page, "symbol rate|main").fill("λ")
    press(page, "Собрать таблицы")
    assert "λ rate Интенсивность отказов" in text_of(downloaded(page, "Таблицы в DOCX"))
    expect(page.locator(".pages img")).to_have_count(1)


def test_variants_keep_to_a_record_that_is_uploaded_again(page):
    def issued(roster):
        page.goto("/variants")
        field(page, "group").fill("012601")
        field(page, "topic 8").check()
        upload(page, "список группы", {"список.txt": roster.encode()})
        expect(page.locator(".files")).to_contain_text("список.txt")
        press(page, "Составить варианты")
        record = downloaded(page, "Запись о выдаче")
        return record, {
            v["title_page"]["student"]: (v["number"], v["data"]) for v in json.loads(record)["series"][0]["variants"]
        }

    record, first = issued("Второй Б. Б.\nТретий В. В.")
    assert downloaded(page, "Ответы в PDF").startswith(b"%PDF")
    page.context.clear_cookies()
    page.goto("/variants")
    upload(page, "запись о выдаче", {"issued (1).json": record})
    expect(page.locator(".files")).to_contain_text("issued.json")
    _, second = issued("Первый А. А.\nВторой Б. Б.\nТретий В. В.")
    assert (second.pop("Первый А. А.")[0], second) == (3, first)


def test_the_check(page, tmp_path):
    (note := Note()).retype("где a", "где: a")
    page.goto("/check")
    upload(page, "Загрузить файлы", {"моя.docx": note.saved(tmp_path / "a.docx").read_bytes(), "старая.docx": b"%PDF"})
    press(page, "Проверить")
    expect(page.locator(".findings")).to_contain_text("без двоеточия")
    expect(page.locator("#result .error")).to_have_text(
        "старая.docx: PDF проверить нельзя подсказка: укажите файл DOCX, из которого он получен"
    )
    assert len(docx.Document(io.BytesIO(downloaded(page, "С примечаниями"))).comments) == 1
