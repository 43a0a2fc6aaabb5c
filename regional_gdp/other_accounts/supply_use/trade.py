"""Exports and imports from customs records, with their prices as IBGE forms them."""

import re
from collections.abc import Iterable, Mapping, Sequence
from pathlib import Path

import numpy as np
import pandas as pd

from regional_gdp.common.messages import InputError, Note, joined, msg
from regional_gdp.common.spans import spans
from regional_gdp.data.files.trade import TradeFlow, read_trade
from regional_gdp.other_accounts.supply_use.given import Entries, Entry
from regional_gdp.other_accounts.supply_use.items import LABELS
from regional_gdp.other_accounts.supply_use.table import SupplyUseTable

_FENCE = 1.5
_NCM_DIGITS = 8
_SAME_TRADE = 0.1
_FLOWS = {"exports": msg("exports"), "imports": msg("imports")}


def trade_entries(
    year: SupplyUseTable, files: Sequence[Path], rates: pd.Series, period: pd.Period
) -> tuple[Entries, list[Note]]:
    """Recorded values, and the prices of their unit values. `year` is the year before's table."""
    entries: Entries = {}
    notes: list[Note] = []
    state = None if year.territory == "BR" else year.territory
    for flow in ("exports", "imports"):
        found = trade_price_indices(files, year.ncm, period, rates, state, flow)
        notes += found.attrs.get("notes", [])
        apart = []
        for product, row in found.iterrows():
            entries[flow, product, ""] = Entry(price=row["price_index"], value=row["value"])
            in_table = year.flows.loc[product, flow]
            if abs(row["previous_year_value"] - in_table) > _SAME_TRADE * in_table:
                apart.append(product)
        if apart:
            notes.append(
                msg(
                    "{flow}: the previous year's records are over 10% off the table, which "
                    "distorts the volume; check the NCM codes of {codes}.",
                    flow=LABELS[flow],
                    codes=joined(apart),
                ).as_note("trade_coverage", flow, warning=True)
            )
    return entries, notes


def trade_price_indices(
    files: Iterable[Path | str],
    products: Mapping[str, str],
    period: pd.Period,
    rates: pd.Series,
    state: str | None = None,
    flow: TradeFlow = "exports",
) -> pd.DataFrame:
    """`unit_value_indices` of the ComexStat files that hold that flow; empty if none does."""
    tables, notes = [], []
    holder: dict[int, str] = {}
    for name, records in read_trade(files, state):
        if records.flow != flow:
            continue
        if twice := records.months & holder.keys():
            other, month = holder[min(twice)], spans(_as_months([min(twice)]))
            raise InputError.saying(
                "{other} and {name} both hold {month}, which would count twice. Give only one.",
                other=other,
                name=name,
                month=month,
            )
        holder |= dict.fromkeys(records.months, name)
        tables.append(records.table[np.isin(records.table[:, 0], _months(period).asi8)])
        notes += [_not_cif(name)] if records.lacks_freight else []
    if tables and (missing := spans(_months(period).difference(_as_months(holder)))):
        raise InputError.saying(
            "The files of {flow} lack {missing}. Give those of {year_before} and {year}.",
            flow=_FLOWS[flow],
            missing=missing,
            year_before=period.year - 1,
            year=period.year,
        )
    rows = np.concatenate(tables) if tables else np.zeros((0, 4), dtype=np.int64)
    frame = pd.DataFrame(rows, columns=["month", "ncm", "kg", "usd"])
    indices = unit_value_indices(
        frame.assign(month=_as_months(rows[:, 0])), products, period, rates
    )
    indices.attrs["notes"] = [*notes, *indices.attrs["notes"]]
    return indices


