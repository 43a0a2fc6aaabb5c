import re

import pytest

from regional_gdp.cli.check import print_report
from regional_gdp.cli.terminal import Terminal
from regional_gdp.common.messages import Text
from regional_gdp.data.fetching.update import Probe
from regional_gdp.data.service import Need, Service
from regional_gdp.data.source import Catalog, SeriesSpec, Source
from regional_gdp.review.checks.report import Report, SeriesStatus
from support.commands import agency_files, invoke
from support.simulated import simulated_config, simulated_series, write_plain_file


@pytest.fixture(autouse=True)
def probes(monkeypatch):
    """What the services would answer: no test here reaches a network."""
    answers = []
    monkeypatch.setattr("regional_gdp.data.fetching.update.probe_services", lambda: answers)
    return answers


@pytest.mark.parametrize(
    "lang, expected",
    [
        ("en", ["% of GDP (2022)", "Proxies with no data", "jumps by about ×1000 in 2025-06"]),
        ("pt", ["% do PIB (2022)", "Proxies sem dados", "salta cerca de ×1000 em 2025-06"]),
    ],
)
def test_warnings_alone_exit_0(tmp_path, lang, expected):
    config, data = agency_files(tmp_path)
    series = simulated_series("ES")
    series["electricity.total", "ES"]["2025-06":] *= 1000
    del series["cement.consumption", "ES"]
    result = invoke("check", config, "--data", write_plain_file(data, series), "--lang", lang, "-v")
    assert result.exit_code == 0
    for text in [*expected, ": cement.consumption", " *"]:
        assert text in result.stdout


def test_the_list_is_short_ranked_and_keeps_a_slip_of_unit(tmp_path):
    config, data = agency_files(tmp_path)
    series = simulated_series("ES")
    series["electricity.total", "ES"]["2015-06":] *= 1000
    printed = invoke(
        "check", config, "--data", write_plain_file(data, series), "--lang", "en"
    ).stdout
    effects = [float(effect) for effect in re.findall(r"^ +(\d+\.\d\d)  ", printed, re.M)]
    assert 6 <= len(effects) <= 10
    assert effects == sorted(effects, reverse=True)
    assert "jumps by about ×1000 in 2015-06" in printed
    assert "Proxies with no data" not in printed


def test_an_empty_store_lists_what_is_missing_and_exits_3(tmp_path, monkeypatch):
    monkeypatch.setenv("REGIONAL_GDP_HOME", str(tmp_path))
    result = invoke("check", "ES", "--lang", "en")
    assert result.exit_code == 3
    assert "cement.consumption" in result.stdout
    assert "regional-gdp fetch" in result.stderr


@pytest.mark.parametrize("arguments", [[], ["XX"], ["ES", "--data", "absent.csv"]])
def test_bad_input_exits_2(arguments):
    result = invoke("check", *arguments)
    assert (result.exit_code, result.stderr[:5]) == (2, "Erro:")


def test_each_missing_series_comes_with_the_way_to_get_it(capsys):
    def source(name, **how):
        return Source(name, name.upper(), (SeriesSpec(name, "flow", 30),), **how)

    catalog = Catalog(
        [
            source("air", service=Service({}, list, print, heavy=True)),
            source("oil", service=Service({}, list, print)),
            source("tax", where=Text("Ask the treasury.", "Peça à fazenda.")),
        ]
    )
    missing = tuple(Need(name, "BR") for name in ("air.cargo", "oil", "tax", "air.mail", "mine"))
    series = [SeriesStatus(*need, Text("", ""), None, True, None, 0.1, ()) for need in missing]
    report = Report(
        None, None, None, (), (), missing, (), (), series, (), simulated_config(), catalog
    )
    print_report(Terminal("en"), report)
    printed = " ".join(capsys.readouterr().out.split())
    assert "AIR: air.cargo (BR), air.mail (BR) -> `regional-gdp fetch STATE --with air`" in printed
    assert "OIL: oil (BR) -> `regional-gdp fetch STATE`" in printed
    assert "TAX: tax (BR) -> Ask the treasury." in printed
    assert "Your own: mine (BR) -> Give a table" in printed


def test_online_exits_3_only_if_a_source_fails(probes):
    probes.append(Probe("sidra", None, 0.4))
    assert invoke("check", "--online").exit_code == 0
    probes.append(Probe("bcb", Text("down", "fora do ar"), 30))
    result = invoke("check", "--online")
    assert result.exit_code == 3
    assert "bcb: fora do ar" in result.stdout
    assert "1 de 2 fontes" in result.stdout


def test_a_source_known_to_be_restricted_is_named_and_is_no_failure(probes):
    probes.append(Probe("cbic", Text("closed", "fechada"), 1, restricted=True))
    result = invoke("check", "--online")
    assert result.exit_code == 0
    assert "restrita" in result.stdout
