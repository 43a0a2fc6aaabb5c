import datetime

import pytest
from hypothesis import given
from hypothesis import strategies as st

from regional_gdp.common.messages import InputError
from regional_gdp.data.files.cells import (
    crop_year,
    crop_years,
    decimal_mark,
    month_number,
    parse_number,
    parse_period,
)


@given(st.integers(-(10**13), 10**13))
def test_a_formatted_number_reads_back_in_both_conventions(cents):
    english = f"{cents / 100:,.2f}"
    assert parse_number(english, ".") == cents / 100
    assert parse_number(english.translate(str.maketrans(",.", ".,")), ",") == cents / 100


@pytest.mark.parametrize(
    ("cell", "number"),
    [("R$ 1.234,5", 1234.5), ("(12,5)", -12.5), ("−3", -3), ("1\xa0234", 1234), ("1,5E+03", 1500)],
)
def test_spreadsheet_number_formats(cell, number):
    assert parse_number(cell, ",") == number


@pytest.mark.parametrize("cell", ["", "-", "1.5", "0.123", "nan", "1e999", "1_0", "5%", True])
def test_what_is_not_a_number_with_a_decimal_comma(cell):
    assert parse_number(cell, ",") is None


def test_one_clear_number_settles_the_decimal_mark():
    assert decimal_mark("f", [(2, "1.234"), (3, "1.234.567")]) == ","
    assert decimal_mark("f", [(2, "1.234"), (3, "0.5")]) == "."


@pytest.mark.parametrize("cells", [("7", "1.234"), ("1,5", "2.5")])
def test_doubtful_or_mixed_marks_are_refused(cells):
    with pytest.raises(InputError, match=r"f\.csv, row 3"):
        decimal_mark("f.csv", enumerate(cells, 2))


def test_month_names():
    assert [month_number(m) for m in ("MARÇO", "fev.", "Sept", "Total")] == [3, 2, 9, None]


@pytest.mark.parametrize(
    ("period", "cells"),
    [
        ("2023-02", ["fev/23", "01/02/2023", "2023M02", 202302.0, "Fevereiro de 2023", "2/2023"]),
        ("2023-02", [datetime.date(2023, 2, 28), "2023-02-01 00:00:00", "2023/Fev", "Feb-23"]),
        ("2023Q3", ["3º trimestre 2023", "2023T3", "3T23", "2023.III", "Q3 2023", "2023-q3"]),
        ("2023B6", ["2023B6", "6° bimestre de 2023"]),
        ("2023", [2023.0, " 2023 "]),
        ("None", ["2023-13", "2023Q5", 2023.1, "Total 2023", "31/02/2023", ""]),
    ],
)
def test_period_spellings(period, cells):
    assert {str(parse_period(cell)) for cell in cells} == {period}


@pytest.mark.parametrize(
    ("period", "cells"),
    [
        ("2020", ["2020 (¹)", "2020*", "2020(1)", "2020 (p)", "2020¹", "2020 (1) (2)", "2020 1/"]),
        ("2020", ["2020p", "2020 (Previsão)", "2020 [2]", "Ano 2020", "'2020", "2020⁽¹⁾"]),
        ("2020-07", ["jul/20¹", "07. Julho/2020", "2020 07. Julho", "Julho, 2020*", "2020–07"]),
        ("2020Q2", ["Segundo trimestre de 2020", "abr-jun/20", "abril a junho de 2020", "2T20*"]),
        ("2020B5", ["2020 - 5º bimestre", "quinto bimestre de 2020"]),
        ("None", ["2020 (parcial)", "2020 (jan-jun)", "fev-abr/2020", "jan-jun/2020", "1976/77"]),
    ],
)
def test_marked_and_worded_periods(period, cells):
    assert {str(parse_period(cell)) for cell in cells} == {period}


def test_a_month_may_follow_its_own_number():
    names = "Janeiro Fevereiro Março Abril Maio Junho Julho Agosto Setembro Outubro Novembro"
    for number, name in enumerate([*names.split(), "Dezembro"], 1):
        assert month_number(f"{number:02d}. {name}") == month_number(f"{number}-{name}*") == number
    assert month_number("08. Julho") is None


def test_a_season_is_named_by_the_year_in_which_it_ends():
    cells = ["1976/77", "2023/2024", "1999/00", "Safra 2019/20 (¹)", "23/24", "2020/22", "2020"]
    assert list(map(crop_year, cells)) == [1977, 2024, 2000, 2020, 2024, None, None]


def test_neighbours_tell_a_season_from_a_month():
    assert crop_years(["2011/12", "2012/13", "Total"]) == {"2011/12": 2012, "2012/13": 2013}
    assert crop_years(["2010/11", "2011/12"]) == {"2010/11": 2011, "2011/12": 2012}
    assert crop_years(["2011/11", "2011/12"]) == crop_years(["2011/12"]) == {}
    assert crop_years(["09/12", "10/12", "11/12", "12/12", "12/13"]) == {}
