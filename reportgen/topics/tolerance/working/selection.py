"""Topics 6 and 7: the choices as the note and its program list them, and the check of the chosen combination."""

import math
from itertools import accumulate

from engine.run import Run
from engine.tolerance.solution.selection import Selection
from engine.tolerance.solution.study import TOTAL_DRIFTS
from reportgen.topics.tolerance.task import ToleranceTask
from reportgen.topics.tolerance.working.common import Working, root


def printed_error(result: Selection) -> float:
    """The error that decides the digits of a field's edges."""
    return max(result.after.error, result.after.design.limits.half_width / 50)


class Choosing(Working):
    """`listed` are all the offers, each menu's from its `first` place; `initial` are the places of those at the start.

    The chosen combination's mean is at a `distance` from the `middle` of the tolerance. Some option may be `shifted`,
    and some weight `inverse`. `grades` is the longest menu, and `short` are those that stop earlier.
    """

    cases = TOTAL_DRIFTS

    def __init__(self, task: ToleranceTask, result: Selection, run: Run) -> None:
        self.problem = problem = task.problem
        super().__init__(task, problem.linear, result.after.observed.plan)
        menus, design, gauge, limits = task.menus, result.after.design, task.gauge, problem.limits
        self.listed = [offer for menu in menus for offer in menu.offers]
        self.listed += [menu.start for menu in menus if menu.start.cost is None]
        self.first = [0, *accumulate(menu.count for menu in menus)]
        self.initial = [next(k for k, offer in enumerate(self.listed) if offer is menu.start) for menu in menus]
        self.owners = [[p.name for p in task.parameters].index(offer.primary.name) for offer in self.listed]
        self.combinations, self.error = math.prod(menu.count for menu in menus), printed_error(result)
        self.reserve_error = min(self.error, (result.reserve and result.reserve.field.width / 20) or self.error)
        self.free = [menu for menu in menus if menu.origin != "fixed"]
        self.grades = max(self.free, key=lambda menu: menu.count)
        self.short = [menu for menu in self.free if menu.count < self.grades.count]

        noise = 1e-9 * limits.half_width
        self.middle = limits.middle if abs(limits.middle) > noise else 0.0
        self.shifted = any(abs(option.shifts[0]) > noise for options in problem.options for option in options)
        self.inverse = min(problem.weights) < 0
        rows = list(zip(*(option.spreads[design.worst] for option in design.options), strict=True))
        self.root = root(task.device, rows, 1 / gauge.factor, gauge(design.sds[design.worst]))
        shift = gauge(design.means[design.worst]) - gauge(limits.middle)
        self.distance = round(limits.side * shift if limits.side else abs(shift), 9) + 0.0
