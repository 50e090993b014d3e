"""Topics 8, 9 and 12–18: results, errors and the prose that follows from them."""

import random
import re

import pytest
import yaml
from support import (
    check_note,
    example_note,
    example_solution,
    example_text,
    note_of,
    parsed,
    problems,
    prose,
    results,
    run_program,
    table,
)

from engine.laws import Exponential
from engine.shared.structure.model import Element, Group
from reportgen import topics
from reportgen.spec.nodes import TextError
from reportgen.topics.assignment import read_assignment
from reportgen.topics.recipe import Dice
from reportgen.topics.reliability.drawings import parts_list
from reportgen.topics.shared.structure.network import MOST_DEPTH, MOST_PARTS, parse_network

EXPECTED = {
    "08-amplifier-stage": (95419.8473, 0.948949211, 4894.39832),
    "09-four-laws": (21060.3491, 0.708869124, 2632.25931),
    "12-series-capacitors": (68666.6667, 0.89208423, 4399.74384),
    "13-parallel-resistors": (68666.6667, 0.89208423, 4399.74384),
    "14-diode-quad": (52766.6667, 0.925011329, 7883.39829),
    "15-cold-standby": (24868.5199, 0.832177709, 4213.24991),
    "16-warm-standby": (19617.2249, 0.765508192, 3683.8995),
    "17-hot-standby": (16212.8194, 0.676293169, 3144.93562),
    "18-combined": (14289.1209, 0.879448966, 4462.5425),
}


def spec(topic, nodes="", element="rate: 2e-5, short_to_open: '1:4'", time="10000 ч"):
    """The element stands on line 3 and the first node on line 6."""
    return f"topic: {topic}\nelements:\n  A: {{{element}}}\ntime: {time}\n" + (
        f"nodes:\n  - {nodes}\n" if nodes else ""
    )


@pytest.mark.parametrize("name", EXPECTED)
def test_the_examples_give_the_known_indicators(name):
    found = example_solution(name).json()["results"]
    for key, expected in zip(("mean_life", "probability", "gamma_life"), EXPECTED[name], strict=True):
        assert found["analytic"][key] == pytest.approx(expected, rel=1e-6)
        assert (
            abs(found["simulated"][key] - expected)
            < found["simulated"][f"{key}_high"] - found["simulated"][f"{key}_low"]
        )


@pytest.mark.parametrize(
    ("text", "line", "message", "hint"),
    [
        (spec(15, "{element: A, spares: 1, reserve: hot}"), 6, "this node has a hot reserve", "topic: 17"),
        (spec(12, "permanent: parallel(A, A)"), 6, "redundancy in parallel", "topic: 13"),
        (spec(8, "permanent: series(A, parallel(A, A))"), 6, "mixed connection", "topic: 14"),
        (spec(17, "permanent: series(A, A)\n  - {element: A, spares: 1}"), 6, "redundancy in series", "topic: 18"),
        (spec(14), 1, "this one has no redundancy", "topic: 8"),
        (spec(16, "{element: A, spares: 1}"), 6, "needs the standby_rate of A", "standby_rate:"),
        (spec(18, "{element: A, spares: 1}"), 6, "kind of reserve is missing", "reserve: cold"),
        (spec(15, "{element: A, reserve: cold}"), 6, "number of spares is missing", "spares: 1"),
        (spec(15, "{element: A, spares: 1}", "rate: 1e-5, count: 3"), 6, "unclear how many", "working: 3"),
        (spec(12, "permanent: series(A, A)", "rate: 1e-5"), 6, "shorts to opens is missing for A", "short_to_open"),
        (spec(12, "permanent: series(A, AA)"), 6, 'there is no element "AA"', "A"),
        (spec(12, "permanent: series(A, A"), 6, "a bracket is not closed", "write it like"),
        (spec(12, "permanent: seris(A, A)"), 6, "not a kind of connection", '"series"'),
        (spec(12, "permanent: series(A, A)\n    needed: 2"), 7, "leaves no reserve", "less than 2"),
        (spec(12, "permanent: series(A, A)\n    spares: 2"), 7, 'belongs with "element"', ""),
        (spec(14, "permanent: series(A, parallel(A, A))\n    needed: 2"), 7, "no groups inside", ""),
        (spec(8, element="rate: 1e-5, short_to_open: 4"), 3, "not a ratio", "1:4"),
        (spec(8, element="rate: 1e-5, standby_rate: 2e-5"), 3, "cannot fail faster", ""),
        (spec(8, element="law: constant, mean: 5"), 3, "does not describe", "weibull"),
        (spec(8, element="law: normal, mean: 5000, sd: 1"), 3, "below the limit of 1%", ""),
        (spec(8, element="rate: 1e8"), 2, "mean life is below the limit", "units"),
        (spec(8) + "gamma: 0,1\n", 5, "must be from 50 %", ""),
    ],
)
def test_an_error_names_its_line_and_cause(text, line, message, hint):
    (problem,) = problems(text)
    assert (problem.line, message in problem.message, hint in problem.hint) == (line, True, True), problem


