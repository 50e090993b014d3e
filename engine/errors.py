"""What the engine raises for a task that has no answer."""

from typing import Any


class UnsolvableError(Exception):
    """The data are well formed but admit no result.

    `cause` names the reason, and `facts` are its numbers and names; the family's `results.REFUSALS` words them.
    `where` is the path of the spec key to blame.
    """

    def __init__(self, cause: str, *old: Any, **facts: Any) -> None:  # TRANSITION: (cause, where=(), /, **facts)
        where = next((item for item in old if isinstance(item, tuple)), facts.pop("where", ()))
        self.message, self.hint = cause, next((item for item in old if isinstance(item, str)), facts.get("hint", ""))
        super().__init__(cause)
        self.cause = cause
        self.where = where
        self.facts = facts
