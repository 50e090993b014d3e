"""results.json and the terminal's text: `study` for topics 2–5, `selection` for 6 and 7, `failures` for 10 and 11."""

from reportgen.messages import tr_later

_NO_SCATTER = tr_later("the best combination has no scatter, so there is nothing to simulate")
REFUSALS = {
    "correlations": (
        tr_later("these correlations cannot hold together"),
        tr_later("two parameters that are both tied closely to a third must also be tied to each other"),
    ),
    "undefined": (
        tr_later("the formula is undefined for some realizations, such as {point}"),
        tr_later("look for a root or a logarithm of a negative number, or narrow the tolerances"),
    ),
    "through-zero": (
        tr_later("the output passes through zero within the tolerances, so its drift has no percentage"),
        tr_later("topic 5 gives the tolerance of such an output in its own unit"),
    ),
    "no-drift": (
        tr_later("the output has no random drift, so there is nothing to simulate"),
        tr_later("give the parameters tc or ageing with a spread, like tc: ±0,05 %/°C"),
    ),
    "no-scatter": (
        tr_later("the output has no scatter, so there is nothing to simulate"),
        tr_later("give the parameters their tolerances, like ±5 % after the value"),
    ),
    "still-tolerances": (_NO_SCATTER, tr_later("give every choice a tolerance, like ±5 %")),
    "still-types": (_NO_SCATTER, tr_later("give every choice tc or ageing with a spread, like ±0,05 %/°C")),
    "search": (
        tr_later("there are too many nearly equal combinations for an exact search"),
        tr_later("give choices only to the parameters that matter most, or fewer choices to each"),
    ),
}
