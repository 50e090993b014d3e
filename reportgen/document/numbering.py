"""Numbers headings, figures, tables, formulas and sources, and resolves the references to them."""

import re
from collections import Counter
from collections.abc import Iterator, Mapping

from reportgen import resources
from reportgen.document import tree
from reportgen.document.tree import Block, Citation, Document, Equation, Figure, Heading, Reference, Table
from reportgen.errors import Problem, SpecError
from reportgen.messages import tr, tr_later
from reportgen.spec.names import suggestion

APPENDIX_LETTERS = "АБВГДЕЖИКЛМНПРСТУФХЦШЩЭЮЯ"
Numbered = Heading | Equation | Table | Figure


def number(document: Document, sources: Mapping[str, str]) -> list[str]:
    """`sources` gives the entry of the literature list for each key that may be cited. Returns the cited keys."""
    problems = [*_assign(document.blocks)]
    targets: dict[str, Numbered] = {}
    for block in document.blocks:
        if isinstance(block, Numbered) and block.id and targets.setdefault(block.id, block) is not block:
            first = targets[block.id].place
            place = block.place if block.place.line and not block.place.file.endswith(".j2") else first
            problems.append(
                Problem(
                    place.file, place.line, "", tr("the label {id} is already taken", id=block.id), tr("choose another")
                )
            )
    cited: dict[str, int] = {}
    for link in links(document.blocks):
        problems += _resolve(link, targets) if isinstance(link, Reference) else _cite(link, sources, cited)
    if problems:
        raise SpecError(problems)
    for index, block in enumerate(document.blocks):
        if isinstance(block, tree.Contents):
            block.headings = [b for b in document.blocks[index:] if isinstance(b, Heading) and b.kind != "front"]
        elif isinstance(block, tree.Bibliography):
            block.entries = [sources[key].replace(" – ", "\xa0– ") for key in cited]
    return list(cited)


def _assign(blocks: list[Block]) -> Iterator[Problem]:
    levels, letters, section = [0, 0, 0], iter(APPENDIX_LETTERS), ""
    counts: Counter[tuple[str, type]] = Counter()
    for index, block in enumerate(blocks):
        if isinstance(block, Heading):
            block.id = block.id or f"heading:{index}"
            if block.level == 1:
                levels = [levels[0] + (block.kind == "numbered"), 0, 0]
                section = (
                    next(letters, "")
                    if block.kind == "appendix"
                    else str(levels[0])
                    if block.kind == "numbered"
                    else ""
                )
                block.number = section
            elif block.kind == "numbered" and section:
                levels[block.level - 1 :] = [levels[block.level - 1] + 1] + [0] * (3 - block.level)
                block.number = ".".join([section, *map(str, levels[1 : block.level])])
            if block.kind == "appendix":
                block.status = block.status or resources.words()["mandatory"]
            if (block.kind == "appendix" and not section) or (block.level == 3 and block.number and not levels[1]):
                message = tr("this heading skips a level") if section else tr("there are more appendices than letters")
                yield Problem(block.place.file, block.place.line, "", message)
        elif isinstance(block, Equation | Table | Figure) and (
            block.numbered if isinstance(block, Equation) else block.caption
        ):
            counts[section, type(block)] += 1
            block.number = f"{section}.{counts[section, type(block)]}".lstrip(".")
            block.id = block.id or f"item:{index}"


def links(blocks: list[Block]) -> Iterator[Reference | Citation]:
    for block in blocks:
        for passage in tree.passages(block):
            yield from (inline for inline in passage if isinstance(inline, Reference | Citation))


def _resolve(reference: Reference, targets: Mapping[str, Numbered]) -> list[Problem]:
    target = targets.get(reference.target)
    if target and target.number:
        reference.text = f"({target.number})" if isinstance(target, Equation) else target.number
        return []
    kind = reference.target.partition(":")[0] + ":"
    hint = suggestion(
        reference.target, [label for label, block in targets.items() if label.startswith(kind) and block.number]
    )
    message = (
        tr_later("@{target} refers to something that has no number")
        if target
        else tr_later("@{target} refers to nothing")
    )
    return [Problem(reference.place.file, reference.place.line, "", tr(message, target=reference.target), hint)]


def _cite(citation: Citation, sources: Mapping[str, str], cited: dict[str, int]) -> list[Problem]:
    place = citation.place
    citation.numbers = tuple(sorted(cited.setdefault(key, len(cited) + 1) for key in citation.keys))
    return [
        Problem(place.file, place.line, "", tr("[@{key}] is not in the literature", key=key), suggestion(key, sources))
        for key in citation.keys
        if key not in sources
    ]


def reference_faults(document: Document) -> list[Problem]:
    """Breaches of the guide's appendix, 3.1, 4.1 and 6.5: refer first, and say «см.» the second time."""
    faults, seen = [], set()
    for block in document.blocks:
        if isinstance(block, Table | Figure) and block.number and block.id not in seen:
            message = (
                tr("table {number} is not referred to before it appears", number=block.number)
                if isinstance(block, Table)
                else tr("figure {number} is not referred to before it appears", number=block.number)
            )
            faults.append(Problem(block.place.file, block.place.line, "", message))
        for passage in tree.passages(block):
            for index, inline in enumerate(passage):
                if isinstance(inline, Reference) and inline.target.startswith(("fig:", "tab:")):
                    says_see = re.search(
                        r"\b[Сс]м\.\s(?:также |в |на )?(?:рис|табл)[^()]{0,40}$", tree.plain_text(passage[:index])
                    )
                    if (inline.target in seen) != bool(says_see):
                        message = tr("«см.» belongs before a repeated reference only: @{target}", target=inline.target)
                        faults.append(Problem(inline.place.file, inline.place.line, "", message))
                    seen.add(inline.target)
    return faults
