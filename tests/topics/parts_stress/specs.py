"""Short specs for the family's tests."""

from reportgen.topics.assignment import read_assignment


def spec(*rows, more=""):
    """The first row stands on line 5."""
    return "topic: parts-stress\nambient: 25\ntime: 10000\nelements:\n" + "".join(f"  {row}\n" for row in rows) + more


def mil(*rows, ambient=25, environment="GB"):
    text = spec(*rows, more=f"handbook: mil-217f\nenvironment: {environment}\n")
    return text.replace("ambient: 25", f"ambient: {ambient}")


def solved_list(folder, table, more="", name="list.csv"):
    """The solution for a list in a file, which is written unless `table` is empty."""
    if table:
        (folder / name).write_text(table, "utf-8")
    (folder / "spec.yaml").write_text(
        f"topic: parts-stress\nambient: 25\ntime: 10000\nelements: {name}\n{more}", "utf-8"
    )
    return read_assignment(folder / "spec.yaml").solve()
