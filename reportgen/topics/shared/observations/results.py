"""The engine's refusals of a table, which each family merges into its own."""

from reportgen.messages import tr_later

REFUSALS = {
    "collinear": (
        tr_later('"{name}" is collinear with {others}, so their effects cannot be told apart'),
        tr_later("leave one of them out, as in ignore: {name}"),
    )
}
