"""What the engine raises for a task that has no answer."""


class UnsolvableError(Exception):
    """The data are well formed but admit no result.

    `cause` names the reason, and `facts` are its numbers and names; the family's `results.REFUSALS` words them.
    `where` is the path of the spec key to blame.
    """

    def __init__(self, cause: str, where: tuple[str, ...] = (), /, **facts: object) -> None:
        super().__init__(cause)
        self.cause = cause
        self.where = where
        self.facts = facts
