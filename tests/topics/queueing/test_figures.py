"""The pictures, read as a person would."""

import pytest
from support import example_note, table

from reportgen.figures.canvas import THICK

from .specs import number


def drawn_diagram(canvas):
    """Reads the picture as a person would: each axis's numbered bars and marks, in the time of its own scale."""
    labels = [
        ("".join(run.text for run in label.runs), (label.box[0] + label.box[2]) / 2, label.y) for label in canvas.labels
    ]
    bottom = max(y for _, _, y in labels)
    (x0, t0), *_, (x1, t1) = [(x, number(text)) for text, x, y in labels if y == bottom and text[0].isdigit()]
    axes = {}
    for title, _, title_y in (label for label in labels if not label[0][0].isdigit() and label[2] != bottom):
        y = title_y + 2
        shapes = [
            (stroke.points[0][0], stroke.points[-1][0])
            for stroke in canvas.strokes
            if (stroke.width == THICK and abs(stroke.points[1][1] - y) < 1e-6)
            or (len(stroke.points) == 4 and not stroke.closed and abs(stroke.points[0][1] - y) < 1e-6)
        ]
        names = sorted((x, int(text)) for text, x, at in labels if text.isdigit() and y - 8 < at < y)
        assert len(names) == len(shapes)
        axes[title] = {
            name: [t0 + (x - x0) * (t1 - t0) / (x1 - x0) for x in shape]
            for (_, name), shape in zip(names, sorted(shapes), strict=True)
        }
    return axes


@pytest.mark.parametrize("name", ["25-loss-system", "26-waiting-system", "27-limited-queue", "27-shifts"])
def test_the_timing_diagram_agrees_with_its_table(name):
    note = example_note(name)
    head, *cells = table(note, "tab:realizations")
    rows, axes = [dict(zip(head, row, strict=True)) for row in cells], drawn_diagram(note.draft.drawings["timing"])
    assert len(rows) == 10
    assert any(row["Исход"] != "Обслужена" or number(row.get("wj", "0")) for row in rows)
    for k, row in enumerate(rows, 1):
        came, left, wait = number(row["tj"]), number(row["tух"]), number(row.get("wj", "0"))
        assert axes["Заявки"][k][0] == pytest.approx(came, abs=0.02)
        served = row["Исход"] == "Обслужена"
        last_axis = f"Канал {row['Канал']}" if served else "Отказы"
        assert [title for title in axes if k in axes[title] and title[0] in "КО"] == [last_axis]
        assert axes[last_axis][k] == pytest.approx([came + wait, left], abs=0.02)
        assert left == pytest.approx(came + wait + number(row["tобс"]) * served, abs=0.021)
        stays = {int(title[6:]): axes[title][k] for title in axes if title.startswith("Место") and k in axes[title]}
        assert sum(end - start for start, end in stays.values()) == pytest.approx(wait, abs=0.02)
        ahead = sum(number(other["tj"]) + number(other.get("wj", "0")) > came for other in rows[: k - 1])
        assert max(stays, default=0) == (ahead + 1 if wait else 0)
