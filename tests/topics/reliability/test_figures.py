"""The parts list."""

from support import (
    example_solution,
    parsed,
)

from reportgen.topics.reliability.figures import graphics


def parts_list(task):
    return graphics(task)[-1].parts


def test_the_parts_list_has_the_designators_of_the_diagram_and_no_solder():
    listed = {
        name: [(part.designators, part.count) for part in parts_list(example_solution(name).assignment.task)]
        for name in ("08-amplifier-stage", "15-cold-standby")
    }
    assert listed["08-amplifier-stage"] == [("C1…C3", 3), ("R1…R4", 4), ("VT1", 1)]
    assert listed["15-cold-standby"] == [("A1.1…A1.3", 3), ("A2", 1)]


def test_the_parts_list_numbers_a_lone_part_and_a_long_group():
    elements = "  DA: {rate: 1e-6}\n  R: {rate: 1e-7, count: 90}\n  C: {rate: 1e-7}\n  C1: {rate: 1e-7}\n"
    task = parsed(f"topic: 8\ntime: 1000\nelements:\n{elements}").task
    assert [part.designators for part in parts_list(task)] == ["C", "C1", "DA1", "R1…R90"]
    assert task.design.blocks[0].labels == ("DA1",)


def test_neighbours_share_a_row_only_if_their_laws_are_the_same():
    elements = "  R1: {rate: 1e-7}\n  R2: {rate: 1e-7}\n  R3: {rate: 2e-7}\n  R4-R6: {rate: 3e-7}\n"
    task = parsed(f"topic: 8\ntime: 1000\nelements:\n{elements}").task
    assert [(part.designators, part.count) for part in parts_list(task)] == [("R1, R2", 2), ("R3", 1), ("R4…R6", 3)]
