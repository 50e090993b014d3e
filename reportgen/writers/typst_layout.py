"""The PDF, through Typst. The document goes in as JSON, which templates/note.typ sets, so no text is ever markup."""

import json
import re
import shutil
import tempfile
from collections.abc import Callable, Mapping
from dataclasses import asdict
from itertools import groupby
from pathlib import Path
from typing import Any

import typst

from reportgen import resources
from reportgen.document import fonts, tree
from reportgen.document.style import MM_PER_POINT, Type
from reportgen.figures import painting, sheets
from reportgen.figures.canvas import Canvas
from reportgen.figures.image import Image
from reportgen.writers import draft as spacing
from reportgen.writers import equations, labels
from reportgen.writers.draft import Draft

Data = dict[str, Any]


class Layout:
    """A document laid out in pages."""

    def __init__(self, draft: Draft, images: Callable[[], Mapping[str, Image]]) -> None:
        writer, faces = _Writer(draft, images), (fonts.serif(), fonts.mono(), fonts.spare())
        files = {"document.json": json.dumps(writer.write([face.name for face in faces])).encode(), **writer.files}
        with tempfile.TemporaryDirectory() as name:
            folder = Path(name)
            for file, content in (files | {"note.typ": resources.text("note.typ").encode()}).items():
                (folder / file).write_bytes(content)
            for font in (font for face in faces for font in face.files):
                shutil.copyfile(font, folder / font.name)  # Typst takes folders, and the system's is slow to scan
            found = typst.Fonts(include_system_fonts=False, font_paths=[name])
            compiler = typst.Compiler(folder / "note.typ", root=folder, font_paths=found)
            self._pdf = bytes(compiler.compile(format="pdf", timestamp=0))  # type: ignore[arg-type]
            pages: dict[str, int] = json.loads(compiler.query("<pages>", field="value", one=True))
        self.page_count, self.page_numbers = pages.pop(""), pages

    def pdf(self) -> bytes:
        return self._pdf


