"""Warns of quarters that are more likely a slip in the data than an event."""

from collections.abc import Iterator

import numpy as np

from regional_gdp.common.messages import Note
from regional_gdp.common.spans import spans
from regional_gdp.gdp.accounts.economy import Economy
from regional_gdp.methods.years import previous_year

# All in logs of year-on-year growth. An estimated quarter must pass both of the first two, and a
# benchmarked one, whose year is known to be right, both of the others.
_LEAST_ESTIMATED, _TIMES_THE_RECORD = 0.25, 1.5
_LEAST_BENCHMARKED, _TIMES_THE_USUAL = 0.9, 12


def implausible_quarters(economy: Economy, shown: np.ndarray) -> Iterator[Note]:
    known = len(economy.benchmark_years)
    if known < 2:
        return
    for name, component in economy.components.items():
        for role, en, pt in (("volume", "volume", "o volume"), ("price", "price", "o preço")):
            logs = np.log(component.choices[role].table)
            growth = logs - previous_year(logs)
            size = np.abs(np.nan_to_num(growth))
            past = size[1:known]
            limit = np.full(size.shape, max(_LEAST_ESTIMATED, _TIMES_THE_RECORD * past.max()))
            limit[:known] = max(_LEAST_BENCHMARKED, _TIMES_THE_USUAL * np.median(past))
            odd = (size > limit).ravel() & shown
            if odd.any():
                when, proxies = spans(economy.quarters[odd]), component.choices[role].labels[odd]
                most = f"{np.expm1(growth.flat[(size.ravel() * odd).argmax()]):+.0%}"
                yield Note(
                    f"{name}: the {en} by {proxies[0]} moves by up to {most} on the year in "
                    f"{when}, far beyond its past. Check the data for a slip or a change of unit.",
                    f"{name}: {pt} por {proxies[0]} varia até {most} em um ano, em {when}, muito "
                    "além do seu histórico. Veja se há erro ou mudança de unidade nos dados.",
                    "implausible",
                    name,
                    warning=True,
                )
