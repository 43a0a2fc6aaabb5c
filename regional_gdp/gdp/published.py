"""The published method: proxies, production accounts, benchmarks, then the binding rules."""

import pandas as pd

from regional_gdp.config import Config
from regional_gdp.data.classification import TAXES
from regional_gdp.data.official import official_years
from regional_gdp.data.snapshot import Snapshot
from regional_gdp.gdp.accounts.aggregation import bind
from regional_gdp.gdp.accounts.benchmarks import annual_benchmarks
from regional_gdp.gdp.accounts.economy import Component, Economy
from regional_gdp.gdp.accounts.experts import adjusted
from regional_gdp.gdp.accounts.flow import total
from regional_gdp.gdp.accounts.frame import Frame
from regional_gdp.gdp.accounts.grid import Grid
from regional_gdp.gdp.accounts.splitting import Growth
from regional_gdp.gdp.last_quarter import last_year_to_build
from regional_gdp.indicators.choices import Choice, Chooser, choose
from regional_gdp.methods.chaining import moving_base

# Years estimated before the first one published, so that its every rate exists.
RUN_UP = 2


def published_economy(
    config: Config, snapshot: Snapshot, through: pd.Period | None, choose_own: Chooser = choose
) -> Economy:
    """Each activity from its own proxies, by `choose_own`; then those that follow; then taxes."""
    last_year = last_year_to_build(snapshot, config.state, through)
    official = official_years(snapshot, config.state)
    first = max(official.start, min(config.start, official[-1]) - RUN_UP)
    grid = Grid(range(first, official.stop), last_year)
    frame = Frame(config, snapshot, grid)

    dependent = [name for name, a in config.activities.items() if a.uses_other_activities()]
    choices = {
        n: _choices(frame, n, {}, choose_own) for n in config.activities if n not in dependent
    }
    growth = {name: _annual_growth(chosen) for name, chosen in choices.items()}
    benchmarks, notes = annual_benchmarks(config, snapshot, grid.benchmark_years, growth)

    def component(name: str, chosen: dict[str, Choice]) -> Component:
        return adjusted(frame.component(name, chosen, benchmarks[name]), name, config, grid)

    components = {name: component(name, chosen) for name, chosen in choices.items()}
    for stage in (dependent, [TAXES]):
        components = components | {
            name: component(name, _choices(frame, name, components)) for name in stage
        }

    components = {name: components[name] for name in config.components}
    nominal = total(one.account.value_added for one in components.values()).current
    return Economy(config, grid, components, frame.consumer_prices(), nominal, tuple(notes))


def aggregated(economy: Economy) -> Economy:
    """With the configuration's rules for the weights and for nominal GDP."""
    config, prices = economy.config, economy.consumer_prices
    bound = bind(
        {name: component.account for name, component in economy.components.items()},
        economy.grid,
        hold_weights=config.holds_weights,
        consumer_prices=prices.table if prices and config.follows_ipca else None,
        smoothed=config.nominal == "ipca-smoothed",
    )
    return economy.with_accounts(bound)


def _choices(
    frame: Frame, name: str, ready: dict[str, Component], chooser: Chooser = choose
) -> dict[str, Choice]:
    lists = frame.config.components[name].lists()
    lists.setdefault("price", frame.config.consumer_prices)
    includes = frame.config.includes(name)
    return {
        role: chooser(proxies, frame.context(name, includes, role, ready), role)
        for role, proxies in lists.items()
    }


def _annual_growth(choices: dict[str, Choice]) -> Growth:
    volume = moving_base(choices["volume"].table).mean(axis=1)
    value = moving_base(choices["volume"].table * choices["price"].table).mean(axis=1)
    return Growth(volume, value / volume)