class _Writer:
    """Lengths are in points, but for those of the style and the columns."""

    def __init__(self, draft: Draft, images: Callable[[], Mapping[str, Image]]) -> None:
        self._draft, self._style, self._images = draft, draft.style, images
        self.files: dict[str, bytes] = {}

    def write(self, faces: list[str]) -> Data:
        document, blocks = self._draft.document, self._draft.document.blocks
        return {
            "title": document.title,
            "author": document.author,
            "numbered": document.numbered_pages,
            "fonts": faces,
            "style": asdict(self._style),
            "sizes": {
                "caption_gap": spacing.CAPTION_GAP,
                "least_space": spacing.LEAST_SPACE,
                "row_height": spacing.row_height(self._style),
                "legend_indent": spacing.LEGEND_INDENT,
                "table_edge": spacing.TABLE_EDGE,
                "listing_tail": spacing.LISTING_TAIL,
                "sheet_number": sheets.NUMBER_INSET,
            },
            "blocks": [
                {"kind": type(block).__name__, "before": spacing.space_before(block, previous, self._style)}
                | self._block(block, previous)
                for block, previous in zip(blocks, [None, *blocks], strict=False)
            ],
        }

    def _block(self, block: tree.Block, previous: tree.Block | None) -> Data:
        style = self._style
        match block:
            case tree.Heading():
                opens = block.level == 1 and not block.runs_on
                look = {"level": block.level, "opens": opens, "centred": labels.is_centred(block, style)}
                return {"id": block.id, "text": self._inlines(labels.heading(block, style), style.body), **look}
            case tree.Paragraph():
                look = {name: getattr(block, name) for name in ("align", "indent", "small", "keep", "foot", "whole")}
                return {"text": self._inlines(block.content, style.small if block.small else style.body), **look}
            case tree.ListBlock():
                return {
                    "items": [self._inlines(item, style.body) for item in labels.items(block)],
                    "whole": block.whole,
                }
            case tree.Legend():
                return {"lines": [self._inlines(line, style.body) for line in block.lines]}
            case tree.Equation():
                placed = self._draft.placed(block, previous)
                lines = [[self._vectors(canvas), *box] for canvas, *box in placed.lines]
                number = f"({block.number})" * block.numbered
                return {
                    "lines": lines,
                    "height": placed.height,
                    "top": placed.number_top,
                    "number": number,
                    "keep": block.keep,
                }
            case tree.Table():
                parts = [self._table(block, k) for k in range(len(block.parts))]
                return {"id": block.id, "parts": parts, "plain": block.plain, "keep": block.keep}
            case tree.Figure():
                captions = [self._inlines(line, style.caption) for line in labels.captions(block)]
                size = [mm / MM_PER_POINT for mm in self._draft.figure_size(block)]
                return {
                    "file": self._picture(block.picture),
                    "size": size,
                    "captions": captions,
                    "alt": tree.plain_text(block.caption),
                }
            case tree.Code():
                return {"lines": [line or " " for line in block.lines]}
            case tree.Sheet():
                return {"file": self._picture(block.picture)}
            case tree.Contents():
                entries = [(h.id, h.level, self._inlines(labels.entry(h, style), style.body)) for h in block.headings]
                return {"entries": entries}
            case tree.Bibliography():
                return {"items": [self._inlines(item, style.sources) for item in labels.sources(block, style)]}
            case tree.Part():
                return asdict(block)
        return {}

    def _file(self, content: bytes, kind: str) -> str:
        self.files[name := f"{len(self.files)}.{kind}"] = content
        return name

    def _vectors(self, canvas: Canvas) -> str:
        return self._file(painting.svg(canvas, outlines=True).encode(), "svg")

    def _picture(self, name: str) -> str:
        drawing = self._draft.drawings[name]
        if isinstance(drawing, Canvas):
            return self._vectors(drawing)
        return self._file((drawing if isinstance(drawing, Image) else self._images()[name]).png, "png")

    def _inlines(self, content: list[tree.Inline], type_: Type, room: float = 0) -> list[Any]:
        """A string, None for a line's end, or a list: a run's text and looks, or a formula's file and size."""
        found: list[Any] = []
        for inline in content:
            if isinstance(inline, tree.Math):
                line = equations.set_line(inline.latex, type_.size, compact=True)
                found.append([self._vectors(line.canvas), line.width, line.height, line.depth])
            elif isinstance(inline, tree.Break):
                found.append(None)
            else:
                run = inline if isinstance(inline, tree.Text) else tree.Text(tree.plain_text([inline]))
                looks = [
                    look for look in ("code" * run.code, "italic" * run.italic, "bold" * run.bold, run.script) if look
                ]
                for whole, text in _pieces(run, type_.size, room or self._style.width):
                    found.append([text, looks + ["whole"] * whole] if looks or whole else text)
        return found

    def _table(self, table: tree.Table, index: int) -> Data:
        grid, style = table.parts[index], self._style
        size, cells = style.body if table.plain else style.small, []
        for r, row in enumerate(grid.rows):
            for c, cell in enumerate(row):
                if not cell.merge:
                    room = sum(grid.widths[c : c + grid.column_span(r, c)]) - 2 * style.cell_padding * (not table.plain)
                    cells.append(
                        [
                            c,
                            r,
                            grid.column_span(r, c),
                            grid.row_span(r, c),
                            grid.align(r, c),
                            self._inlines(cell.content, size, room),
                        ]
                    )
        ends = [r + 1 for r in range(grid.head, len(grid.rows)) if not grid.keeps_with_next(r)]
        title, label = labels.table_title(table, index, style), labels.continued(table, style)
        return {
            "title": self._inlines(title, style.caption),
            "side": style.continued_side if index else "left",
            "label": label if table.number and not grid.whole else "",
            "first": not index,
            "kept": list(zip([grid.head, *ends], ends, strict=False)),
            "cells": cells,
            "rows": len(grid.rows),
        } | {name: getattr(grid, name) for name in ("head", "widths", "whole")}


def _pieces(run: tree.Text, size: float, room: float) -> list[tuple[bool, str]]:
    """The text, with the units and ranges that must stay whole apart. A word wider than its line may break anywhere."""
    pieces = []
    for word in re.findall("[^ ]+| ", run.text):
        too_wide = (
            len(word) * size * MM_PER_POINT > room and fonts.run_width(tree.Text(word, code=run.code), size) > room
        )
        pieces.append(
            (not too_wide and bool(labels.UNBROKEN.fullmatch(word)), "\u200b".join(word) if too_wide else word)
        )
    runs = ((whole, [word for _, word in group]) for whole, group in groupby(pieces, key=lambda piece: piece[0]))
    return [(whole, "".join(words)) for whole, words in runs]
