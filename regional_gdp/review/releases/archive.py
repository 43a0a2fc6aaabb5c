"""The container of a release: a zip of JSON and CSV files, with their checksums.

This is a stored format. Change what is written only together with FORMAT_VERSION, and go on
reading every earlier one.
"""

import hashlib
import io
import json
import zipfile
import zlib
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from pathlib import Path
from typing import Any

import pandas as pd

from regional_gdp.common.atomic import denied, patiently
from regional_gdp.common.messages import InputError, RegionalGdpError
from regional_gdp.common.nesting import load_json

FORMAT_VERSION = 2
PLAIN_FORMAT = 1  # still written where no adopted series is involved
MANIFEST, CHECKSUMS = "manifest.json", "SHA256SUMS"
_TEXT_COLUMNS = ("state", "quarter", "activity", "status", "proxy", "benchmark", "item", "adopted")
_TEXT_COLUMNS_OF_INPUTS = ("series", "territory", "frequency", "month")
_LARGEST_MEMBER = 2**30


def pack(members: Mapping[str, bytes]) -> bytes:
    sums = "".join(f"{_sha256(content)}  {name}\n" for name, content in members.items())
    stream = io.BytesIO()
    with zipfile.ZipFile(stream, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in {**members, CHECKSUMS: sums.encode()}.items():
            archive.writestr(name, content)
    return stream.getvalue()


def unpack(path: Path, only: tuple[str, ...] = ()) -> dict[str, bytes]:
    """Every member, or `only` some, each checked against its checksum."""
    with reading(path), patiently(lambda: zipfile.ZipFile(path)) as archive:
        if any(member.file_size > _LARGEST_MEMBER for member in archive.infolist()):
            raise ValueError("too large")
        if (found := load_json(archive.read(MANIFEST), str(path))["format"]) > FORMAT_VERSION:
            raise InputError.saying(
                "{path} is a release of format {found}, from a newer regional-gdp; this one reads "
                "up to format {format_version}. Upgrade it.",
                path=path,
                found=found,
                format_version=FORMAT_VERSION,
            )
        lines = (line.partition("  ") for line in archive.read(CHECKSUMS).decode().splitlines())
        sums = {name: checksum for checksum, _, name in lines}
        members = {name: archive.read(name) for name in (MANIFEST, *(only or sums))}
        for name, content in members.items():
            if _sha256(content) != sums[name]:
                raise ValueError(f"SHA-256: {name}")
        return members


@contextmanager
def reading(path: Path) -> Iterator[None]:
    try:
        yield
    except RegionalGdpError:
        raise
    except (FileNotFoundError, PermissionError, IsADirectoryError) as error:
        if isinstance(error, PermissionError) and path.is_file():
            raise denied(path, error) from None
        raise InputError.saying(
            "{path} cannot be read ({strerror}). Check the path.",
            path=path,
            strerror=error.strerror,
        ) from None
    except (
        *(zipfile.BadZipFile, zlib.error, EOFError, OSError, RuntimeError),
        *(LookupError, ValueError, TypeError, AttributeError),
    ) as error:
        cause = str(error).partition("\n")[0]
        raise InputError.saying(
            "{path} is damaged, was altered, or is not a release ({cause}). Restore it from a "
            "copy, or move it away.",
            path=path,
            cause=cause,
        ) from None


def json_member(content: Any) -> bytes:
    return json.dumps(content, indent=1, allow_nan=False).encode()


def csv_member(table: pd.DataFrame) -> bytes:
    return table.to_csv(index=False, lineterminator="\n").encode()


def read_table(content: bytes) -> pd.DataFrame:
    """Numbers come back to the last bit; a blank is NaN among numbers and '' among texts."""
    table = pd.read_csv(io.BytesIO(content), dtype=str, na_filter=False)
    for name in table.columns.difference([*_TEXT_COLUMNS, *_TEXT_COLUMNS_OF_INPUTS]):
        numbers = [float(cell or "nan") for cell in table[name].tolist()]  # pandas' may round
        table[name] = pd.Series(numbers, dtype=int if name in ("input", "year") else float)
    return table


def _sha256(content: bytes) -> str:
    return hashlib.sha256(content).hexdigest()
