"""Industrial output."""

from typing import ClassVar

import numpy as np
import pandas as pd

from regional_gdp.common.messages import msg
from regional_gdp.indicators.context import Context, NoDataError
from regional_gdp.indicators.indicator import Indicator
from regional_gdp.indicators.joining import on_grid
from regional_gdp.indicators.proxy import Need

from .shared.common import quarters_of, require_measure
from .shared.survey import Survey
from .shared.yearly import YEARS

_GENERAL = "pim.general"
_FITTED_QUARTERS, _FEWEST_QUARTERS = 40, 20
_LEAST_EXPLAINED = 0.5


class PimPf(Survey):
    """IBGE's monthly index of the state's physical industrial output (PIM-PF). Volume only.

    It is carried back by the growth of the 2012-based series.
    """

    title = msg("PIM-PF industrial output")
    telling = ("section", "inferred")

    old_base: ClassVar[str] = "base2012"

    section: str = "general"
    """`general`, `extractive`, `manufacturing`, or any other series `pim.<section>`."""
    inferred: bool = False
    """Infer the section from the general index, by the elasticity of their year-on-year growth in
    the last ten benchmark years. The share of the section's variance that this explains counts as
    observed; if it is under half, the next proxy is used."""

    @property
    def label(self) -> str:
        return f"{self.proxy}({self.section} from general)" if self.inferred else super().label

    def needs(self, state: str) -> list[Need]:
        names = [f"pim.{self.section}", *([_GENERAL] * self.inferred)]
        return [Need(base, state) for name in names for base in self.bases(name)]

    def indicator(self, data: Context) -> Indicator:
        require_measure(self, data, "volume")
        section = self.spliced(f"pim.{self.section}", data)
        return self._from_general(section, data) if self.inferred else self.extended(section, data)

    def _from_general(self, section: pd.Series, data: Context) -> Indicator:
        general = self.spliced(_GENERAL, data)
        settled = quarters_of(YEARS[0], data.last_benchmark_year)
        logs = np.log([on_grid(general, settled), on_grid(section, settled)]).T
        growth = logs[4:] - logs[:-4]
        growth = growth[np.isfinite(growth).all(axis=1)][-_FITTED_QUARTERS:]
        if len(growth) >= _FEWEST_QUARTERS:
            (xx, xy), (_, yy) = np.cov(growth.T)
            if xy > 0 and (explained := min(xy**2 / (xx * yy), 1.0)) >= _LEAST_EXPLAINED:
                data.note(
                    msg(
                        "pim.{section} follows {general} with an elasticity of {elasticity:.2f} "
                        "(R² {explained:.2f}).",
                        section=self.section,
                        general=_GENERAL,
                        elasticity=xy / xx,
                        explained=explained,
                    ),
                    kind="fitted",
                )
                return Indicator(general ** (xy / xx), observed=float(explained))
        raise NoDataError.saying(
            "the general index has not followed this section closely, or for long enough"
        )
