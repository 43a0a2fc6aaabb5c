"""A made-up Comparison, with figures that are easy to follow by hand."""

import math

import pandas as pd

from regional_gdp.common.messages import Note
from regional_gdp.config import Config
from regional_gdp.data.classification import SECTORS
from regional_gdp.review.comparison.result import Comparison

YEARS = range(2013, 2023)
LATE = Note("Inputs are late vintages.", "Os dados são recentes.", "late_vintages", warning=True)
ROWS = ("farms", "agriculture", "factories", "industry", "other", "services", "taxes", "gdp")


def made_up_comparison(states=("ES",), label="Factories", simulated=False, ibcr=True):
    """Errors are +1 in odd years and -2 in even ones; the IBCR starts in 2016 and does better."""
    scored = [*states, "all"] if len(states) > 1 else states
    duels = [("national", 10, 1.5, 2.35), *[("ibcr", 7, 1.57, 0.69)] * ibcr]
    candidates = [
        ("factories", 1, "energy", 3, 2, 0.1, 0.5, 4.0),  # too few years to trust
        ("factories", 2, "pim_pf(general)", 2, 10, 0.2, 2.0, 4.0),
        ("factories", 3, "national", 1, 10, 0.3, 4.0, 4.0),
        ("farms", 1, "trend", 2, 10, 0.1, 3.9, 4.0),  # too small a gain
        ("other", 1, "pms", 1, 10, 0.1, 1.0, 4.0),  # first already
    ]
    parts = {"farms": 0.25, "factories": 1.0, "other": -0.5, "taxes": 0.05, "weights": 0.2}
    return Comparison(
        table=pd.DataFrame(row for state in states for row in _replays(state, ibcr)),
        scores=_frame(
            "state activity method measure years bias mean_absolute_error worst_year worst_error "
            "sign_right",
            [
                (state, row, "published", measure, 10, -0.5, 1.5, 2014, -2.0, sign)
                for state in scored
                for row in ROWS
                for measure, sign in (("volume", 0.8), ("value", math.nan))
            ],
        ),
        head_to_head=_frame(
            "state rival years ours theirs", [(s, *duel) for s in scored for duel in duels]
        ),
        error_sources=_frame(
            "state year source points",
            [
                (s, y, name, parts[name] * _error(y))
                for s in states
                for y in YEARS
                for name in parts
            ],
        ),
        proxies=_frame(
            "state activity rank proxy position years bias mean_absolute_error method_error",
            [(state, *row) for state in states for row in candidates],
        ),
        coverage=_frame("state years inside", [(state, 4, 0.75) for state in scored]),
        configs={state: _config(state, label, simulated) for state in states},
        notes=(LATE,),
    )


def _error(year):
    return 1.0 if year % 2 else -2.0


def _replays(state, ibcr):
    for year in YEARS:
        official = year % 7 - 2.5
        errors = {(row, "published"): _error(year) for row in ROWS} | {("gdp", "national"): 2.35}
        if ibcr and year >= 2016:
            errors["gdp", "ibcr"] = -0.69
        for (activity, method), error in errors.items():
            bounded = (activity, method) == ("gdp", "published") and year >= 2019
            reach = 1.8 if bounded else math.nan
            yield {
                "state": state,
                "year": year,
                "activity": activity,
                "method": method,
                "estimate": official + error,
                "official": official,
                "error": error,
                "value_estimate": 123456.7,
                "value_official": 120000.0,
                "value_error": 2.88,
                "lower": official + error - reach,
                "upper": official + error + reach,
            }


def _frame(columns, rows):
    return pd.DataFrame(rows, columns=columns.split())


def _config(state, label, simulated):
    volume = {"volume": [{"proxy": "national"}]}
    activities = {
        "farms": {"label": "Farms", "includes": ["agriculture"], **volume},
        "factories": {"label": label, "includes": SECTORS["industry"], **volume},
        "other": {"label": "Other", "includes": SECTORS["services"], **volume},
    }
    return Config(state=state, simulated=simulated, activities=activities)
