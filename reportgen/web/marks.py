"""Puts a spec's fault beside its field, in the form's own words."""

import re
from dataclasses import replace

from reportgen.errors import Problem
from reportgen.messages import tr
from reportgen.spec.declarations import Key, Kind
from reportgen.web.form import Form, simplest

_WORD = re.compile(r"«([a-z_.]+)»|(?<![\w./«-])([a-z][a-z_.]*[a-z])(?![\w(/»-])")


def mark(problem: Problem, form: Form | None, paths: dict[str, str], file: str) -> dict[str, str]:
    """A fault in an uploaded file stands by the field that names it, and a missing key by its own empty field."""
    if absent := re.fullmatch(tr('there is no file "{name}" beside this one', name="(.+)"), problem.message):
        problem = replace(problem, message=tr('upload the file "{name}"', name=absent[1]), hint="")
    if not form or problem.file != file:
        path = next((name for name, value in form.fields.items() if value == problem.file), "") if form else ""
        return {"path": path, "message": str(problem), "hint": ""}
    path = paths.get(problem.key, "")
    if missing := re.fullmatch(tr('"{key}" is missing', key=r"([\w.]+)"), problem.message):
        name = missing[1].removeprefix(f"{problem.key}.").replace(".", "/")
        return {"path": f"{path}/{name}".lstrip("/"), "message": tr("fill this in"), "hint": ""}
    labels = _labels(form, path)
    message, hint = (
        _WORD.sub(lambda word: labels.get((word[1] or word[2]).rpartition(".")[2], word[0]), text)
        for text in (problem.message, problem.hint)
    )
    return {"path": path, "message": message, "hint": hint}


def _labels(form: Form, path: str) -> dict[str, str]:
    """For keys and choices. Those nearest to the field prevail, and the user's own words stay."""

    def nearness(found: tuple[Kind[object], str]) -> tuple[bool, int]:
        is_around = f"{path}/".startswith(f"{found[1]}/")
        return is_around, len(found[1]) if is_around else -len(found[1])

    keys: list[Key[object]] = form.keys
    for kind, _ in sorted(form.walk(), key=nearness):
        keys += [key for part in (kind, *kind.parts) for key in form.children(simplest(part))]
    labels = {option: label for key in keys for option, label in key.kind.options.items()}
    labels |= {key.name: key.label for key in keys}
    typed = re.findall("[a-z_]+", form.fields.get(path, ""))
    typed += [name for field, name in form.fields.items() if field.endswith("/@")]
    return {word: f"«{label}»" for word, label in labels.items() if word not in typed}
