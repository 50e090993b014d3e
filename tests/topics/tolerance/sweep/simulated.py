"""The rules of topics 2–5, 10 and 11."""

import math

from pytest import approx

from engine.formula import value_at

LEVEL = 0.9973


def _shares(results):
    """The shares of good devices in a result or an improvement, the worst first."""
    places = [results, results.get("factors", {}).get("production", {}), *results.get("branches", {}).values()]
    return [results] if "probability" in results else sorted((p for p in places if "probability" in p), key=_chance)


def _chance(place):
    return place["probability"]


def _advice(case):
    return case.findings.advice if case.task.topic in ("10", "11") else case.findings.outlook.advice


def _verdict(case):
    found = case.findings
    return None if case.task.topic == "11" else found.verdict if case.task.topic == "10" else found.outlook.verdict


def _check_verdict(case):
    shares = _shares(case.results)
    assert bool(shares) == bool(case.task.output.limits)
    if verdict := _verdict(case):
        worst, level = shares[0], case.task.required or LEVEL
        assert verdict.met == (worst["probability"] >= level)
        assert verdict.certain == (worst["probability_low"] >= level or worst["probability_high"] < level)
    if case.task.topic in ("10", "11"):
        chance = case.results["probability"]
        assert case.findings.grade == ("high" if chance >= LEVEL else "fair" if chance >= 0.9 else "low")


def _check_shares(case):
    found = case.findings
    assert sum(found.leaders.shares) == approx(1, abs=1e-3) or not found.leaders.parameters
    shares = zip(case.task.parameters, found.leaders.shares, strict=True)
    rest = [share for parameter, share in shares if parameter not in found.leaders.parameters]
    assert all(part >= share - 1e-3 for part in found.leaders.parts for share in rest)
    if case.task.topic in ("5", "10", "11"):
        ranking, centre = found.ranking, case.task.device.centre
        rows = {key: case.results["factors"][ranking.branch if key == "temperature" else key] for key in _keys(ranking)}
        sizes = [math.hypot(row["sd"], row["mean"] - centre) for row in rows.values()]
        assert sizes == approx(sorted(sizes, reverse=True))
        assert sum(factor.share for factor in ranking.factors) == approx(1) or not any(sizes)


def _keys(ranking):
    return [factor.key for factor in ranking.factors]


def _check_working(case):
    working = case.topic.working(case.task, case.result, case.solution.run)
    assert working.check.output and working.check.changed_output, "a check case of 0 = 0"
    point = case.task.device.point(case.task.device.means)
    for one in working.coefficients:
        assert one.formula is None or value_at(one.formula, point) == approx(one.value, rel=1e-5, abs=1e-11)


def stated(limits, unit):
    """Limits of the output as a spec gives them."""
    if limits.side:
        return f"{'≤' if limits.side > 0 else '≥'} {limits.bound:.15g} {unit}".strip()
    if limits.covers(0):
        return f"{limits.middle:.15g} {unit} ±{limits.half_width:.15g} {unit}".strip()
    return f"{limits.low:.15g}…{limits.high:.15g} {unit}".strip()


def _followed(case, spec):
    """Edits the spec as the note's advice words it. The note's coefficients are in percent, however they were given."""
    models = {parameter.name: parameter.model for parameter in case.task.parameters}
    fields = {name: (m.nominal, m.initial.low, m.initial.high) for name, m in models.items()}
    scales = {name: {"temperature": 1.0, "ageing": 1.0} for name in models}
    for one in _advice(case).merged:
        factor = 1 + one.percent / 100 * (1 if one.raises else -1)
        for parameter in one.parameters:
            name, keys = parameter.name, spec["parameters"][parameter.name]
            model, scale = models[name], scales[name]
            if one.kind in scale:
                scale[one.kind] *= factor
            if case.task.drifts:
                sides = {"hot": model.hot, "cold": model.cold}
                keys["tc"] = {side: _span(tc.scaled(scale["temperature"]), "%/°C") for side, tc in sides.items()}
                keys["ageing"] = _span(model.ageing.scaled(scale["ageing"]), "%/ч")
            if one.kind in scale:
                continue
            nominal = fields[name][0]
            if one.kind == "production":
                half = abs(nominal) * next(after for group, _, after in one.narrowings if parameter in group) / 100
                fields[name] = nominal, nominal - half, nominal + half
            else:
                fields[name] = tuple(value * factor for value in fields[name])
            keys.pop("variation", None)
            if one.kind != "production":
                keys["law"] = keys.get("law") or _law(case, name, one)
            ends = dict.fromkeys(f"{end:.15g}" for end in fields[name][1:])
            keys["value"] = f"{'…'.join(ends)} {parameter.unit}".strip()
    if (limits := case.task.output.limits) and not case.task.stability:
        spec["output"]["tolerance"] = stated(limits, case.task.output.unit)
    for step in case.results["improvements"]:
        for name in step.get("elements", ()):
            spec["elements"][name] = _bettered(spec["elements"][name], step, case.task.device.time)


