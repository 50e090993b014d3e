"""Tells the office formats apart. Importing it loads the libraries of them all."""

import io
import warnings
import zipfile
from pathlib import Path

from reportgen.errors import SpecError, file_error
from reportgen.messages import tr
from reportgen.spec import limits
from reportgen.spec.books import excel_xml, ods, word, xls, xlsx
from reportgen.spec.books.page import Page


def pages(content: bytes, path: Path) -> list[Page]:
    try:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")  # about styles and extensions, which we do not read
            if content.startswith(b"PK"):
                return _zipped(content, path)
            return (xls.pages if content.startswith(b"\xd0") else excel_xml.pages)(content, path)
    except SpecError:
        raise
    except Exception:  # the libraries let every kind of error out of a damaged file
        message = tr("this is not a readable XLSX, XLS, ODS or DOCX file: it may be damaged or protected by a password")
        raise file_error(path, message, tr("save it as XLSX or CSV")) from None


def _zipped(content: bytes, path: Path) -> list[Page]:
    with zipfile.ZipFile(io.BytesIO(content)) as archive:
        if sum(member.file_size for member in archive.infolist()) > limits.UNPACKED_BYTES:
            most = limits.UNPACKED_BYTES // 10**6
            raise file_error(path, tr("unpacked, the file exceeds the limit of {most} MB", most=most))
        if "content.xml" in archive.namelist():
            return ods.pages(archive, path)
        if any(name.startswith("word/") for name in archive.namelist()):
            return word.pages(content, path)
        return xlsx.pages(content, archive, path)
