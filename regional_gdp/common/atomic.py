"""Writing a file so that it is either whole or absent, even while others hold it.

Windows denies the move, replacement or removal of a file that anyone has open, and its reading
while it is being replaced. An antivirus or another thread lets go in a moment; Excel does not.
"""

import contextlib
import errno
import os
import uuid
from collections.abc import Callable
from pathlib import Path
from time import sleep
from typing import TypeVar

from regional_gdp.common.messages import InputError

DRAFT_SUFFIX = ".part"
_PAUSES = (0.01, 0.03, 0.06, 0.1, 0.2, 0.4, 0.7, 1.0, 1.5)  # four seconds in all
_SHORT_PAUSES = _PAUSES[:3]

_Result = TypeVar("_Result")


def is_denial(error: OSError) -> bool:
    """Linux reports a file that is held on a Windows share as busy."""
    return isinstance(error, PermissionError) or error.errno in (errno.EBUSY, errno.ETXTBSY)


def patiently(action: Callable[[], _Result], pauses: tuple[float, ...] = _PAUSES) -> _Result:
    """Tries again for as long as the action is denied, and then lets the denial through."""
    for pause in pauses:
        try:
            return action()
        except OSError as error:
            if not is_denial(error):
                raise
        sleep(pause)
    return action()


def move(source: Path, target: Path) -> None:
    patiently(lambda: source.replace(target))


def holds(path: Path, content: bytes) -> bool:
    try:
        return path.stat().st_size == len(content) and path.read_bytes() == content
    except OSError:
        return False


def discard(draft: Path) -> None:
    """A draft that stays behind does no harm, so this never fails."""
    with contextlib.suppress(OSError):
        patiently(draft.unlink, _SHORT_PAUSES)


def write_atomically(path: Path, content: bytes, *, durable: bool = True) -> None:
    """`durable` also outlives a power cut, and is worth waiting for the disk and for others."""
    path.parent.mkdir(parents=True, exist_ok=True)
    draft = path.with_name(f".{uuid.uuid4().hex[:12]}{DRAFT_SUFFIX}")

    def put_in_place() -> None:
        try:
            draft.replace(path)
        except OSError as error:
            if not (is_denial(error) and holds(path, content)):
                raise

    try:
        with draft.open("wb") as file:
            file.write(content)
            if durable:
                file.flush()
                os.fsync(file.fileno())
        patiently(put_in_place, _PAUSES if durable else _SHORT_PAUSES)
    except OSError as error:
        error.filename = str(path)  # the draft's name means nothing to a user
        raise
    finally:
        discard(draft)


def denied(path: Path | str, error: OSError) -> InputError:
    return InputError.saying(
        "Access to {path} was denied ({strerror}). Close the program that holds it (Excel, an "
        "antivirus, a backup) or check its permissions, and try again. Nothing was lost.",
        path=path,
        strerror=error.strerror,
    )
