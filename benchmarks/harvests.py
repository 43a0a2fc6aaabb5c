"""What a better harvest forecast is worth: replays with CONAB's, and with PAM's final figures.

python benchmarks/harvests.py [--all-years] DATA...

A live run has December's LSPA, IBGE's forecast of PAM, whose past editions are not at hand. PAM
itself stands in for it here. No forecast is that good, so its error is a bound for live runs.
"""

import argparse

import pandas as pd

from regional_gdp.config.methods import configs_for
from regional_gdp.config.model import Config
from regional_gdp.data.files.loading import load_files
from regional_gdp.data.observations import Input, observations_of
from regional_gdp.data.official import official_table
from regional_gdp.data.snapshot import Snapshot
from regional_gdp.data.territories import STATES
from regional_gdp.gdp.replay.replays import growth_of, replay

CHOSEN_ON, ALL_YEARS = range(2013, 2020), range(2013, 2024)


def with_pam_as_lspa(snapshot: Snapshot) -> Snapshot:
    """Quantities and areas only: PAM's values still come when they did."""
    forecasts = {}
    for state in STATES:
        for name in snapshot.names("crops.quantity", state) + snapshot.names("crops.area", state):
            if (final := snapshot.get(name, state)) is not None:
                forecasts[name.replace("crops", "lspa", 1), state] = final.asfreq("M", how="end")
    stand_in = Input("PAM as LSPA", "", "sidra", observations_of(forecasts))
    return Snapshot([*snapshot.inputs, stand_in], catalog=snapshot.catalog)


def errors(config: Config, snapshot: Snapshot, years: range) -> pd.DataFrame:
    """Absolute errors of volume growth, in points of GDP, by state and year."""
    rows = {}
    for state, replays in replay(config, snapshot, years).items():
        for year, one in replays.items():
            both = range(year - 1, year + 1)
            gdp = official_table(snapshot, state, ["gdp"], "", both)
            farming = official_table(snapshot, state, ["agriculture"], "value_added", both)
            missed = one.growth("farming") - growth_of(
                farming.current[0], farming.previous_prices[1]
            )
            rows[state, year] = {
                "gdp": one.growth("gdp") - growth_of(gdp.current[0], gdp.previous_prices[1]),
                "farming": missed * farming.current[0] / gdp.current[0],
            }
    return pd.DataFrame(rows).T.abs()


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("data", nargs="+")
    parser.add_argument("--all-years", action="store_true", help="2013–2023, not 2013–2019")
    arguments = parser.parse_args()
    years = ALL_YEARS if arguments.all_years else CHOSEN_ON
    snapshot, config = load_files(arguments.data), configs_for("all", "calibrated")[0]
    harvests = {
        "As published by the day": snapshot,
        "PAM's final harvest as LSPA (a bound for live runs)": with_pam_as_lspa(snapshot),
    }
    means = {name: errors(config, data, years).mean() for name, data in harvests.items()}
    print(f"Mean absolute error of volume growth, points of GDP, {years[0]}–{years[-1]}")
    print(pd.DataFrame(means).T.round(3).to_string())


if __name__ == "__main__":
    main()
