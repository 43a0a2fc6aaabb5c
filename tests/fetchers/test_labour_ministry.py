import pytest
from hypothesis import given
from hypothesis import strategies as st

from regional_gdp.common.messages import InputError
from regional_gdp.data.files.document import Document
from regional_gdp_fetchers.labour_ministry import read
from regional_gdp_fetchers.labour_ministry.movements import Tally
from support.files import flat

MADE_UP = (
    "competênciamov;região;uf;seção;saldomovimentação;indicadordeforadoprazo\r\n"
    "202401;3;32;F;1;0\r\n202401;3;32;F;1;0\r\n202401;3;32;M;-1;0\r\n202401;3;32;N;-1;0\r\n"
    "202401;3;32;Z;1;0\r\n202401;9;99;F;1;0\r\n"
)


def read_text(text):
    return read(Document("f", text.encode()))


def test_movements_add_up_by_state_and_activity():
    found = flat(read_text(MADE_UP))
    assert found["caged.balance.mining ES 2024-01"] == 0
    assert {key: value for key, value in found.items() if value} == {
        "caged.balance ES 2024-01": 1,
        "caged.balance.construction ES 2024-01": 2,
        "caged.balance.professional ES 2024-01": -2,
    }


def test_late_filings_do_not_replace_a_month():
    found = read_text(MADE_UP.replace(";0\r", ";1\r"))
    assert not found.points
    assert "CAGEDMOV" in found.notes[0].en


def test_a_file_cut_short_is_refused():
    with pytest.raises(InputError, match="row 7"):
        read_text(MADE_UP[:-8])


@pytest.mark.parametrize(
    "bad", ["202401;3;32;F;2;0", "202401;3;77;F;1;0", "202401;3;32", "2024;3;32;F;1;0"]
)
def test_a_stray_row_is_left_out_but_many_spoil_the_balance(bad):
    hirings = "202401;3;32;B;1;0\r\n"
    found = read_text(f"{MADE_UP}{bad}\r\n{hirings * 10_000}")
    assert flat(found)["caged.balance ES 2024-01"] == 10_001
    assert any(note.warning and "row 8" in note.en for note in found.notes)
    with pytest.raises(InputError, match="row 8"):
        read_text(f"{MADE_UP}{bad}\r\n{hirings * 100}")


@pytest.mark.parametrize("encoding", ["utf-8-sig", "latin-1", "utf-16"])
@pytest.mark.parametrize(
    "text",
    [
        MADE_UP.replace(";", ",").replace("\r\n", "\r"),
        f"Novo CAGED\n\n{MADE_UP}\nFonte: MTE\n",
        MADE_UP.replace("202401", '"202401"').rstrip(),
    ],
)
def test_a_file_saved_another_way_gives_the_same(text, encoding):
    assert flat(read(Document("f", text.encode(encoding)))) == flat(read_text(MADE_UP))


@given(st.integers(1, 80))
def test_the_counts_stand_for_the_rows_wherever_the_chunks_end(size):
    tally, content = Tally("f"), MADE_UP.encode()
    for start in range(0, len(content), size):
        tally.feed(content[start : start + size])
    tally.finish()
    assert list(tally.first_rows.values()) == [2, 4, 5, 6, 7]
    assert flat(read(Document("f", tally.as_file()))) == flat(read_text(MADE_UP))


@given(st.integers(0, len(MADE_UP)), st.text(';"\r\n\x00-19²é', max_size=4))
def test_a_damaged_file_gives_values_or_an_input_error(place, noise):
    try:
        found = read_text(MADE_UP[:place] + noise + MADE_UP[place:])
    except InputError as error:
        assert "row" in error.text.en
    else:
        assert found is None or found.notes
