import pytest

from regional_gdp.data.files.document import Document
from support.files import xlsx, zipped

ROWS = [["Título, com vírgula"], ["UF", "mês", "valor"], ["Pará", "março", "1,5"]]


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-be", "cp1252"])
@pytest.mark.parametrize(("separator", "ending"), [(";", "\r\n"), ("\t", "\r"), ("|", "\n")])
def test_text_reads_alike_however_it_was_saved(encoding, separator, ending):
    text = ending.join(separator.join(row) for row in ROWS)
    assert Document("f", text.encode(encoding)).sheets == {"": ROWS}


def test_mixed_encodings_and_padding_bytes():
    content = "Pará\0;".encode() + "março".encode("cp1252")
    assert Document("f", content).sheets[""] == [["Pará", "março"]]


def test_a_declared_separator_is_obeyed_and_rows_keep_their_numbers():
    assert Document("f", b"sep=,\na;b;c,d").sheets[""] == [[], ["a;b;c", "d"]]


def test_a_workbook_is_known_by_content_and_read_from_a1():
    assert Document("f.csv", xlsx([[], [None, 2]])).sheets == {"Sheet": [["", ""], ["", 2]]}


@pytest.mark.parametrize("content", [b"\x89PNG\x00\x01\x02", zipped({"[Content_Types].xml": ""})])
def test_other_binary_files_have_no_sheets(content):
    assert Document("f", content).sheets == {}