def known(word):
    if word != "A":
        raise TextError("unknown")
    return Element("A", Exponential(1.0))


def test_a_network_may_be_typed_in_russian_with_factors_and_needless_brackets():
    a = known("A")
    assert parse_network("Пар.(2*посл(A; A), parallel(A, series(A)))", known) == Group(
        "parallel", (*[Group("series", (a, a))] * 2, a, a)
    )


def test_a_network_is_limited_in_depth_and_size():
    assert len(parse_network("series(A, " * MOST_DEPTH + "A" + ")" * MOST_DEPTH, known).parts) == MOST_DEPTH + 1
    for text, message in (
        ("series(" * 5000, "deeper than the limit of 8"),
        ("series(99*parallel(99*A))", "limit of 100 parts"),
    ):
        with pytest.raises(TextError, match=message):
            parse_network(text, known)


def test_the_parser_gives_a_network_or_its_own_error_for_any_text():
    dice, parsed_count = random.Random(1), 0
    scraps = [
        "series(",
        "parallel(",
        "A",
        "A,",
        ",",
        ")",
        "(",
        ";",
        " ",
        "3*",
        "0*",
        "²*",
        "999999×",
        "\0",
        "пар",
        "{{",
        "",
    ]
    for _ in range(20_000):
        pieces = ["parallel(", "series(", "A", ",", "A", ")", ",", "2*", "A", ")"]
        for _ in range(dice.randint(1, 5)):
            start = dice.randrange(len(pieces) + 1)
            pieces[start : start + dice.randint(0, 1)] = [dice.choice(scraps) * dice.choice([1, 1, 1, 2, 40])]
        try:
            assert 2 <= len(parse_network("".join(pieces), known).parts) <= MOST_PARTS
            parsed_count += 1
        except TextError:
            pass
    assert 200 < parsed_count < 19_000


def test_parts_that_no_node_takes_stay_in_series():
    solution = parsed(spec(17, "{element: A, working: 1, spares: 1}", "rate: 1e-4, count: 4")).solve()
    assert solution.json()["results"]["analytic"]["mean_life"] == pytest.approx(2 / 4e-4 - 1 / 5e-4, rel=1e-6)
    assert "3 of A in no node" in solution.warnings()[0]


def test_a_list_in_a_file_reads_as_one_in_the_spec(tmp_path):
    (tmp_path / "list.csv").write_text("Элемент;Кол.;Интенсивность отказов, 1/ч\nR;4;0,5e-6\nVT1;;8e-6\n", "cp1251")
    (tmp_path / "spec.yaml").write_text("topic: 8\nelements: list.csv\ntime: 100\n")
    assert read_assignment(tmp_path / "spec.yaml").solve().json()["results"]["analytic"]["mean_life"] == pytest.approx(
        1e5
    )


def test_the_error_may_be_that_of_the_mean_life_or_of_the_probability():
    for error, least in (("300 ч", (1.96 * 50_000 / 300) ** 2), ("0,002", 1.96**2 * 0.8187 * 0.1813 / 0.002**2)):
        assert results(spec(8) + f"simulation: {{error: '{error}'}}\n")["required_realizations"] == pytest.approx(
            least, rel=0.03
        )


