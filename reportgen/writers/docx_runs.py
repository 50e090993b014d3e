"""WordprocessingML for what stands inside a paragraph: text, fields, bookmarks and pictures."""

from collections.abc import Callable
from itertools import count
from xml.sax.saxutils import escape, quoteattr

from reportgen import resources
from reportgen.document import tree
from reportgen.figures.image import Image
from reportgen.writers import omml

_EMU_PER_MM = 36000
_SVG = '<a:extLst><a:ext uri="{{96DAC541-7B7A-43D3-8B79-37D633B846F1}}"><asvg:svgBlip '
_SVG += 'xmlns:asvg="http://schemas.microsoft.com/office/drawing/2016/SVG/main" r:embed="{}"/></a:ext></a:extLst>'


def text(content: str, size: float = 0) -> str:
    look = f'<w:rPr><w:sz w:val="{2 * size:g}"/></w:rPr>' * bool(size)
    return f'<w:r>{look}<w:t xml:space="preserve">{escape(content)}</w:t></w:r>' if content else ""


def field_start(instruction: str) -> str:
    return (
        '<w:r><w:fldChar w:fldCharType="begin"/></w:r>'
        f'<w:r><w:instrText xml:space="preserve"> {escape(instruction)} </w:instrText></w:r>'
        '<w:r><w:fldChar w:fldCharType="separate"/></w:r>'
    )


FIELD_END = '<w:r><w:fldChar w:fldCharType="end"/></w:r>'


def field(instruction: str, value: str) -> str:
    return field_start(instruction) + text(value) + FIELD_END


