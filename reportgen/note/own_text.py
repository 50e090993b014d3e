"""Weaves the student's own Markdown into the note's blocks, before they are numbered."""

from collections.abc import Iterator
from dataclasses import replace
from pathlib import Path

from reportgen import resources
from reportgen.document import dialects, markdown, numbering, tree
from reportgen.document.tree import Block, Heading, Text
from reportgen.errors import file_error
from reportgen.figures.image import Drawing
from reportgen.messages import tr
from reportgen.spec import files
from reportgen.spec.nodes import Faults, Node
from reportgen.spec.own_text import OwnText, Passage, Revision
from reportgen.spec.pictures import read_picture


class Weaver:
    """Changes `blocks` and `drawings` in place. Pictures may lie anywhere under `folder`."""

    def __init__(self, blocks: list[Block], drawings: dict[str, Drawing], folder: Path) -> None:
        self._blocks = blocks
        self._drawings = drawings
        self._folder = folder
        self.warnings: list[str] = []

    def weave(self, own: OwnText, revisions: list[Revision]) -> None:
        with Faults() as faults:
            for section, passage in own.replace.items():
                with faults.collect():
                    self._replace(section, passage)
            for section, passage in own.extend.items():
                with faults.collect():
                    start, end = self._span(section, passage)
                    self._blocks[end:end] = self._under(self._blocks[start], self._read(passage))
            for passage in own.appendices:
                with faults.collect():
                    self._insert_before("app:graphics", self._appendix(passage))
            for revision in revisions:
                with faults.collect():
                    self._insert_before("sec:contents", self._revision(revision))

    def _read(self, passage: Passage) -> list[Block]:
        source, warnings = dialects.ours(passage.source, str(passage.path))
        self.warnings += map(str, warnings)
        blocks = markdown.parse(source, str(passage.path), directives=False, deepest=6)
        if not blocks:
            raise file_error(passage.path, tr("the file is empty"))
        load_pictures(blocks, self._drawings, self._folder, own_only=True)
        return blocks

    def _index(self, label: str) -> int | None:
        return next(
            (k for k, block in enumerate(self._blocks) if isinstance(block, Heading) and block.id == label), None
        )

    def _insert_before(self, label: str, blocks: list[Block]) -> None:
        index = self._index(label)
        self._blocks[index:index] = blocks

    def _span(self, section: str, passage: Passage) -> tuple[int, int]:
        """The index of the section's heading, and of the next heading of its rank."""
        start = self._index(f"sec:{section}")
        if start is None:
            raise file_error(
                passage.path,
                tr('"{section}" lies inside a section that is replaced', section=section),
                tr("put this text in that file"),
            )
        level = next(block.level for block in self._blocks[start:] if isinstance(block, Heading))
        rest = enumerate(self._blocks[start + 1 :], start + 1)
        return start, next(k for k, block in rest if isinstance(block, Heading) and block.level <= level)

    def _under(self, parent: Block, blocks: list[Block]) -> list[Block]:
        """The blocks with their headings a rank below the parent. A first heading that repeats it is dropped."""
        assert isinstance(parent, Heading)
        if blocks and isinstance(first := blocks[0], Heading) and _title(first) == _title(parent):
            blocks = blocks[1:]
        headings = [block for block in blocks if isinstance(block, Heading)]
        shift = parent.level + 1 - min((heading.level for heading in headings), default=0)
        for heading in headings:
            heading.level += shift
            heading.kind = "front" if parent.kind == "front" else "plain" if heading.kind == "plain" else "numbered"
        return [_as_paragraph(block) if isinstance(block, Heading) and block.level > 3 else block for block in blocks]

    def _replace(self, section: str, passage: Passage) -> None:
        """What the rest of the note refers to is kept, unless the new text has a label of that name."""
        start, end = self._span(section, passage)
        old, new = self._blocks[start + 1 : end], self._under(self._blocks[start], self._read(passage))
        self._blocks[start + 1 : end] = new
        references = [link for link in numbering.links(self._blocks) if isinstance(link, tree.Reference)]
        defined = {block.id for block in new if isinstance(block, numbering.Numbered)}
        kept: list[Block] = []
        while needed := list(_labelled(old, {reference.target for reference in references} - defined)):
            defined |= {block.id for block in needed if isinstance(block, numbering.Numbered)}
            references += [link for link in numbering.links(needed) if isinstance(link, tree.Reference)]
            kept += needed
        self._blocks[start + 1 + len(new) : start + 1 + len(new)] = [
            block for block in old if any(block is k for k in kept)
        ]
        gone = {block.id for block in old if isinstance(block, Heading)} - defined
        for reference in references:
            reference.target = f"sec:{section}" if reference.target in gone else reference.target
        if labels := [f"@{block.id}" for block in kept if isinstance(block, numbering.Numbered)]:
            self.warnings.append(
                tr(
                    "{path}: kept after this text, since the note refers to them: {labels}",
                    path=passage.path,
                    labels=", ".join(labels),
                )
            )

    def _appendix(self, passage: Passage) -> list[Block]:
        title, *rest = self._read(passage)
        if not isinstance(title, Heading):
            raise file_error(
                passage.path, tr("an appendix starts with its title"), tr("add a first line such as # Расчёт платы"), 1
            )
        title = replace(title, level=1, kind="appendix")
        return [title, *self._under(title, rest)]

    def _revision(self, revision: Revision) -> list[Block]:
        words = f"{resources.words()['revision']} {revision.remark}" + f" ({revision.title})" * bool(revision.title)
        title = Heading(1, [Text(words)], "front")
        if isinstance(revision.answer, Passage):
            return [title, *self._under(title, self._read(revision.answer))]
        return [
            title,
            *(tree.Paragraph([Text(" ".join(line.split()))]) for line in revision.answer.split("\n") if line.strip()),
        ]


def _as_paragraph(heading: Heading) -> tree.Paragraph:
    """The guide numbers three ranks, so a deeper heading is a line in bold."""
    content = [replace(run, bold=True) if isinstance(run, Text) else run for run in heading.content]
    return tree.Paragraph(content, "left", keep=True, before=8)


def _title(heading: Heading) -> str:
    return tree.plain_text(heading.content).casefold().lstrip("0123456789. ")


def _labelled(blocks: list[Block], labels: set[str]) -> Iterator[Block]:
    """The formulas, tables and figures with these labels, each formula with its legend."""
    for block, following in zip(blocks, [*blocks[1:], None], strict=False):
        if isinstance(block, tree.Equation | tree.Table | tree.Figure) and block.id in labels:
            yield block
            if isinstance(following, tree.Legend):
                yield following


def load_pictures(blocks: list[Block], drawings: dict[str, Drawing], folder: Path, *, own_only: bool = False) -> None:
    """Reads the picture files that the blocks name. Unless `own_only`, a name may be one of the note's drawings."""
    for figure in blocks:
        if isinstance(figure, tree.Figure) and (own_only or figure.picture not in drawings):
            path = files.beside(
                Node(figure.place.file, figure.place.line, (), figure.picture.replace("%20", " ")), folder
            )
            figure.picture = f"own-{sum(name.startswith('own-') for name in drawings) + 1}"
            drawings[figure.picture] = read_picture(path)
