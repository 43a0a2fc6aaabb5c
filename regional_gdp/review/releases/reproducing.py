"""Rebuilds a release and compares the figures."""

import tempfile
from dataclasses import dataclass
from pathlib import Path

import numpy as np
import pandas as pd

from regional_gdp.common import cache
from regional_gdp.common.messages import Language
from regional_gdp.gdp.estimate import Estimate
from regional_gdp.review.releases.release import Release
from regional_gdp.review.releases.writing import Render

# Builds of X-13 agree to about 1e-9 of an index, which is 1e-7 points of a rate.
ABSOLUTE_TOLERANCE, RELATIVE_TOLERANCE = 1e-6, 1e-8
_COLUMNS = ["period", "activity", "column", "released", "rebuilt"]
# By version, the columns that describe its figures by a rule that has since changed.
_REDEFINED = {"0.1.0": ("status", "observed_share", "benchmark", "lower", "upper")}


@dataclass(frozen=True, eq=False, repr=False)
class Reproduction:
    """A release run again, and where its figures differ from those stored."""

    release: Release
    estimate: Estimate
    compared: int  # how many figures
    differences: pd.DataFrame  # those beyond the tolerance
    files: dict[str, bytes | None]  # the rebuilt outputs

    @property
    def not_compared(self) -> tuple[str, ...]:
        """Columns that the version which made the release defined otherwise."""
        return _REDEFINED.get(self.release.manifest.version, ())

    @property
    def same(self) -> bool:
        return self.differences.empty

    def __repr__(self) -> str:
        return f"<Reproduction of {self.release.name}: {len(self.differences)} differences>"


def reproduction_of(release: Release, language: Language | None, render: Render) -> Reproduction:
    release.check_is_run()
    with cache.bypassed(), tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as folder:
        estimate = release.rebuild(release.config_with_logo(Path(folder)))
        files = render(estimate, language or release.manifest.options.language)
        released = _figures(release.quarterly, release.annual)
        rebuilt = _figures(estimate.quarterly, estimate.annual)
    released = released[~released.column.isin(_REDEFINED.get(release.manifest.version, ()))]
    # A column that a later version adds is no difference.
    rebuilt = rebuilt[rebuilt.column.isin(released.column)]
    both = released.merge(rebuilt, how="outer", on=_COLUMNS[:3]).set_axis(_COLUMNS, axis=1)
    numbers = [pd.to_numeric(both[side], errors="coerce") for side in ("rebuilt", "released")]
    close = np.isclose(numbers[0], numbers[1], RELATIVE_TOLERANCE, ABSOLUTE_TOLERANCE)
    same = close | (both.released == both.rebuilt) | (both.released.isna() & both.rebuilt.isna())
    compared = int(numbers[1].notna().sum())
    return Reproduction(release, estimate, compared, both[~same].reset_index(drop=True), files)


def _figures(quarterly: pd.DataFrame, annual: pd.DataFrame) -> pd.DataFrame:
    """A row a cell. A proxy's label is wording, which may change."""
    tables = (
        quarterly.rename(columns={"quarter": "period"}).drop(columns=["state", "proxy"]),
        annual.assign(period=annual.year.astype(str), activity="gdp").drop(
            columns=["state", "year"]
        ),
    )
    return pd.concat([table.melt(["period", "activity"], var_name="column") for table in tables])
