"""Where a state's releases are kept: releases/<state>/<name>.zip, in the data directory."""

import re
import unicodedata
from dataclasses import dataclass
from itertools import count
from os import PathLike
from pathlib import Path
from typing import Literal, Self

from regional_gdp.common.atomic import DRAFT_SUFFIX, denied, discard, is_denial, write_atomically
from regional_gdp.common.home import HOME_VARIABLE, data_directory
from regional_gdp.common.messages import InputError
from regional_gdp.config.files import StateSpec, load_config
from regional_gdp.data.territories import STATES, find_territory
from regional_gdp.review.releases.release import Release

SUFFIX = ".zip"
ReleaseSpec = Release | str | PathLike[str]
_NAME = re.compile(r"[^\W_]([\w.-]{0,58}\w)?")
_WINDOWS_DEVICE = re.compile(r"(con|prn|aux|nul|(com|lpt)[0-9¹²³])(\..*)?", re.IGNORECASE)


def is_path(spec: object) -> bool:
    return isinstance(spec, str | PathLike) and str(spec).lower().endswith(SUFFIX)


def checked_name(name: str) -> str:
    name = unicodedata.normalize("NFC", name)
    if not _NAME.fullmatch(name) or _WINDOWS_DEVICE.fullmatch(name) or is_path(name):
        raise InputError.saying(
            "'{name}' cannot name a release on every system. Use up to 60 letters and digits, "
            "with - _ or . between them, as in 2024Q4-revised.",
            name=name,
        )
    return name


@dataclass(frozen=True)
class Shelf:
    key: str  # the state; a simulated one never shares a real one's shelf

    @classmethod
    def of(cls, state: StateSpec) -> Self:
        if isinstance(state, str | int):
            if (key := find_territory(str(state))) in STATES:
                return cls(str(key).lower())
            if (shelf := cls.named(str(state), simulated=True)).folder.is_dir():
                return shelf
        config = load_config(state)
        return cls.named(config.state, config.simulated)

    @classmethod
    def named(cls, state: str, simulated: bool) -> Self:
        key = re.sub(r"\W", "_", state.lower())[:60]
        return cls(f"simulated-{key}" if simulated else key)

    @classmethod
    def all(cls) -> list[Self]:
        folders = (data_directory() / "releases").glob("*")
        return [cls(folder.name) for folder in sorted(folders) if folder.is_dir()]

    @property
    def folder(self) -> Path:
        return data_directory() / "releases" / self.key

    def contents(self) -> tuple[list[Release], list[InputError]]:
        """The releases in order, and what is wrong with any file that does not open."""
        releases, faults = [], []
        for path in self._paths():
            try:
                releases.append(Release.at(path))
            except InputError as error:
                faults.append(error)
        return in_order(releases), faults

    def last(self, wanted: Literal[1, 2]) -> list[Release]:
        releases, faults = self.contents()
        if faults:  # it may be the last one
            raise faults[0]
        state = self.key.upper()
        if not releases:
            raise InputError.saying(
                "{state} has no release in {folder}, and this needs {wanted}. Make one with "
                "`regional-gdp release`.",
                state=state,
                folder=self.folder,
                wanted=wanted,
            )
        if len(releases) < wanted:
            raise InputError.saying(
                "{state} has 1 release in {folder}, and this needs 2. Make one with `regional-gdp "
                "release`.",
                state=state,
                folder=self.folder,
            )
        return releases[-wanted:]

    def find(self, spec: ReleaseSpec | None) -> Release:
        """By name or path; by default, the last."""
        if spec is None:
            spec = self.last(1)[0]
        if not isinstance(spec, Release):
            spec = Release.at(Path(spec) if is_path(spec) else self._path_of(str(spec)))
        if self.named(spec.manifest.state, spec.manifest.simulated) != self:
            raise InputError.saying(
                "{path} is a release of {state}, not of {wanted}.",
                path=spec.path,
                state=spec.manifest.state,
                wanted=self.key.upper(),
            )
        return spec

    def check_free(self, name: str) -> None:
        taken = {_folded(path.stem) for path in self._paths()}
        if _folded(name) in taken:
            other = next(n for i in count(2) if _folded(n := f"{name[:56]}-{i}") not in taken)
            raise InputError.saying(
                "{state} already has a release named {name}, and a release is never overwritten. "
                "Give this one another name, such as --name {other}",
                state=self.key.upper(),
                name=name,
                other=other,
            )

    def add(self, name: str, content: bytes) -> Release:
        from filelock import FileLock

        path = self.folder / (checked_name(name) + SUFFIX)
        try:
            self.folder.mkdir(parents=True, exist_ok=True)
            with FileLock(self.folder / ".lock"):
                self.check_free(name)
                for draft in self.folder.glob(f".*{DRAFT_SUFFIX}"):  # of a run that was killed
                    discard(draft)
                write_atomically(path, content)
        except OSError as error:
            if is_denial(error):
                raise denied(path, error) from None
            raise InputError.saying(
                "{path} cannot be written ({strerror}). Free some space, or set {home_variable} "
                "to another folder. Earlier releases were kept.",
                path=path,
                strerror=error.strerror or error,
                home_variable=HOME_VARIABLE,
            ) from None
        return Release.at(path)

    def _paths(self) -> list[Path]:
        return sorted(p for p in self.folder.glob("[!.]*") if is_path(p))

    def _path_of(self, name: str) -> Path:
        for path in self._paths():
            if _folded(path.stem) == _folded(name):
                return path
        known = ", ".join(path.stem for path in self._paths()) or "-"
        raise InputError.saying(
            "{state} has no release named {name}. It has: {known}",
            state=self.key.upper(),
            name=name,
            known=known,
        )


def in_order(releases: list[Release]) -> list[Release]:
    """As they were made; one made with --as-of takes its place on that day."""

    def moment(release: Release) -> tuple[str, float]:
        made = release.manifest.created
        return release.manifest.options.as_of or str(made.date()), made.timestamp()

    return sorted(releases, key=moment)


def _folded(name: str) -> str:
    """Windows ignores letter case, and IBGE writes 2024Q4 as 2024T4."""
    return re.sub(r"^(\d{4})t(?=[1-4])", r"\1q", unicodedata.normalize("NFC", name).casefold())
