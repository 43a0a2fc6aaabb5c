"""Parts the revenue of several taxes into what is taxed and the rate at which it is."""

from typing import NamedTuple

import pandas as pd

from regional_gdp.common.messages import msg
from regional_gdp.indicators.context import Context
from regional_gdp.indicators.quarters import to_quarters
from regional_gdp.indicators.tax_rates import ICMS, quarterly_rates

from .common import positive, shown_spans

_LEAST_COVERED = 0.5  # of the summed rates, for the taxes with data to stand for all
_WIDEST_RATIO = 2  # between what two taxes say of the same base


class Taxed(NamedTuple):
    base: pd.Series  # the revenue at ICMS's first rates
    rate: pd.Series  # the revenue over the base; without revenue, the declared rates


def taxed(icms: pd.Series, data: Context) -> Taxed:
    names, quarters = dict.fromkeys([ICMS, *data.tax_rates]), data.quarters
    rates = pd.DataFrame(
        {name: quarterly_rates(data.tax_rates, name, data.state, quarters) for name in names}
    )
    revenue = pd.DataFrame(
        {name: icms if name == ICMS else _collected(name, data) for name in names}, quarters
    )
    levied, total = rates > 0, rates.sum(axis=1)
    covered = rates.where(revenue.notna()).sum(axis=1)
    enough = (covered > 0) & (covered >= _LEAST_COVERED * total)
    base = revenue.where(levied).sum(axis=1) / covered.where(enough)
    # Arrears of a tax that has ended are revenue, but say nothing of the quarter's sales.
    rate = total + (revenue.where(~levied).sum(axis=1) / base).fillna(0)

    bases = revenue / rates.where(levied)
    for name in names:
        if when := shown_spans(quarters[enough & levied[name] & revenue[name].isna()], data):
            text = msg(
                "There is no revenue of {tax} in {when}, so it is imputed from the other taxes "
                "and the rates in [tax_rates].",
                tax=name,
                when=when,
            )
            data.note(text, kind="tax_rates", warning=True)
        ratio = bases[name] / bases[ICMS]
        if when := shown_spans(
            quarters[(ratio > _WIDEST_RATIO) | (ratio < 1 / _WIDEST_RATIO)], data
        ):
            text = msg(
                "In {when}, the revenue of {tax} beside ICMS's is far from what [tax_rates] "
                "implies. Check its rates, and that both are in the same unit.",
                when=when,
                tax=name,
            )
            data.note(text, kind="tax_rates", warning=True)
    if when := shown_spans(quarters[(rates[ICMS] != 1) | (total != 1)], data):
        text = msg("In {when}, the changes in [tax_rates] count as price, not volume.", when=when)
        data.note(text, kind="tax_rates")
    return Taxed(base.dropna(), positive(rate))


def _collected(name: str, data: Context) -> pd.Series:
    """Months of zero are those before the tax began, or not yet published."""
    series = data.find(name)
    if series is None:
        return pd.Series(index=data.quarters, dtype=float)
    return to_quarters(positive(series), "sum")
