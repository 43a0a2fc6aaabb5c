"""What the open app is working on: a folder, a state's file in it, and the data."""

import threading
from collections.abc import Callable, Hashable
from dataclasses import dataclass, field, replace
from functools import reduce
from pathlib import Path
from typing import Any, TypeVar

import regional_gdp as rg
from regional_gdp.app.jobs import Jobs
from regional_gdp.common import plugins
from regional_gdp.common.messages import InputError, Language, Progress, Text, msg, no_progress
from regional_gdp.config.editing import ConfigFile, Keys
from regional_gdp.config.files import built_in_text, example_text
from regional_gdp.data.inputs import load_data
from regional_gdp.data.snapshot import Snapshot
from regional_gdp.data.store.files import Store
from regional_gdp.review.releases.shelf import Shelf

SIMULATED = "demo"
_T = TypeVar("_T")


@dataclass
class Workspace:
    folder: Path
    data: list[Path]  # as --data; with none, the store
    offline: bool
    language: Language
    state: str = ""  # its letters, or SIMULATED
    draft: ConfigFile | None = None  # with changes of method that are not saved yet
    activity: str = ""  # the one last opened
    asked_hold: bool | None = None
    jobs: Jobs = field(default_factory=Jobs)
    _loaded: tuple[Hashable, Snapshot] | None = None
    _loading: threading.Lock = field(default_factory=threading.Lock)

    def choose(self, state: str) -> None:
        if state != self.state:
            self.check_no_draft()
            self.state, self.asked_hold = state, None

    @property
    def releases(self) -> list[rg.Release]:
        return Shelf.of(self.file.config).contents()[0]

    @property
    def hold(self) -> bool:
        """Unless told: if the last release asked for one, or is the agency's own series."""
        if self.asked_hold is not None:
            return self.asked_hold
        return any(last.is_adopted or last.manifest.options.hold for last in self.releases[-1:])

    def check_no_draft(self) -> None:
        if self.draft:
            raise InputError.saying("Keep or discard the change of method first.")

    def save(self, *changes: tuple[Keys, Any]) -> Text:
        """Changes that need no what-if. An open draft takes them too, and can still be kept."""

        def changed(file: ConfigFile) -> ConfigFile:
            return reduce(lambda file, change: file.with_value(*change), changes, file)

        file = self.file
        saved = changed(file).save()
        if self.draft and self.draft.on_disk == file.on_disk:
            self.draft = replace(changed(self.draft), on_disk=saved.on_disk)
        return msg("Saved in {path}.", path=saved.path)

    def version(self, with_data: bool = False) -> str:
        """Goes with a form, which then cannot act on what its page did not show."""
        if not with_data:
            return str(hash((self.state, self.text, self.draft and self.draft.text)))
        releases = tuple(one.path for one in self.releases)
        return str(hash((self.text, self.hold, releases, self._stamp())))

    def _open(self) -> ConfigFile:
        """Read anew each time, since it may be edited outside."""
        default = example_text() if self.state == SIMULATED else built_in_text(self.state)
        return ConfigFile.open(self.folder / f"{self.state.lower()}.toml", default)

    @property
    def file(self) -> ConfigFile:
        file = self._open()
        named = file.config.state
        if self.state not in (SIMULATED, named):
            raise InputError.saying(
                "{path} is the configuration of {named}, not of {state}. Rename the file, or "
                "correct its `state`.",
                path=file.path,
                named=named,
                state=self.state,
            )
        return file

    @property
    def text(self) -> str:
        """Of the file, even if it is not valid."""
        return self._open().text

    @property
    def uses_store(self) -> bool:
        return not self.data and self.state != SIMULATED

    @property
    def uploads(self) -> Path:
        """Made-up data stay apart from real ones."""
        return self.folder.resolve() / ("demo-uploads" if self.state == SIMULATED else "uploads")

    @property
    def paths(self) -> list[Path]:
        """What the commands would take as --data."""
        given = [] if self.state == SIMULATED else self.data
        return [*given, *[self.uploads] * (self.uploads.is_dir() and not self.uses_store)]

    def snapshot(self, progress: Progress = no_progress) -> Snapshot:
        with self._loading:
            stamp = self._stamp()
            if self._loaded is None or self._loaded[0] != stamp:
                self._loaded = stamp, self._read(progress)
            return self._loaded[1]

    def computed(self, name: Hashable, title: Text, work: Callable[[Progress], _T]) -> _T:
        """Once for each version of the file, the data and the releases."""
        return self.jobs.result((name, self.version(with_data=True)), title, work)

    def estimate(self) -> rg.Estimate:
        config, hold = self.file.config, self.hold

        def work(progress: Progress) -> rg.Estimate:
            return rg.estimate(config, self.snapshot(progress), hold=hold, progress=progress)

        return self.computed("estimate", msg("Estimating"), work)

    def _read(self, progress: Progress) -> Snapshot:
        if self.state != SIMULATED:
            return load_data([], self.paths or None, progress=progress)
        simulated, own = plugins.load("examples", "demo")()[1], load_data([], self.paths)
        return Snapshot([*simulated.inputs, *own.inputs], own.notes)

    def _stamp(self) -> Hashable:
        roots = [Store().root / "index"] if self.uses_store else self.paths
        found = []
        for path in (path for root in roots for path in (root, *root.rglob("*"))):
            try:
                found.append((path, (about := path.stat()).st_mtime_ns, about.st_size))
            except OSError:
                continue
        return self.state == SIMULATED, frozenset(found)