def _bettered(row, step, time):
    """An upkeep becomes the Weibull law that has its probability of lasting the time."""
    if "rate" in row:
        assert step["measure"] == "life"
        return {"rate": f"{float(row['rate'].split()[0].replace(',', '.')) / 2:.15g} 1/ч"}
    beta, hours = float(row["beta"].replace(",", ".")), step.get("hours", 0) / time
    assert step["measure"] in ("life", "burn-in" if beta < 1 else "renewal")
    factors = {"burn-in": (1 + hours) ** beta - hours**beta, "renewal": hours**beta + (1 - hours) ** beta}
    return row | {"rho": f"{float(row['rho']) * factors.get(step['measure'], 2**-beta):.15g}"}


def _law(case, name, proposal):
    """The law that the parameter had when it was scaled."""
    steps = getattr(case.result, "remedies", None) or getattr(case.result, "improvements", None) or case.result.steps
    device = next(step.measure.device for step in steps if step.measure and step.measure.kind == proposal.kind)
    return next(parameter.initial.law for parameter in device.parameters if parameter.name == name)


def _span(scatter, unit):
    return f"{scatter.low:+.15g}…{scatter.high:+.15g} {unit}" if scatter.half_width else f"{scatter.low:+.15g} {unit}"


def _check_advice(case):
    if not (steps := case.results["improvements"]):
        return
    for one in _advice(case).steps:
        names = {parameter.name for parameter in one.parameters}
        assert "Uбэ" not in names and ("h21э" not in names or one.kind == "production")
    if "field" in steps[-1] and steps[-1]["field"]["low"] == approx(steps[-1]["field"]["high"], rel=1e-12):
        return  # fully correlated parameters now cancel, and a spec with no scatter is refused
    told, again = steps[-1], case.changed(lambda spec: _followed(case, spec)).results
    if case.task.topic in ("10", "11"):
        assert told["probability"] > case.results["probability_high"]
        assert again["probability"] == approx(told["probability"], abs=0.006)
    for key in ("field", "temperature_tolerance", "ageing_tolerance"):
        if key in told:
            width = told[key]["high"] - told[key]["low"]
            assert again[key] == approx(told[key], abs=1e-6 * width + 1e-15, rel=1e-6)


def _check_requirement(case):
    results, level = case.results, case.task.required
    assert results.get("meets_requirement") == (results["probability"] >= level if level else None)
    assert not (results.get("meets_requirement") and (results["improvements"] or "easing" in results))
    if "easing" in results:
        assert results["easing"]["probability_low"] >= level
        if (easing := case.findings.compliance.easing).times == 1:
            eased = {"tolerance": stated(easing.limits, case.task.output.unit)}
            again = case.changed(
                lambda spec: spec["output"].update(eased) or spec.update(simulation={"realizations": 30000})
            )
            assert again.results["probability"] == approx(easing.probability.value, abs=1e-3)


def check(case):
    _check_requirement(case)
    _check_verdict(case)
    _check_shares(case)
    _check_working(case)
    _check_advice(case)


def essence(case):
    found, verdict = case.findings, _verdict(case)
    return (
        verdict and (verdict.met, verdict.certain),
        sorted(parameter.name for parameter in found.leaders.parameters),
        [(one.kind, [p.name for p in one.parameters], round(one.percent, 6)) for one in _advice(case).merged],
        found.ranking.dominant if hasattr(found, "ranking") else None,
        found.realism.level,
    )
