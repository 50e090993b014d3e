"""What 4.7 requires of every note. A part is looked for by its usual words, and asked for only where the note's subject needs it."""

import re
from collections.abc import Iterator

from reportgen.document.style import Style
from reportgen.messages import tr
from reportgen.review.outline import Outline
from reportgen.review.rules.fault import Fault

_RUNS = r"(?:реализаци[йи]\b|прогонов|испытаний|заявок|смен\b)"


def faults(outline: Outline, style: Style) -> Iterator[Fault]:
    own = [paragraph for paragraph, zone in outline.zones.items() if zone in ("body", "appendix")]
    text = "\n".join(paragraph.words for paragraph in own).casefold().replace("ё", "е")
    tables = dict.fromkeys(paragraph.table for paragraph in own if paragraph.table)
    heads = [" ".join(cell.words for row in table.rows[:3] for cell in row.cells) for table in tables]
    titles = [paragraph.words for paragraph in own if len(paragraph.words) < 160]
    labels = "\n".join([*(item.title for item in outline.items), *heads]).casefold().replace("ё", "е")
    names = labels + "\n" + "\n".join(titles).casefold().replace("ё", "е")
    is_queue = len(re.findall(r"\bсмо\b|массового обслуживания", text)) > 2
    simulates = is_queue or len(re.findall(r"реализаци(?:й|ям|ях)\b|числ\w+ реализаци|-й реализации", text)) > 2
    has_circuit = re.search(r"принципиальн\w+ (?:электрическ\w+ )?схем|схем\w+ (?:электрическ\w+ )?принципиальн", names)
    if not re.search(r"идентификатор|в программе|имя переменной", labels) and not re.search(
        r"список идентификаторов", names
    ):
        yield Fault("4.7", None, tr("no list of the program's identifiers was found: add it in the form of table 3.2"))
    if simulates and not re.search(r"реализаци|заяв[ко]", labels):
        yield Fault(
            "4.7", None, tr("no table of realizations was found: show five to seven in full, or seven to ten requests")
        )
    if simulates and not re.search(
        rf"(?:обоснован|требуем|необходим|выбор|определ)\w* (?:\w+ ){{0,2}}(?:числ|количеств)\w+ (?:\w+ ){{0,2}}{_RUNS}",
        text,
    ):
        yield Fault("4.7", None, tr("the number of realizations is not justified: work it out from the allowed error"))
    if has_circuit and not re.search(r"перечень элементов|поз\. ?обозначени", text):
        yield Fault("4.7", None, tr("no parts list was found: add one for the circuit"))
    if not re.search(r"схем\w* (?:\w+ )?алгоритма|блок-схем", text):
        yield Fault("4.7", None, tr("no flowchart was found: add one by GOST 19.701"))
    if is_queue and not re.search(r"структурн\w+ схем|схем\w+ структурн", text):
        yield Fault("4.7", None, tr("no structure diagram of the queueing system was found: add it"))
    if not re.search(r"мест\w+ [^.\n]{0,80}среди|классификаци\w+ методов", text):
        yield Fault("4.7", None, tr("no diagram of the method's place among other methods was found: add it"))
