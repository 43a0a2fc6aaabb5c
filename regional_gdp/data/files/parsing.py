"""From one file's bytes to its series, through whichever reader knows it, and only once."""

import hashlib
from collections.abc import Callable, Iterable
from dataclasses import replace
from functools import cache as once
from pathlib import Path

from regional_gdp.common import cache
from regional_gdp.common.messages import InputError, RegionalGdpError, SourceUnavailableError
from regional_gdp.common.nesting import too_deep
from regional_gdp.data.files import archives, packing
from regional_gdp.data.files.document import Document
from regional_gdp.data.observations import UNREADABLE, Input, Observations
from regional_gdp.data.reply import Reply
from regional_gdp.data.source import Source, installed_sources

_CACHE_SECTION = "parsed"


def parse(name: str, content: bytes, if_new: Callable[[], None] | None = None) -> Input | None:
    """None for a file of no known kind. `if_new` is called before one that is not in the cache."""
    sources = installed_sources()
    checksum = hashlib.sha256(content).hexdigest()
    key = cache.key_of(checksum, _telling_name(name, sources), _fingerprint(sources))
    if (stored := cache.load(_CACHE_SECTION, key)) is not None:
        if not stored:
            return None
        earlier = packing.unpack(stored)
        # Notes and pieces may quote the file's path, so a moved file that has any is read again.
        if earlier.origin == name or not (
            earlier.observations.notes or earlier.observations.pieces
        ):
            return replace(earlier, origin=name)
    if if_new:
        if_new()
    parsed = _read(Document(name, content), checksum, sources)
    cache.save(_CACHE_SECTION, key, packing.pack(parsed) if parsed else b"")
    return parsed


def parse_reply(source: Source, reply: Reply) -> list[Input]:
    """What its own source makes of a reply, or of each file in it if it is a zip."""
    content = reply.content.read_bytes() if isinstance(reply.content, Path) else reply.content
    # Requests to one address differ only in their bodies.
    origin = f"{reply.url} {reply.request}".strip()
    archives.check_size(origin, len(content))
    files: Iterable[tuple[str, bytes]] = [(origin, content)]
    if archives.is_archive(origin, content):
        files = ((f"{origin}/{name}", data) for name, data in archives.members(origin, content))
    documents = (Document(name, data, reply.url, reply.request) for name, data in files)
    found = (_read(d, hashlib.sha256(d.content).hexdigest(), (source,)) for d in documents)
    if inputs := [parsed for parsed in found if parsed]:
        faults = [n for held in inputs for n in held.observations.notes if n.kind == UNREADABLE]
        if faults and not any(held.observations.points for held in inputs):
            raise InputError(faults[0])
        return inputs
    raise SourceUnavailableError.saying(
        "{url} sent something other than {source}'s data.", url=reply.url, source=source.name
    )


def readers_version() -> str:
    return _fingerprint(installed_sources())


def _read(document: Document, checksum: str, sources: tuple[Source, ...]) -> Input | None:
    """A reader that finds nothing, and does not say why, leaves the file to those after it."""
    claimed, sample = None, None if document.url else document.sample
    for source in sources:
        if sample and _goes_by_first_rows(source) and not _worth_reading(source, sample):
            continue
        if (observations := _read_with(source, document)) is not None:
            parsed = Input(document.name, checksum, source.name, observations)
            if observations.points or observations.notes:
                return parsed
            claimed = claimed or parsed
    return claimed


def _telling_name(name: str, sources: tuple[Source, ...]) -> str:
    """What a reader may go by. Ours heed a file's name, as in IMP_2015.csv, but not its folder."""
    only_ours = all(_is_ours(source) for source in sources if source.read)
    telling = name.replace("\\", "/").rpartition("/")[2] if only_ours else name
    return ascii(telling)  # a name need not be valid Unicode


def _goes_by_first_rows(source: Source) -> bool:
    """Only our own readers are known to: a plug-in may tell its files by their end."""
    return not source.streams and _is_ours(source)


def _is_ours(source: Source) -> bool:
    return _module_of(source).startswith("regional_gdp_fetchers.")


def _worth_reading(source: Source, sample: Document) -> bool:
    try:
        return _read_with(source, sample) is not None
    except InputError:
        _ = sample.sheets  # rows that cannot even be split are at fault whatever follows them
        return True  # it may have failed only because the sample is cut short


def _read_with(source: Source, document: Document) -> Observations | None:
    try:
        return source.read(document) if source.read else None
    except RegionalGdpError:
        raise
    except RecursionError:
        raise too_deep(document.name) from None
    except Exception as error:
        cause = f"{type(error).__name__}: {error}"
        raise InputError.saying(
            "{file_name}: the reader '{source}' failed on it ({cause}). Use the file as its "
            "publisher gives it, or move it out of the data folder.",
            file_name=document.name,
            source=source.name,
            cause=cause,
        ) from error


def _module_of(source: Source) -> str:
    return str(getattr(source.read, "func", source.read).__module__) if source.read else ""


@once
def _fingerprint(sources: tuple[Source, ...]) -> str:
    """Changes with the code of any reader's package, or of this one."""
    code = cache.code_version(Path(__file__).parents[1], filter(None, map(_module_of, sources)))
    return cache.key_of(*(source.name for source in sources), code)
