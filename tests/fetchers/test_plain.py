import csv
import datetime
import re

import pytest

from regional_gdp.common.messages import InputError
from regional_gdp.data.files.document import Document
from regional_gdp_fetchers.plain import read
from support.files import flat, xlsx
from support.publishers import left_out

HEADER = "series,territory,period,value\n"


def read_text(text):
    return read(Document("own.csv", text.encode()))


def read_dates(*dates):
    return read_text(HEADER + "".join(f"a,ES,{date},1\n" for date in dates))


def test_a_file_as_an_analyst_types_it():
    text = (
        "Arrecadação, em reais\n\nValor (R$);Período;UF;Série;Obs\n"
        "1.234,50;jan/23;Espírito Santo;ICMS ;revisto\n;;;;\n"
        "7;1º trimestre 2023;15;icms;\n...;fev/23;es;icms;\n"
        "1.241,50;;;Total;\nFonte: Sefaz; 2023\n"
    )
    assert flat(read_text(text)) == {"icms ES 2023-01": 1234.5, "icms PA 2023Q1": 7}


def test_a_workbook_with_dates_and_codes():
    rows = [HEADER.strip().split(","), ["a", 32, datetime.date(2023, 2, 1), 1.234]]
    assert flat(read(Document("f", xlsx(rows)))) == {"a ES 2023-02": 1.234}


@pytest.mark.parametrize(
    "dates",
    [
        ("01/01/2023", "01/02/2023"),
        ("1/1/2023", "2/1/2023"),
        ("01/31/2023", "02/28/2023"),
        ("44927", "44958"),
    ],
)
def test_dates_in_either_order_or_as_excel_serials(dates):
    assert list(flat(read_dates(*dates))) == ["a ES 2023-01", "a ES 2023-02"]


def test_dates_three_months_apart_are_quarters_and_the_user_is_told():
    found = read_dates("2023-03-31", "2023-06-30", "2023-09-30")
    assert list(flat(found)) == ["a ES 2023Q1", "a ES 2023Q2", "a ES 2023Q3"]
    assert [note.subject for note in found.notes] == ["a"]


@pytest.mark.parametrize(
    "dates", [("03/01/2023",), ("2023-01-02", "2023-01-03"), ("2022-01-01", "2023-01-01")]
)
def test_a_series_with_unclear_dates_is_left_out(dates):
    found = read_text(HEADER + "".join(f"a,ES,{date},1\n" for date in dates) + "b,ES,2023-01,2")
    assert flat(found) == {"b ES 2023-01": 2}
    assert "unclear which period" in left_out(found)


@pytest.mark.parametrize(
    ("row", "problem"),
    [
        ("a,Vitória,2023,1", "not a state"),
        ("a,ES,2023,1,5", "do not match"),
        ("a,ES,2023", "do not match"),
        ("a;ES;2023;1", "do not match"),
        (",ES,2023,1", "no name"),
        ('a,ES,2023,"1,234"', "thousands or decimals"),
    ],
)
def test_a_bad_row_is_left_out(row, problem):
    found = read_text(f"{HEADER}a,ES,2022,1\n{row}\n")
    assert flat(found) == {"a ES 2022": 1}
    assert re.search(f"own.csv, row 3: .*{problem}", left_out(found))


def test_neither_of_two_values_for_a_period_is_used():
    found = read_text(f"{HEADER}a,ES,2022,1\na,ES,2023,2\na,ES,2023,3")
    assert flat(found) == {"a ES 2022": 1}
    assert "Keep one" in found.contradictions[0].text.en


def test_a_series_pasted_with_another_decimal_mark_keeps_its_own():
    rows = [f"a;ES;{year};1,5" for year in range(2000, 2023)]
    rows += ["a;ES;2023;2.5", "b;ES;2022;1.234", "b;ES;2023;2.5", "c;ES;2023;1.234"]
    found = read_text("\n".join([HEADER.replace(",", ";"), *rows]))
    assert flat(found) == {f"a ES {year}": 1.5 for year in range(2000, 2023)} | {
        "b ES 2022": 1.234,
        "b ES 2023": 2.5,
    }
    assert re.search("'2.5' has another decimal mark", left_out(found))
    assert "thousands or decimals" in left_out(found)


@pytest.mark.parametrize(
    ("row", "problem"),
    [
        ("a,ES,2023-13,1", "not a period"),
        ("a,ES,2023,1O", "not a number"),
        ("a,ES,2021,2\na,ES,2021,3", "Keep one"),
    ],
)
def test_a_bad_figure_is_left_out(row, problem):
    found = read_text(f"{HEADER}a,ES,2022,1\n{row}\n")
    assert flat(found) == {"a ES 2022": 1}
    assert problem in found.notes[0].en


def test_a_missing_column_is_named_but_other_tables_are_left_alone():
    assert "'territory'" in left_out(read_text("series,period,value\na,2023,1\n"))
    assert read_text("uf,data,valor\nES,2023,1\n") is None


def test_a_header_alone_is_refused():
    with pytest.raises(InputError, match="no rows"):
        read_text(HEADER)


def test_published_series_equal_a_direct_reading(shared_data):
    path = shared_data / "inputs" / "series" / "siconfi.csv"
    _, *rows = csv.reader(path.read_text("utf-8").splitlines())
    expected = {" ".join(row[:3]): float(row[3]) for row in rows}
    assert flat(read(Document(path.name, path.read_bytes()))) == expected


def test_three_decimals_are_plain_between_commas_and_doubtful_between_semicolons():
    text = HEADER + "a,ES,2023,101.234"
    assert flat(read(Document("f", text.encode()))) == {"a ES 2023": 101.234}
    doubtful = read_text(text.replace(",", ";"))
    assert not doubtful.points
    assert "thousands or decimals" in left_out(doubtful)
