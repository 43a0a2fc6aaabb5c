"""Any series at hand as a proxy."""

from typing import Literal

import pandas as pd
from pydantic import field_validator

from regional_gdp.common.messages import Text, msg
from regional_gdp.data.periods import frequency_of
from regional_gdp.data.territories import find_territory
from regional_gdp.data.text import series_name
from regional_gdp.indicators.context import Context
from regional_gdp.indicators.indicator import Indicator
from regional_gdp.indicators.proxy import AnyProxy, Need

from .shared.built_in import BuiltIn
from .shared.common import divided, price_from
from .shared.interpolation import smooth_quarters
from .shared.wording import series_in_words


class PlainSeries(BuiltIn):
    """Any series, published or the agency's own, as a volume or as a price.

    Months and bimesters become quarters. An annual series becomes a smooth path that keeps each
    year's figure; a new year then revises the quarters just before it.
    """

    title = msg("any series, by its name")
    telling = ("territory", "deflator")

    name: str
    """The name of the series, as in the data files."""
    territory: str | None = None
    """Another state, a region or `BR`. Only the state's own data count as observed."""
    own: bool = False
    """True if another territory's series measures this state, as a port that ships its ore."""
    aggregate: Literal["sum", "mean"] | None = None
    """How months become quarters. By default flows are summed and all else is averaged."""
    deflator: AnyProxy | None = None
    """A price proxy to divide by, for a series in reais."""

    @field_validator("name")
    @classmethod
    def _as_read(cls, name: str) -> str:
        """A heading, such as 'Água faturada', finds the series that was made of it."""
        return series_name(name)

    @field_validator("territory")
    @classmethod
    def _territory_key(cls, label: str | None) -> str | None:
        return label and (find_territory(label) or label)

    def subject(self) -> Text:
        return series_in_words(self.name)

    def needs(self, state: str) -> list[Need]:
        prices = self.deflator.needs(state) if self.deflator else []
        return [Need(self.name, self.territory or state), *prices]

    def uses_other_activities(self) -> bool:
        return self.deflator is not None and self.deflator.uses_other_activities()

    def indicator(self, data: Context) -> Indicator:
        series = data.series(self.name, self.territory)
        observed: pd.Series | float = float(self.own or self.territory in (None, data.state))
        if frequency_of(series.index) == "Y" and (series > 0).any():
            series = series[series > 0]
            values = smooth_quarters(series)
            observed = observed * pd.Series(values.index.year.isin(series.index.year), values.index)
            data.note(
                msg("{name} is annual: its quarters are interpolated.", name=self.name),
                kind="interpolation",
            )
        else:
            values = data.quarterly(self.name, self.territory, self.aggregate)
        if self.deflator:
            values = divided(values, price_from(self.deflator, data).values)
        return Indicator(values, observed)
