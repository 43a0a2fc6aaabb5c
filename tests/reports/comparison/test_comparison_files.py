import io
import re
from dataclasses import replace

import openpyxl
import pandas as pd
import pytest
from markupsafe import Markup

from regional_gdp.cli.compare import print_scores
from regional_gdp.cli.terminal import Terminal
from regional_gdp.reports.comparison import comparison_files
from support import browser
from support.comparisons import LATE, made_up_comparison

SEVERAL = ("ES", "PA", "MS")


def page(comparison, language="en"):
    return comparison_files(comparison, language)["comparison.html"].decode()


def words(comparison, language="en"):
    return Markup(page(comparison, language).split("</style>")[1]).striptags().replace("\xa0", " ")


def sheets(comparison, language="en"):
    content = comparison_files(comparison, language)["comparison.xlsx"]
    return {s.title: list(s.values) for s in openpyxl.load_workbook(io.BytesIO(content))}


def test_the_answer_and_its_caveat_come_before_any_figure():
    opening = words(made_up_comparison()).split("Figure 1")[0]
    assert "missed by 1.50 points on average, over 10 years" in opening
    assert "Brazil's growth did worse: 2.35 against 1.50." in opening
    assert "not comparable, missed by 0.69 against our 1.57, over the 7 years" in opening
    assert "did better" not in opening
    assert LATE.en in opening


def test_portuguese_has_ibges_numbers():
    text = words(made_up_comparison(), "pt")
    assert "1,50 p.p." in text and "−0,50" in text and LATE.pt in text
    assert not re.search(r"\d\.\d\d?\b|\bthe\b|nan\b", text)


def test_only_a_clear_and_lasting_gain_is_suggested():
    hints = re.findall("try <code>(.*?)</code>", page(made_up_comparison()))
    assert hints == ["pim_pf(general)"]


@pytest.mark.parametrize("weights", ["last-benchmark", "roll-forward"])
def test_frozen_weights_that_cost_much_get_a_hint(weights):
    comparison = made_up_comparison()
    sources = comparison.error_sources.replace({"source": {"weights": "other", "other": "weights"}})
    configs = {"ES": comparison.configs["ES"].model_copy(update={"weights": weights})}
    text = words(replace(comparison, error_sources=sources, configs=configs))
    assert ('try weights = "roll-forward"' in text) == (weights == "last-benchmark")


def test_several_states_are_pooled_and_each_has_a_section():
    text = page(made_up_comparison(SEVERAL))
    assert "3 states" in text
    assert re.findall("<h3>(.*?)</h3>", text) == ["Espírito Santo", "Pará", "Mato Grosso do Sul"]
    numbers = re.findall(r"<b>Figure (\d+)</b>", text)
    assert numbers == ["1", "2", "3", "4"]


@pytest.mark.parametrize("states", [("ES",), SEVERAL])
def test_without_alternatives_intervals_or_candidates(states):
    full = made_up_comparison(states, ibcr=False)
    empty = {name: getattr(full, name)[:0] for name in ("head_to_head", "proxies", "coverage")}
    text = words(replace(full, **empty))
    assert "No year had enough earlier errors" in text and "did worse" not in text


@pytest.mark.parametrize("simulated", [False, True])
def test_a_made_up_state_says_so_everywhere(simulated, capsys):
    comparison = made_up_comparison(simulated=simulated)
    print_scores(Terminal("en"), comparison)
    titles = [rows[0][0] for rows in sheets(comparison).values()]
    for text in (words(comparison), capsys.readouterr().out, *titles):
        assert ("SIMULATED" in text) == simulated


def test_a_users_label_stays_text():
    label = '=Oil & <b>"gas"</b>'
    comparison = made_up_comparison(label=label)
    assert label not in page(comparison) and label in words(comparison)
    assert label in [row[0] for row in sheets(comparison)["Error sources"]]


