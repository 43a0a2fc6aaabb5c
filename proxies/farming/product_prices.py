"""An activity's prices, from those of its products."""

from collections.abc import Mapping

import numpy as np
import pandas as pd

from regional_gdp.common.messages import msg
from regional_gdp.indicators.context import Context, NoDataError
from regional_gdp.indicators.indicator import Indicator

from ..shared.common import IPCA, quarters_of
from ..shared.interpolation import smooth_quarters
from ..shared.wording import product_names
from ..shared.yearly import YEARS, Family, as_periods, nearest, previous, ratio, table
from .activity_levels import annual_change, inflation, quarterly_prices
from .products import Products
from .settings import OfProducts


def price_index(
    data: Context,
    products: Products,
    surveyed: Family,
    quoted: Mapping[str, np.ndarray],
    settings: OfProducts,
) -> Indicator:
    """A chained Paasche index of the `surveyed` unit values, interpolated between years.

    `quoted` prices, year × quarter, fill the survey's gaps and go on from its end by quarter.
    Output with neither moves with the IPCA, or follows the rest.
    """
    unit_values = table(surveyed, products.names)
    own = (unit_values / previous(unit_values))[products.rows]
    others = table({name: annual_change(p) for name, p in quoted.items()}, products.names)
    relatives = np.where(np.isnan(own), others[products.rows], own)
    relatives[0] = np.nan
    shares = products.values / (products.values.sum(axis=1) + products.rest)[:, None]
    covered = np.nansum(shares * np.isfinite(relatives), axis=1)
    priced = np.flatnonzero(covered > 0)
    if not len(priced):
        raise NoDataError.saying(
            "no two years running of values and quantities ({state})", state=data.state
        )
    last = np.flatnonzero(np.isfinite(own).any(axis=1)).max(initial=priced[0])
    follows = settings.unmeasured == "follows"
    deflated = np.nansum(shares / relatives, axis=1)
    uncovered = (1 - covered) / inflation(data)[products.rows]
    if follows:
        uncovered = np.where(covered > 0, (1 - covered) * ratio(deflated, covered), uncovered)
    index = np.cumprod(1 / (deflated + uncovered))
    annual = slice(priced[0] - 1, last + 1)
    years = products.years[annual]
    path = smooth_quarters(pd.Series(index[annual], as_periods(years))).to_numpy()
    later, later_covered = _later_quarters(data, products, shares, quoted, years[-1], follows)
    values = np.r_[path, index[last] * later]
    observed = np.r_[np.repeat(covered[annual], 4), later_covered]
    quarters = quarters_of(years[0], years[0] + len(values) // 4 - 1)
    _note(data, years[-1], covered[last], list(quoted), follows)
    return Indicator(pd.Series(values, quarters).dropna(), pd.Series(observed, quarters))


def _later_quarters(
    data: Context,
    products: Products,
    shares: np.ndarray,
    quoted: Mapping[str, np.ndarray],
    last_year: int,
    follows: bool,
) -> tuple[np.ndarray, np.ndarray]:
    """Prices against `last_year`, and the share of output that has one, by annual overlap.

    Each quarter is set against the year before, so that it revises no earlier one.
    """
    if not quoted:
        return np.empty(0), np.empty(0)
    prices = np.array(list(quoted.values()))
    shares = shares[:, [products.names.index(name) for name in quoted]]
    ipca = nearest(quarterly_prices(data, *IPCA).ravel()).reshape(-1, 4)
    level, index, covered = 1.0, [], []
    for year in range(last_year + 1, data.quarters[-1].year + 1):
        row = year - YEARS[0]
        weights = shares[min(year - 1 - products.years[0], len(shares) - 1)]
        relatives = prices[:, row] / prices[:, row - 1].mean(axis=1, keepdims=True)
        share = weights @ np.isfinite(relatives)
        general = np.nan_to_num(ipca[row] / ipca[row - 1].mean(), nan=1.0)
        priced = weights @ np.nan_to_num(relatives)
        if follows:
            general = np.where(share > 0, ratio(priced, share), general)
        quarters = level * (priced + (1 - share) * general)
        level = quarters.mean()
        index.append(np.where(share > 0, quarters, np.nan))
        covered.append(share)
    return np.ravel(index), np.ravel(covered)


def _note(data: Context, year: int, covered: float, quoted: list[str], follows: bool) -> None:
    if follows:
        text = msg(
            "{activity}: prices up to {year} are annual and interpolated. They stand for all "
            "output, and cover {covered:.0%} of it in that year.",
            activity=data.activity_name,
            year=year,
            covered=covered,
        )
    else:
        text = msg(
            "{activity}: prices up to {year} are annual and interpolated. They cover "
            "{covered:.0%} of output in that year; the rest follows the IPCA.",
            activity=data.activity_name,
            year=year,
            covered=covered,
        )
    data.note(text, kind="interpolation")
    if quoted:
        data.note(
            msg(
                "{activity}: market prices continue the survey's unit values for {names}.",
                activity=data.activity_name,
                names=product_names(quoted),
            ),
            kind="splice",
        )
