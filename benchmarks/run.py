"""Measures reportgen against peers in one run: python benchmarks/run.py [NAME ...]

Needs the `bench` extra, pandoc and LibreOffice, and Linux or macOS. docs/performance.md explains the rows.
"""

import compileall
import copy
import os
import statistics
import subprocess
import sys
import tempfile
import time
import warnings
from collections.abc import Callable, Iterator
from pathlib import Path

os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")

import docx
import numpy as np

import reportgen

EXAMPLES = Path(__file__).resolve().parent.parent / "examples"
AMPLIFIER = EXAMPLES / "10-inverting-amplifier.yaml"
REPORTGEN = (sys.executable, "-m", "reportgen")
MILLION = 1_000_000
Work = Callable[[], object]


def command(*arguments: object, cwd: Path | None = None) -> str:
    return subprocess.run([str(part) for part in arguments], cwd=cwd, capture_output=True, text=True, check=True).stdout


def peak_memory(*arguments: object) -> float:
    """Of a command of ours, in MB. A small process starts it, since a child's peak counts its parent's."""
    watcher = "import resource as r, subprocess, sys; assert subprocess.run(sys.argv[1:]).returncode < 2"
    watcher += "; print(r.getrusage(r.RUSAGE_CHILDREN).ru_maxrss)"
    printed = command(sys.executable, "-c", watcher, *REPORTGEN, *arguments)
    return int(printed.split()[-1]) / (2**20 if sys.platform == "darwin" else 2**10)


def seconds(work: Work) -> float:
    start = time.perf_counter()
    work()
    return time.perf_counter() - start


def compare(title: str, ours: Work, peer: Work, rounds: int = 3, per: int = 1) -> str:
    """The two take turns, so that a busy machine slows both. `per` divides our time."""
    pairs = [(seconds(ours) / per, seconds(peer)) for _ in range(rounds)]
    mine, theirs = (statistics.median(side) for side in zip(*pairs, strict=True))
    return f"{title}: {mine:.3g} s against {theirs:.3g} s, ratio {statistics.median(a / b for a, b in pairs):.2f}"


def office_peer(folder: Path) -> Work:
    """pandoc and LibreOffice on the note's finished text and pictures, with LibreOffice's profile already made."""
    command(*REPORTGEN, "build", AMPLIFIER, "-o", folder / "peer")
    command("pandoc", "note.docx", "--extract-media=.", "-o", "note.md", cwd=folder / "peer")
    profile = f"-env:UserInstallation={(folder / 'profile').as_uri()}"

    def convert() -> None:
        command("pandoc", "note.md", "-o", "peer.docx", cwd=folder / "peer")
        command("soffice", profile, "--headless", "--convert-to", "pdf", "peer.docx", cwd=folder / "peer")

    convert()
    return convert


def build(folder: Path) -> Iterator[str]:
    peer = office_peer(folder)
    for engine in ("weasyprint", "typst"):
        cold = (*REPORTGEN, "build", AMPLIFIER, "--pdf-engine", engine, "-o")
        yield compare(f"Cold build, {engine}", lambda c=cold: command(*c, tempfile.mkdtemp(dir=folder)), peer, 5)
    specs = [folder / f"{seed}.yaml" for seed in range(30)]
    for spec in specs:
        spec.write_text(AMPLIFIER.read_text("utf-8").replace("seed: 2", f"seed: {spec.stem}"), "utf-8")
    batch = (*REPORTGEN, "build", *specs, "--pdf-engine", "typst", "-o")
    yield compare("30 notes, per note", lambda: command(*batch, tempfile.mkdtemp(dir=folder)), peer, 3, 30)


