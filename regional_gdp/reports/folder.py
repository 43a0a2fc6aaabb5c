"""Writes a set of outputs all together or not at all."""

import errno
import hashlib
import json
import shutil
import time
import uuid
from collections.abc import Iterator, Mapping
from contextlib import ExitStack, contextmanager, suppress
from dataclasses import dataclass
from pathlib import Path

from regional_gdp.common.atomic import holds, is_denial, move, patiently
from regional_gdp.common.messages import InputError, joined, msg

_STAGING, _LOCK, _EARLIER, _DIGESTS = ".writing-", "lock", "earlier", "digests.json"
_TIME_TO_LOCK = 60  # seconds, between making a staging folder and locking it


def write_files(folder: Path, files: Mapping[str, bytes | None]) -> list[Path]:
    """If anything fails or is interrupted, the folder keeps the outputs that it had.

    A name with no content is an output that this run lacks: an earlier run's is removed.
    """
    with suppress(OSError):
        for abandoned in list(folder.glob(f"{_STAGING}*")):
            _clear(abandoned)
    # Not mkdtemp: on Windows, files moved out of its folder stay closed to other users.
    staging = folder / f"{_STAGING}{uuid.uuid4().hex[:12]}"
    swaps = [
        _Swap(folder / name, content, staging / f"new{number}", staging / _EARLIER / name)
        for number, (name, content) in enumerate(files.items())
    ]
    target = folder
    lock = ExitStack()
    try:
        staging.mkdir(parents=True)
        lock.enter_context(_locked(staging, wait=_TIME_TO_LOCK))
        digests = {name: _digest(content) for name, content in files.items() if content is not None}
        (staging / _DIGESTS).write_text(json.dumps(digests), encoding="ascii")
        for swap in swaps:
            target = swap.target
            swap.prepare()
        for swap in swaps:
            target = swap.target
            swap.make()
    except BaseException as error:
        if stuck := [swap.target for swap in swaps if not swap.undo()]:
            lock.close()
            raise _not_restored(stuck, staging / _EARLIER) from None
        _remove(staging, lock)
        if isinstance(error, OSError):
            raise _cannot_write(target, error) from None
        raise
    _remove(staging, lock)
    return [swap.target for swap in swaps if swap.content is not None]


@contextmanager
def _locked(staging: Path, wait: float) -> Iterator[bool]:
    """False if a live run has the lock, or the disk has no locks. A killed run loses its own."""
    from filelock import FileLock

    with ExitStack() as stack:
        try:
            stack.enter_context(FileLock(staging / _LOCK, timeout=wait))
            held = True
        except (OSError, NotImplementedError):
            held = False
        yield held


def _remove(staging: Path, lock: ExitStack) -> None:
    # In one step, so that a kill from here on leaves nothing to be put back.
    with suppress(OSError):
        (staging / _EARLIER).rename(staging / "replaced")
    lock.close()  # Windows cannot remove a locked file
    shutil.rmtree(staging, ignore_errors=True)


def _clear(staging: Path) -> None:
    """Removes a killed run's folder, once the outputs that it had moved aside are back."""
    with suppress(OSError), ExitStack() as lock:
        begun = any(path.name != _LOCK for path in staging.iterdir())
        if not begun and time.time() - staging.stat().st_mtime < _TIME_TO_LOCK:
            return
        if lock.enter_context(_locked(staging, wait=0)):
            _put_back(staging)
            _remove(staging, lock)


def _put_back(staging: Path) -> None:
    """Over the killed run's own files, but not over what was saved there since."""
    try:
        digests = json.loads((staging / _DIGESTS).read_bytes())
    except (FileNotFoundError, ValueError):
        digests = {}
    for old in [path for path in (staging / _EARLIER).rglob("*") if path.is_file()]:
        name = old.relative_to(staging / _EARLIER).as_posix()
        target = staging.parent / name
        if not target.exists() or _digest(target.read_bytes()) == digests.get(name):
            target.parent.mkdir(parents=True, exist_ok=True)
            move(old, target)


def _digest(content: bytes) -> str:
    return hashlib.sha256(content).hexdigest()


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
