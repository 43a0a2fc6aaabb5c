"""Prints the figures of docs/accuracy.md, a section at a time."""

import argparse
from collections.abc import Iterator, Sequence
from datetime import date
from functools import cache

import pandas as pd
from first_published import annual, as_first_published, first_growth

import regional_gdp as rg
from regional_gdp.config.methods import configs_for
from regional_gdp.data.files.loading import load_files
from regional_gdp.data.snapshot import Snapshot
from regional_gdp.gdp.replay.intervals import NATIONAL_REVISION, quarter_half_width
from regional_gdp.gdp.replay.replays import replay, replay_day, replay_year
from regional_gdp.gdp.replay.years import usual_years
from regional_gdp.review.comparison.quarters import quarter_score
from regional_gdp.review.comparison.result import ALTERNATIVES
from regional_gdp.review.comparison.scoring import compare_states

YEARS, QUARTERS_FROM = range(2013, 2024), 2016
SPANS = {"2013-2023": YEARS, "2013-2019": range(2013, 2020), "2020-2023": range(2020, 2024)}
AGENCIES = ("ES", "PA")
Rows = Iterator[tuple[str, pd.DataFrame]]


class Data:
    def __init__(self, paths: Sequence[str], first_published: str) -> None:
        self.given, self.first = load_files(paths), first_growth(first_published)
        self.late = Snapshot(self.given.inputs_in_use)  # today's national workbook alone
        self.honest = as_first_published(self.given, self.first)


def configs_of(method: str, states: Sequence[str]) -> list[rg.Config]:
    if method == "literal":
        return [rg.load_config(state, literal=True) for state in states]
    return [config for state in states for config in configs_for(state, method)]


@cache
def gdp_years(snapshot: Snapshot, method: str, states: Sequence[str] = ("all",)) -> pd.DataFrame:
    """A row a state and year, with the alternatives' errors beside ours."""
    table = compare_states(configs_of(method, states), snapshot, YEARS).table
    gdp = table.query("activity == 'gdp'").set_index(["state", "year"])
    theirs = {name: gdp.error[gdp.method == name] for name in ALTERNATIVES}
    return gdp[~gdp.method.isin(ALTERNATIVES)].assign(**theirs).reset_index()


def by_span(name: str, rows: pd.DataFrame) -> Rows:
    for span, years in SPANS.items():
        yield f"{name}, {span}", rows[rows.year.isin(years)]


def error_table(groups: Rows) -> pd.DataFrame:
    def scores(rows: pd.DataFrame) -> dict[str, float]:
        return {
            "cases": len(rows),
            "from": rows.year.min(),
            "error": rows.error.abs().mean(),
            "Brazil's": rows.national.abs().mean(),
            "IBCR's": rows.ibcr.abs().mean(skipna=False),
            "bias": rows.error.mean(),
            "worst": rows.error.abs().max(),
            "sign right": (rows.estimate * rows.official > 0).mean(),
            "nominal %": rows.value_error.abs().mean(),
        }

    return pd.DataFrame.from_dict({name: scores(rows) for name, rows in groups}, "index")


def places(rows: pd.DataFrame) -> Rows:
    yield from by_span("27 states", rows)
    yield "IBCR's states", rows.dropna(subset="ibcr")
    for state in AGENCIES:
        yield state, rows[rows.state == state]
        yield f"{state}, IBCR's years", rows[rows.state == state].dropna(subset="ibcr")


def vintages(data: Data) -> pd.DataFrame:
    """Brazil's growth as first published, as the replayed states sum to it, and today."""
    today = 100 * annual(data.late, "gdp", "volume").pct_change()[YEARS]
    first = data.first.xs("gdp", level="activity")[YEARS]
    revision = ((first - today) ** 2).mean() ** 0.5
    print(f"Root mean square revision {revision:.2f}; NATIONAL_REVISION {NATIONAL_REVISION}")
    replays = replay(configs_of("calibrated", ["ES"])[0], data.honest, YEARS).values()
    sums = {y: pd.DataFrame(one[y].values["gdp"] for one in replays).sum() for y in YEARS}
    return pd.DataFrame(
        {
            "true vintage": {y: data.given.as_of(replay_day(y)).has_true_vintage for y in YEARS},
            "first": first,
            "states": {year: 100 * (total[1] / total[0] - 1) for year, total in sums.items()},
            "today": today,
        }
    )


