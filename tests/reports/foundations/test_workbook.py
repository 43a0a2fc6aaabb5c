import io
import math
import zipfile

import openpyxl
import pytest

from regional_gdp.reports.foundations.tables import Column, Table
from regional_gdp.reports.foundations.workbook import workbook

COLUMNS = [Column("Name"), Column("Level", 1, group="GDP"), Column("Change", 2, True, "GDP")]


def opened(tables, **options):
    return openpyxl.load_workbook(io.BytesIO(workbook("Book", tables, "pt", **options)))


def test_numbers_are_real_and_gaps_are_blank():
    rows = [["a", 1234.5678, -0.5], ["b", math.nan, None], ["c", math.inf, 0]]
    sheet = opened({"One": Table("Title", COLUMNS, rows, source="IBGE")})["One"]
    assert list(sheet.values)[5:8] == [("a", 1234.5678, -0.5), ("b", None, None), ("c", None, 0)]
    assert sheet["B6"].number_format == "#,##0.0"
    assert sheet.freeze_panes == "B6"
    assert (sheet["B4"].value, sheet["A10"].value) == ("GDP", "Fonte: IBGE")


@pytest.mark.parametrize("text", ["=1+1", "{=A1}", "007", "https://example.org", "<r>a & b</r>"])
def test_text_stays_text(text):
    table = Table(text, [Column(text, group=text)], [[text]], text, [text])
    book = opened({"One": table}, notes=[text])
    cells = [c for sheet in book for row in sheet for c in row if str(c.value).strip() == text]
    assert len(cells) == 8
    assert all(cell.data_type == "s" and cell.hyperlink is None for cell in cells)


def test_the_contents_link_to_sheets_whatever_their_names():
    names = ["Água/esgoto: d'água?", "x" * 40, "X" * 41, "sumário"]
    book = opened({name: Table(name, COLUMNS, []) for name in names})
    links = [row[0].hyperlink.location for row in book["Sumário"].iter_rows(3, 6)]
    assert [book[link.split("'")[1]]["A1"].value for link in links] == names


def test_the_bytes_do_not_depend_on_the_clock():
    content = workbook("Book", {"One": Table("Title", COLUMNS, [["a", 1, 2]])}, "en")
    archive = zipfile.ZipFile(io.BytesIO(content))
    assert {member.date_time[0] for member in archive.infolist()} == {1980}
    assert archive.read("docProps/core.xml").count(b"2000-01-01T") == 2


def test_control_characters_do_not_break_the_file():
    sheet = opened({"One": Table("Title", [Column("Name")], [["a\x01b\ufffe"], [" c\n"]])})["One"]
    assert [sheet["A5"].value[0], sheet["A6"].value] == ["a", " c\n"]


def test_bold_rows_keep_their_place():
    rows = [[name, 1, 2] for name in "abcde"]
    sheet = opened({"One": Table("Title", COLUMNS, rows, bold={1, 3})})["One"]
    assert [sheet.cell(row, 2).font.b for row in range(6, 11)] == [False, True, False, True, False]


def test_long_text_gets_a_taller_row():
    sheet = opened({"One": Table("Title", [Column("Note")], [["short"], ["word " * 40]])})["One"]
    assert sheet.row_dimensions[6].height >= 3 * sheet.row_dimensions[5].height


def test_an_upper_heading_has_room_over_a_single_column():
    groups = ["AGROPECUÁRIA", "Impostos líquidos sobre produtos"]
    columns = [Column("Name"), *(Column("Total", 1, group=name) for name in groups)]
    sheet = opened({"One": Table("Title", columns, [["a", 1.0, 2.0]])})["One"]
    # In Arial Bold the word is about 8.2 em wide, and a digit, the unit of widths, 0.556 em.
    assert sheet.column_dimensions["B"].width > 8.2 / 0.556
    assert sheet.row_dimensions[4].height >= 3 * 13  # the second wraps
