"""The sheets of the supply-use workbook."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass

import pandas as pd

from regional_gdp.common.messages import Language, Text, msg
from regional_gdp.other_accounts.supply_use.items import (
    DEMAND,
    LABELS,
    MARGINS,
    MODES,
    SUPPLY,
    TAXES,
)
from regional_gdp.other_accounts.supply_use.result import PRICES, SupplyUse
from regional_gdp.other_accounts.supply_use.table import SupplyUseTable
from regional_gdp.other_accounts.supply_use.template import CODE, NAME, SHEETS
from regional_gdp.reports.foundations.tables import Cell, Column, Table
from regional_gdp.reports.foundations.wording import Wording

MEASURES = {
    "current_prices": msg("Current prices"),
    "previous_year_prices": msg("Previous-year prices"),
    "volume_index": msg("Volume index"),
    "price_index": msg("Price index"),
    "yoy": msg("Volume growth"),
}
_MILLIONS = msg("R$ million")
_ON_MEAN = msg("Previous year's mean = 100")
_UNITS = {
    "volume_index": _ON_MEAN,
    "price_index": _ON_MEAN,
    "yoy": msg("% on the same period a year before"),
}
_PERIOD, _TOTAL = msg("Period"), msg("Total")
_NAMES = LABELS | {
    "supply": msg("Supply at purchasers' prices"),
    "use": msg("Total demand"),
    "total": _TOTAL,
    "output_a": msg("Output of type A"),
}
_SUBTRACTED = ("intermediate", "imports", "interstate_imports")
_GDP_NOTE = msg(
    "Not seasonally adjusted. Imports are net of the CIF/FOB adjustment. The change in "
    "inventories is a residual, and has no index. Quarters of the first year have no growth rate, "
    "as the base year has no quarters."
)


def component_label(component: str, language: Language) -> str:
    return LABELS[component].in_language(language) + (" (-)" if component in _SUBTRACTED else "")


@dataclass(frozen=True)
class Sheets:
    result: SupplyUse
    language: Language

    def all(self) -> dict[str, Table]:
        base = self.result.base
        products, margins = base.products, {i: self.say(LABELS[i]) for i in (*MARGINS, *TAXES)}
        blocks = [
            (SHEETS["supply"], products, _supply),
            (SHEETS["production"], products, lambda table: _totalled(table.production)),
            (SHEETS["intermediate"], products, lambda table: _totalled(table.intermediate)),
            (msg("Demand"), products, lambda table: table.uses().assign(use=table.use)),
            (LABELS["value_added"], base.activities, _value_added),
            (msg("Margins and taxes by use"), margins, _by_use),
        ]
        if base.flows[list(MODES)].any(axis=None):
            blocks.append((msg("Modes of production"), products, _modes))
        sheets = {self.say(label): self._gdp(measure) for measure, label in MEASURES.items()}
        tables = [*(self._block(*block) for block in blocks), self._gaps(), self._notes()]
        if self.result.run_gdp is not None:
            tables.insert(0, self._beside_run(self.result.run_gdp))
        return sheets | {table.title: table for table in tables}

    @property
    def say(self) -> Wording:
        return Wording(self.language)

    def _gdp(self, measure: str) -> Table:
        gdp = self.result.gdp
        components = list(dict.fromkeys(gdp["component"]))
        periods = [str(period) for period in self.result.shown]
        wide = gdp.pivot(index="component", columns="period", values=measure)[periods]
        title = msg("GDP from production and from demand")
        return Table(
            f"{self.say(title)}: {self.say(MEASURES[measure]).lower()}",
            [Column(self.say(msg("Component"))), *(Column(p, 1) for p in periods)],
            [[component_label(name, self.language), *wide.loc[name]] for name in components],
            self.say(_UNITS.get(measure, _MILLIONS)),
            [self.say(_GDP_NOTE)],
            bold=[row for row, name in enumerate(components) if name.startswith("gdp")],
        )

    def _block(
        self, title: Text, names: Mapping[str, str], view: Callable[[SupplyUseTable], pd.DataFrame]
    ) -> Table:
        """Every period at both prices, one under another, each with its total."""
        rows: list[list[Cell]] = []
        totals = []
        for period in self.result.shown:
            for prices in PRICES:
                frame = view(getattr(self.result.periods[period], prices))
                stub = [str(period), self.say(MEASURES[prices])]
                for code, figures in zip(frame.index, frame.to_numpy().tolist(), strict=True):
                    rows.append([*stub, "" if code in LABELS else code, names[code], *figures])
                totals.append(len(rows))
                rows.append([*stub, "", self.say(_TOTAL), *frame.sum()])
        headings = {code: f"{code} {name}" for code, name in self.result.base.activities.items()}
        columns = [Column(self.say(t)) for t in (_PERIOD, msg("Prices"), CODE, NAME)]
        columns += [Column(headings.get(key) or self.say(_NAMES[key]), 1) for key in frame]
        return Table(
            self.say(title),
            columns,
            rows,
            self.say(_MILLIONS),
            bold=totals,
            stub=4,
            filtered=True,
        )

    def _gaps(self) -> Table:
        rows = [
            [str(period), code, name, *self.result.periods[period].gaps.loc[code, list(PRICES)]]
            for period in self.result.shown
            for code, name in self.result.base.products.items()
        ]
        columns = [Column(self.say(text)) for text in (_PERIOD, CODE, NAME)]
        columns += [Column(self.say(MEASURES[prices]), 1, signed=True) for prices in PRICES]
        unit = msg("Supply less use before balancing, R$ million")
        title = self.say(msg("Balancing"))
        return Table(title, columns, rows, self.say(unit), stub=3, filtered=True)

    def _beside_run(self, run: pd.DataFrame) -> Table:
        rows: list[list[Cell]] = []
        for period in (period for period in self.result.shown if period in list(run.index)):
            rows.append([str(period)])
            for prices in PRICES:
                own = getattr(self.result.periods[period], prices).totals()["gdp_production"]
                theirs = run.loc[period, prices]
                rows[-1] += [own, theirs, 100 * (own / theirs - 1)]
        headings = (msg("Table"), msg("Run"), msg("Gap, %"))
        columns = [
            Column(self.say(heading), decimals, group=self.say(MEASURES[prices]))
            for prices in PRICES
            for heading, decimals in zip(headings, (1, 1, 2), strict=True)
        ]
        title = self.say(msg("GDP beside the run"))
        return Table(title, [Column(self.say(_PERIOD)), *columns], rows, self.say(_MILLIONS))

    def _notes(self) -> Table:
        kinds = {True: msg("Warning"), False: msg("Note")}
        rows = [[self.say(kinds[bool(n.warning)]), self.say(n)] for n in self.result.notes]
        columns = [Column(self.say(text)) for text in (msg("Kind"), msg("Text"))]
        return Table(self.say(msg("Defaults and notes")), columns, rows)


def _totalled(frame: pd.DataFrame) -> pd.DataFrame:
    return frame.assign(total=frame.sum(axis=1))


def _supply(table: SupplyUseTable) -> pd.DataFrame:
    output = table.production.sum(axis=1).rename("output")
    return pd.concat([output, table.flows[list(SUPPLY)]], axis=1).assign(supply=table.supply)


def _value_added(table: SupplyUseTable) -> pd.DataFrame:
    parts = {"output": table.production.sum(), "intermediate": table.intermediate.sum()}
    return pd.DataFrame(parts | {"value_added": table.value_added})


def _by_use(table: SupplyUseTable) -> pd.DataFrame:
    shares = pd.DataFrame({item: table.by_use(item).sum() for item in (*MARGINS, *TAXES)})
    return _totalled(shares.T[["intermediate", *DEMAND]])


def _modes(table: SupplyUseTable) -> pd.DataFrame:
    others = table.flows[list(MODES)]
    type_a = (table.production.sum(axis=1) - others.sum(axis=1)).rename("output_a")
    return _totalled(pd.concat([type_a, others], axis=1))