def calibrated(data: Data) -> pd.DataFrame:
    """The headline."""
    return error_table(places(gdp_years(data.honest, "calibrated")))


def late(data: Data) -> pd.DataFrame:
    """The calibrated method on today's national accounts."""
    return error_table(places(gdp_years(data.late, "calibrated")))


def published(data: Data) -> pd.DataFrame:
    """The agencies' method, in every state."""
    return error_table(places(gdp_years(data.honest, "published")))


def literal(data: Data) -> pd.DataFrame:
    """Each agency's method to the letter, beside the built-in configuration."""
    return error_table(
        (f"{state}, {method}", rows)
        for method in ("published", "literal")
        for state, rows in gdp_years(data.honest, method, AGENCIES).groupby("state")
    )


def intervals(data: Data) -> pd.DataFrame:
    """The widths that today's workbook alone gives, against the errors of the day."""

    def inside(method: str, states: Sequence[str] | None = None) -> pd.DataFrame:
        more = [states] if states else []
        honest, today = (gdp_years(one, method, *more) for one in (data.honest, data.late))
        widths = today[["state", "year"]].assign(width=today.upper - today.estimate).dropna()
        both = honest.merge(widths)
        return both.assign(inside=both.error.abs() <= both.width)

    groups = [
        *by_span("calibrated", inside("calibrated")),
        *((f"published, {s}", rows) for s, rows in inside("published", AGENCIES).groupby("state")),
    ]
    table = {name: (len(rows), rows.inside.mean(), rows.width.mean()) for name, rows in groups}
    return pd.DataFrame.from_dict(table, "index", columns=["years", "inside", "half width"])


def quarter_rows(data: Data, configs: list[rg.Config]) -> pd.DataFrame:
    """For states that share a method. The widths are those of today's workbook alone."""
    years = range(QUARTERS_FROM, YEARS.stop)
    rows = compare_states(configs, data.honest, years).quarters.dropna(subset="error")
    past = replay(configs[0], data.late, usual_years(configs[0], data.late))
    rows = rows.assign(year=rows.quarter.str[:4].astype(int), width=float("nan"))
    for (day, year), group in rows.groupby(["as_of", "year"]):
        then = replay_year(configs[0], data.honest.as_of(date.fromisoformat(day)), int(year))
        rows.loc[group.index, "width"] = [
            quarter_half_width(past[s], then[s].yoy, then[s].last_benchmark_year)
            for s in group.state
        ]
    return rows.assign(lower=rows.estimate - rows.width, upper=rows.estimate + rows.width)


def quarters(data: Data) -> pd.DataFrame:
    """The revision of the quarters from 2016 on. It costs more than all the other sections."""
    rows = quarter_rows(data, configs_of("calibrated", ["all"]))
    worst = rows.error.abs().groupby(rows.state).mean().idxmax()
    fourth = rows.quarter.str.endswith("Q4")
    groups = [
        *by_span("calibrated", rows),
        (f"calibrated, {worst}, the worst", rows[rows.state == worst]),
        ("calibrated, Q1 to Q3", rows[~fourth]),
        ("calibrated, Q4", rows[fourth]),
        *((f"published, {s}", quarter_rows(data, configs_of("published", [s]))) for s in AGENCIES),
    ]
    return pd.DataFrame([quarter_score(one) for _, one in groups], [name for name, _ in groups])


def main() -> None:
    every = (vintages, calibrated, late, published, literal, intervals, quarters)
    sections = {section.__name__: section for section in every}
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("data", nargs="+", help="files and folders, older workbooks included")
    parser.add_argument("--first-published", required=True, help="year, activity, first_published")
    parser.add_argument("--sections", nargs="+", choices=sections, default=list(sections))
    options = parser.parse_args()
    data = Data(options.data, options.first_published)
    for name in options.sections:
        print(f"\n{name}: {sections[name].__doc__}")
        print(sections[name](data).round(3).to_string(), flush=True)


if __name__ == "__main__":
    main()
