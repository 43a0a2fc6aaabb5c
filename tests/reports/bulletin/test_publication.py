import io
import zipfile
from dataclasses import replace

import docx
import openpyxl
import pandas as pd
import pytest

import regional_gdp as rg
from regional_gdp.common import cache
from regional_gdp.gdp.groups import fingerprint
from regional_gdp.reports.bulletin import bulletin_document, bulletin_files
from regional_gdp.reports.foundations.tables import Table
from regional_gdp.reports.foundations.word_parts import body
from regional_gdp.review.explaining import explain
from support.simulated import STATE, simulate, simulated_config, simulated_series
from support.snapshots import snapshot_of

MARKUP = '<w:b/> P&D "1" {x}'
OWN = {
    "authors": MARKUP,
    "number": 57,
    "release_date": "3/9/2025",
    "commentary": {"2024T4": f"{MARKUP}\x0b\nends.\n\nSecond.", "2024Q3": "Stale."},
}


@pytest.fixture(scope="module")
def estimate():
    trade = simulated_config().activities["trade"].model_copy(update={"label": MARKUP})
    series = simulated_series()
    series["population", STATE] = pd.Series(2e6, pd.period_range("2010", "2023", freq="Y"))
    return simulate(series, "2024Q4", {"trade": trade}, bulletin=OWN)


def table(estimate, title):
    blocks = bulletin_document(estimate, "en").blocks
    found = next(b for b in blocks if isinstance(b, Table) and b.title.startswith(title))
    return {row[0]: row[1:] for row in found.rows}


def test_word_has_styles_tables_and_the_agencys_text_as_typed(estimate, tmp_path):
    rg.bulletin(estimate, tmp_path)
    file = docx.Document(tmp_path / "bulletin.docx")
    styles = {p.text: p.style.name for p in file.paragraphs}
    assert styles["Análise"] == "Heading 1"
    assert styles[f"{MARKUP} ends."] == styles["Second."] == "Normal"
    assert f"{MARKUP} · Divulgado em 03/09/2025" in styles
    assert "Stale." not in styles
    assert "nº 57" in file.sections[0].header.paragraphs[-1].text
    assert "DADOS SIMULADOS" in file.sections[0].header.paragraphs[0].text
    assert MARKUP in [row.cells[0].text for row in file.tables[1].rows]


def test_a_chart_carries_its_data(estimate):
    file = zipfile.ZipFile(io.BytesIO(bulletin_files(estimate, "pt")["bulletin.docx"]))
    sheet = openpyxl.load_workbook(io.BytesIO(file.read("word/embeddings/chart1.xlsx"))).active
    index = [cell.value for cell in sheet["B"][1:]]
    assert index == pytest.approx(estimate.wide("volume_index").gdp.tolist())
    assert (
        MARKUP.replace("&", "&amp;").replace("<", "&lt;").replace(">", "&gt;")
        in file.read("word/charts/chart3.xml").decode()
    )


def test_the_same_content_gives_the_same_bytes_and_is_written_once(estimate, monkeypatch):
    first = bulletin_files(estimate, "pt")
    with cache.bypassed():
        assert bulletin_files(estimate, "pt") == first
    monkeypatch.setattr(body, "written", lambda _: b"anew")
    assert bulletin_files(replace(estimate), "pt") == first
    assert bulletin_files(simulate(bulletin={"number": 58}), "pt")["bulletin.docx"] == b"anew"


def test_sections_come_in_the_order_given():
    estimate = simulate(bulletin={"sections": ["year", "quarters"]})
    blocks = bulletin_document(estimate, "en").blocks
    headings = [block.text for block in blocks if hasattr(block, "level")]
    assert headings == ["The year", "Recent quarters", "Notes", "Sources"]


def test_the_bulletins_settings_leave_replays_cached():
    assert fingerprint(simulated_config(bulletin=OWN)) == fingerprint(simulated_config())


