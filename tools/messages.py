"""Brings the Russian catalogues up to date with the source, compiles them and lists what is untranslated.

    python tools/messages.py [CATALOGUE...]

A family of topics has a catalogue of its name. All other code shares `reportgen`, and `click` is kept by hand.
"""

import io
import sys
from pathlib import Path

from babel.messages import Catalog, extract, mofile, pofile

PACKAGE = Path(__file__).parent.parent / "reportgen"
FOLDER = PACKAGE / "locale/ru/LC_MESSAGES"
KEYWORDS = {"tr": None, "tr_later": None}
HEADER = 'msgid ""\nmsgstr ""\n"Language: ru\\n"\n"Content-Type: text/plain; charset=utf-8\\n"\n'


def domain_of(path: Path) -> str:
    top, *rest = path.relative_to(PACKAGE).parts
    return rest[0] if top == "topics" and len(rest) > 1 else "reportgen"


def domains() -> list[str]:
    return sorted({domain_of(path) for path in PACKAGE.rglob("*.py")})


def stored(domain: str) -> Catalog:
    path = FOLDER / f"{domain}.po"
    return pofile.read_po(io.BytesIO(path.read_bytes() if path.exists() else b""), "ru", abort_invalid=True)


def current(domain: str) -> Catalog:
    """The source's messages, with the translations that they have in this catalogue or any other."""
    known = {m.id: m.string for path in FOLDER.glob("*.po") if path.stem != domain for m in stored(path.stem)}
    known |= {message.id: message.string for message in stored(domain) if any(message.string)}
    catalogue = Catalog("ru", fuzzy=False)
    for path in sorted(path for path in PACKAGE.rglob("*.py") if domain_of(path) == domain):
        for _, message, _, _ in extract.extract_from_file("python", path, KEYWORDS):
            catalogue.add(message, known.get(message, ("",) * 3 if isinstance(message, tuple) else "")).flags.clear()
    return catalogue


def compile_all(folder: Path = FOLDER, only: list[str] | None = None) -> None:
    folder.mkdir(parents=True, exist_ok=True)
    for domain in only or [path.stem for path in FOLDER.glob("*.po")]:
        mofile.write_mo(compiled := io.BytesIO(), stored(domain), use_fuzzy=True)
        (draft := folder / f"{domain}.new").write_bytes(compiled.getvalue())
        draft.replace(folder / f"{domain}.mo")


def main(chosen: list[str]) -> None:
    for domain in chosen or domains():
        catalogue = current(domain)
        pofile.write_po(text := io.BytesIO(), catalogue, width=0, omit_header=True, no_location=True)
        (FOLDER / f"{domain}.po").write_bytes(HEADER.encode() + b"\n" + text.getvalue().rstrip() + b"\n")
        for message in catalogue:
            if message.id and not all(message.string if message.pluralizable else [message.string]):
                print(f"{domain}: untranslated: {message.id}")
    compile_all(only=chosen)


if __name__ == "__main__":
    main(sys.argv[1:])
