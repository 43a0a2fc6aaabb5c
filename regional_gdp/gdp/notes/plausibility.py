"""Warns of quarters that are more likely a slip in the data, or due to a rule, than an event."""

from collections.abc import Iterator

import numpy as np

from regional_gdp.common.messages import Note, joined, msg
from regional_gdp.common.spans import spans
from regional_gdp.data.classification import GDP
from regional_gdp.gdp.accounts.economy import Economy
from regional_gdp.methods.chaining import chain
from regional_gdp.methods.years import previous_year

# All in logs of year-on-year growth. An estimated quarter must pass both of the first two, and a
# benchmarked one, whose year is known to be right, both of the others.
_LEAST_ESTIMATED, _TIMES_THE_RECORD = 0.25, 1.5
_LEAST_BENCHMARKED, _TIMES_THE_USUAL = 0.9, 12
_LEAST_NOMINAL_STEP = 0.03  # about two quarters of ordinary inflation


def implausible_quarters(economy: Economy, shown: np.ndarray) -> Iterator[Note]:
    benchmarked = economy.grid.benchmarked
    if len(economy.benchmark_years) < 2:
        return
    for name, component in economy.components.items():
        for role, measure in (("volume", msg("the volume")), ("price", msg("the price"))):
            choice = component.choices[role]
            logs = np.log(choice.table)
            growth = logs - previous_year(logs)
            size = np.abs(np.nan_to_num(growth))
            past = size[benchmarked][1:]
            limit = np.full(size.shape, max(_LEAST_ESTIMATED, _TIMES_THE_RECORD * past.max()))
            limit[benchmarked] = max(_LEAST_BENCHMARKED, _TIMES_THE_USUAL * np.median(past))
            odd = (size > limit).ravel() & shown
            if odd.any():
                yield msg(
                    "{name}: {measure} by {proxy} moves by up to {most:+.0%} on the year in "
                    "{when}, far beyond its past. Check the data for a slip or a change of "
                    "unit.",
                    name=economy.config.name_of(name),
                    measure=measure,
                    proxy=choice.name_at(int(odd.argmax())),
                    most=np.expm1(growth.flat[(size.ravel() * odd).argmax()]),
                    when=spans(economy.quarters[odd]),
                ).as_note("implausible", name, warning=True)


def nominal_steps(economy: Economy, shown: np.ndarray) -> Iterator[Note]:
    """The IPCA rule puts a whole year's gap between the deflator and the IPCA in one quarter."""
    if economy.config.nominal != "ipca" or economy.consumer_prices is None:
        return
    gdp = economy.account(GDP).value_added
    ratio = (gdp.current / chain(gdp.volume_links) / economy.consumer_prices.table).ravel()[shown]
    steps = [
        msg("{step:+.0%} in {quarter}", step=step, quarter=quarter)
        for quarter, step in zip(
            economy.quarters[shown][1:], ratio[1:] / ratio[:-1] - 1, strict=True
        )
        if abs(step) >= _LEAST_NOMINAL_STEP
    ]
    if steps:
        yield msg(
            "The IPCA rule fits each year on its own, so GDP's deflator steps away from the IPCA: "
            '{steps}. Set nominal = "ipca-smoothed" to spread the steps; annual totals and later '
            "quarters stay the same.",
            steps=joined(steps),
        ).as_note("nominal_step", GDP, warning=True)
