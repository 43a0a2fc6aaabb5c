"""What a proxy sees: the snapshot, from the standpoint of one state and one activity."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from typing import Literal, Protocol

import pandas as pd

from regional_gdp.common.messages import Note, SourceUnavailableError, Text, as_text, msg
from regional_gdp.common.spans import spans
from regional_gdp.data.classification import activity_name
from regional_gdp.data.official import official_values
from regional_gdp.data.service import Need
from regional_gdp.data.snapshot import Snapshot
from regional_gdp.indicators.gaps import doubtful_zeros, fill_short_gaps, has_holes
from regional_gdp.indicators.indicator import Indicator
from regional_gdp.indicators.quarters import How, quarters_from, to_quarters
from regional_gdp.indicators.tax_rates import TaxRates

Measure = Literal["volume", "price"]
Item = Literal["output", "consumption", "value_added"]


class NoDataError(SourceUnavailableError):
    """A proxy has nothing to work on."""


class _Proxy(Protocol):
    def _evaluate(self, outer: "Context") -> Indicator: ...


@dataclass(frozen=True)
class Context:
    """What a proxy is given: the series, and the state and activity that it is asked about."""

    snapshot: Snapshot
    state: str
    activity: str  # the state's own name for it, or 'taxes'
    includes: tuple[str, ...]  # the standard activities that it stands for, or ('taxes',)
    measure: Measure  # which of the activity's lists the proxy stands in
    # Fit nothing on later years, or each new quarter would revise the earlier ones.
    last_benchmark_year: int
    quarters: pd.PeriodIndex  # whole years, from the first of the run to the last that may be asked
    # The chained volume, or implicit price, of the value added of some standard activities;
    # with none named, of all that do not depend on other activities (for taxes: of all).
    value_added: Callable[[Sequence[str], Measure], Indicator]
    notes: list[Note] = field(default_factory=list)
    used: list[Need] = field(default_factory=list)
    filled_months: set[pd.Period] = field(default_factory=set)
    label: str = ""  # the activity's name in Portuguese, if the configuration gives one
    tests_seasons: bool = False  # a stand-in's seasons are swapped only if significant and stable
    tax_rates: TaxRates = field(default_factory=dict)  # as the configuration declares them

    @property
    def activity_name(self) -> Text:
        """For messages."""
        return Text(self.activity, self.label) if self.label else activity_name(self.activity)

    def find(self, name: str, territory: str | None = None) -> pd.Series | None:
        """A series at its own frequency, for the state unless another territory is named."""
        need = Need(name, territory or self.state)
        series = self.snapshot.get(*need)
        if series is not None:
            self.used.append(need)
        return series

    def has(self, name: str, territory: str | None = None) -> bool:
        return self.snapshot.merged(name, territory or self.state) is not None

    def series(self, name: str, territory: str | None = None) -> pd.Series:
        """As `find`, but raises NoDataError."""
        series = self.find(name, territory)
        if series is None:
            where = territory or self.state
            raise NoDataError.saying("no data for {name} ({where})", name=name, where=where)
        return series

    def names(self, prefix: str, territory: str | None = None) -> list[str]:
        return self.snapshot.names(prefix, territory or self.state)

    def quarterly(
        self, name: str, territory: str | None = None, how: How | None = None
    ) -> pd.Series:
        """Whole quarters of a series: flows are summed, all else is averaged.

        A hole of one or two months is filled, noted, and not counted as observed.
        """
        how = how or ("sum" if self.snapshot.catalog.spec(name).kind == "flow" else "mean")
        need = Need(name, territory or self.state)
        merged = self.snapshot.merged(*need)
        if (
            merged
            and merged.points.values.min() > 0
            and not has_holes(merged.points.first_months, merged.frequency)
        ):
            self.used.append(need)
            return quarters_from(merged.points, merged.frequency, how)
        series = self._without_final_zeros(self.series(name, territory))
        return to_quarters(self._without_short_gaps(series), how)

    def _without_final_zeros(self, series: pd.Series) -> pd.Series:
        """A sheet laid out to December often has zeros in the months still to come."""
        ending, odd = doubtful_zeros(series.to_numpy())
        name, kept = series.name, series.iloc[: len(series) - ending]
        if when := spans(series.index[len(kept) :]):
            self.note(
                msg(
                    "{activity}: {name} ends in zeros ({when}), taken as not yet published.",
                    activity=self.activity_name,
                    name=name,
                    when=when,
                ),
                warning=True,
            )
        periods = series.index[odd]
        if when := spans(periods[periods.year >= self.quarters[0].year]):
            self.note(
                msg(
                    "{activity}: {name} is zero or negative in {when}, and counts as it is. If "
                    "the figure is unknown, leave the cell empty.",
                    activity=self.activity_name,
                    name=name,
                    when=when,
                ),
                kind="zeros",
                warning=True,
            )
        return kept

    def _without_short_gaps(self, series: pd.Series) -> pd.Series:
        if series.empty or series.index.freqstr != "M":
            return series
        complete, months = fill_short_gaps(series)
        if len(months) and len(months := months[months.year >= self.quarters[0].year]):
            self.filled_months.update(months)
            self.note(
                msg(
                    "{activity}: {series} lacks {when}, which was interpolated.",
                    activity=self.activity_name,
                    series=series.name,
                    when=spans(months),
                )
            )
        return complete

    def official(self, item: Item = "value_added") -> pd.DataFrame:
        """The activity in Contas Regionais, by year: columns `current` and `previous_prices`."""
        return official_values(self.snapshot, self.state, self.includes, item)

    def evaluate(self, proxy: _Proxy) -> Indicator:
        """Runs a proxy, for those that are made of others."""
        return proxy._evaluate(self)

    def note(
        self, en: Text | str, pt: str = "", kind: str = "filled_gap", warning: bool = False
    ) -> None:
        """Every fallback and imputed value must be told."""
        self.notes.append(as_text(en, pt).as_note(kind, self.activity, warning))
