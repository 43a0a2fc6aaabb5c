"""The store on disk.

    raw/<sha256>                 contents, which never change
    index/<source>/<hash>.json   one download's or imported file's versions, oldest first

Contents are written before the index entry that names them, and each file atomically, so a
process that is killed leaves the store whole, and reading needs no lock.
"""

import hashlib
from collections.abc import Iterable, Iterator
from contextlib import contextmanager, suppress
from datetime import UTC, datetime
from pathlib import Path

from pydantic import AwareDatetime, BaseModel, Field, ValidationError

from regional_gdp.common.atomic import denied, is_denial, move, patiently, write_atomically
from regional_gdp.common.home import HOME_VARIABLE, data_directory
from regional_gdp.common.messages import InputError
from regional_gdp.data.reply import Reply

FORMAT_VERSION = 1
IMPORTED = "import"  # stands for the source of files that a user brought


class Raw(BaseModel, frozen=True):
    url: str  # or an imported file's path
    request: str
    sha256: str = Field(pattern="^[0-9a-f]{64}$")


class Version(BaseModel, frozen=True):
    retrieved: AwareDatetime
    files: tuple[Raw, ...]


class Entry(BaseModel, frozen=True):
    format: int
    source: str
    key: str
    checked: AwareDatetime  # when the latest version was last seen to be current
    versions: tuple[Version, ...] = Field(min_length=1)


class _Format(BaseModel):
    format: int


def _read(path: Path) -> bytes:
    """A file that is held must not pass for a lost or damaged one."""
    try:
        return patiently(path.read_bytes)
    except OSError as error:
        if is_denial(error) and path.is_file():
            raise denied(path, error) from None
        raise


class Store:
    def __init__(self, root: Path | None = None) -> None:
        self.root = root or data_directory() / "store"

    def entries(self) -> list[Entry]:
        return [self._read_entry(path) for path in sorted(self.root.glob("index/*/*.json"))]

    def entry(self, source: str, key: str) -> Entry | None:
        path = self._entry_path(source, key)
        return self._read_entry(path) if path.is_file() else None

    def has(self, version: Version) -> bool:
        return all(self._raw_path(raw.sha256).is_file() for raw in version.files)

    def content(self, raw: Raw) -> bytes | None:
        """None if it is lost or damaged; a damaged one is set aside, to be fetched again."""
        path = self._raw_path(raw.sha256)
        with suppress(OSError):
            content = _read(path)
            if hashlib.sha256(content).hexdigest() == raw.sha256:
                return content
            path.replace(path.with_suffix(".damaged"))
        return None

    @contextmanager
    def writing(self, source: str) -> Iterator[None]:
        """One writer to a source at a time, which also keeps two runs within its rate limit."""
        from filelock import FileLock

        try:
            (self.root / "locks").mkdir(parents=True, exist_ok=True)
            with FileLock(self.root / "locks" / f"{source}.lock"):
                yield
        except OSError as error:
            if is_denial(error) and error.filename and Path(error.filename).is_file():
                raise denied(error.filename, error) from None
            raise InputError.saying(
                "The store in {root} cannot be written ({reason}). Free some space, or set "
                "{home_variable} to another folder. Nothing in it was lost.",
                root=self.root,
                reason=error.strerror or error,
                home_variable=HOME_VARIABLE,
            ) from None

    def keep(self, reply: Reply) -> Raw:
        content = reply.content.read_bytes() if isinstance(reply.content, Path) else reply.content
        raw = Raw(url=reply.url, request=reply.request, sha256=hashlib.sha256(content).hexdigest())
        if self.content(raw) is None:
            write_atomically(self._raw_path(raw.sha256), content)
        return raw

    def record(
        self, source: str, key: str, files: Iterable[Raw], now: datetime | None = None
    ) -> bool:
        """Call inside `writing`. True if this made a new version."""
        now = now or datetime.now(UTC)
        version, entry = Version(retrieved=now, files=tuple(files)), self.entry(source, key)
        versions = entry.versions if entry else ()
        changed = not versions or versions[-1].files != version.files
        entry = Entry(
            format=FORMAT_VERSION,
            source=source,
            key=key,
            checked=now,
            versions=(*versions, version) if changed else versions,
        )
        write_atomically(self._entry_path(source, key), entry.model_dump_json(indent=1).encode())
        return changed

    def forget(self, source: str, key: str) -> None:
        """Takes an entry out of use. Its record and its contents stay on disk."""
        path = self._entry_path(source, key)
        move(path, path.with_suffix(f".forgotten-{datetime.now(UTC):%Y%m%dT%H%M%S%f}"))

    def _raw_path(self, sha256: str) -> Path:
        return self.root / "raw" / sha256

    def _entry_path(self, source: str, key: str) -> Path:
        return (
            self.root / "index" / source / f"{hashlib.sha256(key.encode()).hexdigest()[:24]}.json"
        )

    def _read_entry(self, path: Path) -> Entry:
        try:
            content = _read(path)
            if _Format.model_validate_json(content).format <= FORMAT_VERSION:
                return Entry.model_validate_json(content)
        except (OSError, ValidationError):
            raise InputError.saying(
                "{path} is damaged or cannot be read. Delete it, then fetch or import again.",
                path=path,
            ) from None
        raise InputError.saying(
            "{path} was written by a newer regional-gdp. Upgrade this one.", path=path
        )
