import html
import re
from dataclasses import replace

import pandas as pd
import pytest

import regional_gdp as rg
from regional_gdp.common.messages import InputError, Note
from regional_gdp.gdp.states import Estimates
from regional_gdp.reports.bulletin import bulletin_page
from regional_gdp.reports.foundations.wording import Wording
from regional_gdp.reports.headlines import brazil_rates
from regional_gdp.reports.states import states_page
from support import browser
from support.simulated import simulate, simulated_config, simulated_series
from support.snapshots import snapshot_of

MARKUP = '<b>P&D</b> "100%" {{ x }}'
PT = Wording("pt")


def words(page):
    body = page.decode().partition("<body>")[2]
    return " ".join(html.unescape(re.sub("<[^>]*>", " ", body)).split())


@pytest.fixture(scope="module")
def estimate():
    trade = simulated_config().activities["trade"].model_copy(update={"label": MARKUP})
    strike = {"activity": "trade", "quarter": "2025Q2", "yoy": -40, "reason": f"Greve {MARKUP}"}
    return simulate(activities={"trade": trade}, agency={"name": MARKUP}, adjustments=[strike])


@pytest.mark.parametrize(
    ("said", "expected"),
    [
        (PT.moved(-0.04), "apresentou estabilidade (0,0%)"),
        (PT.moved(0.04, plural=True), "apresentaram estabilidade (0,0%)"),
        (PT.moved(-0.06, plural=True), "recuaram 0,1%"),
        (PT.money(1949), "R$ 1,9 bilhão"),
        (PT.money(1960), "R$ 2,0 bilhões"),
        (PT.money(999.96), "R$ 1,0 bilhão"),
        (PT.money(587.7), "R$ 587,7 milhões"),
        (PT.of_state("BA"), "da Bahia"),
        (PT.of_state("MT"), "de Mato Grosso"),
        (PT.of_state("TO"), "do Tocantins"),
        (PT.listed(["a", "b", "c"]), "a, b e c"),
        (PT.listed(["a, b", "c"]), "a, b; e c"),
    ],
)
def test_portuguese(said, expected):
    assert said.replace("\xa0", " ") == expected


def test_brazil_has_rates_only_for_its_own_quarters():
    quarters = pd.period_range("2022Q1", periods=10, freq="Q")
    index = pd.Series([100.0] * 8 + [104, 108], quarters)
    snapshot = snapshot_of({("cnt.gdp.volume", "BR"): index, ("cnt.gdp.volume_sa", "BR"): index})
    assert brazil_rates(snapshot, quarters[-1]) == pytest.approx(
        {"qoq_sa": 400 / 104, "yoy": 8, "year_to_date": 6, "four_quarters": 3}
    )
    assert brazil_rates(snapshot, quarters[-1] + 1) == {}


@pytest.mark.parametrize("language", ["pt", "en"])
def test_users_text_stays_text_and_adjustments_are_given_in_full(estimate, language):
    page = bulletin_page(estimate, language)
    (note,) = (n for n in estimate.notes if n.kind == "adjustment")
    assert note.in_language(language) in words(page)
    assert b"<b>P&" not in page
    assert not re.search(r"\bnan\b|[−-]0[.,]0\b", words(page))
    assert page == bulletin_page(replace(estimate), language)


def test_the_sentences_follow_the_figures(estimate):
    text = words(bulletin_page(estimate, "pt"))
    assert "DADOS SIMULADOS" in text
    assert re.search(f"negativas? fo(i|ram) {re.escape(MARKUP)} \\(−", text)
    assert "As séries não têm ajuste sazonal" in text
    assert "Frente ao trimestre imediatamente anterior" not in text


def test_a_warning_is_told_without_its_path(estimate):
    note = Note("C:/secret/a.csv is short", "C:/secret/a.csv", "assumption", "mining", True)
    text = words(bulletin_page(replace(estimate, notes=(note,)), "en"))
    assert "source data call for caution in: " in text
    assert "run.json" not in text
    assert "secret" not in text


def test_states_are_ranked_in_one_quarter_and_failures_are_named():
    def state(key, through):
        config = simulated_config(state=key)
        return rg.estimate(config, snapshot_of(simulated_series(key)), through=through)

    states = {"BA": state("BA", "2024Q3"), "ES": state("ES", "2025Q1")}
    page = states_page(Estimates(states, {"RR": InputError("C:/secret", "C:/secret")}), "pt")
    text, growth = words(page), states["ES"].wide("yoy").gdp
    assert f"Espírito Santo {PT.number(growth['2024Q3'])}" in text
    assert "2025.I" in text
    assert "Não foi possível estimar: Roraima" in text
    assert "secret" not in text
    assert set(re.findall(rb'href="(\w+)/bulletin.html"', page)) == {b"ba", b"es"}


def test_the_bulletin_fits_a_phone_and_loads_nothing(estimate, tmp_path):
    page = tmp_path / "bulletin.html"
    page.write_bytes(bulletin_page(estimate, "pt"))
    probe = "[document.documentElement.scrollWidth, performance.getEntriesByType('resource')]"
    assert browser.evaluate(page, probe, browser.PHONE) == [browser.PHONE, []]


def test_there_is_one_nominal_gdp_with_the_error_that_compare_finds():
    estimate = simulate()
    text = words(bulletin_page(estimate, "en"))
    scores = rg.compare(estimate.config, estimate.snapshot).scores
    score = scores.query("activity == 'gdp' and measure == 'value'").iloc[0]
    assert "it would be" not in text
    assert f"by {score.mean_absolute_error:.1f}% on average" in text
    assert f"by {abs(score.worst_error):.1f}% at most" in text


@pytest.mark.parametrize("width", [1200, 1920])
def test_no_table_is_cut_off_on_a_desktop(estimate, tmp_path, width):
    page = tmp_path / "bulletin.html"
    page.write_bytes(bulletin_page(estimate, "pt"))
    probe = "[...document.querySelectorAll('.scroll')].map(e => e.scrollWidth - e.clientWidth)"
    assert browser.evaluate(page, probe, width) == [0, 0, 0]
