"""An annual volume, spread over quarters product by product."""

from collections.abc import Mapping

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike

from regional_gdp.common.messages import Text, msg
from regional_gdp.indicators.context import Context
from regional_gdp.indicators.indicator import Indicator, Ingredient

from ..shared.common import quarters_of
from ..shared.interpolation import smooth_quarters
from ..shared.wording import PRODUCTS
from ..shared.yearly import as_periods, by_spans
from .products import AnnualVolume
from .settings import OfProducts


def spread(
    volume: AnnualVolume, profiles: Mapping[str, ArrayLike], *, smooth: bool = False
) -> Indicator:
    """A profile is four numbers in any unit, or four for each year.

    What has none goes in equal quarters or, if `smooth`, on a path with no step between years.
    A product keeps its profile in years without data, so the seasons do not change with coverage.
    """
    even, seasonal = volume.rest.copy(), np.zeros((len(volume.years), 4))
    for product, amounts in zip(volume.names, volume.products.T, strict=True):
        if product in profiles:
            profile = np.asarray(profiles[product], dtype=float)
            seasonal += amounts[:, None] * profile / profile.sum(axis=-1, keepdims=True)
        else:
            even += amounts
    if smooth and (even > 0).all():
        level = smooth_quarters(pd.Series(even, as_periods(volume.years))).to_numpy()
    else:
        level = np.repeat(even, 4)
    quarters = quarters_of(volume.years[0], volume.years[-1])
    return Indicator(
        pd.Series(seasonal.ravel() + level / 4, quarters),
        # The year's share: a quarter between harvests is known to be one.
        pd.Series(np.repeat(volume.covered, 4), quarters),
        annual=bool(profiles) or not smooth,
    )


def products_in(
    volume: AnnualVolume,
    quantities: np.ndarray,
    profiles: Mapping[str, ArrayLike],
    quarter: pd.Period,
) -> list[Ingredient]:
    """Those measured in the quarter and a year before, as `spread` places them."""
    year, found = quarter.year - volume.years[0], []
    if not 0 < year < len(volume.years):
        return []
    whole = spread(volume, profiles).values[quarter - 4]
    for i, name in enumerate(volume.names):
        profile = np.broadcast_to(profiles.get(name, 1.0), (len(volume.years), 4))
        shares = profile[:, quarter.quarter - 1] / profile.sum(axis=1)
        before, now = (quantities[:, i] * shares)[year - 1 : year + 1]
        if before > 0 and np.isfinite(now):
            weight = 100 * volume.products[year - 1, i] * shares[year - 1] / whole
            words = PRODUCTS.get(name) or Text(name, name)
            found.append(Ingredient(words, float(weight), float(100 * (now / before - 1))))
    return found


def note_gaps(volume: AnnualVolume, data: Context, settings: OfProducts) -> None:
    if settings.unmeasured == "follows":
        data.note(
            msg(
                "{activity}: products with data, {covered:.0%} of output in {year}, stand for all "
                "of it.",
                activity=data.activity_name,
                covered=np.nan_to_num(volume.covered[-1]),
                year=int(volume.years[-1]),
            )
        )
        return
    lacking = ~volume.measured.T & (volume.years >= data.quarters[0].year)
    gaps = by_spans(volume.years, dict(zip(volume.names, lacking, strict=True)))
    for years, names in gaps.items():
        data.note(
            msg("Held constant in {years} for want of data: {names}.", years=years, names=names)
        )
    rest = volume.rest[-1] / (volume.rest[-1] + volume.products[-1].sum())
    data.note(
        msg(
            "{activity}: other products, {rest:.0%} of output, are held constant and spread "
            "evenly.",
            activity=data.activity_name,
            rest=rest,
        )
    )