def unit_value_indices(
    records: pd.DataFrame, products: Mapping[str, str], period: pd.Period, rates: pd.Series
) -> pd.DataFrame:
    """Paasche indices of unit values in reais, on the previous year = 1, by product.

    `records` has month, ncm, kg and usd; `products` maps NCM prefixes, of which the longest wins;
    `rates` are monthly means of R$ per US$. Values, in R$ million, count every record. Prices count
    only records within Tukey's fences for their code and period, codes traded in both periods, and
    price relatives within the fences for their product. A product with none left has no index.
    """
    in_period = records.month.dt.asfreq(period.freqstr) == period
    records = records.assign(now=in_period)[in_period | (records.month.dt.year == period.year - 1)]
    records = records.assign(
        reais=records.usd * _rates_of(records.month, rates) / 1e6,
        product=_products_of(records.ncm, products),
    )
    notes = _unmapped(records)
    records = records.dropna(subset="product")

    weighed = records[(records.kg > 0) & (records.usd > 0)]
    kept = weighed[_within_fences(weighed.usd / weighed.kg, [weighed.ncm, weighed.now])]
    sums = kept.groupby(["product", "ncm", "now"])[["reais", "kg"]].sum().reset_index("now")
    now, before = sums[sums.now], sums[~sums.now]
    relatives = ((now.reais / now.kg) / (before.reais / before.kg)).dropna()
    relatives = relatives[_within_fences(relatives, [relatives.index.get_level_values("product")])]
    weights = now.reais.reindex(relatives.index)

    indices = pd.DataFrame(
        {
            "price_index": weights.groupby("product").sum()
            / (weights / relatives).groupby("product").sum(),
            "value": records.reais.where(records.now, 0).groupby(records["product"]).sum(),
            "previous_year_value": records.reais.mask(records.now, 0)
            .groupby(records["product"])
            .sum(),
            "codes": relatives.groupby("product").size(),
        }
    )
    indices["codes"] = indices.codes.fillna(0).astype(int)
    indices.attrs["notes"] = notes
    return indices


def _within_fences(values: pd.Series, groups: list[pd.Series | pd.Index]) -> pd.Series:
    grouped = values.groupby(groups)
    low, high = grouped.transform("quantile", 0.25), grouped.transform("quantile", 0.75)
    reach = _FENCE * (high - low) + 1e-12 * high  # equal values must not part over rounding
    return values.between(low - reach, high + reach)


def _products_of(codes: pd.Series, products: Mapping[str, str]) -> pd.Series:
    by_prefix = {re.sub(r"[.\s]", "", str(prefix)): name for prefix, name in products.items()}

    def product(code: int) -> str | None:
        digits = str(code).zfill(_NCM_DIGITS)
        prefixes = (digits[:length] for length in range(_NCM_DIGITS, 0, -1))
        return next((by_prefix[prefix] for prefix in prefixes if prefix in by_prefix), None)

    return codes.map({code: product(code) for code in codes.unique()}).astype(object)


def _rates_of(months: pd.Series, rates: pd.Series) -> np.ndarray:
    found = rates.reindex(pd.PeriodIndex(months)).to_numpy(dtype=float)
    if missing := spans(months[~(found > 0)].unique()):
        raise InputError.saying(
            "There is no exchange rate (usd.rate) for {missing}. Fetch it, or give it in --data.",
            missing=missing,
        )
    return found


def _months(period: pd.Period) -> pd.PeriodIndex:
    """Its own, and those of the year before."""
    before = pd.period_range(f"{period.year - 1}-01", periods=12, freq="M")
    return before.append(pd.period_range(period.asfreq("M", "start"), period.asfreq("M", "end")))


def _as_months(ordinals: Iterable[int]) -> pd.PeriodIndex:
    return pd.PeriodIndex.from_ordinals(np.fromiter(ordinals, dtype=np.int64), freq="M")


def _unmapped(records: pd.DataFrame) -> list[Note]:
    left_out = records.reais[records.now & records["product"].isna()].sum()
    if not left_out:
        return []
    share = left_out / records.reais[records.now].sum()
    return [
        msg(
            "{share:.1%} of the recorded trade has NCM codes of no product, and is left out.",
            share=share,
        ).as_note("left_out", warning=True)
    ]


def _not_cif(name: str) -> Note:
    return msg(
        "{name} has no freight or insurance, so its imports are FOB rather than CIF.", name=name
    ).as_note("fallback", warning=True)
