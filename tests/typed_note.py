"""A small note typed from nothing, as a student would: no styles, numbers by hand, a formula laid out with tabs."""

import io

import docx
from docx.enum.text import WD_ALIGN_PARAGRAPH as Align
from docx.oxml import parse_xml
from docx.oxml.ns import nsdecls
from docx.shared import Mm, Pt
from PIL import Image

LONG = "Надёжность устройства оценивают по наработке до отказа, которую получают имитационным моделированием на ЭВМ."


def xml(text):
    tag = text[1:].split(">")[0].split()[0].rstrip("/")
    return parse_xml(text.replace(tag, f"{tag} {nsdecls('w', 'm')}", 1))


class Note:
    def __init__(self):
        self.document = document = docx.Document()
        self.section = page = document.sections[0]
        page.page_width, page.page_height, page.different_first_page_header_footer = Mm(210), Mm(297), True
        page.left_margin, page.right_margin, page.top_margin, page.bottom_margin = Mm(30), Mm(10), Mm(20), Mm(20)
        normal = document.styles["Normal"]
        normal.font.size, normal.paragraph_format.line_spacing, normal.paragraph_format.space_after = Pt(14), 1, 0
        self.number(page.header).alignment = Align.RIGHT
        self.add("Министерство образования")
        self.heading("СОДЕРЖАНИЕ")
        for title in (
            "Введение",
            "1 Постановка задачи",
            "1.1 Исходные данные",
            "1.2 Решение",
            "Заключение",
            "Литература",
            "Приложение А Схема алгоритма",
        ):
            self.add(f"{title}\t3")
        self.heading("ВВЕДЕНИЕ")
        self.add(f"{LONG} Метод описан в работах [1] и [2, с. 5]; его место среди других методов известно.")
        self.heading("1 ПОСТАНОВКА ЗАДАЧИ")
        self.heading("1.1 Исходные данные", Align.LEFT)
        self.add("Схема электрическая принципиальная дана на рисунке 1.1, а перечень элементов приложен.")
        self.picture()
        self.add("Рисунок 1.1 – Усилитель", Align.CENTER, 12)
        self.add("Обозначения сведены в таблицы 1.1 и 1.2.")
        self.table("Таблица 1.1 – Список идентификаторов", ["Имя", "Пояснение"], ["n", "Счётчик"], ["t", "Время"])
        self.table("Таблица 1.2 – Реализации", ["Элемент", "Наработка"], ["R1", "5"], ["R2", "7"])
        self.add("")
        self.heading("1.2 Решение", Align.LEFT)
        self.add(
            "Требуемое число реализаций находят так; число реализаций велико, и реализаций хватает (см. таблицу 1.2):"
        )
        self.add("")
        self.add("\tN = a / b,\t(1.1)")
        self.add("")
        self.add("где a – разброс;")
        self.add("b – ошибка.")
        self.add("Расчёт ведут по формуле (1.1).")
        self.heading("ЗАКЛЮЧЕНИЕ")
        self.add(f"Итак. {LONG}")
        self.heading("ЛИТЕРАТУРА")
        self.add("1 Первая книга.", size=12)
        self.add("2 Вторая книга.", size=12)
        self.heading("Приложение А")
        self.add("(обязательное)", Align.CENTER)
        self.picture()
        self.add("Рисунок А.1 – Схема алгоритма", Align.CENTER, 12)

    def number(self, edge):
        field = '<w:fldSimple w:instr="PAGE"><w:r><w:rPr><w:sz w:val="24"/></w:rPr><w:t>2</w:t></w:r></w:fldSimple>'
        edge.paragraphs[0]._p.append(xml(field))
        return edge.paragraphs[0]

    def add(self, text, align=None, size=None):
        paragraph = self.document.add_paragraph()
        paragraph.alignment, paragraph.add_run(text).font.size = align, size and Pt(size)
        return paragraph

    def heading(self, text, align=Align.CENTER):
        paragraph = self.add(text, align)
        paragraph.runs[0].bold, paragraph.paragraph_format.page_break_before = True, align == Align.CENTER
        paragraph.paragraph_format.first_line_indent = Mm(12.5 * (align == Align.LEFT))
        self.add("")

    def picture(self):
        Image.new("L", (4, 3)).save(file := io.BytesIO(), "PNG")
        self.document.add_picture(file, width=Mm(80))

    def table(self, caption, *rows):
        self.add(caption, size=12)
        for row, texts in zip(self.document.add_table(len(rows), 2).rows, rows, strict=True):
            row.height = Mm(8)
            for cell, text in zip(row.cells, texts, strict=True):
                cell.paragraphs[0].add_run(text).font.size = Pt(12)

    def at(self, start):
        """The last paragraph that starts so."""
        return [paragraph for paragraph in self.document.paragraphs if paragraph.text.strip().startswith(start)][-1]

    def cell(self, row, column):
        return self.document.tables[1].cell(row, column)

    def retype(self, old, new):
        runs = [run for run in self.document.element.body.iter("{*}r") if old in run.text]
        assert runs, old
        for run in runs:
            run.text = run.text.replace(old, new)

    def saved(self, path):
        self.document.save(path)
        return path
