import io
import re
import zipfile
from xml.etree import ElementTree

import pytest

import regional_gdp as rg
from regional_gdp.reports.foundations.tables import Table
from regional_gdp.reports.methodology import methodology_document

REASON = "Greve <b>& {x} =1+1"
CODE = re.compile(r"[a-z]_[a-z]|[a-z]{2}\.[a-z]{2}|[a-z]{3}\([a-z]{3}|`|--|/tmp")


def text_of(estimate, language="pt"):
    with zipfile.ZipFile(io.BytesIO(rg.methodology(estimate, language))) as file:
        body = ElementTree.fromstring(file.read("word/document.xml"))
    return "\n".join("".join(p.itertext()) for p in body.iterfind(".//{*}p")).replace("\xa0", " ")


def table(estimate, title):
    blocks = methodology_document(estimate, "pt").blocks
    return next(b for b in blocks if isinstance(b, Table) and b.title.startswith(title))


@pytest.fixture(scope="module")
def demo():
    return rg.demo()


@pytest.fixture(scope="module")
def other(demo):
    parts = [
        {"proxy": "national", "weight": 3},
        {"proxy": "series", "name": "nowhere", "weight": 1},
    ]
    quarter = str(demo.quarters[-1])
    changes = {
        "seasonal.method": "none",
        "activities.trade.benchmark": "pro-rata",
        "activities.trade.volume": [{"proxy": "basket", "parts": parts}],
        "adjustments": [{"activity": "Comércio", "quarter": quarter, "yoy": -5, "reason": REASON}],
    }
    return rg.estimate(demo.config, demo.snapshot, changes=changes)


@pytest.mark.parametrize("language", ["pt", "en"])
def test_the_note_has_no_code_or_paths(demo, language):
    assert not CODE.findall(text_of(demo, language))


def test_it_tells_only_what_the_configuration_does(demo, other):
    usual, changed = text_of(demo), text_of(other)
    for words in ("Para Comércio: Pro rata", "Taxa interanual fixada em -5,0%", REASON):
        assert words in changed
        assert words not in usual
    assert "X-13" in usual
    assert "X-13" not in changed
    assert "calibrado" not in usual


def test_a_basket_gives_its_weights_and_the_parts_that_had_no_data(other):
    assert re.search(r"peso 75%; [^;]*nowhere[^;]*, peso 25%, mas sem dados]", text_of(other))


def test_the_weights_of_sectors_and_taxes_make_up_gdp(demo):
    shares = {row[0]: row[1] for row in table(demo, "Peso").rows}
    parts = ("Agropecuária", "Indústria", "Serviços", "Impostos líquidos sobre produtos")
    assert sum(shares[part] for part in parts) == pytest.approx(100)


def test_replays_are_set_against_the_benchmarked_growth(demo):
    *years, _ = table(demo, "PIB anual").rows
    growth = demo.annual.set_index("year").growth
    assert [row[2] for row in years] == pytest.approx([growth[int(row[0])] for row in years])


def test_sources_give_the_years_of_the_benchmarks(demo):
    periods = {row[0]: row[2] for row in table(demo, "Fontes").rows}
    assert periods["IBGE, Contas Regionais"].endswith(f"–{demo.economy.benchmark_years[-1]}")


@pytest.mark.parametrize(
    ("state", "told", "untold"),
    [
        ("MT", ["27 unidades da federação", "Coeficientes dos", "por mínimos quadrados"], "dupla"),
        ("PA", ["dupla deflação", "Outros serviços compreende"], "calibrado"),
    ],
)
def test_each_method_is_told_on_real_data(real_snapshot, state, told, untold):
    changes = {"seasonal.method": "none", "start": 2019}  # few replays
    text = text_of(rg.estimate(state, real_snapshot, changes=changes))
    assert all(words in text for words in told)
    assert untold not in text
    assert not CODE.findall(text)
