"""Writes a set of outputs all together or not at all."""

import errno
import shutil
import uuid
from collections.abc import Mapping
from dataclasses import dataclass
from pathlib import Path

from regional_gdp.common.atomic import holds, is_denial, move, patiently
from regional_gdp.common.messages import InputError, joined, msg


def write_files(folder: Path, files: Mapping[str, bytes | None]) -> list[Path]:
    """If anything fails or is interrupted, the folder keeps the outputs that it had.

    A name with no content is an output that this run lacks: an earlier run's is removed.
    """
    # Not mkdtemp: on Windows, files moved out of its folder stay closed to other users.
    staging = folder / f".writing-{uuid.uuid4().hex[:12]}"
    swaps = [
        _Swap(folder / name, content, staging / f"new{number}", staging / "earlier" / name)
        for number, (name, content) in enumerate(files.items())
    ]
    target = folder
    try:
        staging.mkdir(parents=True)
        for swap in swaps:
            target = swap.target
            swap.prepare()
        for swap in swaps:
            target = swap.target
            swap.make()
    except BaseException as error:
        if stuck := [swap.target for swap in swaps if not swap.undo()]:
            raise _not_restored(stuck, staging / "earlier") from None
        shutil.rmtree(staging, ignore_errors=True)
        if isinstance(error, OSError):
            raise _cannot_write(target, error) from None
        raise
    shutil.rmtree(staging, ignore_errors=True)
    return [swap.target for swap in swaps if swap.content is not None]


@dataclass
class _Swap:
    target: Path
    content: bytes | None
    new: Path
    old: Path
    begun: bool = False

    def prepare(self) -> None:
        self.old.parent.mkdir(parents=True, exist_ok=True)
        if self.content is not None:
            self.new.write_bytes(self.content)

    def make(self) -> None:
        self.target.parent.mkdir(parents=True, exist_ok=True)
        if self.target.is_dir():
            raise IsADirectoryError(errno.EISDIR, "Is a directory")
        self.begun = True
        if patiently(self._vacate) and self.content is not None:
            move(self.new, self.target)

    def undo(self) -> bool:
        if not self.begun:
            return True
        try:
            if self.old.exists():
                move(self.old, self.target)
            elif self.content is not None and not self.new.exists():
                patiently(lambda: self.target.unlink(missing_ok=True))
        except OSError:
            return False
        return True

    def _vacate(self) -> bool:
        """False if the file is held, but is already the one wanted."""
        try:
            if self.target.exists():
                self.target.replace(self.old)
        except OSError as error:
            if is_denial(error) and self.content is not None and holds(self.target, self.content):
                return False
            raise
        return True


def _cannot_write(path: Path, error: OSError) -> InputError:
    if error.errno in (errno.ENOSPC, errno.EFBIG, getattr(errno, "EDQUOT", errno.ENOSPC)):
        fix = msg("The disk is full: free some space")
    elif is_denial(error):
        fix = msg("If it is open in Excel or another program, close it")
    else:
        fix = msg("Check the path")
    return InputError.saying(
        "{path} cannot be written ({reason}). {fix}, or choose another folder with --out. Earlier "
        "outputs were kept.",
        path=path,
        reason=error.strerror,
        fix=fix,
    )


def _not_restored(stuck: list[Path], earlier: Path) -> InputError:
    return InputError.saying(
        "Writing stopped midway, and these could not be put back as they were: {names}. The "
        "folder now mixes two runs: close the programs that hold its files, and run again. The "
        "earlier files are in {earlier}.",
        names=joined(stuck),
        earlier=earlier,
    )
