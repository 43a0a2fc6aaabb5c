"""Warns of quarters that are more likely a slip in the data, or due to a rule, than an event."""

from collections.abc import Iterator

import numpy as np

from regional_gdp.common.messages import Note, joined, msg
from regional_gdp.common.spans import spans
from regional_gdp.data.classification import GDP
from regional_gdp.gdp.accounts.economy import Economy
from regional_gdp.indicators.joining import on_grid
from regional_gdp.methods.chaining import chain
from regional_gdp.methods.years import previous_year

# All in logs of year-on-year growth. An estimated quarter must pass both of the first two, and a
# benchmarked one, whose year is known to be right, both of the others.
_LEAST_ESTIMATED, _TIMES_THE_RECORD = 0.25, 1.5
_LEAST_BENCHMARKED, _TIMES_THE_USUAL = 0.9, 12
_LEAST_NOMINAL_STEP = 0.03  # about two quarters of ordinary inflation

# How far growth must be from that of a proxy that takes over, and from the quarter before's.
_LEAST_LINK_GAP, _LEAST_LINK_STEP = 0.05, 0.03


def doubtful_links(economy: Economy, shown: np.ndarray) -> Iterator[Note]:
    """Where another proxy takes over, and the activity's growth is neither proxy's."""
    estimated = shown & (economy.quarters.year > economy.benchmark_years[-1])
    for name, component in economy.components.items():
        choice = component.choices["volume"]
        chosen, logs = choice.joined.choice, np.log(choice.table)
        growth = (logs - previous_year(logs)).ravel()
        for at in np.flatnonzero(estimated & (chosen > np.roll(chosen, 1))):
            if at < 5 or (indicator := choice.candidates[chosen[at]].indicator) is None:
                continue
            values = on_grid(indicator.values, economy.quarters)
            own = np.log(values[at] / values[at - 4])
            gap, step = growth[at] - own, growth[at] - growth[at - 1]
            if abs(gap) > _LEAST_LINK_GAP and step * np.sign(gap) > _LEAST_LINK_STEP:
                yield msg(
                    "{name}: in {quarter}, when {proxy} takes over, volume moves by {growth:+.1%} "
                    "on the year, though that proxy moves by {own:+.1%}. The rest comes from the "
                    "link between the two. Update the first proxy, or adjust the quarter.",
                    name=economy.config.name_of(name),
                    quarter=economy.quarters[at],
                    proxy=choice.name_at(int(at)),
                    growth=np.expm1(growth[at]),
                    own=np.expm1(own),
                ).as_note("doubtful_link", name, warning=True)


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
