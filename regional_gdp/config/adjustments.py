"""An analyst's overrides."""

from typing import Annotated, Self

import pandas as pd
from pydantic import AfterValidator, Field, StringConstraints, model_validator

from regional_gdp.common.messages import InputError
from regional_gdp.config.settings import Settings
from regional_gdp.data.periods import parse_quarter

Quarter = Annotated[str, AfterValidator(lambda text: str(parse_quarter(text)))]


class ExpertAdjustment(Settings):
    """Overrides an activity's volume where its proxies miss an event, such as a strike."""

    activity: str
    """One of the configured activities, or `taxes`."""
    quarter: Quarter
    """As `2019Q1`."""
    through: Quarter | None = None
    """The last quarter, if it lasts for more than one."""
    yoy: float | None = Field(default=None, gt=-100, le=1000)
    """Sets the growth on the same quarter a year before, in per cent."""
    change: float | None = Field(default=None, gt=-100, le=1000)
    """Or moves the volume by this much from what the proxies give, in per cent."""
    reason: Annotated[str, StringConstraints(strip_whitespace=True, min_length=1)]
    """Published in the bulletin's notes, and shown by `explain`."""

    @property
    def quarters(self) -> pd.PeriodIndex:
        return pd.period_range(self.quarter, self.through or self.quarter, freq="Q")

    @model_validator(mode="after")
    def _one_figure(self) -> Self:
        if (self.yoy is None) == (self.change is None):
            raise InputError.saying("give either `yoy` or `change`")
        if self.quarters.empty:
            raise InputError.saying("`through` is before `quarter`")
        return self
