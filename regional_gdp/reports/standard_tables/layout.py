"""The layout of IBGE's national workbook: a row a period, activities under their sectors."""

from collections.abc import Collection, Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from regional_gdp.common.formats import short_quarter
from regional_gdp.common.messages import Language, msg, msg_in
from regional_gdp.data.classification import GDP, SECTORS, TAXES, VALUE_ADDED
from regional_gdp.gdp.accounts.flow import Flow
from regional_gdp.gdp.accounts.production import Account
from regional_gdp.gdp.estimate import Estimate
from regional_gdp.reports.foundations.tables import Cell, Column, Table
from regional_gdp.reports.foundations.wording import Wording

_TOTALS = {VALUE_ADDED: msg("VA"), TAXES: msg("Taxes"), GDP: msg("GDP")}


@dataclass(frozen=True)
class Layout:
    estimate: Estimate
    language: Language

    @property
    def say(self) -> Wording:
        return Wording(self.language)

    def label(self, row: str) -> str:
        return self.estimate.config.label(row, self.language)

    @cached_property
    def headings(self) -> dict[str, tuple[str, str]]:
        """Each row's upper and lower heading. A sector of one activity shows only its total."""
        headings: dict[str, tuple[str, str]] = {}
        for sector in SECTORS:
            group, parts = self.label(sector).upper(), self.estimate.economy.rows[sector]
            headings |= {part: (group, self.label(part)) for part in parts if len(parts) > 1}
            headings[sector] = (group, "Total")
        return headings | {row: ("", t.in_language(self.language)) for row, t in _TOTALS.items()}

    @cached_property
    def periods(self) -> list[str]:
        return [short_quarter(quarter) for quarter in self.estimate.quarters]

    @cached_property
    def years(self) -> list[str]:
        """Each one begun. A run starts in a first quarter."""
        return [period[:4] for period in self.periods[::4]]

    @cached_property
    def accounts(self) -> dict[str, Account]:
        return {row: self.estimate.economy.account(row) for row in self.headings}

    @cached_property
    def flows(self) -> list[Flow]:
        return [account.value_added for account in self.accounts.values()]

    @cached_property
    def source(self) -> str:
        config = self.estimate.config
        estimates = self.say("own estimates, from data of IBGE and other sources")
        if config.simulated:
            estimates = self.say("simulated data")
        own, annual = ", ".join(filter(None, [config.agency.name, estimates])), self.estimate.annual
        official = annual.year[annual.status == "benchmarked"]
        if config.simulated or official.empty or self.estimate.adopted:
            return own + "."
        return self.say(
            "IBGE, Contas Regionais (annual totals to {year}); {own}.",
            year=int(official.max()),
            own=own,
        )

    def published(self, column: str) -> np.ndarray:
        """A column of quarterly.csv, as quarter × heading."""
        rows = list(self.estimate.economy.rows)
        table = self.estimate.quarterly[column].to_numpy().reshape(-1, len(rows))
        return table[:, [rows.index(row) for row in self.headings]]

    def shown(self, tables: Sequence[np.ndarray]) -> np.ndarray:
        """The published quarters of the economy's year × quarter tables, side by side."""
        return np.reshape(tables, (len(tables), -1)).T[self.estimate.shown]

    def linked(self, table: np.ndarray) -> np.ndarray:
        """Blanks the economy's first year, which has no year before it to be measured against."""
        return np.concatenate([np.full_like(table[:1], np.nan), table[1:]])

    def whole_years(self, table: np.ndarray) -> np.ndarray:
        return table[: len(table) // 4 * 4].reshape(-1, 4, table.shape[1]).sum(axis=1)

    def interleaved(
        self, quarters: np.ndarray, years: np.ndarray
    ) -> tuple[list[str], np.ndarray, set[int]]:
        """Each whole year after its fourth quarter: the periods, the rows, and which are years."""
        after = 4 * np.arange(1, len(years) + 1)
        order = np.argsort(np.concatenate([np.arange(len(quarters)), after - 0.5]))
        names = self.periods + self.years
        periods = [names[position] for position in order.tolist()]
        return periods, np.concatenate([quarters, years])[order], set(range(4, 5 * len(years), 5))

    def table(
        self,
        title: str,
        unit: str,
        columns: Sequence[Column],
        rows: Sequence[Sequence[Cell]],
        notes: Sequence[str] = (),
        bold: Collection[int] = (),
    ) -> Table:
        subtitle = " · ".join(filter(None, [self.estimate.config.name, unit]))
        return Table(title, columns, rows, subtitle, notes, self.source, bold)

    def wide(
        self,
        title: str,
        unit: str,
        values: np.ndarray,
        decimals: int | None = 1,
        notes: Sequence[str] = (),
        periods: Sequence[str] | None = None,
        bold: Collection[int] = (),
    ) -> Table:
        columns = [Column(name, decimals, group=group) for group, name in self.headings.values()]
        named = zip(self.periods if periods is None else periods, values.tolist(), strict=True)
        rows = [[period, *row] for period, row in named]
        stub = Column(self.say("Period"))
        return self.table(title, unit, [stub, *columns], rows, notes, bold)

    def with_years(
        self, title: str, unit: str, values: np.ndarray, notes: Sequence[str] = ()
    ) -> Table:
        periods, rows, years = self.interleaved(values, self.whole_years(values))
        return self.wide(title, unit, rows, 0, notes, periods, years)

    @property
    def millions(self) -> str:
        return self.say(msg_in("IBGE's sheet", "R$ million"))

    @property
    def not_adopted(self) -> list[str]:
        """The caveat of each table that comes from the accounts, which adopting leaves alone."""
        text = msg(
            "Estimated by this method throughout, so it may not agree with the agency's own "
            "series in the other sheets."
        )
        return [self.say(text)] if self.estimate.adopted else []

    @property
    def held_weights(self) -> list[str]:
        """The caveat of each table whose base is not plainly the previous year's value."""
        last = self.estimate.economy.benchmark_years[-1]
        if self.estimate.config.weights != "last-benchmark" or int(self.years[-1]) < last + 2:
            return []
        return [
            self.say(
                "From {first}, relative prices stay those of {last}: an activity's base is its "
                "weight times the previous year's GDP, and not its own current value.",
                first=last + 2,
                last=last,
            )
        ]
