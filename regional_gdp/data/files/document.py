"""One file, seen as sheets of cells whatever its format."""

import io
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any

from regional_gdp.data.files import delimited
from regional_gdp.data.files.archives import damaged, is_workbook

Rows = list[list[Any]]
_HEAD_BYTES, _SAMPLE_BYTES, _LARGE_BYTES = 2**16, 2**19, 2**21


@dataclass(frozen=True)
class Document:
    """A user's file or a service's reply, as a reader gets it."""

    name: str  # for messages, and for what the content leaves unsaid
    content: bytes
    url: str = ""  # where it was fetched from; empty for a user's file
    request: str = ""  # the body of the POST that it answers

    @cached_property
    def head(self) -> str:
        """The start of a text file, which is enough to recognise one that is large."""
        return delimited.decode(self.content[:_HEAD_BYTES]) or ""

    def open(self) -> io.BytesIO:
        return io.BytesIO(self.content)

    @cached_property
    def text(self) -> str | None:
        """None for a workbook or any other binary file."""
        return None if is_workbook(self.name, self.content) else delimited.decode(self.content)

    @cached_property
    def sheets(self) -> dict[str, Rows]:
        """Every sheet from cell A1, with '' in empty cells. A text file has one, named ''.

        The rows of a text file may differ in length. A file that is no table has no sheets.
        """
        if is_workbook(self.name, self.content):
            return self._workbook_sheets()
        return {} if self.text is None else {"": delimited.split_rows(self.name, self.text)}

    @cached_property
    def top(self) -> dict[str, Rows]:
        """As `sheets`, but of a large text file only the first rows: enough to recognise it."""
        return (self.sample or self).sheets

    @cached_property
    def sample(self) -> "Document | None":
        """The first rows of a large text file, as a file. None for any other."""
        if len(self.content) <= _LARGE_BYTES or is_workbook(self.name, self.content):
            return None
        start = self.content[:_SAMPLE_BYTES]
        if (text := delimited.decode(start)) is not None:
            start = (text[: max(text.rfind("\n"), text.rfind("\r")) + 1] or text).encode()
        return replace(self, content=start)

    def _workbook_sheets(self) -> dict[str, Rows]:
        from python_calamine import CalamineWorkbook

        try:
            book = CalamineWorkbook.from_filelike(io.BytesIO(self.content))
            return {
                name: book.get_sheet_by_name(name).to_python(skip_empty_area=False)
                for name in book.sheet_names
            }
        except (KeyboardInterrupt, SystemExit):
            raise
        except BaseException as error:  # a panic in calamine's Rust code is not an Exception
            raise damaged(self.name) from error


def place(sheet: str, row_index: int) -> str:
    """A row as the user finds it, to follow the word 'row' in a message."""
    return f"{row_index + 1} ({sheet})" if sheet else str(row_index + 1)
