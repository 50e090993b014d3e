"""Markdown to the document tree. docs/own-text.md describes the dialect."""

import re
from dataclasses import dataclass, replace
from functools import cache
from typing import cast

from markdown_it import MarkdownIt
from markdown_it.tree import SyntaxTreeNode
from mdit_py_plugins.dollarmath import dollarmath_plugin

from reportgen.document import inlines, tree
from reportgen.document.markup import reveal
from reportgen.document.tree import Align, Block, Break, Inline, Place, Text
from reportgen.errors import SpecError, file_error
from reportgen.messages import tr

_ITEM = r"""\#[\w:-]+|\.\w+|\w+=(?:"[^"]*"|[^\s}]+)|-"""
_ATTRIBUTES = re.compile(rf"\s*\{{((?:{_ITEM})(?:\s+(?:{_ITEM}))*) *\}}\s*$")
_CAPTION = re.compile(r"(?:Table|Таблица):\s*(.*)", re.DOTALL)
_PICTURE = re.compile(r"(?<![`\\])(!\[(?:[^\[\]]|\[[^\]]*\])*\]\((?:[^()]|\([^()]*\))*\)(?:\s*\{[^{}\n]*\})?)")
_DISPLAY = re.compile(r"[ \t]*\$\$(.+?)\$\$[ \t]*(\{[^\n{}]*\})?[ \t]*", re.DOTALL)
_LETTERS = "абвгдежиклмнпрстуфхцшщэюя"  # of a list within a list (GOST 2.105)
_ALIGNS: tuple[Align, ...] = ("left", "center", "right")


@dataclass(frozen=True)
class _Attributes:
    id: str
    flags: frozenset[str]
    values: dict[str, str]


def _split_attributes(text: str) -> tuple[str, _Attributes]:
    """Takes `{#id .flag key=value}` off the end of a line; `-` is the flag for no number."""
    match = _ATTRIBUTES.search(text[-300:])
    items = re.findall(_ITEM, match[1]) if match else []
    attributes = _Attributes(
        next((item[1:] for item in items if item[0] == "#"), ""),
        frozenset(item.lstrip(".") for item in items if item[0] in ".-"),
        {key: value.strip('"') for key, equals, value in (item.partition("=") for item in items) if equals},
    )
    return text[: -len(match[0])] if match else text, attributes


@cache
def _markdown() -> MarkdownIt:
    parser = MarkdownIt("commonmark", {"html": False}).enable("table").disable(["code", "lheading", "reference"])
    parser.use(dollarmath_plugin, allow_space=False, allow_labels=False).disable(["math_block", "link", "autolink"])
    parser.block.ruler.before("fence", "equation", _equation_rule, {"alt": ["paragraph", "list"]})
    parser.core.ruler.disable("inline")  # inline content is parsed once its attributes are taken off
    return parser


def _equation_rule(state, start: int, end: int, silent: bool) -> bool:  # type: ignore[no-untyped-def]
    first = state.bMarks[start] + state.tShift[start]
    if not state.src.startswith("$$", first):
        return False
    last = next(
        (
            n
            for n in range(start, min(end, start + 50))
            if "$$" in state.src[max(first + 2, state.bMarks[n]) : state.eMarks[n]]
        ),
        None,
    )
    if last is None or not (match := _DISPLAY.fullmatch(state.src[first : state.eMarks[last]])):
        return False
    if not silent:
        token = state.push("equation", "", 0)
        token.content, token.info, token.map = match[1].strip(), match[2] or "", [start, last + 1]
        state.line = last + 1
    return True


def parse(source: str, file: str, *, directives: bool = True, deepest: int = 3) -> list[Block]:
    """`:::` directives place the contents, the literature and the sheets; they are not for users' files."""
    return _Reader(file, directives, deepest).read(source)


def _gather_endings(blocks: list[Block]) -> None:
    """Keeps a section's last few lines together, so that a line or two never get a page to themselves."""
    for before, last, following in zip(blocks, blocks[1:], blocks[2:], strict=False):
        if isinstance(following, tree.Heading) and following.level == 1:
            length = sum(len(tree.plain_text(passage)) for passage in tree.passages(last))
            if isinstance(last, tree.ListBlock):
                last.whole = length < 700
            elif (
                isinstance(last, tree.Paragraph) and isinstance(before, tree.Paragraph | tree.Equation) and length < 250
            ):
                before.keep = True


def _is_caption(node: SyntaxTreeNode) -> bool:
    return node.type == "paragraph" and bool(_CAPTION.fullmatch(node.children[0].content))


