"""The DOCX's named styles, list definitions and settings. They mirror templates/note.css."""

from reportgen.document.style import MM_PER_POINT, Style, Type, twips
from reportgen.writers.draft import CAPTION_GAP, LEGEND_INDENT

NUMBER_LINE = 6.0  # mm: the line of a framed sheet's page number
HEADING_LIST, DASH_LIST = 1, 2
"""Numbering ids; each numbered list takes its own after these."""


def _fonts(name: str) -> str:
    return f'<w:rFonts w:ascii="{name}" w:hAnsi="{name}" w:eastAsia="{name}" w:cs="{name}"/>'


def _size(type_: Type) -> str:
    return f'<w:sz w:val="{type_.size * 2:g}"/><w:szCs w:val="{type_.size * 2:g}"/>'


def _spacing(type_: Type | None, before: float = 0, after: float = 0, rule: str = "atLeast") -> str:
    """An exact line would show only a strip of a pasted picture or formula."""
    line = f'w:line="{round(type_.leading * 20)}" w:lineRule="{rule}"' if type_ else 'w:line="240" w:lineRule="auto"'
    return f'<w:spacing w:before="{round(before * 20)}" w:after="{round(after * 20)}" {line}/>'


def _paragraph_style(name: str, paragraph: str, run: str = "", base: str = "Normal", following: str = "") -> str:
    builtin = name[0].islower() or name in ("Body Text", "List Bullet", "List Number", "Bibliography")
    style_id = name.upper().replace(" ", "") if name.startswith("toc") else name.title().replace(" ", "")
    after = f'<w:next w:val="{following}"/>' * bool(following)
    custom = "" if builtin else ' w:customStyle="1"'
    return (
        f'<w:style w:type="paragraph"{custom} w:styleId="{style_id}"><w:name w:val="{name}"/>'
        f'<w:basedOn w:val="{base}"/>{after}<w:qFormat/><w:pPr>{paragraph}</w:pPr><w:rPr>{run}</w:rPr></w:style>'
    )


