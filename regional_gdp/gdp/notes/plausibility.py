"""Warns of quarters that are more likely a slip in the data than an event."""

from collections.abc import Iterator

import numpy as np

from regional_gdp.common.messages import Note, msg
from regional_gdp.common.spans import spans
from regional_gdp.gdp.accounts.economy import Economy
from regional_gdp.methods.years import previous_year

# All in logs of year-on-year growth. An estimated quarter must pass both of the first two, and a
# benchmarked one, whose year is known to be right, both of the others.
_LEAST_ESTIMATED, _TIMES_THE_RECORD = 0.25, 1.5
_LEAST_BENCHMARKED, _TIMES_THE_USUAL = 0.9, 12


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
