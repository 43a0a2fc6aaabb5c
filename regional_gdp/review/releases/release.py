"""One stored release, read from its file."""

from dataclasses import dataclass, replace
from functools import cached_property
from pathlib import Path
from typing import Any, Self

import pandas as pd
from pydantic import AwareDatetime, BaseModel, Field, ValidationError

from regional_gdp.common.messages import InputError, Language
from regional_gdp.common.nesting import load_json
from regional_gdp.config import Config
from regional_gdp.config.problems import config_error
from regional_gdp.data.snapshot import Snapshot
from regional_gdp.gdp.adopted import ADOPTED, AdoptedSeries
from regional_gdp.gdp.estimate import Estimate, estimate_of
from regional_gdp.gdp.holding import BackSeries
from regional_gdp.gdp.pipeline import economy_of
from regional_gdp.review.releases.archive import MANIFEST, read_table, reading, unpack
from regional_gdp.review.releases.inputs import read_snapshot

CONFIGURATION, OUTPUTS, LOGO = "configuration.json", "outputs/", "logo"
QUARTERLY, ANNUAL = "figures/quarterly.csv", "figures/annual.csv"
ACCOUNTS = "figures/accounts.csv"
PREVIOUS = "previous/gdp.csv"
HELD_QUARTERLY, HELD_ACCOUNTS = "held/quarterly.csv", "held/accounts.csv"
HELD_ADOPTED = "held/adopted.csv"
_NO_ACCOUNTS = pd.DataFrame(columns=["activity", "item", "quarter"])
_QUARTER = r"^\d{4}Q[1-4]$"


class Basis(BaseModel, frozen=True):
    """What a later run must know to hold a release's figures."""

    name: str
    last_benchmark_year: int  # both years are 0 in an adopted series
    reference_year: int
    includes: dict[str, list[str]]


class Options(BaseModel, frozen=True):
    as_of: str | None
    through: str | None = Field(pattern=_QUARTER)
    language: Language
    hold: Basis | None  # of the release that it was asked to hold
    adopted: str | None = None  # the adopted series which that release is, or held


class Manifest(Basis, frozen=True):
    format: int
    version: str  # of the program
    created: AwareDatetime
    state: str
    simulated: bool
    method: str
    last_quarter: str = Field(pattern=_QUARTER)
    held: bool  # false also when the hold lapsed
    territories: list[str]  # those whose series are stored
    options: Options


@dataclass(frozen=True, eq=False, repr=False)
class Release:
    """A published estimate, stored with all that it takes to repeat it."""

    path: Path
    manifest: Manifest

    @classmethod
    def at(cls, path: Path) -> Self:
        with reading(path):
            return cls(path, Manifest.model_validate_json(unpack(path, (MANIFEST,))[MANIFEST]))

    def __repr__(self) -> str:
        return f"<Release {self.name} of {self.manifest.state}>"

    @property
    def name(self) -> str:
        return self.manifest.name

    @property
    def is_adopted(self) -> bool:
        """True if it is an agency's own series, which has nothing but `quarterly`."""
        return self.manifest.method == ADOPTED

    @cached_property
    def quarterly(self) -> pd.DataFrame:
        with reading(self.path):
            return read_table(unpack(self.path, (QUARTERLY,))[QUARTERLY])

    @property
    def annual(self) -> pd.DataFrame:
        self.check_is_run()
        return self._table(ANNUAL)

    @property
    def outputs(self) -> dict[str, bytes]:
        """The files of the run, as they were written on the day."""
        members = self._members.items()
        return {n.removeprefix(OUTPUTS): one for n, one in members if n.startswith(OUTPUTS)}

    @property
    def settings(self) -> dict[str, Any]:
        """The configuration as plain data, which needs none of its plug-ins."""
        with reading(self.path):
            return load_json(self._members[CONFIGURATION], f"{self.path}/{CONFIGURATION}")

    @cached_property
    def snapshot(self) -> Snapshot:
        self.check_is_run()
        with reading(self.path):
            return read_snapshot(self._members)

    @cached_property
    def config(self) -> Config:
        """Without the logo: see `config_with_logo`."""
        try:
            return Config.model_validate(self.settings)
        except ValidationError as error:
            raise config_error(f"{self.path}/{CONFIGURATION}", error, []) from None

    def config_with_logo(self, folder: Path) -> Config:
        """Puts the stored logo in `folder`, since the original may be gone."""
        for name, content in self._members.items():
            if Path(name).stem == LOGO and Path(name).name == name:
                (folder / name).write_bytes(content)
                agency = self.config.agency.model_copy(update={"logo": folder / name})
                return self.config.model_copy(update={"agency": agency})
        return self.config

    def check_is_run(self) -> None:
        if self.is_adopted:
            raise InputError.saying(
                "Release {name} is the agency's own series, adopted from a file. It has no data or "
                "method, so it cannot be rebuilt. `revisions` compares it with another release.",
                name=self.name,
            )

    def rebuild(self, config: Config | None = None) -> Estimate:
        """The run again, from nothing but this file."""
        config, options = config or self.config, self.manifest.options
        through = pd.Period(options.through, "Q") if options.through else None
        back = None
        if options.hold:
            tables = self._table(HELD_QUARTERLY), self._table(HELD_ACCOUNTS)
            back = _back_series(options.hold, *tables, self._held_adopted())
        # It ends where it ended, whatever this version's rule for the last quarter is.
        last = pd.Period(self.manifest.last_quarter, "Q")
        again = estimate_of(economy_of(config, self.snapshot, through), self.snapshot, last, back)
        previous = self._table(PREVIOUS) if PREVIOUS in self._members else None
        return replace(again, previous_release=previous)

    def as_back_series(self) -> BackSeries:
        if self.is_adopted:
            adopted = AdoptedSeries(self.name, self.quarterly)
            return _back_series(self.manifest, self.quarterly, _NO_ACCOUNTS, adopted)
        carried = self._held_adopted() if self.manifest.held else None
        return _back_series(self.manifest, self.quarterly, self._table(ACCOUNTS), carried)

    def _held_adopted(self) -> AdoptedSeries | None:
        name = self.manifest.options.adopted
        return AdoptedSeries(name, self._table(HELD_ADOPTED)) if name else None

    @cached_property
    def _members(self) -> dict[str, bytes]:
        return unpack(self.path)

    def _table(self, name: str) -> pd.DataFrame:
        with reading(self.path):
            return read_table(self._members[name])


def _back_series(
    basis: Basis, quarterly: pd.DataFrame, accounts: pd.DataFrame, adopted: AdoptedSeries | None
) -> BackSeries:
    years = basis.last_benchmark_year, basis.reference_year
    return BackSeries(basis.name, *years, basis.includes, quarterly, accounts, adopted)