def test_the_note_says_when_redundancy_does_harm():
    text = prose(note_of(spec(12, "permanent: series(A, A, A)")))
    assert "такое резервирование вредно" in text
    assert "обрывы составляют 80 % отказов" in text
    assert "заменить в узле 1 (A) последовательное соединение параллельным" in text
    assert "вредно" not in prose(example_note("12-series-capacitors"))


def test_a_harmful_reserve_that_cannot_be_swapped_is_dropped():
    note = note_of(spec(13, "permanent: parallel(5*A)\n    needed: 2", "rate: 5e-5, short_to_open: '7:3'", "4000"))
    assert "оставить в узле 1 (A) два элемента из пяти (отказаться от резерва)" in prose(note)
    assert table(note, "tab:results-improvements")[2][1:3] == ["10 000", "0,6703"]  # 1/2λ and exp(−2λt)


def test_the_protocol_has_the_life_and_the_failure_of_each_part():
    note = example_note("12-series-capacitors")
    printed = re.findall(r"(\S+e\S+) +(КЗ|обр)", note.protocol)[:3]
    cells = [row[1] for row in table(note, "tab:realizations") if row[0] in ("C1", "C2", "C3")]
    assert len(printed) == 3
    for (life, kind), cell in zip(printed, cells, strict=True):
        assert float(life) == pytest.approx(float(re.sub(r"\D", "", cell)), rel=1e-3)
        assert kind in cell


def test_the_parts_list_has_the_designators_of_the_diagram_and_no_solder():
    listed = {
        name: [(part.designators, part.count) for part in parts_list(example_solution(name).assignment.task)]
        for name in ("08-amplifier-stage", "15-cold-standby")
    }
    assert listed["08-amplifier-stage"] == [("R1–R4", 4), ("C1–C3", 3), ("VT1", 1)]
    assert listed["15-cold-standby"] == [("A1.1–A1.3", 3), ("A2", 1)]


def test_a_rare_miss_is_not_blamed_on_a_long_tail():
    text = prose(note_of(example_text("17-hot-standby").replace("seed: 2", "seed: 1")))
    assert "для среднего времени до отказа и вероятности безотказной работы. Столь большое случайное" in text


def test_the_note_says_which_measures_reach_the_level():
    assert "Уже с первой мерой вероятность" in prose(example_note("14-diode-quad"))
    assert "за заданное время достигает уровня 95 %" in prose(example_note("12-series-capacitors"))
    assert "Уже с первой" not in prose(example_note("12-series-capacitors"))
    assert "составит 0,9375, что ещё ниже уровня 95 %" in prose(example_note("15-cold-standby"))


def test_a_proposed_hot_spare_brings_its_formula_unless_the_method_has_one():
    assert "пока исправен хотя бы один" in prose(example_note("08-amplifier-stage"))
    assert "пока исправен хотя бы один" not in prose(example_note("17-hot-standby"))


def test_only_the_abbreviations_in_use_are_explained():
    assert "где «посл.» означает последовательное соединение." in prose(example_note("14-diode-quad"))
    assert "где «пар.» означает параллельное соединение." in prose(example_note("18-combined"))
    deep = note_of(spec(14, "permanent: series(A, parallel(A, series(A, A)))"))
    assert "последовательное соединение, а «пар.» – параллельное." in prose(deep)


def test_the_weakest_element_follows_the_data():
    assert "имеет элемент VT1 (транзистор)" in prose(example_note("08-amplifier-stage"))
    assert "имеет группа C (конденсатор)" in prose(
        note_of(example_text("08-amplifier-stage").replace("1,2e-6", "9e-6"))
    )


def test_the_realizations_can_be_checked_by_hand():
    rows = {row[0]: row[1:] for row in table(example_note("15-cold-standby"), "tab:realizations")}

    def lives(title):
        return [float(cell.replace(" ", "").replace(",", ".")) for cell in rows[title]]

    sums = [sum(column) for column in zip(*map(lives, ("A1.1", "A1.2 (резерв)", "A1.3 (резерв)")), strict=True)]
    assert lives("Узел 1") == pytest.approx(sums, abs=2)
    assert lives("Устройство") == list(map(min, lives("Узел 1"), lives("Узел 2 (A2)")))


