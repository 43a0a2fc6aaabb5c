"""Prints our gap to the quarters that state agencies published, for docs/accuracy.md.

regional-gdp run all --data inputs --data current --out results
python benchmarks/agencies.py results/quarterly.csv agencies/published.csv

They are a second opinion, not the truth: nothing is fitted to them.
"""

import sys

import pandas as pd

SECTORS = ["agriculture", "industry", "services", "gdp"]
KEYS = ["state", "activity", "quarter"]
SERIES = ["state", "vintage", "activity"]


def year_on_year(published: pd.DataFrame) -> pd.DataFrame:
    """As published, or else from the adjusted index, where that is all there is."""
    table = published.pivot_table("value", [*SERIES, "quarter"], "measure")
    derived = 100 * table.volume_index_sa.groupby(SERIES).pct_change(4)
    has_own = table.yoy.groupby(SERIES).transform("count") > 0
    return table.yoy.where(has_own, derived).dropna().rename("theirs").reset_index()


def gaps(ours: pd.DataFrame, published: pd.DataFrame) -> pd.DataFrame:
    """The mean absolute gap in year-on-year growth, in points, and apart from each year's mean."""
    both = year_on_year(published).merge(ours[[*KEYS, "yoy"]].dropna(), on=KEYS)
    gap = both.yoy - both.theirs
    of_year = gap.groupby([*(both[key] for key in SERIES), both.quarter.str[:4]]).transform("mean")
    both = both.assign(gap=gap.abs(), within_year=(gap - of_year).abs())
    return both.groupby(SERIES).agg(
        first=("quarter", "min"),
        last=("quarter", "max"),
        gap=("gap", "mean"),
        within_year=("within_year", "mean"),
    )


def farming_shares(ours: pd.DataFrame, published: pd.DataFrame) -> pd.DataFrame:
    """Each quarter's mean per cent of the year's volume, over the whole years that both have."""
    theirs = published.query("activity == 'agriculture' and measure == 'volume_index'")
    both = theirs.merge(ours, on=KEYS).rename(columns={"value": "theirs", "volume_index": "ours"})
    years = both.groupby(["state", both.quarter.str[:4]])[["theirs", "ours"]]
    shares = (100 * both[["theirs", "ours"]] / years.transform("sum"))[years.transform("size") == 4]
    return shares.groupby([both.state, both.quarter.str[4:]]).mean().unstack()


def main(quarterly: str, agencies: str) -> None:
    ours, published = pd.read_csv(quarterly), pd.read_csv(agencies)
    published = published[published.activity.isin(SECTORS)]
    print(gaps(ours, published).round(2).to_string())
    print(farming_shares(ours, published).round().to_string())


if __name__ == "__main__":
    main(*sys.argv[1:])
