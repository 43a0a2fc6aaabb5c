import pytest

from regional_gdp.common.messages import InputError
from regional_gdp.data.files import archives, delimited, parsing
from regional_gdp.data.files.loading import load_files
from regional_gdp.data.files.parsing import parse
from regional_gdp.data.observations import Observations
from regional_gdp.data.source import Source
from support.files import flat, xlsx, zipped


def plain(series, value="1.5"):
    return f"series,territory,period,value\n{series},ES,2023,7\n{series},ES,2024,{value}\n".encode()


def install(monkeypatch, read):
    sources = (Source("made_up", "", read=read),)
    monkeypatch.setattr(parsing, "installed_sources", lambda: sources)


def test_folders_and_nested_zips_are_read_and_unknown_files_listed(tmp_path):
    (tmp_path / "sub").mkdir()
    (tmp_path / "sub" / "c.dat").write_bytes(plain("c"))
    inner = zipped({"b.csv": plain("b"), "__MACOSX/._b.csv": b"\0"})
    (tmp_path / "a.zip").write_bytes(zipped({"inner.zip": inner, "a.csv": plain("a")}))
    for name in ("notes.txt", "~$book.xlsx", ".DS_Store", "Thumbs.db"):
        (tmp_path / name).write_bytes(b"hello")
    snapshot = load_files([tmp_path])
    assert [key.series for i in snapshot.inputs for key in i.observations.points] == ["a", "b", "c"]
    assert snapshot.inputs[1].origin.endswith("a.zip/inner.zip/b.csv")
    assert [(note.kind, note.subject, note.warning) for note in snapshot.notes] == [
        ("skipped_file", str(tmp_path / "notes.txt"), True)
    ]


def test_a_named_file_must_exist_and_be_of_a_known_kind(tmp_path):
    path = tmp_path / "notes.txt"
    with pytest.raises(InputError, match=r"notes\.txt does not exist"):
        load_files([path])
    path.write_bytes(b"hello")
    with pytest.raises(InputError, match=r"notes\.txt is of no known kind"):
        load_files([path])


@pytest.mark.parametrize(
    ("name", "content"),
    [
        ("cut.xlsx", xlsx([[1]])[:900]),
        ("cut.xls", b"\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1" + bytes(600)),
        ("cut.zip", zipped({"a.csv": plain("a")})[:60]),
        ("empty.xls", b""),
        ("page.zip", b"<html>Not found</html>"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_a_damaged_file_is_skipped_among_others_and_refused_alone(tmp_path, name, content):
    (tmp_path / name).write_bytes(content)
    (tmp_path / "good.csv").write_bytes(plain("a"))
    (tmp_path / "both.zip").write_bytes(zipped({name: content, "good.csv": plain("b")}))
    snapshot = load_files([tmp_path])
    assert snapshot.names("", "ES") == ["a", "b"]
    assert [n.warning and f"{name} cannot be opened" in n.en for n in snapshot.notes] == [True] * 2
    with pytest.raises(InputError, match=f"{name} cannot be opened"):
        load_files([tmp_path / name])


@pytest.mark.parametrize("pack", [bytes, lambda big: zipped({"a.csv": big})])
def test_a_file_or_zip_past_the_limit_is_refused(tmp_path, monkeypatch, pack):
    monkeypatch.setattr(archives, "MAX_MEGABYTES", 1)
    (tmp_path / "big").write_bytes(pack(b"0" * (2**20 + 1)))
    with pytest.raises(InputError, match="big holds more than the limit of 1 MB"):
        load_files([tmp_path / "big"])


def test_a_file_is_parsed_once_whatever_its_folder(monkeypatch):
    parse("first/a.csv", plain("once"))
    monkeypatch.delattr(parsing, "_read")
    again = parse("C:\\second\\a.csv", plain("once"))
    assert (again.origin, again.source) == ("C:\\second\\a.csv", "plain")
    assert flat(again.observations) == {"once ES 2023": 7, "once ES 2024": 1.5}


def test_notes_survive_the_cache_and_follow_a_moved_file():
    content = plain("noted", "-")
    assert parse("old/a", content).observations.notes == parse("old/a", content).observations.notes
    (note,) = parse("new/a", content).observations.notes
    assert note.en.startswith("new/a:")


def test_a_renamed_file_does_not_keep_its_old_meaning():
    trade = b"CO_ANO;CO_MES;CO_NCM;SG_UF_NCM;KG_LIQUIDO;VL_FOB\n2015;1;26011100;PA;10;20\n"
    assert parse("EXP_2015.csv", trade).observations.points
    assert not parse("IMP_2015.csv", trade).observations.points


def test_a_plug_in_may_go_by_a_files_folder(monkeypatch):
    install(monkeypatch, lambda document: Observations({}) if "ES/" in document.name else None)
    assert [bool(parse(f"{state}/a.csv", b"same")) for state in ("PA", "ES")] == [False, True]


def test_a_changed_reader_parses_again(tmp_path, monkeypatch):
    code = tmp_path / "made_up_reader.py"
    code.write_text("calls = []\ndef read(document): calls.append(1)\n", encoding="utf-8")
    monkeypatch.syspath_prepend(tmp_path)
    reader = __import__("made_up_reader")
    install(monkeypatch, reader.read)
    for _ in range(2):
        parse("f", b"same")
    assert len(reader.calls) == 1
    code.write_text("# a later release\n", encoding="utf-8")
    parsing._fingerprint.cache_clear()
    parse("f", b"same")
    assert len(reader.calls) == 2


def test_a_crashing_reader_names_the_file(monkeypatch):
    install(monkeypatch, lambda document: 1 / 0)
    with pytest.raises(InputError, match=r"odd\.csv: the reader 'made_up' failed"):
        parse("odd.csv", b"odd")


@pytest.mark.parametrize(
    "piece", [b"7;Maria;rua das Flores\n", b"ab;", b"a"], ids=["rows", "cells", "one cell"]
)
def test_a_large_file_of_no_known_kind_is_refused_by_its_first_rows(tmp_path, monkeypatch, piece):
    sizes, split_rows = [], delimited.split_rows
    monkeypatch.setattr(
        delimited,
        "split_rows",
        lambda name, text: sizes.append(len(text)) or split_rows(name, text),
    )
    (file := tmp_path / "large.csv").write_bytes(piece * (2**22 // len(piece)))
    with pytest.raises(InputError, match="no known kind"):
        load_files([file])
    assert sum(sizes) < 2**20


def test_a_large_file_of_a_known_kind_is_read_to_its_end(tmp_path):
    rows = (f"s{n};ES;2023;1.234;{'x' * 1000}\n" for n in range(2500))
    text = f"series;territory;period;value;note\n{''.join(rows)}last;ES;2023;0,5;"
    (file := tmp_path / "large.csv").write_text(text, encoding="utf-8")
    snapshot = load_files([file])
    assert [snapshot.get(name, "ES").item() for name in ("s0", "last")] == [1234, 0.5]
