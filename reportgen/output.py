"""Writes a set of files all or nothing, and never over a user's edits."""

import contextlib
import errno
import hashlib
import json
import os
from collections import Counter
from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass, field
from pathlib import Path

from reportgen.errors import EditedFileError, OutputError
from reportgen.messages import tr

MANIFEST = ".reportgen.json"
"""The checksums of what was written into a folder."""


@dataclass(frozen=True)
class Report:
    files: list[Path]
    warnings: list[str]
    changes: list[str] = field(default_factory=list)


def distinct_names(paths: Sequence[Path]) -> list[str]:
    """Files of one name, such as each student's spec.yaml, are told apart by their folders."""
    stems = Counter(path.stem.casefold() for path in paths)
    names: list[str] = []
    for path in paths:
        name = path.stem if stems[path.stem.casefold()] == 1 else f"{path.resolve().parent.name}-{path.stem}"
        taken = {other.casefold() for other in names}
        names.append(
            next(n for k in range(1, len(paths) + 1) if (n := name + f"-{k}" * (k > 1)).casefold() not in taken)
        )
    return names


def _digest(content: bytes) -> str:
    return hashlib.sha256(content).hexdigest()


def _manifest(folder: Path) -> dict[str, str]:
    try:
        recorded = json.loads((folder / MANIFEST).read_text(encoding="utf-8"))["files"]
        return {
            name: digest
            for name, digest in recorded.items()
            if (folder / name).resolve().is_relative_to(folder.resolve())
        }
    except (OSError, ValueError, KeyError, TypeError, AttributeError):
        return {}


def _renamed(folder: Path, files: Collection[str], recorded: Collection[str]) -> dict[str, str]:
    """New names by the old, where they differ in case alone and this disk takes them for one file."""
    new = {name.casefold(): name for name in files if name not in recorded and (folder / name).is_file()}
    pairs = ((old, new.get(old.casefold())) for old in recorded if old not in files and (folder / old).is_file())
    return {old: name for old, name in pairs if name and (folder / old).samefile(folder / name)}


def write_folder(
    folder: Path, files: Mapping[str, bytes], *, force: bool, replaces: tuple[str, ...] = ()
) -> list[Path]:
    """Unedited files of an earlier run whose names start with one of `replaces` are removed if they are not written again."""
    try:
        recorded = _manifest(folder)
        renamed = _renamed(folder, files, recorded)
        recorded = {renamed.get(name, name): digest for name, digest in recorded.items()}
        present = {
            name: _digest((folder / name).read_bytes()) for name in {*files, *recorded} if (folder / name).is_file()
        }
        fresh = {name: _digest(content) for name, content in files.items()}
        edited = [name for name in files if present.get(name) not in (None, recorded.get(name), fresh[name])]
        if edited and not force:
            raise EditedFileError(
                "\n".join(
                    tr("{folder}: changed since reportgen wrote it, or not written by it", folder=folder / name)
                    for name in edited
                )
                + tr("\n  hint: nothing was written; choose another folder with -o, or overwrite with --force")
            )
        stale = [
            name
            for name in recorded
            if name not in files and name.startswith(replaces) and present.get(name) == recorded[name]
        ]
        kept = {name: digest for name, digest in recorded.items() if name in present and name not in stale}
        manifest = json.dumps({"format": 1, "files": kept | fresh}, indent=1, sort_keys=True).encode()
        changed = {
            folder / name: content
            for name, content in files.items()
            if present.get(name) != fresh[name] or name in renamed.values()
        }
        replace_files({**changed, folder / MANIFEST: manifest})
    except OSError as error:
        raise _explained(error, folder) from None
    for name in stale:
        with contextlib.suppress(OSError):
            (folder / name).unlink()
    return [folder / name for name in files]


def replace_files(files: Mapping[Path, bytes]) -> None:
    """Writes every file beside its place first and then swaps them in; any failure puts the old ones back."""
    new = {path: path.with_name(f".{path.name}.{os.getpid()}.new") for path in files}
    old = {path: path.with_name(f".{path.name}.{os.getpid()}.old") for path in files if path.is_file()}
    begun: list[Path] = []
    path = Path()
    try:
        for path, content in files.items():
            path.parent.mkdir(parents=True, exist_ok=True)
            new[path].write_bytes(content)
        for path in files:
            begun.append(path)
            if path in old:
                path.replace(old[path])
            new[path].replace(path)
    except BaseException as error:
        for done in begun:
            with contextlib.suppress(OSError):
                old[done].replace(done) if done in old else done.unlink()
        if isinstance(error, OSError):
            raise _explained(error, path) from None
        raise
    else:
        for backup in old.values():
            with contextlib.suppress(OSError):
                backup.unlink()
    finally:
        for leftover in new.values():
            with contextlib.suppress(OSError):
                leftover.unlink()


def _explained(error: OSError, path: Path) -> OutputError:
    if error.errno == errno.ENOSPC:
        cause, hint = tr("the disk is full"), tr("free some space")
    elif isinstance(error, PermissionError):
        cause, hint = tr("it is locked or read-only"), tr("close it in Word or the PDF viewer")
    elif isinstance(error, FileExistsError | NotADirectoryError):
        cause, hint = tr("a file stands where a folder is needed"), tr("choose another place with -o")
    else:
        cause, hint = str(error.strerror or error).lower(), tr("choose another place with -o")
    return OutputError(
        tr(
            "{path}: cannot be written: {cause}\n  hint: {hint}, then run again; the earlier files are unchanged",
            path=path,
            cause=cause,
            hint=hint,
        )
    )
