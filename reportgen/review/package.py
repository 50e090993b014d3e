"""Opens a DOCX, or says why it cannot."""

import io
import posixpath
import zipfile
import zlib
from pathlib import Path
from typing import Any

from lxml import etree

from reportgen.errors import SpecError, file_error
from reportgen.messages import tr
from reportgen.spec import files, limits

W = "{http://schemas.openxmlformats.org/wordprocessingml/2006/main}"
Element = Any  # of lxml


class Package:
    def __init__(self, path: Path) -> None:
        self.path, self.content = path, files.read_bytes(path, limits.NOTE_BYTES)
        if self.content.startswith(b"%PDF"):
            raise file_error(path, tr("a PDF cannot be checked"), tr("give the DOCX from which it was made"))
        if self.content.startswith((b"\xd0\xcf\x11\xe0", b"{\\rtf")):
            message = tr("this is an old .doc, an RTF or a file with a password")
            raise file_error(path, message, tr("save it from Word as .docx, with no password"))
        try:
            self._zip = zipfile.ZipFile(io.BytesIO(self.content))
        except (zipfile.BadZipFile, NotImplementedError, ValueError):
            raise self.damaged() from None
        texts = sum(part.file_size for part in self._zip.infolist() if part.filename.endswith((".xml", ".rels")))
        if (
            texts > limits.NOTE_TEXT_BYTES
            or sum(part.file_size for part in self._zip.infolist()) > 4 * limits.NOTE_BYTES
        ):
            raise file_error(path, tr("unpacked, the file is too large to be a note"))
        main = next((name for kind, name in self._links("").values() if kind == "officeDocument"), "word/document.xml")
        self.links = self._links(main)
        self.body: Element = root.find(f"{W}body") if (root := self.part(main)) is not None else None
        if self.body is None:
            raise self.damaged()

    def damaged(self) -> SpecError:
        return file_error(
            self.path, tr("this is not a DOCX, or it is damaged"), tr("save it from Word as .docx, with no password")
        )

    def part(self, name: str) -> Element:
        if name not in self._zip.namelist():
            return None
        try:
            return etree.fromstring(self._zip.read(name), etree.XMLParser(resolve_entities=False, no_network=True))
        except (etree.XMLSyntaxError, zipfile.BadZipFile, zlib.error, RuntimeError, EOFError, ValueError):
            raise self.damaged() from None

    def linked(self, kind: str) -> Element:
        """The styles, say. A part that is absent is an empty one."""
        found = self.part(next((name for other, name in self.links.values() if other == kind), ""))
        return etree.Element("empty") if found is None else found

    def _links(self, name: str) -> dict[str, tuple[str, str]]:
        """The kind and the name of each related part, by its id."""
        folder, file = posixpath.split(name)
        links = self.part(posixpath.join(folder, "_rels", f"{file}.rels"))
        return {
            link.get("Id"): (
                link.get("Type", "").rpartition("/")[2],
                posixpath.normpath(posixpath.join(folder, link.get("Target", ""))).lstrip("/"),
            )
            for link in (() if links is None else links.iter("{*}Relationship"))
        }
