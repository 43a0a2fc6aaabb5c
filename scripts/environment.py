"""A virtual environment with the locked versions, which remembers what it was made from."""

from __future__ import annotations  # so that an old Python gets as far as being told so

import hashlib
import os
import venv
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path

ROOT = Path(__file__).resolve().parents[1]
LOCK = "requirements-dev.lock"


def digest(root: Path, names: Iterable[str]) -> str:
    total = hashlib.sha256()
    for name in sorted(names):
        total.update(os.fsencode(name) + hashlib.sha256((root / name).read_bytes()).digest())
    return total.hexdigest()


@dataclass(frozen=True)
class Environment:
    folder: Path

    @property
    def stamp(self) -> Path:
        return self.folder / "installed.sha256"

    def program(self, name: str) -> str:
        return str(self.folder / ("Scripts" if os.name == "nt" else "bin") / name)

    def holds(self, wanted: str) -> bool:
        return self.stamp.is_file() and self.stamp.read_bytes() == wanted.encode()

    @contextmanager
    def installing(self, wanted: str, *, afresh: bool = False) -> Iterator[list[str]]:
        """Gives pip's command. Only a block that ends well is stamped, so one cut short recurs."""
        self.stamp.unlink(missing_ok=True)
        venv.create(self.folder, clear=afresh, with_pip=True, symlinks=os.name != "nt")
        yield [self.program("python"), "-m", "pip", "install", "-c", LOCK]
        self.stamp.write_bytes(wanted.encode())