class Runs:
    """`embed` adds a picture, a PNG as bytes or an SVG as text, to the package and returns its relationship id."""

    def __init__(self, document: tree.Document, embed: Callable[[bytes | str], str]) -> None:
        self._embed = embed
        self._ids = count(1)
        self._names: dict[str, str] = {}
        self._headings = {block.id: block for block in document.blocks if isinstance(block, tree.Heading)}
        self._sections = {h.number for h in self._headings.values() if h.level == 1 and h.kind == "numbered"}

    def name(self, label: str) -> str:
        """The bookmark for a label. Word hides names that start with an underscore."""
        return self._names.setdefault(
            label, f"_{'Toc' if label.startswith('toc/') else 'Ref'}{len(self._names) + 100001}"
        )

    def bookmark(self, label: str, content: str) -> str:
        number = next(self._ids)
        return (
            f'<w:bookmarkStart w:id="{number}" w:name="{self.name(label)}"/>{content}<w:bookmarkEnd w:id="{number}"/>'
        )

    def number(self, block: tree.Table | tree.Figure | tree.Equation, series: str) -> str:
        """In a section the whole number is live. An appendix keeps its letter, and has a series of its own.

        Word's own captions have STYLEREF 1 \\s, for which LibreOffice prints the heading's text.
        """
        section, dot, index = block.number.rpartition(".")
        if section in self._sections:
            number = field(r"STYLEREF  1 \n", section) + text(dot) + field(rf"SEQ {series} \* ARABIC \s 1", index)
        else:
            start = rf" \r {index}" * section.isdigit()  # a table that is taken out of its note
            number = text(section + dot) + field(
                rf"SEQ {series}{f'_{section}' * bool(section)} \* ARABIC{start}", index
            )
        return self.bookmark(block.id, number)

    def restarts(self) -> str:
        """Hidden fields for a section's heading. Word restarts a series by itself, but LibreOffice does not."""
        series = (resources.words()[kind] for kind in ("figure", "table", "formula"))
        return "".join(field(rf"SEQ {name} \r 0 \h", "") for name in series).replace(
            "<w:r>", "<w:r><w:rPr><w:vanish/></w:rPr>"
        )

    def inlines(self, content: list[tree.Inline]) -> str:
        return "".join(map(self._inline, content))

    def _inline(self, inline: tree.Inline) -> str:
        match inline:
            case tree.Text():
                look = (
                    '<w:rStyle w:val="Identifier"/>' * inline.code + "<w:b/>" * inline.bold + "<w:i/>" * inline.italic
                )
                look += "<w:noProof/>" * inline.code
                if inline.script:
                    look += f'<w:vertAlign w:val="{"subscript" if inline.script == "sub" else "superscript"}"/>'
                return text(inline.text).replace("<w:r>", f"<w:r><w:rPr>{look}</w:rPr>") if look else text(inline.text)
            case tree.Math():
                return omml.equation(inline.latex)
            case tree.Reference():
                return self._reference(inline)
            case tree.Citation():
                numbers = text(", ").join(
                    field(rf"REF {self.name(f'source/{n}')} \h \* CHARFORMAT", str(n)) for n in inline.numbers
                )
                return text("[") + numbers + text(f", {inline.detail}]" if inline.detail else "]")
        return "<w:r><w:br/></w:r>"

    def _reference(self, reference: tree.Reference) -> str:
        number = reference.text.strip("()")
        by_list = reference.target in self._headings and number[0].isdigit()
        link = field(f"REF {self.name(reference.target)} " + (r"\r \h" if by_list else r"\h \* CHARFORMAT"), number)
        return text("(") + link + text(")") if number != reference.text else link

    def picture(self, image: Image, width: float, height: float, description: str) -> str:
        return self._drawing("inline", "", "", "", image, (width, height), description)

    def floating(
        self,
        image: Image,
        origin: tuple[str, str],
        size: tuple[float, float],
        description: str,
        *,
        behind: bool = False,
    ) -> str:
        """A picture over or behind the text, at the corner of the given horizontal and vertical frames."""
        attributes = (
            f' simplePos="0" relativeHeight="1" behindDoc="{int(behind)}" locked="1" layoutInCell="1" allowOverlap="1"'
        )
        position = '<wp:simplePos x="0" y="0"/>' + "".join(
            f'<wp:position{axis} relativeFrom="{frame}"><wp:posOffset>0</wp:posOffset></wp:position{axis}>'
            for axis, frame in zip("HV", origin, strict=True)
        )
        return self._drawing("anchor", attributes, position, "<wp:wrapNone/>", image, size, description)

    def _drawing(
        self,
        tag: str,
        attributes: str,
        position: str,
        wrap: str,
        image: Image,
        size: tuple[float, float],
        description: str,
    ) -> str:
        number = next(self._ids)
        vectors = _SVG.format(self._embed(image.outlined)) if image.outlined else ""
        extent = f'cx="{round(size[0] * _EMU_PER_MM)}" cy="{round(size[1] * _EMU_PER_MM)}"'
        return (
            f'<w:r><w:drawing><wp:{tag} distT="0" distB="0" distL="0" distR="0"{attributes}>{position}'
            f'<wp:extent {extent}/>{wrap}<wp:docPr id="{number}" name="Picture {number}" descr={quoteattr(description)}/>'
            '<a:graphic><a:graphicData uri="http://schemas.openxmlformats.org/drawingml/2006/picture"><pic:pic>'
            f'<pic:nvPicPr><pic:cNvPr id="{number}" name="Picture {number}"/><pic:cNvPicPr/></pic:nvPicPr>'
            f'<pic:blipFill><a:blip r:embed="{self._embed(image.png)}">{vectors}</a:blip>'
            f"<a:stretch><a:fillRect/></a:stretch></pic:blipFill>"
            f'<pic:spPr><a:xfrm><a:off x="0" y="0"/><a:ext {extent}/></a:xfrm><a:prstGeom prst="rect"><a:avLst/></a:prstGeom>'
            f"</pic:spPr></pic:pic></a:graphicData></a:graphic></wp:{tag}></w:drawing></w:r>"
        )


def paragraph(
    style: str,
    content: str,
    *,
    keep: bool = False,
    whole: bool = False,
    new_page: bool | None = None,
    frame: str = "",
    numbering: int | None = None,
    before: float | None = None,
    after: float | None = None,
    indent: str = "",
    align: str = "",
    section: str = "",
) -> str:
    """A paragraph of a named style with what differs from that style, in the order that the schema wants."""
    spacing = "".join(
        f' w:{side}="{round(points * 20)}"'
        for side, points in (("before", before), ("after", after))
        if points is not None
    )
    properties = [
        f'<w:pStyle w:val="{style}"/>',
        "<w:keepNext/>" * keep,
        "<w:keepLines/>" * (keep or whole),  # LibreOffice never splits a kept paragraph, so nothing may
        f'<w:pageBreakBefore w:val="{int(bool(new_page))}"/>' * (new_page is not None),
        f"<w:framePr {frame}/>" * bool(frame),
        f'<w:numPr><w:ilvl w:val="0"/><w:numId w:val="{numbering}"/></w:numPr>' * (numbering is not None),
        f"<w:spacing{spacing}/>" * bool(spacing),
        f"<w:ind {indent}/>" * bool(indent),
        f'<w:jc w:val="{align.replace("justify", "both")}"/>' * bool(align),
        section,
    ]
    return f"<w:p><w:pPr>{''.join(properties)}</w:pPr>{content}</w:p>"
