"""states.html: the states side by side, in one quarter."""

import math
from dataclasses import dataclass
from functools import cached_property

import pandas as pd
from markupsafe import Markup

from regional_gdp.common.formats import quarter_name, short_quarter
from regional_gdp.common.messages import Language, msg_in
from regional_gdp.config.agency import Agency
from regional_gdp.data.classification import GDP
from regional_gdp.data.territories import REGIONS, STATES
from regional_gdp.gdp.labels import METHODS
from regional_gdp.gdp.states import Estimates
from regional_gdp.reports.bulletin.notes import METHOD_NOTES
from regional_gdp.reports.bulletin.quality import LATE_VINTAGES, mean_error
from regional_gdp.reports.bulletin.tables import interval, narrow_interval
from regional_gdp.reports.foundations.pages import render_page
from regional_gdp.reports.foundations.ranking import Bar, ranking
from regional_gdp.reports.foundations.tables import Cell, Column, Table
from regional_gdp.reports.foundations.wording import Wording, direction, state_name
from regional_gdp.reports.headlines import RATES, Figures, brazil_rates, figures_of, rate_columns
from regional_gdp.reports.publishers import sources

_REGION_NAMES = {region.key: region.name for region in REGIONS}


def states_page(estimates: Estimates, language: Language) -> bytes:
    """Each state links to `<uf>/bulletin.html`, beside this page."""
    agencies = {one.config.agency for one in estimates.values()}
    return render_page(
        "states.html",
        language,
        simulated=any(one.config.simulated for one in estimates.values()),
        agency=agencies.pop() if len(agencies) == 1 else Agency(),
        view=StatesView(estimates, Wording(language)),
        failed=[state_name(state) for state in estimates.failures],
        adjusted=[
            one.config.name
            for one in estimates.values()
            if any(note.kind == "adjustment" for note in one.notes)
        ],
        sources=sources(estimates.values(), Wording(language)),
        method_notes=METHOD_NOTES,
        late_vintages=LATE_VINTAGES,
    )


@dataclass(frozen=True)
class StatesView:
    estimates: Estimates
    say: Wording

    @cached_property
    def quarter(self) -> pd.Period:
        """The latest that most states have: rates of different quarters are never ranked."""
        ends = sorted(one.quarters[-1] for one in self.estimates.values())
        return ends[(len(ends) - 1) // 2]

    @cached_property
    def gdp(self) -> dict[str, Figures]:
        found = {state: figures_of(one, self.quarter) for state, one in self.estimates.items()}
        return {state: rows[GDP] for state, rows in found.items() if rows}

    @cached_property
    def ranked(self) -> dict[str, float]:
        rates = {s: one["yoy"] for s, one in self.gdp.items() if math.isfinite(one["yoy"])}
        return dict(sorted(rates.items(), key=lambda item: -item[1]))

    def brazil(self, quarter: pd.Period) -> dict[str, float]:
        return brazil_rates(next(iter(self.estimates.values())).snapshot, quarter)

    def count(self, sign: int) -> int:
        return sum(direction(rate) == sign for rate in self.ranked.values())

    def chart(self, title: str) -> Markup:
        bars = [Bar(state_name(state), rate) for state, rate in self.ranked.items()]
        if math.isfinite(national := self.brazil(self.quarter).get("yoy", math.nan)):
            bars.append(Bar(self.say("Brazil"), national, marked=True))
        return ranking(title, sorted(bars, key=lambda bar: -bar.value), self.say.language)

    def quarter_table(self) -> Table:
        say = self.say
        rows: list[list[Cell]] = []
        if national := self.brazil(self.quarter):
            rows.append([say("Brazil"), "IBGE", *national.values(), None, None])
        for state in self._by_region([*self.estimates, *self.estimates.failures]):
            one = self.gdp.get(state, {})
            rows.append(
                [
                    _region(state),
                    self._link(state, one.get("status")),
                    *(one.get(column, math.nan) for column in (*RATES, "current_prices")),
                    100 * one.get("observed_share", math.nan),
                ]
            )
        columns = [
            Column(""),
            Column(say(msg_in("in full", "State"))),
            *rate_columns(say.language),
            Column(say("Current prices (R$\xa0million)"), 0),
            Column(say("Observed (%)"), 0),
        ]
        title = say("GDP by state")
        return Table(title, columns, rows, quarter_name(self.quarter, say.language))

    def other_quarters_table(self) -> Table:
        say = self.say
        rows: list[list[Cell]] = []
        for state in self._by_region(list(self.estimates)):
            if (last := self.estimates[state].quarters[-1]) != self.quarter:
                one = figures_of(self.estimates[state], last)[GDP]
                named = self._link(state, one["status"])
                national = self.brazil(last).get("yoy", math.nan)
                rows.append([named, short_quarter(last), *(one[r] for r in RATES), national])
        columns = [
            Column(say(msg_in("in full", "State"))),
            Column(say("Quarter")),
            *rate_columns(say.language),
            Column(say("Brazil, on a year before (%)"), 1),
        ]
        title = say("States whose series end in another quarter")
        return Table(title, columns, rows)

    def year_table(self) -> Table:
        say, year = self.say, (self.quarter + 1).year - 1
        rows: list[list[Cell]] = []
        if national := self.brazil(pd.Period(year=year, quarter=4, freq="Q")):
            rows.append([say("Brazil"), "IBGE", national["year_to_date"], "", None, ""])
        notes = set()
        for state in self._by_region(list(self.estimates)):
            one = self.estimates[state]
            for found in one.annual[one.annual.year == year].itertuples():
                rows.append(
                    [
                        _region(state),
                        self._link(state, found.status),
                        found.growth,
                        interval(say, found.lower, found.upper, found.status),
                        mean_error(one),
                        METHODS[one.config.method].in_language(say.language),
                    ]
                )
                if year > (last_benchmark := one.economy.benchmark_years[-1]) + 2:
                    notes.add(narrow_interval(say, last_benchmark))
        columns = [
            Column(""),
            Column(say(msg_in("in full", "State"))),
            Column(say("Change in volume (%)"), 1),
            Column(say("80% interval (%)"), flush_right=True),
            Column(say("Mean replay error (pp)"), 1),
            Column(say("Method"), flush_right=True),
        ]
        title = say("Growth in {year}", year=year)
        return Table(title, columns, rows, notes=sorted(notes))

    def _link(self, state: str, status: str | None) -> str:
        if state not in self.estimates:
            return state_name(state)
        mark = "\xa0(p)" * (status == "provisional")
        return Markup('<a href="{}/bulletin.html">{}</a>{}').format(
            state.lower(), state_name(state), mark
        )

    @staticmethod
    def _by_region(states: list[str]) -> list[str]:
        return sorted(states, key=lambda state: STATES[state].code if state in STATES else 99)


def _region(state: str) -> str:
    return _REGION_NAMES[STATES[state].region] if state in STATES else state
