"""Words a student's statements as blocks and their purposes. The program has no markers, so its comments stand in."""

import re
import textwrap
from collections import defaultdict
from dataclasses import replace
from functools import lru_cache

from reportgen import resources
from reportgen.document.markup import Marked, fill, literal
from reportgen.program.flow import Flow, TooLongError, chart
from reportgen.program.steps import Action, Case, Choice, Guard, Jump, Labelled, Loop, Step, Steps
from reportgen.survey.comments import Comments

MOST_BLOCKS = 150
_LINES_IN_A_BLOCK = 4
_STRINGS = re.compile(r""""(?:\\.|[^"\\])*"|(?<![\w)\]])'[^']*'""")
_KINDS = {
    "return": r"(?i)(?:return|exit)\b",
    "raise": r"(?:raise|throw)\b|error ?\(",
    "input": r".*?(?:\bcin ?>>|\b(?:input|f?scanf(?:_s)?|f?gets(?:_s)?|getline|_?getch(?:ar)?|Read(?:Line|Key)) ?\("
    r"|\.next(?:Line|Int|Double)\(\))|(?i:read(?:ln)?\b)|.*(?i::= ?read(?:ln)?(?:integer|real|string))",
    "output": r".*?(?:\b(?:cout|cerr) ?<<|\b(?:print(?:f|ln|f_s)?|fprintf|puts|disp|Write(?:Line)?|MessageBox\.Show) ?\()"
    r"|(?i:(?:write|print)(?:ln)?\b|showmessage\b)",
}
_PLACE = r"[^\W\d][\w.]*(?:->\w+|\^|\.\w+|\[[^\]=]*\]|\([^)=]*\)|\{[^}=]*\})*"
_ASSIGNED = re.compile(rf"(?<![\w.])({_PLACE}(?:, ?{_PLACE})*)[\])]?(?:: ?[\w\[\]]+)? ?(?:[-+*/%|&:]?=(?!=)|\+\+|--)")


def flow(steps: Steps, comments: Comments) -> tuple[Flow, bool]:
    """The flow, and whether it is in full. A long routine has its inner structures, then its runs of statements, summed up."""
    tries = ((1000, _LINES_IN_A_BLOCK), *((depth, 10**6) for depth in (1000, 5, 4, 3, 2, 1)))
    count = len(_lines(steps))
    for depth, lines in tries[0 if count < 5 * MOST_BLOCKS else 1 if count < 20 * MOST_BLOCKS else -1 :]:
        try:
            return chart(_Wording(comments, lines).steps(steps, depth), MOST_BLOCKS), lines == _LINES_IN_A_BLOCK
        except TooLongError:
            continue
    return chart([_summary(steps)]), False


def _short(code: str, width: int = 80) -> Marked:
    return literal(code if len(code) <= width else code[: width - 1] + "…")


def _wrapping(code: str, width: int = 80) -> Marked:
    """For a block: a long run of names gets spaces after its dots and brackets, where a line may break."""
    return _short(
        re.sub(r"\S{19,}", lambda run: re.sub(r"(?<=[^\W\d][.(,\[])(?=\w{3})", " ", run[0]), code[:200]), width
    )


def _lines(steps: Steps) -> list[int]:
    found = []
    for step in steps:
        parts = step.cases if isinstance(step, Choice) else [step, *getattr(step, "handlers", ())]
        for part in parts:
            found += [part.line] if isinstance(part, Action | Case | Loop) else []
            found += [line for name in ("body", "otherwise", "final") for line in _lines(getattr(part, name, ()))]
    return found


def _summary(steps: Steps) -> Action:
    words, lines = resources.words()["flow"], _lines(steps) or [0]
    span = "–".join(dict.fromkeys((str(min(lines)), str(max(lines)))))
    return Action(fill(words["lines"], span=span), min(lines), fill(words["summary"], span=span))


@lru_cache(maxsize=64)
def _kind(code: str) -> str:
    bare = _STRINGS.sub("''", code[:300])
    return next((kind for kind, pattern in _KINDS.items() if re.match(pattern, bare)), "process")


def _targets(code: str, kind: str) -> list[str]:
    """What a statement assigns or reads in."""
    bare = _STRINGS.sub("''", code[:200])
    if (match := _ASSIGNED.search(bare)) and bare.count("(", 0, match.start()) <= bare.startswith("("):
        return [match[1]]
    if kind == "input":
        return re.findall(rf"(?:>> ?|&|(?i:read(?:ln)? ?\((?:.*, ?)?))({_PLACE})", bare)
    return re.findall(rf"^(?:\+\+|--)({_PLACE})", bare)