class _Reader:
    def __init__(self, file: str, directives: bool, deepest: int) -> None:
        self._deepest = deepest
        self._directives = directives
        self._file = file
        self._blocks: list[Block] = []
        self._caption: tuple[str, Place] | None = None

    def read(self, source: str) -> list[Block]:
        nodes = SyntaxTreeNode(_markdown().parse(source)).children
        for k in range(1, len(nodes)):  # pandoc also takes a caption under its table
            above, below = (nodes[k - 2] if k > 1 else None), nodes[k + 1] if k + 1 < len(nodes) else None
            is_bare = nodes[k - 1].type == "table" and not (above and _is_caption(above))
            if is_bare and _is_caption(nodes[k]) and (not below or below.type != "table"):
                nodes[k - 1 : k + 1] = nodes[k], nodes[k - 1]
        for node in nodes:
            self._block(node)
        self._no_caption_left()
        _gather_endings(self._blocks)
        return self._blocks

    def _place(self, node: SyntaxTreeNode) -> Place:
        return Place(self._file, node.map[0] + 1 if node.map else 0)

    def _error(self, place: Place, message: str, hint: str = "") -> SpecError:
        return file_error(place.file, message, hint, place.line)

    def _inline(self, source: str, place: Place, *, keep_lines: bool = False) -> list[Inline]:
        if re.fullmatch(r"[0-9,−–\xa0]*", source):  # most table cells
            return [Text(source)] if source else []
        tokens = _markdown().inline.parse(source, _markdown(), {}, [])
        for token in tokens:
            token.type = token.type.replace("text_special", "text")
        return inlines.convert(tokens, place, keep_lines=keep_lines)

    def _no_caption_left(self) -> None:
        if self._caption:
            raise self._error(
                self._caption[1], tr("no table follows this caption"), tr("leave one empty line between them")
            )

    def _block(self, node: SyntaxTreeNode) -> None:
        place = self._place(node)
        if node.type == "table":
            self._blocks.append(self._table(node, place))
            return
        self._no_caption_left()
        match node.type:
            case "heading":
                self._blocks.append(self._heading(node.children[0].content, int(node.tag[1]), place))
            case "paragraph":
                self._paragraph(node.children[0].content, place)
            case "bullet_list" | "ordered_list":
                self._list(node)
            case "equation":
                self._equation(node, place)
            case "fence":
                self._blocks.append(tree.Code(reveal(node.content).rstrip("\n").expandtabs(4).split("\n")))
            case "blockquote":
                for child in node.children:
                    self._block(child)

    def _heading(self, source: str, level: int, place: Place) -> tree.Heading:
        text, attributes = _split_attributes(source)
        if level > self._deepest:
            raise self._error(place, tr("headings have three levels at most"))
        content = self._inline(text.removesuffix("."), place)
        heading = tree.Heading(
            level, content, id=attributes.id, status=attributes.values.get("status", ""), place=place
        )
        if "appendix" in attributes.flags:
            return replace(heading, kind="appendix")
        if "front" in attributes.flags:
            return replace(heading, kind="front")
        return replace(heading, kind="plain") if "-" in attributes.flags else heading

    def _paragraph(self, source: str, place: Place) -> None:
        previous = self._blocks[-1] if self._blocks else None
        if caption := _CAPTION.fullmatch(source):
            self._caption = (caption[1], place)
        elif self._directives and (directive := re.fullmatch(r"::: *(\S+) *(\S*)", source)):
            self._blocks.append(self._directive(directive[1], reveal(directive[2])))
        elif len(parts := [part for part in _PICTURE.split(source) if re.search(r"\w", part)]) > 1:
            for part in parts:  # a picture leaves the text around it
                self._paragraph(
                    part.strip(), replace(place, line=place.line + source.count("\n", 0, source.index(part.strip())))
                )
        elif source.startswith("!["):
            self._blocks.append(self._figure(source.rstrip(". "), place))
        elif isinstance(previous, tree.Equation) and re.match(r"где\b", source):
            previous.latex = re.sub(r"(?<!\\right)(?<!\\)[.,;]$", "", previous.latex) + ","
            previous.keep = True
            self._blocks.append(self._legend(source, place))
        else:
            text, attributes = _split_attributes(source)
            flags = attributes.flags
            align = next((name for name in _ALIGNS if name in flags), None)
            follows_formula = isinstance(previous, tree.Equation | tree.Legend) and text[:1].islower()
            content = self._inline(text, place)
            before = self._number(attributes, "before", 0, place)
            indent = not (align or follows_formula or "flush" in flags)
            keep = text.endswith(":") or "keep" in flags
            # LibreOffice may strand a heading whose first paragraph is broken.
            whole = isinstance(previous, tree.Heading) and len(tree.plain_text(content)) < 500
            self._blocks.append(
                tree.Paragraph(
                    content, align or "justify", indent, "small" in flags, before, keep, "foot" in flags, whole
                )
            )

    def _number(self, attributes: _Attributes, key: str, default: int, place: Place) -> int:
        value = attributes.values.get(key, str(default))
        if not re.fullmatch(r"[0-9]{1,3}", value):
            raise self._error(place, tr("{key}={value} must be a whole number below 1000", key=key, value=value))
        return int(value)

    def _directive(self, name: str, argument: str) -> Block:
        blocks: dict[str, Block] = {
            "contents": tree.Contents(),
            "literature": tree.Bibliography(),
            "numbered-pages": tree.NumberedPages(),
            "sheet": tree.Sheet(argument),
        }
        return blocks[name]

    def _figure(self, source: str, place: Place) -> tree.Figure:
        text, attributes = _split_attributes(source)
        match = re.fullmatch(r'!\[(.*)\]\(<?([^"<>]+?)>?(?:\s+"(.*)")?\)', text, re.DOTALL)
        if not match:
            raise self._error(
                place, tr("this picture cannot be read"), tr("write ![Caption](file.png){#fig:name} on its own line")
            )
        caption, legend = self._inline(match[1], place), self._inline(match[3] or "", place)
        return tree.Figure(reveal(match[2]), caption, legend, attributes.id, place=place)

    def _legend(self, source: str, place: Place) -> tree.Legend:
        """Sets the punctuation of the guide's appendix, 5.1."""
        lines: list[list[Inline]] = [[]]
        for inline in self._inline(re.sub(r"^где\s*:?\s*", "где ", source), place, keep_lines=True):
            if isinstance(inline, Break):
                lines.append([])
            else:
                lines[-1].append(inline)
        for line in filter(None, lines):
            if isinstance(last := line[-1], Text):
                line[-1] = replace(last, text=last.text.rstrip(";,." if line is lines[-1] else ";,"))
            line.append(Text("." if line is lines[-1] else ";"))
        return tree.Legend(lines)

    def _equation(self, node: SyntaxTreeNode, place: Place) -> None:
        attributes = _split_attributes(node.info)[1]
        latex = " ".join(filter(None, re.split(r"[ \n\t]+", node.content)))
        if environment := re.fullmatch(r"\\begin\{(aligned|gathered|split|align\*?)\}(.*)\\end\{\1\}(.?)", latex):
            latex = environment[2].replace("&", "") + environment[3]
        inlines.check_latex(latex, place)
        if self._blocks and isinstance(self._blocks[-1], tree.Paragraph):
            self._blocks[-1].keep = True
        self._blocks.append(tree.Equation(latex, "-" not in attributes.flags, attributes.id, place=place))

    def _list(self, node: SyntaxTreeNode, depth: int = 0) -> None:
        """A list that is nested, resumed or holds more than text becomes paragraphs that start with their marks."""
        start, ordered = int(node.attrs.get("start", 1)), node.type == "ordered_list"
        parts = [part for item in node.children for part in item.children]
        if (
            start == 1
            and not depth
            and all(part.type == "paragraph" and "![" not in part.children[0].content for part in parts)
            and (len(parts) == len(node.children) or self._directives)
        ):
            items = [self._inline(part.children[0].content, self._place(part)) for part in parts]
            self._blocks.append(tree.ListBlock(items, ordered))
            return
        for number, item in enumerate(node.children, start):
            mark = (
                (f"{_LETTERS[(number - 1) % len(_LETTERS)]})" if depth % 2 else f"{number}{')' * bool(depth)}")
                if ordered
                else "–"
            )
            for part in item.children:
                if part.type.endswith("_list"):
                    self._list(part, depth + 1)
                elif part is item.children[0] and part.type == "paragraph":
                    words, *rest = _PICTURE.split(part.children[0].content, maxsplit=1)
                    text = self._inline(words.rstrip(), self._place(part))
                    self._blocks.append(tree.Paragraph([Text("\xa0" * 4 * depth + f"{mark}\xa0"), *text]))
                    if rest:
                        self._paragraph("".join(rest), self._place(part))
                else:
                    self._block(part)

    def _table(self, node: SyntaxTreeNode, place: Place) -> tree.Table:
        source, place = self._caption or ("", place)
        self._caption = None
        text, attributes = _split_attributes(source)
        plain = "plain" in attributes.flags
        lines = [row for section in node.children for row in section.children]
        rows = [
            [self._cell(cell.children[0].content, self._place(row), plain) for cell in row.children] for row in lines
        ]
        for r, row in enumerate(rows):
            for c, cell in enumerate(row):
                if (cell.merge == "left" and not c) or (cell.merge == "up" and not r):
                    row[c] = tree.Cell([Text("<" if cell.merge == "left" else "^")])
        aligns = [
            cast(Align | None, str(cell.attrs.get("style", "")).partition(":")[2] or None) for cell in lines[0].children
        ]
        widths = attributes.values.get("widths", "").split()
        if widths and (
            len(widths) != len(aligns) or not all(re.fullmatch(r"[1-9][0-9]{0,2}", width) for width in widths)
        ):
            raise self._error(place, tr("widths must be {count} whole numbers, one for each column", count=len(aligns)))
        head = 0 if plain else min(self._number(attributes, "head", 1, place), len(rows))
        grid = tree.Grid(rows, head, aligns, [float(width) for width in widths])
        stub, before = self._number(attributes, "stub", 1, place), self._number(attributes, "before", 0, place)
        return tree.Table(
            grid,
            self._inline(text, place),
            attributes.id,
            "",
            plain,
            stub,
            before,
            "keep" in attributes.flags,
            place=place,
        )

    def _cell(self, source: str, place: Place, plain: bool) -> tree.Cell:
        if source in ("<", "^"):
            return tree.Cell([], "left" if source == "<" else "up")
        content: list[Inline] = []
        for line in (source or ("" if plain else "–")).split("<br>"):
            content += [Break(), *self._inline(line.strip(" "), place)]
        return tree.Cell(content[1:])
