"""The published method: proxies, production accounts, benchmarks, then the binding rules."""

from dataclasses import replace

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
from regional_gdp.gdp.accounts.splitting import Growth
from regional_gdp.indicators.choices import Choice, choose
from regional_gdp.methods.chaining import moving_base

# Years estimated before the first one published, so that its every rate exists.
_RUN_UP = 2


def build_economy(config: Config, snapshot: Snapshot, last_year: int) -> Economy:
    official = official_years(snapshot, config.state)
    first = max(official.start, min(config.start, official[-1]) - _RUN_UP)
    frame = Frame.spanning(config, snapshot, range(first, official.stop), last_year)

    dependent = [name for name, a in config.activities.items() if a.uses_other_activities()]
    choices = {n: _choices(frame, n, {}) for n in config.activities if n not in dependent}
    growth = {name: _annual_growth(chosen) for name, chosen in choices.items()}
    benchmarks, notes = annual_benchmarks(config, snapshot, frame.years, growth)

    def component(name: str, chosen: dict[str, Choice]) -> Component:
        return adjusted(
            frame.component(name, chosen, benchmarks[name]), name, config, frame.quarters
        )

    components = {name: component(name, chosen) for name, chosen in choices.items()}
    for stage in (dependent, [TAXES]):
        components = components | {
            name: component(name, _choices(frame, name, components)) for name in stage
        }

    accounts = {name: components[name].account for name in config.components}
    prices = frame.consumer_prices()
    bound = bind(
        accounts,
        len(frame.years),
        hold_weights=frame.holds_weights,
        consumer_prices=prices.table if prices and config.nominal == "ipca" else None,
    )
    return Economy(
        config,
        frame.quarters,
        frame.years,
        {name: replace(components[name], account=bound[name]) for name in bound},
        prices,
        total(account.value_added for account in accounts.values()).current,
        tuple(notes),
    )


def _choices(frame: Frame, name: str, ready: dict[str, Component]) -> dict[str, Choice]:
    lists = frame.config.components[name].lists()
    lists.setdefault("price", frame.config.consumer_prices)
    includes = frame.config.includes(name)
    return {
        role: choose(proxies, frame.context(name, includes, role, ready), role)
        for role, proxies in lists.items()
    }


def _annual_growth(choices: dict[str, Choice]) -> Growth:
    volume = moving_base(choices["volume"].table).mean(axis=1)
    value = moving_base(choices["volume"].table * choices["price"].table).mean(axis=1)
    return Growth(volume, value / volume)