def million(folder: Path) -> Iterator[str]:
    spec, block = reportgen.load(AMPLIFIER), np.empty(49_152)
    uniforms = MILLION * (20 * 12 + 2)  # 20 normal and 2 uniform numbers a realization

    def draw() -> None:
        generator = np.random.Generator(np.random.SFC64(1))
        for _ in range(uniforms // len(block)):
            generator.random(out=block)

    yield compare("Topic 10, a million realizations", lambda: reportgen.solve(spec, realizations=MILLION), draw)
    yield f"  peak memory {peak_memory('solve', AMPLIFIER, '--realizations', MILLION):.0f} MB"


def queue(folder: Path) -> Iterator[str]:
    from simpy_queue import refusal_share

    spec = reportgen.load(EXAMPLES / "27-limited-queue.yaml")
    yield compare(
        "Topic 27, a million requests",
        lambda: reportgen.solve(spec, realizations=MILLION),
        lambda: refusal_share(2, 2, 6.0, 60 / 18, MILLION, 1),
    )


def reserve(folder: Path) -> Iterator[str]:
    from milp_reserve import FYFFE, best_probability, fyffe_probability, spec_text

    specs = []
    for seed in range(5):
        (folder / "reserve.yaml").write_text(spec_text(14, seed), "utf-8")
        specs.append(reportgen.load(folder / "reserve.yaml"))
    best_probability(14, 0)  # loads SciPy
    yield compare(
        "Topic 22, five tasks of 14 stages",
        lambda: [reportgen.solve(spec) for spec in specs],
        lambda: [best_probability(14, seed) for seed in range(5)],
    )
    fyffe = reportgen.load(FYFFE)
    fyffe_probability()  # reads the example
    yield compare("Topic 22, Fyffe's problem", lambda: reportgen.solve(fyffe), fyffe_probability, 7)


def web(folder: Path) -> Iterator[str]:
    from visitors import crowd

    yield from crowd(30)


def commands(folder: Path) -> Iterator[str]:
    def bare() -> str:
        return command(sys.executable, "-c", "pass")

    for arguments in (["--help"], ["topics"], ["solve", AMPLIFIER]):
        yield compare(f"{arguments[0]}, against an empty Python", lambda a=arguments: command(*REPORTGEN, *a), bare, 7)
    for topic in (["--topic", "10"], []):
        arguments = ["variants", *topic, "--group", "012601", "--count", "30", "-o", tempfile.mkdtemp(dir=folder)]
        yield f"30 variants of {'topic 10' if topic else 'all topics'}: {seconds(lambda a=arguments: command(*REPORTGEN, *a)):.3g} s"


def scaling(folder: Path) -> Iterator[str]:
    """Ten times the job should take no more than ten times as long, and a longer run no more memory."""

    def growth(title: str, specs: list[str], runs: tuple[int, int]) -> str:
        times, peaks = [], []
        for text, count in zip(specs, runs, strict=True):
            (path := folder / "scaled.yaml").write_text(text, "utf-8")
            peaks.append(peak_memory("solve", path, "--realizations", count))
            times.append(
                min(
                    seconds(lambda n=count, p=path: reportgen.solve(reportgen.load(p), realizations=n))
                    for _ in range(3)
                )
            )
        return f"10 times the {title}: time ×{times[1] / times[0]:.1f}, memory {peaks[0]:.0f} to {peaks[1]:.0f} MB"

    def parameters(count: int) -> str:
        listed = "".join(f"  R{i}: {{value: 1 кОм ±10 %, type: ОМЛТ}}\n" for i in range(count))
        output = f"output: {{formula: {' + '.join(f'R{i}' for i in range(count))}, tolerance: ±1 %}}"
        return f"topic: 10\n{output}\nparameters:\n{listed}temperature: 0…50 °C\ntime: 5000 ч\n"

    def elements(count: int) -> str:
        listed = "".join(f"  E{i}: {{law: weibull, rho: {i + 1}e-9, beta: 1.2}}\n" for i in range(count))
        return f"topic: 9\nelements:\n{listed}  R: {{rate: 1e-6}}\ntime: 100 ч\ngamma: 95 %\n"

    def rows(count: int) -> str:
        table = np.random.default_rng(1).normal(size=(count, 4))
        table[:, 3] += table[:, 0] - table[:, 1]
        np.savetxt(folder / f"{count}.csv", table, "%.4f", ",", header="a,b,c,y", comments="")
        return f"topic: 1\ndata: {count}.csv\nresponse: y\n"

    for name in ("10-inverting-amplifier", "18-combined", "27-limited-queue"):
        text = (EXAMPLES / f"{name}.yaml").read_text("utf-8")
        yield growth(f"realizations of topic {name[:2]}", [text, text], (200_000, 2_000_000))
    yield growth("parameters (5 to 50)", [parameters(5), parameters(50)], (10_000, 10_000))
    yield growth("elements (100 to 1000)", [elements(100), elements(1000)], (10_000, 10_000))
    (large := folder / "large.yaml").write_text(elements(1000), "utf-8")
    start, peak = time.perf_counter(), peak_memory("solve", large, "--realizations", 100_000)
    yield f"1000 elements, 100,000 realizations: {time.perf_counter() - start:.3g} s, {peak:.0f} MB"
    yield growth("rows (1000 to 10,000)", [rows(1000), rows(10_000)], (1000, 1000))


def inputs(folder: Path) -> Iterator[str]:
    """Ten times a user's file, through the whole command."""

    def parts(count: int) -> list[object]:
        kinds = (
            ("R", "{} Ом", "R_0805"),
            ("C", "{}nF", "C_0805"),
            ("VD", "1N4148", "SOD-123"),
            ("VT", "BC847", "SOT-23"),
        )
        rows = (f"{kinds[k % 4][0]}{k + 1};{kinds[k % 4][1].format(k + 10)};{kinds[k % 4][2]}\n" for k in range(count))
        (folder / "parts.csv").write_text("Designator;Value;Footprint\n" + "".join(rows), "utf-8")
        (spec := folder / "parts.yaml").write_text(
            "topic: parts-stress\nelements: parts.csv\ntime: 1000 ч\nambient: 40 °C\n", "utf-8"
        )
        return ["build", spec]

    def program(count: int) -> list[object]:
        routine = "int f{0}(int n) {{\n  int s = {0}; // сумма\n  for (int i = 0; i < n; i++) if (i % 2) s += i;\n  return s;\n}}\n"
        (source := folder / "program.c").write_text("".join(map(routine.format, range(count))), "utf-8")
        return ["tables", source]

    def note(count: int) -> list[object]:
        document = docx.Document(folder / "note/note.docx")
        *blocks, last = document.element.body
        for block in blocks * (count - 1):
            last.addprevious(copy.deepcopy(block))
        document.save(path := folder / "long.docx")
        return ["check", path]

    command(*REPORTGEN, "build", AMPLIFIER, "-o", folder / "note")
    for title, made, size in (
        ("rows of a parts list", parts, 200),
        ("routines", program, 10),
        ("copies of a note", note, 1),
    ):
        found = []
        for count in (size, 10 * size):
            arguments, start = [*made(count), "-o", tempfile.mkdtemp(dir=folder)], time.perf_counter()
            peak = peak_memory(*arguments)
            found.append(f"{count}: {time.perf_counter() - start:.3g} s, {peak:.0f} MB")
        yield f"{title.capitalize()}, {'; '.join(found)}"


if __name__ == "__main__":
    benchmarks = {
        benchmark.__name__: benchmark for benchmark in (build, million, queue, reserve, web, commands, scaling, inputs)
    }
    if unknown := set(sys.argv[1:]) - set(benchmarks):
        sys.exit(f"unknown: {', '.join(sorted(unknown))}; choose from {', '.join(benchmarks)}")
    warnings.simplefilter("ignore", UserWarning)  # about the made-up specs
    for package in ("engine", "reportgen"):  # as pip does for an ordinary install
        compileall.compile_dir(EXAMPLES.parent / package, quiet=1)
    for chosen in sys.argv[1:] or benchmarks:
        with tempfile.TemporaryDirectory() as scratch:
            for line in benchmarks[chosen](Path(scratch)):
                print(line, flush=True)