@pytest.mark.parametrize("states", [("ES",), SEVERAL])
def test_the_csv_and_the_workbook_hold_every_estimate(states):
    comparison = made_up_comparison(states)
    csv = comparison_files(comparison, "en")["comparison.csv"]
    pd.testing.assert_frame_equal(pd.read_csv(io.BytesIO(csv)), comparison.table)
    rows = [row for row in sheets(comparison)["Data"] if row[0] in states]
    for method, column in (("published", 4), ("national", -2), ("ibcr", -1)):
        expected = comparison.table.estimate[comparison.table.method == method]
        assert [r[column] for r in rows if r[column] is not None] == pytest.approx(list(expected))


def test_states_with_different_methods_are_pooled_by_their_years():
    comparison = made_up_comparison(SEVERAL)
    more = comparison.scores.query("state == 'all'").assign(
        method="calibrated", years=30, mean_absolute_error=0.5, worst_error=1.0
    )
    text = words(replace(comparison, scores=pd.concat([comparison.scores, more])))
    assert "missed by 0.75 points on average, over 40 state-years" in text
    assert "Worst error−2.0" in text


def test_pooled_activities_are_those_of_most_states_and_no_sector_comes_twice():
    comparison = made_up_comparison(SEVERAL)
    rare = comparison.scores.query("state in ('ES', 'all') and activity == 'farms'")
    scores = pd.concat([comparison.scores, rare.assign(activity="crops")])
    rows = sheets(replace(comparison, scores=scores))["Volume"]
    totals = ["GDP", "Net taxes on products", "Agriculture", "Industry", "Services"]
    assert [row[1] for row in rows if row[0] == "3 states"] == totals
    assert [row[0] for row in rows if row[1] == "Crops"] == ["Espírito Santo"]


def test_a_total_stands_in_for_its_parts_in_some_years():
    comparison = made_up_comparison()
    sources = comparison.error_sources.copy()
    sources.loc[(sources.source == "other") & (sources.year == 2022), "source"] = "other_services"
    text = page(replace(comparison, error_sources=sources))
    assert "2021, Services: −0.50" in text and "2022, Services: 1.00" in text


@pytest.mark.parametrize("states", [("ES",), SEVERAL])
def test_the_terminal_summary_suits_a_windows_console(states, capsys):
    print_scores(Terminal("pt"), made_up_comparison(states))
    text = "".join(capsys.readouterr()).encode("cp1252").decode("cp1252")
    assert re.search(r"1,50 +-0,50 +-2,0 \(2014\) +80%", text)
    assert re.search(r"IBCR +7 +1,57 +0,69", text) and LATE.pt in text


@pytest.mark.parametrize("states", [("ES",), SEVERAL])
def test_on_a_phone_nothing_spills_shrinks_or_loads(states, tmp_path):
    path = tmp_path / "comparison.html"
    path.write_text(page(made_up_comparison(states), "pt"), encoding="utf-8")
    script = """(() => {
      const boxes = [...document.querySelectorAll('svg text')]
        .map(text => text.getBoundingClientRect()).filter(box => box.width);
      return {width: document.documentElement.scrollWidth,
        left: Math.min(...boxes.map(b => b.left)), right: Math.max(...boxes.map(b => b.right)),
        type: Math.min(...boxes.map(b => b.height)),
        outside: performance.getEntriesByType('resource').length + document.scripts.length};
    })()"""
    seen = browser.evaluate(path, script, browser.PHONE)
    assert seen["width"] == browser.PHONE
    assert 0 <= seen["left"] < seen["right"] <= browser.PHONE
    assert seen["type"] >= 12 and seen["outside"] == 0


def test_it_prints_on_a4(tmp_path):
    path = tmp_path / "comparison.html"
    path.write_text(page(made_up_comparison()), encoding="utf-8")
    pdf = browser.print_to_pdf(path, tmp_path / "comparison.pdf").read_bytes()
    sizes = set(re.findall(rb"/MediaBox \[0 0 ([\d.]+) ([\d.]+)\]", pdf))
    assert [(round(float(w)), round(float(h))) for w, h in sizes] == [(595, 842)]
