"""Runs what the pages show, in their order. Those of plugins.md run in tests/test_plugins.py."""

import re
import shutil
import tomllib
from pathlib import Path

import pytest
import typer

import regional_gdp as rg
from regional_gdp.cli import app
from regional_gdp.data.fetching.settings import load_settings
from regional_gdp.data.files.loading import load_files
from regional_gdp.other_accounts.government.settings import GovernmentSettings
from regional_gdp.seasonal import SeasonalOptions
from support import manual
from support.commands import invoke
from support.simulated import assert_adds_up, simulated_series
from support.snapshots import snapshot_of

# These pages install things, or time them. Their commands are only parsed.
NOT_RUN = ("install", "speed", "plugins")
RUN = [p for p in manual.PAGES if p not in NOT_RUN and manual.blocks(p, "python", *manual.SHELLS)]


def needs_published_files(arguments):
    return arguments == ["income"] or any(word.endswith(".xls") for word in arguments)


def follow(arguments):
    result = invoke(*arguments)
    # Every service is down here; tests/fetching has them up.
    expected = rg.SourceUnavailableError.exit_status if arguments[0] == "fetch" else 0
    assert result.exit_code == expected, f"{' '.join(arguments)}\n{result.stderr}"


def file_name(code):
    """A TOML example that is a whole file starts with its name."""
    return (found := re.match(r"# (\S+\.toml)\n", code)) and found[1]


@pytest.mark.parametrize("page", RUN)
def test_the_commands_and_python_run(page, desk):
    for _, code in manual.blocks(page, "toml"):
        if name := file_name(code):
            Path(name).write_text(code, encoding="utf-8")
    namespace = {}
    for language, code in manual.blocks(page, "python", *manual.SHELLS):
        if language == "python":
            exec(compile(code, f"{page}.md", "exec"), namespace)
        for arguments in manual.commands(code):
            if "all" not in arguments and not needs_published_files(arguments):
                follow(arguments)


def test_the_commands_on_ibges_files_run(shared_data, desk):
    for table in shared_data.glob("supply-use/68_tab[12]_2020.xls"):
        shutil.copy(table, desk)
    Path("indices.csv").write_text("period,item,volume,price\n2021,output,104,110\n", "utf-8")
    rg.import_files([shared_data / "inputs" / "ibge" / "Tab_Compl_CNT.zip"])
    shown = [a for page in RUN for a in manual.commands(manual.text(page))]
    chosen = list(filter(needs_published_files, shown))
    assert chosen
    for arguments in chosen:
        follow(arguments)


@pytest.mark.parametrize("page", manual.PAGES)
def test_every_command_and_option_exists(page):
    """In prose too, where a command may be named without its arguments."""
    program = typer.main.get_command(app)
    spans = re.findall(r"`([^`\n]+)`", manual.prose(page))
    shown = [code for _, code in manual.blocks(page, *manual.SHELLS)]
    for arguments in manual.commands("\n".join([*shown, *spans])):
        name = next((word for word in arguments if not word.startswith("-")), None)
        if arguments[0].startswith("-") and name not in program.commands:
            assert arguments[0] in options_of(program)
            continue
        command = program.commands[name]
        given = [w for w in arguments[arguments.index(name) + 1 :] if w != "--help"]
        context = command.context_class(command)
        _, left_over, _ = command.make_parser(context).parse_args(given) if given else (0, [], 0)
        assert not left_over, arguments
    if page not in NOT_RUN:
        known = options_of(program).union(*map(options_of, program.commands.values()))
        assert {span.split()[0] for span in spans if span.startswith("--")} <= known


def options_of(command):
    return {"--help", *(name for option in command.params for name in option.opts)}


TOML = [(page, code) for page in manual.PAGES for _, code in manual.blocks(page, "toml")]


@pytest.mark.parametrize(("page", "code"), TOML, ids=[page for page, _ in TOML])
def test_the_toml_is_accepted(page, code, tmp_path, monkeypatch):
    settings = tomllib.loads(code)
    if file_name(code) == "network.toml":
        import certifi

        monkeypatch.setenv("REGIONAL_GDP_HOME", str(tmp_path))
        code = code.replace(settings["ca_bundle"], certifi.where())
        (tmp_path / "network.toml").write_text(code, encoding="utf-8")
        assert load_settings().urls == settings["urls"]
    elif file_name(code) == "sample.toml":
        assert GovernmentSettings(**settings).model_fields_set == set(settings)
    elif page != "plugins":
        path = tmp_path / "state.toml"
        path.write_text(code if "state" in settings else f'state = "ES"\n{code}', encoding="utf-8")
        config = rg.load_config(path)
        assert config.model_fields_set >= set(settings)
        quick = config.model_copy(update={"seasonal": SeasonalOptions(method="none")})
        assert_adds_up(rg.estimate(quick, snapshot_of(simulated_series(config.state))))


@pytest.mark.parametrize("page", ["data-files", "guia"])
def test_the_data_files_are_read(page, tmp_path):
    examples = manual.blocks(page, "csv")
    assert examples
    for _, code in examples:
        (tmp_path / "mine.csv").write_text(code, encoding="utf-8")
        assert load_files([tmp_path / "mine.csv"]).get("water.billed", "ES").iloc[0] == 1250.5


def test_the_supply_use_indices_are_read(desk):
    ((_, indices),) = manual.blocks("supply-use", "csv")
    Path("indices.csv").write_text(indices, encoding="utf-8")
    projected = rg.project_supply_use(rg.supply_use_example().base, "indices.csv")
    assert [str(period) for period in projected.shown] == ["2023Q1"]


def test_the_income_mapping_is_read(desk):
    ((_, mapping),) = manual.blocks("income", "csv")
    Path("mapping.csv").write_text(mapping, encoding="utf-8")
    rg.estimate("ES", "inputs").quarterly.to_csv("gdp.csv", index=False)
    accounts = rg.income_accounts("ES", "flows.csv", gdp="gdp.csv", mapping="mapping.csv")
    assert "bop.interest_paid" in accounts.mapping


def test_the_scripts_exist():
    everything = "".join(map(manual.text, manual.PAGES)).replace("\\", "/")
    scripts = set(re.findall(r"python ((?:scripts|benchmarks)/\S+\.py)", everything))
    assert "scripts/dev.py" in scripts
    assert [script for script in scripts if not (manual.ROOT / script).is_file()] == []
