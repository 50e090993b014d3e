"""Markdown as people write it for pandoc, md2gost or GitHub, turned into ours. Every line keeps its number."""

import re
from collections.abc import Callable

from reportgen.document.markup import literal
from reportgen.errors import Problem, file_error
from reportgen.messages import tr

_CODE = re.compile(r"(?ms)^ *(`{3,}|~{3,})[^`\n]*\n.*?^ *\1 *$|`[^`\n]+`")
_MATH = re.compile(r"(?s)\$\$.+?\$\$|(?<!\\)\$(?!\s)[^$\n]+(?<![\s\\])\$")
_ENVIRONMENT = re.compile(r"(?ms)^ *\\begin\{(equation|align|gather|multline|displaymath)(\*?)\}(.*?)\\end\{\1\*?\}")
_RULE = re.compile(r" *\|? *:?-+:? *(?:\| *:?-+:? *)*\|? *")
_KEPT = re.compile("\uf000(\\d+)\uf001\n*")  # the reader of files has removed all private-use characters
_TAGS = {"b": "**", "strong": "**", "i": "*", "em": "*"}


def ours(source: str, file: str) -> tuple[str, list[Problem]]:
    """The text, and a warning for each thing that is shown otherwise than it was meant."""
    text = _Text(source, file)
    text.set_aside(_CODE)
    text.sub(r"(?s)\A\s*--- *\n(?:#[^\n]*\n|\n)*\w[\w-]*:.*?\n(?:---|\.\.\.) *(?=\n|\Z)|<!--.*?-->", "")
    _formulas(text)
    text.set_aside(_MATH)
    _labels(text)
    _footnotes(text)
    _inlines(text)
    _check_rows(text)
    return text.whole(), text.warnings


class _Text:
    def __init__(self, source: str, file: str) -> None:
        self.source, self.file = source, file
        self.warnings: list[Problem] = []
        self._aside: list[str] = []

    def sub(self, pattern: str | re.Pattern[str], new: str | Callable[[re.Match[str]], str]) -> None:
        """The lines that a replacement lacks follow it, empty."""

        def padded(match: re.Match[str]) -> str:
            text = match.expand(new) if isinstance(new, str) else new(match)
            return text + "\n" * (match[0].count("\n") - text.count("\n"))

        self.source = re.sub(pattern, padded, self.source)

    def set_aside(self, pattern: re.Pattern[str]) -> None:
        """Out of the reach of later changes. A bar in a line's formula or code does not end a cell."""

        def kept(match: re.Match[str]) -> str:
            is_inline = "\n" not in match[0] and not match[0].startswith("$$")
            self._aside.append(
                re.sub(r"(?<!\\)\|", r"\\|", match[0]) if is_inline and self._in_row(match) else match[0]
            )
            return f"\uf000{len(self._aside) - 1}\uf001"

        self.sub(pattern, kept)

    def _in_row(self, match: re.Match[str]) -> bool:
        return self.source[self.source.rfind("\n", 0, match.start()) + 1 : match.start()].lstrip().startswith("|")

    def whole(self) -> str:
        def back(match: re.Match[str]) -> str:
            text = _KEPT.sub(back, self._aside[int(match[1])])
            return text + "\n" * (match[0].count("\n") - text.count("\n"))

        return _KEPT.sub(back, self.source)

    def warn(self, match: re.Match[str], message: str) -> None:
        self.warnings.append(Problem(self.file, self.source.count("\n", 0, match.start()) + 1, "", message))


def _formulas(text: _Text) -> None:
    def display(latex: str, numbered: bool) -> str:
        label = re.search(r"\\label\{(?:eq:)?([^}]+)\}", latex)
        latex = re.sub(r"\\(?:label|tag)\{[^}]*\}|\\nonumber\b|\\notag\b", "", latex).rstrip()
        return f"$${latex}$$" + (f" {{#eq:{label[1]}}}" if label else " {-}" * (not numbered))

    text.sub(r"(?m)(?<=\$\$) *\(\d+(?:\.\d+)?\) *$", "")
    text.sub(r"(?s)\$\$(\s*\\begin\{(equation|align|gather|multline)\*?\}(?:(?!\$\$).)*\\end\{\2\*?\}\s*)\$\$", r"\1")
    text.sub(_ENVIRONMENT, lambda m: display(m[3].replace("&", "") if m[1] == "align" else m[3], not m[2]))
    text.sub(r"(?ms)^ *\\\[(.+?)\\\] *$", lambda match: display(match[1], False))
    text.sub(
        r"(?ms)^ *\$\$((?:(?!\$\$).)*\\(?:label|tag)\{(?:(?!\$\$).)*)\$\$ *$", lambda match: display(match[1], True)
    )
    text.sub(r"\\\( *([^\n]{1,500}?) *\\\)", r"$\1$")
    text.sub(
        r"\$?\\(?:eqref\{(?:eq:)?|ref\{(?=(?:eq|fig|tab|tbl):))([\w:-]+)\}\$?",
        lambda m: "@" + "eq:" * (":" not in m[1]) + m[1],
    )


