"""Finds the comment that explains a name or a statement."""

import re
from collections import defaultdict
from dataclasses import dataclass

from reportgen.survey.model import Comment, Declaration, Unit

_MARKS = re.compile(r"\A(?:%\{|\{|\(\*+|/\*+!?|//[/!]*<?|#+|%+)|(?:%\}|\*\)|\*/)\Z|(?m:^[ \t]*\*+(?= |$))")
_NOT_PROSE = re.compile(
    r"(?i)[$!]|-\*-|coding[:=]|noqa|type: |pylint|(?:end)?region\b|todo\b|(?:private|public) declarations"
)
_STRINGS = re.compile(r""""[^"\n]*"|'[^'\n]*'""")
_STARTS_CODE = re.compile(
    r"#\s*(?:include|define|pragma)|import \w[\w.]*(?: as \w+)?$|from [\w.]+ import |(?:def|class) \w+.*:$"
    r"|(?:for|while|if|switch) ?\(|(?:for \w+ (?:in|=) |(?:el)?if |while ).*:$|for \w+ ?= ?\w+:|(?:else:?|end[;.]?|begin)$"
    r"|(?:public|private|static|const|unsigned|int|double|float|void|char|var|return|using)\b.*[;{)]$"
)
_LOOKS_CODE = re.compile(r":=|[;{}]$|^[\w.,\[\]() ]+ ?[-+*/]?= ?\S|^[\w.]+\(.*\)$")
_TAGS = (
    (
        re.compile(r'<param name="(\w+)">|[@\\]param(?:\[\w+\])? +(\w+)(?: [-–:])?|:param (?:\w+ )?(\w+):'),
        r"; \1\2\3 - ",
    ),
    (
        re.compile(
            r"(?:<(?:returns|exception|remarks)\b|[@\\:](?:returns?|throws|author|version|see|since|rtype)\b).*"
        ),
        "",
    ),
    (re.compile(r"</?(?:summary|param|c|p|b)>|[@\\]brief"), ""),
)


def is_code(text: str) -> bool:
    """Whether a comment's text is a statement that was switched off."""
    code = re.split(r" *(?://|(?<=\s)[#%] |\{ ?[А-я])", _STRINGS.sub("''", text))[0].strip()
    if re.search("[А-я]{3}", code):
        return False
    return bool(
        _STARTS_CODE.match(code) or (_LOOKS_CODE.search(code) and not re.search(r"\b\w+ \w+ \w+\b(?<!\d)", code))
    )


@dataclass(frozen=True)
class _Remark:
    """A comment without its marks, or with no text if it is code. One that is `alone` has no code before it."""

    text: str
    line: int
    last_line: int
    offset: int
    alone: bool
    amid_code: bool


def _remark(comment: Comment) -> _Remark:
    marked = comment.text.strip()
    body = _MARKS.sub("", marked[:-1] if marked[:1] + marked[-1:] == "{}" else marked)[:2000]
    lines = [line.strip().strip("-=*#/ ") for line in body.split("\n")]
    is_prose = not _NOT_PROSE.match(body.strip()) and not any(map(is_code, lines)) and re.search(r"[^\W\d_]", body)
    return _Remark(
        " ".join(" ".join(lines).split()) if is_prose else "",
        comment.line,
        comment.line + marked.count("\n"),
        comment.offset,
        not comment.before.strip(),
        bool(re.match(r" *[,;)]", comment.after)),
    )


def _untagged(text: str) -> str:
    """Documentation tags become «name - meaning»."""
    for pattern, new in _TAGS:
        text = pattern.sub(new, text)
    return " ".join(text.split()).replace(" ;", ";")


class Comments:
    def __init__(self, unit: Unit) -> None:
        remarks = [remark for remark in map(_remark, unit.comments) if remark.text]
        self._alone_ending = {remark.last_line: remark for remark in remarks if remark.alone}
        self._beside: dict[int, list[_Remark]] = defaultdict(list)
        self._on_line: dict[int, list[Declaration]] = defaultdict(list)
        for remark in remarks:
            self._beside[remark.line].append(remark)
        for declaration in unit.declarations:
            self._on_line[declaration.line].append(declaration)

    def above(self, line: int) -> str:
        remark = self._alone_ending.get(line - 1)
        parts: list[str] = []
        while remark and len(parts) < 20:
            parts.insert(0, remark.text)
            remark = self._alone_ending.get(remark.line - 1)
        return _untagged(" ".join(parts))

    def beside(self, line: int) -> str:
        return next((remark.text for remark in self._beside[line] if not remark.alone), "")

    def _under(self, line: int) -> str:
        """A routine's comment may follow its heading, unless it stands above a declaration."""
        return "".join(r.text for r in self._beside[line + 1] if r.alone and not self._on_line.get(r.last_line + 1))

    def about(self, declaration: Declaration) -> str:
        """The comment beside the name or, failing that, above it."""
        line, name = declaration.line, declaration.name.lower()
        neighbours = self._on_line[line][:30]
        after = [remark for remark in self._beside[line][:30] if remark.offset > declaration.offset]
        names = [other.name for other in neighbours]
        if declaration.kind == "index":  # of a comprehension: the comment is about the whole statement
            return ""
        if declaration.kind == "routine":
            text = self._heading(declaration, after)
            others = [other for other in names if other != declaration.name]
            return _parts(text, names).get(name) or re.split(_naming(others), text)[0].strip(" ,;:") or text
        header = next((other for other in neighbours if other.kind == "routine"), None)
        text = after[0].text if after else self.above(declaration.top or line)
        if parts := _parts(text, names) or (header and _parts(self._heading(header, after), names)):
            return parts.get(name, "")
        return text or declaration.docstring if (after and after[0].amid_code) or not header else ""

    def _heading(self, routine: Declaration, after: list[_Remark]) -> str:
        return (
            _untagged(routine.docstring)
            or self.above(routine.top or routine.line)
            or "".join(remark.text for remark in after[-1:])
            or self._under(routine.line)
        )


def _naming(names: list[str]) -> str:
    return rf"(?i)(?:^|(?<=[,;.:(]))\s*({'|'.join(map(re.escape, names)) or '(?!)'})\s*(?:[-–—]+|:)\s+"


def _parts(text: str, names: list[str]) -> dict[str, str]:
    """«m - среднее, s - СКО» explains each name in turn."""
    pieces = re.split(_naming(names), text)[1:] if re.search(r"[-–—:]\s", text) else []
    return {name.lower(): part.strip(" ,;") for name, part in zip(pieces[::2], pieces[1::2], strict=True)}
