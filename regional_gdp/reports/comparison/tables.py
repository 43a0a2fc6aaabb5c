"""The tables of a comparison."""

import math

from regional_gdp.common.messages import msg_in
from regional_gdp.data.classification import GDP, SECTORS
from regional_gdp.reports.comparison.view import View
from regional_gdp.reports.foundations.tables import Cell, Column, Table
from regional_gdp.review.comparison.result import ALTERNATIVES


def source(view: View, ibcr: bool = False) -> str:
    if view.simulated:
        return view.say("simulated data.")
    publishers = "IBGE; Banco Central (IBCR)" if ibcr else "IBGE"
    return view.say("{publishers}; own calculations.", publishers=publishers)


def scores(view: View, measure: str) -> Table:
    say, volume = view.say, measure == "volume"
    names = [name for name in view.activities if (name, measure) in view.scores]
    columns = [
        Column(say("Activity")),
        Column(say("Mean absolute error"), 2),
        Column(say("Bias"), 2, signed=True),
        Column(say("Worst error"), 1, signed=True),
        Column(say("Worst year"), flush_right=True),
        *[Column(say("Sign right (%)"), 0)] * volume,
        Column(say("Cases") if view.pooled else say("Years"), 0),
        *[Column(say("Brazil's error"), 2)] * volume,
    ]
    national = {
        (row.activity, row.years): row.mean_absolute_error
        for row in view.rows("scores")
        if row.method == "national" and row.measure == measure
    }
    rows = [
        [view.label(name), s.mean_absolute_error, s.bias, s.worst_error, s.worst_year]
        + [100 * s.sign_right] * volume
        + [s.years]
        + [national.get((name, s.years), math.nan)] * volume
        for name in names
        for s in [view.scores[name, measure]]
    ]
    if volume:
        title = say("Errors in volume growth")
        unit = say("percentage points")
    else:
        title = say("Errors in current values")
        unit = say("per cent of the official value")
    bold = [i for i, name in enumerate(names) if name in (GDP, *SECTORS)]
    indents = {i: view.outline.depth(name, names) for i, name in enumerate(names)}
    note = say("Brazil's error: the mean absolute error of taking the activity's national growth.")
    notes = [note] * volume
    return Table(title, columns, rows, _subtitle(view, unit), notes, source(view), bold, indents)


def years(view: View) -> Table:
    say = view.say
    ours, others = say("Replay"), say("Alternatives")
    pairs = [
        (Column(say("Official"), 1), view.by_year("official")),
        (Column(say(msg_in("rate", "Estimate")), 1, group=ours), view.by_year("estimate")),
        (Column(say("Error"), 1, True, ours), view.by_year("error")),
    ]
    if view.coverage:
        interval = say("80% interval")
        pairs += [
            (Column(say("From"), 1, group=interval), view.by_year("lower")),
            (Column(say("To"), 1, group=interval), view.by_year("upper")),
        ]
    pairs += [
        (Column(_short(view, alternative), 1, group=others), view.by_year("estimate", alternative))
        for alternative in ALTERNATIVES
        if alternative in view.growth
    ]
    return Table(
        say("GDP growth, year by year"),
        [Column(say("Year")), *(column for column, _ in pairs)],
        list(zip(view.years, *(values for _, values in pairs), strict=True)),
        _subtitle(view, say("volume, %; error in points")),
        source=source(view, "ibcr" in view.growth),
    )


def error_sources(view: View) -> Table:
    say = view.say
    lines = [(view.label(name), points) for name, points in view.error_sources.items()]
    gaps = any(math.isnan(value) for _, points in lines for value in points)
    note = say("Where IBGE gives only a total for the year, its parts have no figure.")
    lines.append((say("Error in GDP"), view.by_year("error")))
    return Table(
        say("GDP's error by activity"),
        [
            Column(say("Source of error")),
            *(Column(str(year), 2) for year in view.years),
            Column(say("Mean size"), 2),
        ],
        [[name, *points, _mean_size(points)] for name, points in lines],
        _subtitle(view, say("percentage points")),
        notes=[note] * gaps,
        source=source(view),
        bold=[len(lines) - 1],
    )


def states(view: View) -> Table:
    say = view.say
    columns = [
        Column(say(msg_in("in full", "State"))),
        Column(say("Mean absolute error"), 2),
        Column(say("Bias"), 2, signed=True),
        Column(say("Worst error"), 1, signed=True),
        Column(say("Sign right (%)"), 0),
    ]
    for alternative in view.alternatives:
        group = say("Against {name}", name=_short(view, alternative))
        names = (say("Ours"), _short(view, alternative))
        columns += [Column(name, 2, group=group) for name in names]
    rows = []
    for one in (view, *view.states):
        s = one.score
        row: list[Cell] = [one.name, s.mean_absolute_error, s.bias, s.worst_error]
        row.append(100 * s.sign_right)
        for pair in map(one.alternatives.get, view.alternatives):
            row += [pair.ours, pair.theirs] if pair else [math.nan, math.nan]
        rows.append(row)
    note = say("Each pair holds the mean absolute errors on the years that both have.")
    title = say("Errors in GDP growth, by state")
    unit = _subtitle(view, say("percentage points"))
    notes = [note, *_methods(view)]
    return Table(title, columns, rows, unit, notes, source(view, "ibcr" in view.alternatives), [0])


def _methods(view: View) -> list[str]:
    """Which state took which, if they differ."""
    users: dict[str, list[str]] = {}
    for one in view.states:
        users.setdefault(one.methods, []).append(one.state)
    *others, usual = sorted(users, key=lambda method: len(users[method]))
    named = "; ".join(f"{method} ({', '.join(users[method])})" for method in others)
    text = view.say("Methods: {others}; {usual} (the rest).", others=named, usual=usual)
    return [text] if others else []


def alternatives(view: View) -> Table:
    say = view.say
    return Table(
        say("The method and its alternatives, on the same years"),
        [
            Column(say("Alternative")),
            Column(say("Cases") if view.pooled else say("Years"), 0),
            Column(say("Our error"), 2),
            Column(say("Its error"), 2),
        ],
        [[view.name_of(name), r.years, r.ours, r.theirs] for name, r in view.alternatives.items()],
        _subtitle(view, say("mean absolute error, points")),
        source=source(view, "ibcr" in view.alternatives),
    )


def proxies(view: View) -> Table:
    say = view.say
    rows: list[list[Cell]] = []
    for r in view.rows("proxies"):
        figures = [r.rank, r.mean_absolute_error, r.method_error, r.bias, r.years, r.position]
        rows.append([view.label(r.activity), r.proxy, *figures])
    error = say("Mean absolute error")
    return Table(
        say("Candidate proxies, best first"),
        [
            Column(say("Activity")),
            Column("Proxy"),
            Column(say(msg_in("of a proxy", "Rank")), 0),
            Column("Proxy", 2, group=error),
            Column(say("Method"), 2, group=error),
            Column(say("Bias"), 2, signed=True),
            Column(say("Years"), 0),
            Column(say("Place in list"), 0),
        ],
        rows,
        _subtitle(view, say("volume growth, points")),
        [say("The method's error is measured on the same years as each proxy's.")],
        source(view),
        stub=2,
    )


def _short(view: View, alternative: str) -> str:
    return view.say("Brazil") if alternative == "national" else view.name_of(alternative)


def _subtitle(view: View, unit: str) -> str:
    return f"{view.name}, {view.period}; {unit}"


def _mean_size(values: list[float]) -> float:
    known = [abs(value) for value in values if math.isfinite(value)]
    return sum(known) / len(known) if known else math.nan