def _labels(text: _Text) -> None:
    """Pandoc's captions and references, and md2gost's `%name Caption` with its `@name`."""
    text.sub(r"(?<=[#@])tbl:", "tab:")
    text.sub(r"\{ +(#[^{}\n]*)\}", lambda match: f"{{{match[1].strip()}}}")
    text.sub(r"(?m)(\{#[\w:-]+\})\.$", r"\1")
    text.sub(r"\[-(?=@[\w:-]+\])", "[")
    text.sub(r"\[-?(@(?:fig|tab|eq|sec|app):[\w-]+)\]", r"\1")
    text.sub(r"(?m)(?<=\))\{#(?=[\w-]+[ }])", "{#fig:")
    kinds = {name: kind for kind, name in re.findall(r"\{#(fig|tab):(\w+)[ }]", text.source)}
    kinds |= dict.fromkeys(re.findall(r"(?m)^%(\w+) .*\n\s*\|", text.source), "tab")
    kinds |= dict.fromkeys(re.findall(r'!\[\]\([^\s)]+ "%(\w+)', text.source), "fig")
    text.sub(r"(?m)^%(\w*) (.*)(?=\n\s*\|)", lambda m: f"Table: {m[2]}" + f" {{#tab:{m[1]}}}" * bool(m[1]))
    text.sub(
        r'!\[\]\(([^\s)]+) "(?:%(\w+) )?([^"\n]+)"\)', lambda m: f"![{m[3]}]({m[1]})" + f"{{#fig:{m[2]}}}" * bool(m[2])
    )
    text.sub(r"(?<![\w\[])@(\w+)\b(?!:)", lambda m: f"@{kinds[m[1]]}:{m[1]}" if m[1] in kinds else m[0])
    text.sub(r"(?m)(?<=\n\n): +(?=\S)|\A: +", "Table: ")
    text.sub(r"(?m)^(#{1,6} +)(?:\d{1,2}(?:\.\d{1,2})+\.?|\d{1,2}\.|\d{1,2}(?= [А-ЯЁA-Z][А-Яа-яA-Za-z]{2})) +", r"\1")
    text.sub(r"(?m)^(#{1,6} +)\*([^*\n]+)$", r"\1\2 {-}")


def _footnotes(text: _Text) -> None:
    definition = re.compile(r"(?m)^\[\^([^\]\n]+)\]: *(.*(?:\n {2,}\S.*)*)")
    notes = {name: " ".join(note.split()) for name, note in definition.findall(text.source)}
    for match in definition.finditer(text.source):
        if not re.search(rf"\[\^{re.escape(match[1])}\](?!:)", text.source):
            text.warn(match, tr("nothing refers to this footnote, so it is left out"))
    text.sub(definition, "")

    def placed(match: re.Match[str]) -> str:
        note = match[2] or notes.get(match[1], "")
        text.warn(
            match, tr("a footnote is put into the text, in brackets") if note else tr("this footnote has no text")
        )
        return f" ({note.removesuffix('.')})" * bool(note)

    text.sub(r"\[\^([^\]\n]+)\]|\^\[([^\]\n]+)\]", placed)


def _inlines(text: _Text) -> None:
    def dropped(match: re.Match[str]) -> str:
        text.warn(match, tr("{text} cannot be shown, and is left out", text=match[0][:60]))
        return ""

    def script(sign: str) -> Callable[[re.Match[str]], str]:
        return lambda match: f"${{}}{sign}{{\\text{{{literal(match[1] or match[2])}}}}}$"

    text.sub(r"<sub>([^<\n]+)</sub>|(?<=\w)~([^~\s]{1,12})~(?!~)", script("_"))
    text.sub(r"<sup>([^<\n]+)</sup>|(?<=[\w)])\^([-−+]?[\w,.]{1,8})\^", script("^"))
    text.sub(r"(?<=[\w)])\*(?=[\w(])(?<![*_].)", lambda _: literal("*"))
    text.sub(r"</?(b|strong|i|em)>", lambda match: _TAGS[match[1]])
    text.sub(r"(?m)<br ?/?>( *$)?", lambda match: "  " if match[1] is not None else "<br>")
    text.sub(
        r"(?<![!\\])\[([^\]\n@]+)\]\(((?:https?://|#)[^\s)]*)\)",
        lambda m: m[1] + f" ({literal(m[2])})" * (m[2][0] != "#" and m[1] != m[2]),
    )
    text.sub(r"<(https?://[^\s>]+)>", lambda match: literal(match[1]))
    text.sub(r"</?(?:a|center|details|div|font|img|p|span|summary|table|t[dhr]|u)(?: [^>\n]*)?/?>", dropped)
    text.sub(r"(?m)^:::+ *(?:\{.*\})? *$", "")
    text.sub(r"(?m)^ *(?:\\(?:newpage|pagebreak|clearpage|tableofcontents)|\[TOC\]|:::.*) *$|~~[^~\n]+~~", dropped)


def _check_rows(text: _Text) -> None:
    """A row with more cells than its table would lose the last ones."""
    width = 0
    for number, line in enumerate(text.source.split("\n"), 1):
        cells = re.split(r"(?<!\\)\|", line.strip().removeprefix("|").removesuffix("|"))
        if "|" not in line:
            width = 0
        elif _RULE.fullmatch(line):
            width = len(cells)
        elif width and "".join(cells[width:]).strip():
            hint = tr("write a bar inside a cell as \\|")
            raise file_error(text.file, tr("this row has more cells than the table has columns"), hint, number)
