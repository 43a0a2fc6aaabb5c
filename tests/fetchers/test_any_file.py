"""However a file is damaged, a reader gives finite values or an InputError."""

import contextlib
import copy
import datetime
import json

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from regional_gdp.common.messages import InputError
from regional_gdp.data.files import delimited
from regional_gdp.data.files.cells import parse_date, parse_number, parse_period
from regional_gdp.data.files.dates import DatedRow, are_daily, is_date, periods_of_dates
from regional_gdp.data.files.document import Document
from regional_gdp.data.source import installed_sources
from support.files import xlsx
from support.samples import REPLIES, TABLES

READERS = {source.name: source.read for source in installed_sources() if source.read}
ODD = [
    *("", " ", "-", "x", "...", "Total", "0", "-1", "13", "1.234", "1,5", "2.5", "1e999", "nan"),
    *("²", "٣", "9" * 30, "9" * 5000, '"', "\n", ";", "2020 (¹)", "1976/77", "0000", "9999"),
    *("31/02/2023", "01/01/2023", "2023-13", "2023T1", "JAN", "BR", "Norte", "Pará", "{}"),
]
TYPED = [
    0,
    -1,
    1.5,
    1e300,
    True,
    datetime.date(2023, 1, 1),
    datetime.time(1),
    datetime.timedelta(1),
]
JSON_VALUES = [None, True, 0, -1.5, 10**400, float("inf"), [], [1], {}, {"a": 1}, *ODD]
TRIES, BOOKS = 15, 4  # damaged files to an example; workbooks, which are slow to write


def rows_of(layout):
    return [row.split(";") for row in TABLES[layout].split("|")]


def as_text(rows):
    return "\n".join(";".join(row) for row in rows).encode()


def read(layout, content):
    return READERS[layout.split()[0]](Document("bcdata.sgs.3698.json", content))


def check(layout, content):
    with contextlib.suppress(InputError):
        if (found := read(layout, content)) is not None:
            for months, values in found.points.values():
                assert np.isfinite(values).all()
                assert (np.diff(months) > 0).all()


def spoil(items, odd, random):
    """Replaces, drops or repeats one item at any depth, or cuts a list short."""
    if not items:
        return
    at = random.choice(list(items) if isinstance(items, dict) else range(len(items)))
    fault = random.choice(["replace"] * 4 + ["drop", "repeat", "cut"])
    if isinstance(items[at], list | dict) and random.random() < 0.8:
        spoil(items[at], odd, random)
    elif fault == "replace" and (odd is JSON_VALUES or not isinstance(items[at], list)):
        items[at] = copy.deepcopy(random.choice(odd))
    elif fault == "drop" or isinstance(items, dict):
        del items[at]
    elif fault == "cut":
        del items[at:]
    else:
        items.insert(at, copy.deepcopy(items[at]))


def spoilt(whole, odd, random):
    items = copy.deepcopy(whole)
    for _ in range(random.randint(1, 3)):
        spoil(items, odd, random)
    return items


def test_every_reader_has_a_sample_that_it_reads():
    files = [(layout, as_text(rows_of(layout))) for layout in TABLES]
    files += [(layout, json.dumps(reply).encode()) for layout, reply in REPLIES.items()]
    assert {layout.split()[0] for layout, _ in files} == set(READERS)
    found = [(layout, read(layout, content)) for layout, content in files]
    assert [layout for layout, one in found if not (one and (one.is_of_use or one.notes))] == []


@pytest.mark.parametrize("layout", TABLES)
@given(random=st.randoms(use_true_random=True))
def test_a_damaged_table(layout, random):
    for _ in range(TRIES):
        content = as_text(spoilt(rows_of(layout), ODD, random))
        check(layout, content)
    check(layout, content[: random.randint(0, len(content))])


@pytest.mark.parametrize("layout", TABLES)
@settings(max_examples=BOOKS)
@given(random=st.randoms(use_true_random=True))
def test_a_damaged_workbook(layout, random):
    check(layout, xlsx(spoilt(rows_of(layout), TYPED, random)))


@pytest.mark.parametrize("layout", REPLIES)
@given(random=st.randoms(use_true_random=True))
def test_a_damaged_reply(layout, random):
    for _ in range(TRIES):
        content = json.dumps(spoilt(REPLIES[layout], JSON_VALUES, random)).encode()
        check(layout, content)
    check(layout, content[: random.randint(0, len(content))])
    check(layout, content[:-1] + b"," + b"[" * 5000)


@given(st.binary() | st.text(';,\t|"\r\n a1[{').map(str.encode))
def test_any_bytes(content):
    for name in READERS:
        check(name, content)


@given(
    st.lists(st.lists(st.text("ab1é", min_size=1), min_size=3, max_size=3), min_size=1),
    st.sampled_from(";,\t|"),
    st.sampled_from(["\n", "\r\n", "\r"]),
    st.sampled_from(["utf-8", "utf-8-sig", "cp1252", "utf-16"]),
)
def test_a_table_comes_back_in_any_separator_and_encoding(rows, separator, end, encoding):
    content = end.join(map(separator.join, rows)).encode(encoding)
    assert delimited.split_rows("f", delimited.decode(content)) == rows


@settings(max_examples=100)
@given(st.lists(st.sampled_from(ODD + TYPED) | st.text("0123/-.T") | st.dates(), max_size=5))
def test_any_cells_give_periods_or_an_error(cells):
    for cell in cells:
        assert (number := parse_number(cell, ",")) is None or np.isfinite(number)
        assert parse_period(cell) or not parse_date(cell)
    assert not are_daily(cells[:2])
    rows = [DatedRow("1", "a", cell) for cell in cells if is_date(cell)]
    with contextlib.suppress(InputError):
        assert len(periods_of_dates("f", rows)) == len(rows)