class _Wording:
    def __init__(self, comments: Comments, lines: int) -> None:
        self._comments, self._most_lines = comments, lines
        self._words = resources.words()["flow"]

    def steps(self, steps: Steps, depth: int) -> Steps:
        """Neighbouring statements of one kind share a block until a comment starts a new one."""
        found: list[Step] = []
        run: list[Action] = []
        for step in (*steps, None):
            if run and not (isinstance(step, Action) and self._joins(run, step)):
                found.append(self._block(run))
                run = []
            if isinstance(step, Action):
                run.append(step)
            elif step:
                found.append(self._structure(step, depth - 1) if depth or isinstance(step, Jump) else _summary([step]))
        return found

    def _joins(self, run: list[Action], step: Action) -> bool:
        if self._most_lines > _LINES_IN_A_BLOCK:
            return True
        is_titled = step.line != run[-1].line and self._comments.above(step.line)
        return len(run) < self._most_lines and _kind(step.text) == _kind(run[0].text) and not is_titled

    def _comment(self, line: int, *, beside: bool = True) -> Marked:
        text = self._comments.above(line) or (self._comments.beside(line) if beside else "")
        text = textwrap.shorten(text, 200, placeholder="…").removesuffix(".")
        return literal(text[:1].upper() + text[1:] if re.match("[а-яё]", text) else text)

    def _block(self, run: list[Action]) -> Action:
        kinds = {_kind(action.text) for action in run[:_LINES_IN_A_BLOCK]}
        if len(run) > _LINES_IN_A_BLOCK or len(kinds) > 1:
            return _summary(run)
        kind, line = kinds.pop(), run[0].line
        purpose = self._comment(line, beside=len(run) == 1) or self._purpose(run, kind)
        return Action("\n".join(_wrapping(action.text) for action in run), line, purpose, kind in ("input", "output"))

    def _purpose(self, run: list[Action], kind: str) -> str:
        """«Вычисление x, y; вызов f»."""
        named: dict[str, list[str]] = defaultdict(list)
        for action in run if kind in ("process", "input") else ():
            if targets := _targets(action.text, kind):
                named["assignment" if kind == "process" else "named_input"] += targets
            elif kind == "process" and (call := re.match(r"(?:await )?([^\W\d][\w.:>-]*)(?: ?\(.*\))?$", action.text)):
                named["call"].append(call[1])
        parts = [
            fill(self._words[key], names=Marked(", ".join(f"`{_short(name, 30)}`" for name in dict.fromkeys(names))))
            for key, names in named.items()
        ]
        return "; ".join([*parts[:1], *(part[0].lower() + part[1:] for part in parts[1:])]) or self._words[kind]

    def _test(self, code: str, line: int) -> tuple[str, str]:
        purpose = self._comment(line) or fill(self._words["condition"], test=_short(code, 200))
        return code and _wrapping(code, 60) + "?", purpose

    def _case(self, case: Case, depth: int) -> Case:
        text, purpose = self._test(case.text, case.line)
        return Case(text, case.line, self.steps(case.body, depth), purpose)

    def _handler(self, case: Case, depth: int) -> Case:
        words, kind = self._words, _short(case.text, 40)
        text = fill(words["exception" if kind else "any_exception"], kind=kind)
        purpose = fill(words["handler" if kind else "any_handler"], kind=kind)
        return Case(text, case.line, self.steps(case.body, depth), purpose)

    def _loop(self, loop: Loop, depth: int) -> Loop:
        words, (text, purpose) = self._words, self._test(loop.text, loop.line)
        if loop.items:
            text = fill(words["next_item"], name=_short(loop.index, 20), items=_short(loop.items, 32))
        if loop.index or loop.step or not text:
            head = fill(words["loop_over"], name=_short(loop.index, 30)) if loop.index else words["plain_loop"]
            purpose = f"{head} {self._comment(loop.line)}".strip().removesuffix(".")
        return replace(
            loop,
            text=text,
            purpose=purpose,
            start=_short(loop.start),
            step=_short(loop.step),
            body=self.steps(loop.body, depth),
            otherwise=self.steps(loop.otherwise, depth),
        )

    def _structure(self, step: Step, depth: int) -> Step:
        match step:
            case Choice(cases, falls):
                return Choice([self._case(case, depth) for case in cases], falls)
            case Loop():
                return self._loop(step, depth)
            case Guard(body, handlers, otherwise, final):
                body, otherwise, final = (self.steps(part, depth) for part in (body, otherwise, final))
                return Guard(body, [self._handler(handler, depth) for handler in handlers], otherwise, final)
            case Labelled(label, body):
                return Labelled(label, self.steps(body, depth))
        return step
