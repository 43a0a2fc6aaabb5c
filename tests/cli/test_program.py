"""What all commands share: help, languages, loudness, completion and faults."""

import io
import sys
from importlib.metadata import version
from pathlib import Path

import pytest
from typer.main import get_command
from typer.testing import CliRunner

import regional_gdp as rg
from regional_gdp.cli import app, main
from regional_gdp.cli.progress import progress_bars
from regional_gdp.cli.terminal import MODE, Mode
from regional_gdp.common.messages import msg
from support.commands import agency_files, invoke


def test_version():
    assert invoke("--version").stdout == f"regional-gdp {version('regional-gdp')}\n"


def test_every_help_text_is_in_both_languages():
    program = get_command(app)
    commands = [program, *program.commands.values()]
    texts = [one.help for command in commands for one in (command, *command.params)]
    assert [text for text in texts if msg(text).pt == text] == []


@pytest.mark.parametrize(
    "words, variable, start",
    [
        ("run --help", "", "Uso:"),
        ("run --help", "EN", "Usage:"),
        ("run --help --lang En", "", "Usage:"),
        ("--lang=en run --help", "", "Usage:"),
        ("--lang PT run --help", "en", "Uso:"),
    ],
)
def test_help_follows_the_language(monkeypatch, words, variable, start):
    monkeypatch.setenv("REGIONAL_GDP_LANG", variable)
    result = invoke(*words.split())
    assert (result.exit_code, result.stdout.split()[0]) == (0, start)


@pytest.mark.parametrize(
    "words, told",
    [
        ("", "Comandos:"),
        ("-q", "Falta o comando"),
        ("ru", "Não existe o comando 'ru'"),
        ("run", "Falta o argumento 'STATE'"),
        ("run ES --hol", "Não existe a opção --hol"),
        ("run ES --data", "A opção '--data' pede um valor"),
        ("run ES --hold=1", "não aceita valor"),
        ("run ES --data Meus Documentos", "vai entre aspas"),
        ("run ES --lang fr", "'fr' não está entre 'pt', 'en'"),
        ("run --lang en", "Missing argument"),
    ],
)
def test_misuse_is_explained(words, told):
    result = invoke(*words.split())
    assert (result.exit_code, result.stdout) == (2, "")
    assert told in result.stderr


def test_quiet_keeps_warnings_and_verbose_adds_the_other_notes(tmp_path):
    config, data = agency_files(tmp_path)
    notes = rg.estimate(config, data).notes
    assert not all(note.warning for note in notes)
    run = ["run", config, "--data", data, "--out", tmp_path / "out"]
    quiet, verbose = invoke("--quiet", *run), invoke(*run, "-v")
    assert (quiet.stdout, quiet.stderr) == ("", invoke(*run).stderr)
    assert all((note.pt in quiet.stderr) == note.warning for note in notes)
    assert all(note.pt in verbose.stderr for note in notes)


def test_quiet_keeps_errors_and_answers():
    assert "Erro:" in invoke("run", "XX", "-q").stderr
    assert "Ainda não há" in invoke("releases", "AC", "-q").stdout


@pytest.mark.parametrize("terminal, quiet", [(True, False), (True, True), (False, False)])
def test_progress_shows_on_a_terminal_unless_quiet(monkeypatch, terminal, quiet):
    screen = io.StringIO()
    screen.isatty = lambda: terminal
    monkeypatch.setattr(sys, "stderr", screen)
    monkeypatch.setenv("TERM", "xterm")
    before = MODE.set(Mode(quiet=quiet))
    with progress_bars() as advance:
        advance("X-13", 1, 2)
    MODE.reset(before)
    assert ("Ajuste sazonal" in screen.getvalue()) == (terminal and not quiet)


@pytest.mark.parametrize(
    "typed, offered",
    [
        ("rel", ["release", "releases"]),
        ("run E", ["ES"]),
        ("run m", ["ma", "mg", "ms", "mt", "meu.toml"]),
        ("compare al", ["al", "all"]),
        ("government B", ["BR", "BA"]),
        ("explain SP 2020Q1 f", ["farming", "finance"]),
        ("explain XX 2020Q1 liv", ["livestock"]),
    ],
)
def test_completion(monkeypatch, tmp_path, typed, offered):
    monkeypatch.chdir(tmp_path)
    Path("meu.toml").touch()
    shell = {
        "_REGIONAL_GDP_COMPLETE": "complete_bash",
        "COMP_WORDS": f"regional-gdp {typed}",
        "COMP_CWORD": str(len(typed.split())),
    }
    result = CliRunner().invoke(app, env=shell, prog_name="regional-gdp", catch_exceptions=False)
    assert sorted(result.stdout.split()) == sorted(offered)


@pytest.mark.parametrize("options", [[], ["--verbose"]])
def test_a_fault_of_ours_ends_in_a_log(monkeypatch, capsys, tmp_path, options):
    monkeypatch.setenv("REGIONAL_GDP_HOME", str(tmp_path))
    monkeypatch.setattr("regional_gdp.api.gdp.estimate", lambda *given, **named: 1 / 0)
    monkeypatch.setattr(sys, "argv", ["regional-gdp", "run", "ES", *options])
    monkeypatch.setattr("regional_gdp.common.setting_help.wanted", True)  # main() changes it
    with pytest.raises(SystemExit, match="1"):
        main()
    (log,) = tmp_path.rglob("*.log")
    told = capsys.readouterr().err
    assert str(log) in told
    assert ("Traceback" in told) == bool(options)
    assert "ZeroDivisionError: division by zero" in log.read_text(encoding="utf-8")
