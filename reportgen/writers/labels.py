"""What the writers put around the tree's text in the same words: numbers, labels and marks."""

import re
from dataclasses import replace

from reportgen import resources
from reportgen.document import tree
from reportgen.document.style import Style
from reportgen.document.tree import Break, Inline, Text

UNBROKEN = re.compile(r"[^<]{1,12}[/…][^<]{1,8}")  # a unit or a range, such as 1/ч or 20…100


def is_centred(heading: tree.Heading, style: Style) -> bool:
    return heading.level == 1 and (heading.kind != "numbered" or style.sections == "center")


def is_raised(heading: tree.Heading, style: Style) -> bool:
    """Whether its capitals are only a look, which its line of the contents does not have."""
    return style.contents_case == "sentence" and heading.level == 1 and heading.kind in ("numbered", "plain")


def title(heading: tree.Heading, style: Style) -> list[Inline]:
    """A heading's own words, as the contents give them."""
    words = resources.words()
    content: list[Inline] = [Text(style.sources_title)] if heading.id == "sec:literature" else heading.content
    if not is_raised(heading, style) or not tree.plain_text(content).isupper():
        return content

    def lowered(word: re.Match[str], first: bool) -> str:
        return (
            word[0]
            if word[0] in words["abbreviations"]
            else word[0].capitalize()
            if first and not word.start()
            else word[0].lower()
        )

    return [
        replace(run, text=re.sub(r"\b[А-ЯЁ]+\b", lambda word: lowered(word, run is content[0]), run.text))  # noqa: B023
        if isinstance(run, Text)
        else run
        for run in content
    ]


def heading(block: tree.Heading, style: Style) -> list[Inline]:
    content = title(block, style)
    if block.kind == "appendix":
        return [Text(f"{style.appendix} {block.number} "), Break(), Text(f"({block.status}) "), Break(), *content]
    if is_raised(block, style):
        content = [replace(run, text=run.text.upper()) if isinstance(run, Text) else run for run in content]
    return [Text(f"{block.number} ".lstrip()), *content]


def entry(block: tree.Heading, style: Style) -> list[Inline]:
    word = style.appendix.capitalize() if style.contents_case == "sentence" else style.appendix
    number = f"{word} {block.number} ({block.status})" if block.kind == "appendix" else block.number
    return [Text(f"{number} ".lstrip()), *title(block, style)]


def items(block: tree.ListBlock) -> list[list[Inline]]:
    return [[Text(f"{k if block.ordered else '–'}\xa0"), *item] for k, item in enumerate(block.items, 1)]


def sources(block: tree.Bibliography, style: Style) -> list[list[Inline]]:
    return [[Text(f"{style.source_label.replace('1', str(k))}\xa0{text}")] for k, text in enumerate(block.entries, 1)]


def captions(figure: tree.Figure) -> list[list[Inline]]:
    """The lines under a picture."""
    numbered = [Text(f"{resources.words()['figure']} {figure.number} – "), *figure.caption]
    return [figure.legend] * bool(figure.legend) + [numbered] * bool(figure.number)


def continued(table: tree.Table, style: Style) -> str:
    return f"{style.continued} {table.number}"


def table_title(table: tree.Table, index: int, style: Style) -> list[Inline]:
    """What stands above this part of a table, beside the label that a long one repeats."""
    if table.number and not index:
        return [Text(f"{resources.words()['table']} {table.number} – "), *table.caption]
    return [Text(continued(table, style))] if table.number and table.parts[index].whole else []
