"""Another proxy, scaled to how the activity has followed it."""

from collections.abc import Collection
from dataclasses import replace
from typing import ClassVar

import numpy as np
import pandas as pd
from pydantic import Field

from regional_gdp.common.messages import Text, msg
from regional_gdp.indicators.context import Context, NoDataError
from regional_gdp.indicators.indicator import Indicator
from regional_gdp.indicators.proxy import AnyProxy, Need, Proxy

from .shared.official_growth import official_growth, steady_path

_FEWEST_YEARS = 3
_FEWEST_FOR_A_SLOPE = 5


class Elasticity(Proxy):
    """Growth = trend + elasticity × the growth of another proxy, fitted on Contas Regionais.

    For a proxy that swings more than the activity (a payroll, a hot year's electricity) or drifts
    from it (jobs, as productivity rises). The fit is least squares on annual growth in benchmark
    years, with the elasticity kept from 0 to `at_most`. With a fitted elasticity, only the
    share of the activity's variance that the proxy explains counts as observed.
    """

    title: ClassVar[Text] = msg("another proxy, with an elasticity")

    of: AnyProxy
    """The proxy to follow."""
    elasticity: float | None = Field(default=None, ge=0, le=5)
    """Set it rather than fit it: with 1, only the trend is fitted."""
    at_most: float = Field(default=1.0, gt=0, le=5)
    """The largest elasticity that the fit may give."""
    trend: bool = True
    """Whether to fit a trend too."""
    years: int = Field(default=12, ge=_FEWEST_YEARS)
    """How many of the last years of Contas Regionais to fit on."""

    @property
    def label(self) -> str:
        return f"{self.proxy}({self.of.label})"

    def described(self) -> Text:
        return msg("{proxy}, with an elasticity", proxy=self.of.described())

    def detailed(self, absent: Collection[str] = ()) -> Text:
        return msg("{proxy}, with an elasticity", proxy=self.of.detailed(absent))

    def needs(self, state: str) -> list[Need]:
        return self.of.needs(state)

    def uses_other_activities(self) -> bool:
        return self.of.uses_other_activities()

    def indicator(self, data: Context) -> Indicator:
        followed = data.evaluate(self.of)
        official = official_growth(data, self.years)
        theirs = _annual_growth(followed.values).reindex(official.index).dropna()
        fewest = _FEWEST_FOR_A_SLOPE if self.elasticity is None else _FEWEST_YEARS
        if len(theirs) < min(fewest, self.years):
            raise NoDataError.saying(
                "it shares fewer than {fewest} growth rates with Contas Regionais", fewest=fewest
            )
        x, y = theirs.to_numpy(), official[theirs.index].to_numpy()
        elasticity, trend = self._fit(x, y)
        data.note(
            msg(
                "{activity}: elasticity of {elasticity:.2f} to {proxy} and trend of {trend:+.1f}% "
                "a year, fitted on {first}–{last}.",
                activity=data.activity_name,
                elasticity=elasticity,
                proxy=self.of.in_words(),
                trend=100 * np.expm1(trend),
                first=theirs.index[0],
                last=theirs.index[-1],
            ),
            kind="fitted",
        )
        if not elasticity:
            data.note(
                msg(
                    "{activity}: {proxy} has no effect, as its elasticity is 0. Only a trend "
                    "is left.",
                    activity=data.activity_name,
                    proxy=self.of.in_words(),
                ),
                kind="no_effect",
                warning=True,
            )
        values = followed.values**elasticity * steady_path(followed.values.index, trend)
        share = float(elasticity > 0)
        if share and self.elasticity is None and y.var() > 0:
            share = max(0.0, 1 - (y - elasticity * x).var() / y.var())
        return replace(
            followed,
            values=values,
            observed=followed.observed * share,
            trend=followed.trend or not elasticity,
            # These account for the followed proxy's growth, and not for what is made of it here.
            changes=None,
            ingredients=followed.ingredients if elasticity == 1 else None,
        )

    def _fit(self, x: np.ndarray, y: np.ndarray) -> tuple[float, float]:
        elasticity = self.elasticity
        if elasticity is None:
            spread = x - x.mean() if self.trend else x
            # A proxy that never varies says nothing that the trend does not.
            slope = spread @ y / (spread @ spread) if spread @ spread > 1e-18 else 0.0
            elasticity = float(np.clip(slope, 0, self.at_most))
        return elasticity, float((y - elasticity * x).mean()) if self.trend else 0.0


def _annual_growth(values: pd.Series) -> pd.Series:
    by_year = values.groupby(values.index.year)
    logs = np.log(by_year.mean()[by_year.count() == 4])
    return logs - logs.set_axis(logs.index + 1)