def styles(style: Style) -> str:
    body, small = style.body, _size(style.small)
    indent, bold, keep = (
        f'<w:ind w:firstLine="{twips(style.indent)}"/>',
        "<w:b/><w:bCs/>",
        "<w:keepNext/><w:keepLines/>",
    )
    capitals = "<w:caps/>" * (style.contents_case == "sentence")
    left, centre, right, both = (f'<w:jc w:val="{name}"/>' for name in ("left", "center", "right", "both"))
    leader = f'<w:tabs><w:tab w:val="right" w:leader="dot" w:pos="{twips(style.width)}"/></w:tabs>'

    def listed(number: int, level: int = 0) -> str:
        return f'<w:numPr><w:ilvl w:val="{level}"/><w:numId w:val="{number}"/></w:numPr>'

    def heading(level: int) -> str:
        look = _spacing(body, style.gap * (level > 1), style.gap) + (
            indent + left if level > 1 or style.sections == "left" else centre
        )
        start = "<w:pageBreakBefore/>" * (level == 1)
        paragraph = f'{keep}{start}{listed(HEADING_LIST, level - 1)}<w:suppressAutoHyphens/>{look}<w:outlineLvl w:val="{level - 1}"/>'
        return _paragraph_style(f"heading {level}", paragraph, bold + capitals * (level == 1), following="BodyText")

    def entry(level: int) -> str:
        return _paragraph_style(f"toc {level}", f'{leader}<w:ind w:left="{twips(5 * (level - 1))}"/>')

    unnumbered = f'{listed(0)}<w:ind w:firstLine="0"/>{centre}<w:outlineLvl w:val="0"/>'
    edges = "".join(
        f'<w:{side} w:val="single" w:sz="4" w:space="0" w:color="000000"/>'
        for side in ("top", "left", "bottom", "right", "insideH", "insideV")
    )
    return "".join(
        [
            f"<w:docDefaults><w:rPrDefault><w:rPr>{_fonts('Times New Roman')}{_size(body)}"
            '<w:lang w:val="ru-RU"/></w:rPr></w:rPrDefault><w:pPrDefault/></w:docDefaults>',
            '<w:style w:type="paragraph" w:default="1" w:styleId="Normal"><w:name w:val="Normal"/><w:qFormat/>'
            f"<w:pPr><w:widowControl/>{_spacing(body)}</w:pPr><w:rPr>{_fonts('Times New Roman')}{_size(body)}</w:rPr></w:style>",
            '<w:style w:type="table" w:default="1" w:styleId="TableNormal"><w:name w:val="Normal Table"/></w:style>',
            '<w:style w:type="table" w:styleId="TableGrid"><w:name w:val="Table Grid"/><w:basedOn w:val="TableNormal"/>'
            f"<w:tblPr><w:tblBorders>{edges}</w:tblBorders></w:tblPr></w:style>",
            '<w:style w:type="character" w:customStyle="1" w:styleId="Identifier"><w:name w:val="Identifier"/>'
            f"<w:rPr>{_fonts('Courier New')}</w:rPr></w:style>",
            _paragraph_style("Body Text", indent + both),
            *map(heading, (1, 2, 3)),
            _paragraph_style("Plain Heading", unnumbered, base="Heading1", following="BodyText"),
            _paragraph_style("Appendix Heading", unnumbered, '<w:caps w:val="0"/>', "PlainHeading", "BodyText"),
            _paragraph_style(
                "Front Heading",
                f"{keep}<w:pageBreakBefore/>{_spacing(body, 0, style.gap)}{centre}",
                bold,
                following="BodyText",
            ),
            _paragraph_style("Text After Table", _spacing(body, style.gap), base="BodyText", following="BodyText"),
            *map(entry, (1, 2, 3)),
            _paragraph_style("List Bullet", listed(DASH_LIST), base="BodyText"),
            _paragraph_style("List Number", "", base="BodyText"),
            _paragraph_style("Small Text", _spacing(style.small), small, "BodyText"),
            _paragraph_style("Bibliography", _spacing(style.sources), _size(style.sources), "BodyText"),
            _paragraph_style("Legend", f'<w:ind w:left="{twips(LEGEND_INDENT)}"/>{both}'),
            _paragraph_style("Formula", _spacing(None) + centre),
            _paragraph_style(
                "Picture", f"<w:keepNext/>{_spacing(None, style.gap, style.figure_gap)}{centre}", '<w:sz w:val="2"/>'
            ),
            _paragraph_style(
                "caption",
                f"<w:keepLines/>{_spacing(style.caption, 0, style.gap)}{centre}",
                _size(style.caption),
                following="BodyText",
            ),
            _paragraph_style(
                "Table Caption", f"{keep}{_spacing(style.caption, style.gap, CAPTION_GAP)}{left}", base="Caption"
            ),
            _paragraph_style("Table Text", _spacing(style.small, 1, 1) + centre, small),
            _paragraph_style(
                "Table Label",
                f'{_spacing(style.caption, 1, 1)}<w:jc w:val="{style.continued_side}"/>',
                _size(style.caption),
            ),
            _paragraph_style(
                "Sheet Number", _spacing(Type(12, NUMBER_LINE / MM_PER_POINT), rule="exact") + right, small
            ),
            _paragraph_style("Sheet Text", _spacing(None), _size(Type(9, 9))),
            _paragraph_style("Form Text", _spacing(body, 2, 2)),
            _paragraph_style(
                "Listing",
                f'<w:widowControl w:val="0"/>{_spacing(style.code, rule="exact")}',
                _fonts("Courier New") + _size(style.code),
            ),
            _paragraph_style("Spacer", _spacing(Type(1, 1), rule="exact"), '<w:sz w:val="2"/>'),
            _paragraph_style("header", _spacing(style.small) + right, small),
            _paragraph_style("footer", _spacing(style.small) + right, small),
        ]
    )


def numbering(style: Style, numbered_lists: int) -> str:
    def level(index: int, text: str, kind: str = "decimal", linked: str = "") -> str:
        indent = 0 if linked == "Heading1" and style.sections == "center" else twips(style.indent)
        link = f'<w:pStyle w:val="{linked}"/>' * bool(linked)
        return (
            f'<w:lvl w:ilvl="{index}"><w:start w:val="1"/><w:numFmt w:val="{kind}"/>{link}<w:suff w:val="space"/>'
            f'<w:lvlText w:val="{text}"/><w:lvlJc w:val="left"/><w:pPr><w:ind w:left="0" w:firstLine="{indent}"/></w:pPr></w:lvl>'
        )

    lists = [
        "".join(level(k, text, linked=f"Heading{k + 1}") for k, text in enumerate(("%1", "%1.%2", "%1.%2.%3"))),
        level(0, "–", "bullet", "ListBullet"),
        *[level(0, "%1")] * numbered_lists,
    ]
    kinds = "".join(
        f'<w:abstractNum w:abstractNumId="{k}">{levels}</w:abstractNum>' for k, levels in enumerate(lists, 1)
    )
    return kinds + "".join(
        f'<w:num w:numId="{k}"><w:abstractNumId w:val="{k}"/></w:num>' for k in range(1, len(lists) + 1)
    )


def settings() -> str:
    mode = '<w:compatSetting w:name="compatibilityMode" w:uri="http://schemas.microsoft.com/office/word" w:val="15"/>'
    return (
        '<w:zoom w:percent="100"/><w:defaultTabStop w:val="709"/><w:characterSpacingControl w:val="doNotCompress"/>'
        f'<w:compat><w:doNotExpandShiftReturn/>{mode}</w:compat><m:mathPr><m:mathFont m:val="Cambria Math"/></m:mathPr>'
        '<w:doNotAutoCompressPictures/><w:decimalSymbol w:val=","/><w:listSeparator w:val=";"/>'
    )
