"""Zips and workbooks: telling them apart, and opening them within a size limit."""

import io
import zipfile
from collections.abc import Callable, Iterator
from functools import partial

from regional_gdp.common.messages import InputError

MAX_MEGABYTES = 500  # of a file, and of all that a zip or workbook unpacks to
_ZIP_SIGNATURES = (b"PK\x03\x04", b"PK\x05\x06")
_OLE_SIGNATURE = b"\xd0\xcf\x11\xe0"  # xls, but also doc and msg
_WORKBOOK_SUFFIXES = (".xls", ".xlsx", ".xlsm", ".xlsb", ".ods")
_OFFICE_MARKERS = {"[Content_Types].xml", "mimetype"}


def is_workbook(name: str, content: bytes) -> bool:
    if content.startswith(_OLE_SIGNATURE):
        # The stream's name is lost when the file is cut short.
        return "Workbook".encode("utf-16-le") in content or _named_as_workbook(name)
    if not content.startswith(_ZIP_SIGNATURES):
        return False
    parts = _open(name, content).namelist()
    return any(part.startswith("xl/workbook.") for part in parts) or (
        "mimetype" in parts and b"opendocument.spreadsheet" in content[:200]
    )


def is_archive(name: str, content: bytes) -> bool:
    """A zip of files, unlike the zips that office programs save."""
    return (
        content.startswith(_ZIP_SIGNATURES)
        and _OFFICE_MARKERS.isdisjoint(_open(name, content).namelist())
        and not is_workbook(name, content)
    )


def belies_its_name(name: str, content: bytes) -> bool:
    """Named as a workbook or zip but neither, as a failed download is."""
    named = _named_as_workbook(name) or name.lower().endswith(".zip")
    return named and not is_workbook(name, content)


def members(name: str, content: bytes) -> Iterator[tuple[str, bytes]]:
    return ((inner_name, unpack()) for inner_name, unpack in member_readers(name, content))


def member_readers(name: str, content: bytes) -> Iterator[tuple[str, Callable[[], bytes]]]:
    """Each is unpacked on its own, so that a damaged one does not cost the rest."""
    archive = _open(name, content)
    for entry in sorted(archive.infolist(), key=lambda entry: entry.filename):
        inner_name = entry.filename.replace("\\", "/")
        if inner_name and not inner_name.endswith("/"):
            yield inner_name, partial(_unpacked, f"{name}/{inner_name}", archive, entry)


def _unpacked(name: str, archive: zipfile.ZipFile, entry: zipfile.ZipInfo) -> bytes:
    try:
        return archive.read(entry)
    except Exception as error:  # each compression method fails in its own way
        raise damaged(name) from error


def check_size(name: str, size: int) -> None:
    if size > MAX_MEGABYTES * 2**20:
        raise InputError.saying(
            "{name} holds more than the limit of {max_megabytes} MB. Keep only the rows or files "
            "that you need, or move it out of the data folder.",
            name=name,
            max_megabytes=MAX_MEGABYTES,
        )


def damaged(name: str) -> InputError:
    return InputError.saying(
        "{name} cannot be opened: it is damaged, incomplete or protected by a password. Download "
        "or save it again.",
        name=name,
    )


def _named_as_workbook(name: str) -> bool:
    return name.lower().endswith(_WORKBOOK_SUFFIXES)


def _open(name: str, content: bytes) -> zipfile.ZipFile:
    try:
        archive = zipfile.ZipFile(io.BytesIO(content))
    except (zipfile.BadZipFile, NotImplementedError, ValueError) as error:
        raise damaged(name) from error
    check_size(name, sum(entry.file_size for entry in archive.infolist()))
    return archive
