import re
from dataclasses import replace

import pytest
from markupsafe import escape

import regional_gdp as rg
from regional_gdp.reports import review
from support.planted import planted_brazil, planted_config
from support.simulated import simulate
from support.snapshots import snapshot_of


@pytest.fixture(scope="module")
def demo():
    return simulate()


@pytest.mark.parametrize("language", ["pt", "en"])
def test_it_has_every_note_and_a_chart_of_each_activity(demo, language):
    page = rg.review_page(demo, language).decode()
    assert all(escape(note.in_language(language)) in page for note in demo.all_notes)
    assert page.count('class="chart"') == len(demo.economy.components)
    assert set(re.findall('href="#(.*?)"', page)) <= set(re.findall(' id="(.*?)"', page))
    assert "IBGE (PIM-PF)" in page


def test_figures_link_to_their_explanations(demo):
    page = rg.review_page(demo, "en", lambda q, row: f'/why?q={q}&of="{row}"').decode()
    rate = f"{demo.wide('yoy').trade.iloc[-1]:.1f}".replace("-", "−")
    assert f'<a href="/why?q={demo.quarters[-1]}&amp;of=&#34;trade&#34;">{rate}</a>' in page


def test_users_text_stays_text(demo):
    name = "<script>{x}</script>"
    trade = demo.config.activities["trade"].model_copy(update={"label": name})
    config = demo.config.model_copy(
        update={"activities": demo.config.activities | {"trade": trade}}
    )
    named = replace(demo, economy=replace(demo.economy, config=config))
    page = rg.review_page(named, "pt", lambda *_: "/").decode()
    assert escape(name) in page
    assert "<script>" not in page


def test_the_other_methods_figure_is_shown():
    snapshot = snapshot_of(planted_brazil())
    published = rg.estimate(planted_config("BA"), snapshot, method="published")
    calibrated = rg.estimate(planted_config("BA"), snapshot)
    nominal = calibrated.wide("current_prices").gdp.iloc[-1]
    assert f"<td>{nominal:,.0f}</td>" in rg.review_page(published, "en").decode()
    assert b"the calibrated model" in rg.review_page(calibrated, "en")


def test_a_rerun_makes_the_page_again_only_if_it_would_differ(demo, monkeypatch):
    page = review.review_file(demo, "pt")
    assert page == rg.review_page(demo, "pt")
    monkeypatch.setattr(review, "review_page", lambda *_: b"new")
    assert review.review_file(simulate(), "pt") == page
    noted = replace(demo, notes=(*demo.notes, rg.Note("a", "b", "fallback")))
    assert review.review_file(noted, "pt") == b"new"