@pytest.mark.parametrize(
    ("setting", "said"),
    [
        ('commentary = { 2024Q4 = "a", 2024T4 = "b" }', "two texts"),
        ('commentary = { dezembro = "a" }', "is not a quarter"),
        ('release_date = "31/02/2025"', "is not a date"),
        ('sections = ["yaer"]', "sections"),
    ],
)
def test_a_bad_setting_is_named(tmp_path, setting, said):
    (path := tmp_path / "es.toml").write_text(f'state = "ES"\n[bulletin]\n{setting}\n')
    with pytest.raises(rg.InputError, match=said):
        rg.load_config(path)


def test_gdp_per_head_and_the_share_of_brazil(estimate):
    years, gdp = table(estimate, "GDP by year"), estimate.annual.set_index("year").current_prices
    brazil = estimate.snapshot.get("cnt.gdp.current", "BR")["2023Q1":"2023Q4"].sum()
    assert years["2023"][3:5] == pytest.approx((gdp[2023] / 2, 100 * gdp[2023] / brazil))
    assert pd.isna(years["2024"][3])
    assert years["2021"][-1] == "official"


def test_revisions_are_against_the_release_before_and_reproduce(tmp_path, monkeypatch):
    monkeypatch.setenv("REGIONAL_GDP_HOME", str(tmp_path))
    data = snapshot_of(simulated_series())
    old = rg.release(simulated_config(), data, through="2024Q3")
    strike = {"activity": "trade", "quarter": "2024Q2", "yoy": -40, "reason": "Greve"}
    config = simulated_config(adjustments=[strike], bulletin=OWN)
    new = rg.release(config, data, through="2024Q4")
    again = rg.estimate(config, data, through="2024Q4")
    before, now = (
        round(one.quarterly.set_index(["quarter", "activity"]).yoy["2024Q2", "gdp"], 1)
        for one in (old, new)
    )
    assert now < before
    assert table(again, "Revisions")["2024.II"] == pytest.approx((before, now, now - before))
    held = rg.estimate(config, data, through="2024Q4", hold=old.path)
    assert b"Up to 2024.III, figures without" in bulletin_files(held, "en")["bulletin.html"]
    old.path.unlink()
    rebuilt = rg.reproduce(new)
    assert rebuilt.same
    assert rebuilt.files["bulletin.docx"] == new.outputs["bulletin.docx"]


def test_a_baskets_parts_are_ranked_by_their_effect():
    quarters = pd.period_range("2005Q1", "2024Q4", freq="Q")
    series = simulated_series()
    for name, last in (("rail.freight", 110.0), ("port.cargo", 50.0)):
        series[name, STATE] = pd.Series([100.0] * (len(quarters) - 1) + [last], quarters)
    parts = [
        {"proxy": "series", "name": "rail.freight", "weight": 3},
        {"proxy": "series", "name": "port.cargo", "weight": 1},
    ]
    trade = {"volume": [{"proxy": "basket", "parts": parts}]}
    estimate = simulate(series, "2024Q4", {"trade": trade})
    explanation = explain(estimate, "2024Q4", "trade")
    (driver,) = explanation.drivers
    assert driver.yoy == pytest.approx(-5)
    assert [one.effect for one in driver.ingredients] == pytest.approx([-12.5, 7.5])
    assert (
        "Indicator: basket of series (−5.0%). What weighed most: cargo handled in ports (−50.0%)"
        in bulletin_files(estimate, "en")["bulletin.html"].decode()
    )
    assert "-12.5" in explanation.text("en")


def test_a_crop_changes_as_its_harvest_does():
    years = pd.period_range("2005", "2024", freq="Y")
    series = {k: v for k, v in simulated_series().items() if not k[0].startswith(("crops", "lspa"))}
    for crop, last in (("coffee", 130.0), ("cassava", 100.0)):
        series[f"crops.quantity.{crop}", STATE] = pd.Series([100.0] * 19 + [last], years)
        series[f"crops.value.{crop}", STATE] = pd.Series(1e5, years)
    estimate = simulate(series, "2024Q4", {"trade": {"volume": [{"proxy": "crops"}]}})
    (driver,) = explain(estimate, "2024Q2", "trade").drivers
    assert [(one.name.pt, one.yoy) for one in driver.ingredients] == [("café", pytest.approx(30))]
