"""The lines of a document's pages, with their places in mm."""

import subprocess
from dataclasses import dataclass
from xml.etree import ElementTree

import pytest
from support import needs

MM = 25.4 / 72


@dataclass
class Line:
    text: str
    left: float
    right: float
    top: float
    bottom: float


def read_pages(pdf):
    needs("pdftotext")
    source = subprocess.run(["pdftotext", "-bbox-layout", pdf, "-"], capture_output=True, check=True).stdout
    pages = []
    for page in ElementTree.fromstring(source).iterfind(".//{*}page"):
        assert (float(page.get("width")) * MM, float(page.get("height")) * MM) == pytest.approx((210, 297), abs=0.2)
        lines = [
            Line(
                " ".join(word.text for word in line).replace("\xa0", " "),
                *(float(line.get(k)) * MM for k in ("xMin", "xMax", "yMin", "yMax")),
            )
            for line in page.iterfind(".//{*}line")
        ]
        pages.append(sorted(lines, key=lambda line: line.top))
    return pages


def through_libreoffice(path):
    needs("soffice")
    folder = path.parent / "converted"
    command = ["soffice", f"-env:UserInstallation={(folder / 'profile').as_uri()}", "--headless", "--convert-to", "pdf"]
    subprocess.run([*command, "--outdir", folder, path], capture_output=True, check=True)
    return folder / f"{path.stem}.pdf"


def pages_of(path):
    return read_pages(path if path.suffix == ".pdf" else through_libreoffice(path))
