"""One state's span of years, and the steps that both methods take within it."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import partial

import pandas as pd

from regional_gdp.common.messages import InputError, SourceUnavailableError, Text, msg
from regional_gdp.config import Config
from regional_gdp.data.classification import finest
from regional_gdp.data.snapshot import Snapshot
from regional_gdp.gdp.accounts.aggregation import bind
from regional_gdp.gdp.accounts.benchmarks import Benchmark
from regional_gdp.gdp.accounts.economy import Component
from regional_gdp.gdp.accounts.fitting import Departures
from regional_gdp.gdp.accounts.flow import total
from regional_gdp.gdp.accounts.grid import Grid
from regional_gdp.gdp.accounts.missed_harvests import missed_harvests
from regional_gdp.gdp.accounts.production import Drivers, production_account
from regional_gdp.gdp.quality import NEGLIGIBLE_FORECAST, forecast_share, observed_share
from regional_gdp.indicators.choices import Choice, choose
from regional_gdp.indicators.context import Context, Measure
from regional_gdp.indicators.indicator import Indicator
from regional_gdp.methods.chaining import chain


@dataclass(frozen=True)
class Frame:
    config: Config
    snapshot: Snapshot
    grid: Grid

    def consumer_prices(self) -> Choice | None:
        context = self.context("gdp", ("gdp",), "price", {})
        try:
            return choose(self.config.consumer_prices, context, "price")
        except SourceUnavailableError:
            if self.config.follows_ipca:
                raise
            return None

    def context(
        self, name: str, includes: tuple[str, ...], role: str, ready: dict[str, Component]
    ) -> Context:
        return Context(
            self.snapshot,
            self.config.state,
            name,
            includes,
            "price" if role.endswith("price") else "volume",
            self.grid.benchmark_years[-1],
            self.grid.quarters,
            partial(self._value_added, name, ready),
            label=self.config.label(name, "pt"),
            tests_seasons=self.config.swap_seasons == "significant",
            tax_rates=self.config.tax_rates,
        )

    def component(self, name: str, choices: dict[str, Choice], annual: Benchmark) -> Component:
        tables = {role: choice.table for role, choice in choices.items()}
        method, activity = self.config.benchmark_of(name), self.config.activities.get(name)
        if activity and activity.missed_harvests and method != "none":
            totals = annual.output if "ci_volume" in tables else annual.value_added
            tables["volume"] = tables["volume"] * missed_harvests(tables["volume"], totals)
        output = Drivers(tables["volume"], tables["price"])
        consumption = None
        if "ci_volume" in tables or "ci_price" in tables:
            consumption = Drivers(
                tables.get("ci_volume", output.volume), tables.get("ci_price", output.price)
            )
        doubts: list[Text] = []
        departures = Departures(
            settled_ending=self.config.denton_ending == "annual-ratio",
            positive=self.config.denton_positive,
            weighted_price_base=self.config.price_base == "weighted",
        )
        account, single_deflated = production_account(
            output, consumption, annual, method, doubts, departures
        )
        notes = (
            msg("{name}: {text}", name=self.config.name_of(name), text=doubt).as_note(
                "benchmark", name, warning=True
            )
            for doubt in doubts
        )
        return Component(account, choices, annual, single_deflated, tuple(notes))

    def _value_added(
        self, asker: str, ready: dict[str, Component], wanted: Sequence[str], measure: Measure
    ) -> Indicator:
        owners = {part: name for name in ready for part in finest(self.config.includes(name))}
        parts = finest(_standard_names(wanted, self.config)) or tuple(owners)
        if missing := [part for part in parts if part not in owners] or ([] if parts else ["-"]):
            raise InputError.saying(
                "{asker} cannot follow '{first}': name activities that exist and that do not "
                "follow others themselves.",
                asker=asker,
                first=missing[0],
            )
        chosen = {owners[part]: ready[owners[part]] for part in parts}
        accounts = {name: component.account for name, component in chosen.items()}
        if self.config.holds_weights:
            accounts = bind(accounts, self.grid, hold_weights=True)
        flow = total(account.value_added for account in accounts.values())
        volume = chain(flow.volume_links)
        values = volume if measure == "volume" else flow.current / volume
        forecast = forecast_share(list(chosen.values())) > NEGLIGIBLE_FORECAST
        return Indicator(
            pd.Series(values.ravel(), self.grid.quarters, copy=False),
            pd.Series(observed_share(list(chosen.values())).ravel(), self.grid.quarters),
            frozenset(self.grid.quarters[forecast.ravel()] if forecast.any() else ()),
        )


def _standard_names(names: Sequence[str], config: Config) -> list[str]:
    own = config.activities
    return [part for name in names for part in (own[name].includes if name in own else [name])]
