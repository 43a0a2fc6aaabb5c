"""Warns where taxes may be taking a change of rate for a change of volume."""

from collections.abc import Iterator

import numpy as np

from regional_gdp.common.messages import Note, joined, msg
from regional_gdp.data.classification import TAXES, VALUE_ADDED
from regional_gdp.data.snapshot import covers
from regional_gdp.gdp.accounts.economy import Economy
from regional_gdp.indicators.tax_rates import ICMS
from regional_gdp.methods.chaining import chain

_LEAST_STEP = 0.08  # in logs: a little under one of the reform's yearly cuts
_USUAL_YEARS, _FEWEST_YEARS = 8, 3


def tax_notes(economy: Economy, shown: np.ndarray) -> Iterator[Note]:
    yield from _unread_rates(economy)
    yield from _steps_from_value_added(economy, shown)


def _unread_rates(economy: Economy) -> Iterator[Note]:
    choices = economy.components[TAXES].choices
    if economy.config.tax_rates and not all(
        any(covers(ICMS, need.series) for c in choices[role].candidates for need in c.used)
        for role in ("volume", "price")
    ):
        yield msg(
            "[tax_rates] does not reach both the volume and the price of taxes. List the proxy "
            "icms first for each, and give it data."
        ).as_note("tax_rates", TAXES, warning=True)


def _steps_from_value_added(economy: Economy, shown: np.ndarray) -> Iterator[Note]:
    """From the last benchmark year on. A step that is value added's own, as a harvest, is none."""
    links = [economy.account(row).value_added.volume_links for row in (TAXES, VALUE_ADDED)]
    if len(economy.benchmark_years) <= _FEWEST_YEARS or np.isnan(links).any():
        return
    taxes, added = (_unusual_steps(chain(one), economy.grid.benchmarked) for one in links)
    recent = shown & (economy.quarters.year >= economy.benchmark_years[-1])
    sharp = recent & (np.minimum(np.abs(taxes), np.abs(taxes - added)) >= _LEAST_STEP)
    if sharp.any():
        gaps = np.expm1(taxes - added)[sharp].tolist()
        yield msg(
            "The volume of taxes parts sharply from value added, on the quarter before and net of "
            "the usual seasons: {steps}. If rates changed, declare it in [tax_rates]; for an "
            "amnesty or a late payment, use an expert adjustment.",
            steps=joined(
                msg("{step:+.0%} in {quarter}", step=step, quarter=quarter)
                for quarter, step in zip(economy.quarters[sharp], gaps, strict=True)
            ),
        ).as_note("tax_step", TAXES, warning=True)


def _unusual_steps(volume: np.ndarray, benchmarked: slice) -> np.ndarray:
    steps = np.diff(np.log(volume).ravel(), prepend=np.nan).reshape(-1, 4)
    return (steps - np.median(steps[benchmarked][1:][-_USUAL_YEARS:], axis=0)).ravel()
