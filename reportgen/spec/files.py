"""Opens users' files: the one place that decodes text and keeps a spec inside its folder."""

import codecs
import re
import unicodedata
from pathlib import Path, PureWindowsPath

from reportgen.errors import file_error
from reportgen.messages import tr
from reportgen.spec import limits
from reportgen.spec.nodes import Node

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_LINE_END = re.compile("\r+\n|[\r\x85\u2028\u2029]")
# Controls, invisible marks and private-use characters: XML cannot hold the first, and we use the last ourselves.
_INVISIBLE = re.compile(
    "[\x00-\x08\x0b-\x1f\x7f-\x9f\xad\u200b-\u200f\u202a-\u202e\u2060\ud800-\uf8ff\ufeff\ufffe\uffff]"
)


def clean(text: str) -> str:
    return unicodedata.normalize("NFC", _INVISIBLE.sub("", _LINE_END.sub("\n", text)))


def read_bytes(path: Path, limit: int) -> bytes:
    try:
        if path.exists() and not path.is_file():
            raise file_error(path, tr("this is a folder or a device, not a file"))
        with path.open("rb") as file:
            content = file.read(limit + 1)
    except FileNotFoundError:
        raise file_error(path, tr("there is no such file")) from None
    except OSError as error:
        raise file_error(
            path, tr("cannot be read: {strerror}", strerror=error.strerror), tr("close it in other programs")
        ) from None
    if len(content) > limit:
        raise file_error(path, tr("the file is larger than the limit of {limit} MB", limit=limit // 1000000))
    return content


def read_text(path: Path, limit: int = limits.TEXT_FILE_BYTES) -> str:
    return decode(read_bytes(path, limit), path)


def decode(content: bytes, path: Path) -> str:
    """UTF-8, UTF-16, or the Russian code page (1251 or 866) that makes words of the bytes."""
    if content.startswith((b"PK\x03\x04", b"\xd0\xcf\x11\xe0", b"{\\rtf", b"%PDF")):
        raise file_error(path, tr("this is an office document, not plain text"), tr("save it as plain text in UTF-8"))
    encoding = next((name for mark, name in _MARKS if content.startswith(mark)), None)
    if not encoding and content.rstrip(b"\0").count(0) > len(content) / 20:
        encoding = "utf-16-le" if content[1::2].count(0) > content[::2].count(0) else "utf-16-be"
    try:
        return clean(content.decode(encoding or "utf-8"))
    except UnicodeDecodeError as error:
        lenient = content.decode("utf-8", "replace")
        if encoding or len(re.findall("[А-я]", lenient)) > lenient.count("\ufffd"):
            line = content.count(b"\n", 0, error.start) + 1
            raise file_error(
                path, tr("the text is damaged or mixes encodings"), tr("save it again as UTF-8"), line
            ) from None
    readings = [content.decode(page, "replace") for page in ("cp1251", "cp866")]
    text = max(readings, key=lambda reading: len(re.findall("[А-яЁё±°…«»–—·№]", reading)))
    if re.search("[а-я][А-Я]{4}", text) and len(re.findall("[А-Я]", text)) > len(re.findall("[а-я]", text)):
        text = content.decode("koi8-r")  # its capitals stand where Windows-1251 has small letters
    return clean(text)


def beside(node: Node, root: Path | None = None) -> Path:
    """The file that a spec names. It must lie in the spec's folder, or the `root` if given, or below it."""
    name = node.text()
    folder = Path(node.file).parent
    written = PureWindowsPath(name)
    path = folder.joinpath(*written.parts)
    try:
        inside = not written.anchor and path.resolve().is_relative_to((root or folder).resolve())
        found = inside and path.is_file()
    except (OSError, RuntimeError):
        inside, found = True, False
    if not inside:
        raise node.error(
            tr('"{name}" is outside the folder of this file', name=name), tr("put it in that folder and give its name")
        )
    if not found:
        raise node.error(
            tr('there is no file "{name}" beside this one', name=name), tr("check the name and its extension")
        )
    return path
