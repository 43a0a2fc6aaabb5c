"""Prints the tables of docs/accuracy.md.

python benchmarks/accuracy.py DATA...
"""

import sys

import pandas as pd

import regional_gdp as rg
from regional_gdp.config.methods import configs_for
from regional_gdp.data.files.loading import load_files
from regional_gdp.data.official import official_years
from regional_gdp.data.snapshot import Snapshot
from regional_gdp.gdp.replay.intervals import gdp_errors, past_nominal_errors, past_replays
from regional_gdp.gdp.states import estimate_states
from regional_gdp.review.comparison.quarters import quarter_score
from regional_gdp.review.comparison.scoring import compare_states


def variant(method: str, summed: bool = True) -> list[rg.Config]:
    configs = configs_for("all", method)
    if summed or configs[0].calibration is None:
        return configs
    apart = configs[0].calibration.model_copy(update={"sum_to_brazil": False})
    return [config.model_copy(update={"calibration": apart}) for config in configs]


def errors(comparison: rg.Comparison) -> pd.DataFrame:
    pairs = comparison.head_to_head.set_index(["state", "rival"])
    return pairs.loc[[(s, r) for s in ("all", "ES", "PA") for r in ("national", "ibcr")]]


def volatility(configs: list[rg.Config], snapshot: Snapshot) -> pd.Series:
    """The standard deviation of GDP's quarterly growth, averaged over the states."""
    gdp = estimate_states(configs, snapshot).quarterly.query("activity == 'gdp'")
    return gdp.groupby("state")[["qoq_sa", "yoy"]].std().mean()


def literal_errors(snapshot: Snapshot) -> pd.DataFrame:
    """Each agency's method to the letter, beside the built-in configuration."""
    rows = {}
    for state in ("ES", "PA"):
        for name in ("built-in", "literal"):
            config = rg.load_config(state, literal=name == "literal")
            growth = pd.Series(gdp_errors(past_replays(config, snapshot), snapshot)[state]).abs()
            nominal = pd.Series(past_nominal_errors(config, snapshot)).abs()
            rows[state, name] = [
                *growth.index[[0, -1]],
                growth.mean(),
                growth.max(),
                nominal.mean(),
            ]
    return pd.DataFrame(rows, ["from", "to", "mean", "largest", "nominal"]).T


def revision(configs: list[rg.Config], snapshot: Snapshot) -> str:
    """Of the quarters from 2016 on, by state; then all states', by quarter of the year."""
    years = range(2016, official_years(snapshot, configs[0].state).stop)
    comparison = compare_states(configs, snapshot, years)
    quarters = comparison.quarters.groupby(comparison.quarters.quarter.str[-2:])
    seasons = pd.DataFrame({name: quarter_score(rows)._asdict() for name, rows in quarters}).T
    return pd.concat([comparison.quarter_scores.set_index("state"), seasons]).round(3).to_string()


def main(data: list[str]) -> None:
    snapshot = load_files(data)
    print(literal_errors(snapshot).round(2))
    for name, configs in {
        "calibrated": variant("calibrated"),
        "calibrated, not summed to Brazil": variant("calibrated", summed=False),
        "published": variant("published"),
    }.items():
        comparison = compare_states(configs, snapshot)
        overall = comparison.scores.query("state == 'all' and activity == 'gdp'")
        print(f"\n{name}", errors(comparison).round(3), overall.round(3).to_string(), sep="\n")
        print(comparison.coverage.query("state in ('all', 'ES', 'PA')").round(3))
        print(volatility(configs, snapshot).round(3).to_dict())
    print("\nquarters, calibrated", revision(variant("calibrated"), snapshot), sep="\n")
    own = [config for state in ("ES", "PA") for config in configs_for(state, "published")]
    print("\nquarters, published", revision(own, snapshot), sep="\n")


if __name__ == "__main__":
    main(sys.argv[1:])
