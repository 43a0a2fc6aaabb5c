"""The real program, on the consoles and paths that Windows users have."""

import os
import subprocess
import sys

import pytest

from regional_gdp.cli.terminal import Terminal
from regional_gdp.common.messages import Note
from support.commands import agency_files, invoke

PROGRAM = [sys.executable, "-X", "warn_default_encoding", "-m", "regional_gdp"]


def launch(*arguments, **variables):
    command = [*PROGRAM, *map(str, arguments)]
    return subprocess.run(command, env=os.environ | variables, capture_output=True)


@pytest.mark.parametrize("words", ["--help", "run --help", "--lang en explain ES --help"])
def test_help_imports_nothing_heavy(words):
    result = launch(*words.split(), PYTHONPROFILEIMPORTTIME="1")
    imported = {line.split(b"|")[-1].strip() for line in result.stderr.splitlines()}
    assert b"typer" in imported
    assert not imported & {b"pandas", b"numpy", b"pydantic", b"rich"}


@pytest.mark.parametrize("encoding, told", [("cp1252", "São-1–2×3->"), ("cp850", "São-1-2×3->")])
def test_what_a_console_lacks_is_transliterated(encoding, told):
    result = launch("init", "São−1–2×3→", PYTHONIOENCODING=encoding)
    assert f"'{told}' não é um estado" in result.stderr.decode(encoding)


def test_paths_may_have_accents_and_spaces(tmp_path):
    folder = tmp_path / "Área de Trabalho do João"
    folder.mkdir()
    config, data = agency_files(folder)
    places = dict.fromkeys(("REGIONAL_GDP_HOME", "TMPDIR", "TEMP"), str(folder))
    words = ["run", config, "--data", data, "--verbose", "--out"]
    result = launch(*words, folder / "saída", PYTHONIOENCODING="cp850", **places)
    told = (result.stdout + result.stderr).decode("cp850")
    assert result.returncode == 0, told
    assert str(folder / "saída") in told
    assert "?" not in told
    assert "EncodingWarning" not in told
    invoke(*words, tmp_path / "plain")
    plain = (tmp_path / "plain" / "quarterly.csv").read_bytes()
    assert (folder / "saída" / "quarterly.csv").read_bytes() == plain


def test_a_closed_pipe_is_no_failure():
    reader, writer = os.pipe()
    os.close(reader)
    result = subprocess.run([*PROGRAM, "--version"], stdout=writer, stderr=subprocess.PIPE)
    os.close(writer)
    assert (result.returncode, result.stderr) == (0, b"")


def test_control_characters_are_spelt_out(capsys):
    text, terminal = "a\x1b[2J\rb\x9b", Terminal("en")
    terminal.show(text)
    terminal.table([[text]])
    terminal.warn([Note(text, text, "test", warning=True)])
    terminal.complain(Note(text, text, "test"))
    assert "".join(capsys.readouterr()).count(r"a\x1b[2J\rb\x9b") == 4


def test_users_text_is_neither_looked_up_nor_filled_in(capsys):
    terminal = Terminal("pt")
    terminal.show("Quarter")
    terminal.table([["Quarter", "{path}"]])
    terminal.say("No longer used: {path}", path="{0} {path}")
    assert capsys.readouterr().out == "Quarter\n  Quarter  {path}\nNão é mais usado: {0} {path}\n"