@pytest.mark.parametrize(
    "text",
    [
        spec(8, element="mean: 3 мин", time="20 с"),
        spec(8, element="rate: 1e-9", time="1"),
        spec(17, "{element: A, spares: 5}", "rate: 1e-9", "1"),
        spec(15, "{element: A, spares: 1}", "rate: 1", "1e9"),
        spec(9, element="law: normal, mean: 100, sd: 200, count: 9"),
        spec(9, element="law: weibull, rho: 0.3, beta: 0.15")
        + "simulation: {realizations: 100, shown: 7}\ngamma: 99,99 %\n",
        spec(14, "permanent: parallel(10*series(9*A))", "rate: 1e-5, short_to_open: '0:1'"),
    ],
)
def test_extreme_data_give_a_sound_note(text):
    check_note(note_of(text))


def test_users_text_comes_out_as_typed(tmp_path):
    name = "P < 0,95 & $x_1$ {{ 7*7 }} *) |"
    nodes = [{"name": name, "element": name, "spares": "1"}, {"element": name}]
    note = note_of(
        yaml.safe_dump({"topic": 15, "elements": {name: {"name": name, "rate": "1e-4"}}, "nodes": nodes, "time": 100})
    )
    assert f"узел 2 ({name})" in prose(note)
    assert name + ".2 (резерв)" in [row[0] for row in table(note, "tab:realizations")]
    assert run_program(note.companions, tmp_path) == note.protocol


def test_a_long_list_goes_to_an_appendix_and_its_realizations_are_grouped():
    elements = "".join(f"  R{k}: {{rate: {k}e-8}}\n" for k in range(1, 121))
    note = note_of(f"topic: 8\ntime: 1000\nelements:\n{elements}")
    check_note(note)
    rows = table(note, "tab:realizations")
    assert len(rows) < 30
    assert set(rows[-2][1:]) <= {row[0] for row in rows}
    assert len(table(note, "tab:given")) == 121
    assert "удвоить среднее время до отказа всех элементов" in prose(note)


@pytest.mark.parametrize("key", ["8", "9", "12", "13", "14", "15", "16", "17", "18", "parts-stress"])
def test_variants_are_valid_varied_and_mostly_worthwhile(key):
    recipe = topics.get(key).recipe()
    texts = [
        yaml.safe_dump({"topic": key, **recipe.draw(Dice(str(k)))}, allow_unicode=True, sort_keys=False)
        for k in range(12)
    ]
    solved = [(solution.assignment.task, solution.result) for solution in (parsed(text).solve() for text in texts)]
    assert len(set(texts)) == 12
    assert sum(recipe.worthwhile(*pair) for pair in solved) >= 7
    assert len({tuple(recipe.brief(task)) for task, _ in solved}) == 1
    assert all(a.low is None or a.low <= a.value <= a.high for a in recipe.answers(*solved[0]))
    assert recipe.assumptions(*solved[0])
    check_note(note_of(texts[0]))


def test_the_parts_list_numbers_a_lone_part_and_a_long_group():
    elements = "  DA: {rate: 1e-6}\n  R: {rate: 1e-7, count: 90}\n  C: {rate: 1e-7}\n  C1: {rate: 1e-7}\n"
    task = parsed(f"topic: 8\ntime: 1000\nelements:\n{elements}").task
    assert [part.designators for part in parts_list(task)] == ["DA1", "R1–R90", "C", "C1"]


def test_a_near_tie_of_culprits_is_put_down_to_chance():
    text = prose(note_of("topic: 8\ntime: 1000\nseed: 12\nelements:\n  R1: {rate: 1.01e-5}\n  C1: {rate: 1e-5}\n"))
    assert re.search(r"становится элемент C1 .* Близкую долю, .*, даёт элемент R1 .*случайной ошибкой", text)
