"""The base of proxies that read IBGE's monthly surveys."""

from abc import abstractmethod
from typing import ClassVar

import pandas as pd

from regional_gdp.common.messages import msg
from regional_gdp.common.spans import spans
from regional_gdp.indicators.context import Context
from regional_gdp.indicators.indicator import Indicator
from regional_gdp.indicators.proxy import Need

from .built_in import BuiltIn
from .common import divided, first_spliced


class Survey(BuiltIn):
    """An index, carried back by the growth of the closed survey that it replaced."""

    old_base: ClassVar[str] = "base2014"

    backfill: bool = False
    """Give the years before the survey began its first year's mean, as Fapespa does, rather than
    use the next proxy."""

    def bases(self, name: str) -> list[str]:
        return [name, f"{name}.{self.old_base}"]

    def spliced(self, name: str, data: Context) -> pd.Series:
        return first_spliced(data, self.bases(name), "mean")

    def extended(self, values: pd.Series, data: Context) -> Indicator:
        if not self.backfill or len(values) < 4 or values.index[0] <= data.quarters[0]:
            return Indicator(values)
        before = pd.period_range(data.quarters[0], values.index[0] - 1)
        data.note(
            msg(
                "{proxy} begins in {first}: {when} takes its first year's mean.",
                proxy=self.in_words(),
                first=values.index[0],
                when=spans(before),
            )
        )
        longer = pd.concat([pd.Series(values.iloc[:4].mean(), before), values])
        return Indicator(longer, pd.Series(longer.index.isin(values.index), longer.index, float))


class RevenueSurvey(Survey):
    """As a volume, its volume index. As a price, its implicit deflator: revenue over volume."""

    @abstractmethod
    def series_name(self, item: str) -> str:
        """Of the survey's `volume` or `revenue`."""

    def needs(self, state: str) -> list[Need]:
        names = (self.series_name(item) for item in ("volume", "revenue"))
        return [Need(base, state) for name in names for base in self.bases(name)]

    def indicator(self, data: Context) -> Indicator:
        values = self.spliced(self.series_name("volume"), data)
        if data.measure == "price":
            values = divided(self.spliced(self.series_name("revenue"), data), values)
        return self.extended(values, data)
