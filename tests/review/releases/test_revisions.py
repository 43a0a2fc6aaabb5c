import io
import json

import numpy as np
import openpyxl
import pytest

import regional_gdp as rg
from regional_gdp.api import releases as api
from regional_gdp.data.files.loading import load_files
from regional_gdp.data.snapshot import Snapshot
from regional_gdp.reports.revisions import revisions_files
from regional_gdp.review.releases.archive import csv_member, read_table
from regional_gdp.review.releases.splitting import CAUSES
from support.releases import data, release, rewritten
from support.simulated import STATE

GROUP = {"includes": ["trade", "transport"], "volume": [{"proxy": "pmc"}]}


def causes_of(result, measures=("yoy", "volume_index", "current_prices")):
    """Also checks that the parts add up to the change."""
    table = result.table.dropna()
    np.testing.assert_allclose(table[list(CAUSES)].sum(axis=1), table.new - table.old, atol=1e-9)
    table = table[table.measure.isin(measures)]
    return {cause for cause in CAUSES if table[cause].abs().max() > 1e-6}


def test_revised_source_data_are_found_and_named():
    release("a")
    release("b", data(revised=True), "2024Q4")
    result = api.revisions(STATE)
    assert causes_of(result) == {"source_data"}
    assert causes_of(result, ["qoq_sa"]) == {"source_data", "seasonal"}
    (change,) = (one for one in result.series if one.territory == STATE)
    assert (change.series, change.first, change.added) == ("pim.manufacturing", "2024-01", 0)
    assert change.largest == pytest.approx(5)
    index = result.table.set_index(["activity", "measure", "quarter"]).loc["manufacturing"]
    assert index.loc["volume_index", "2023Q4"].change == pytest.approx(0, abs=1e-9)

    triangle = result.triangle()
    assert list(triangle) == ["a", "b"]
    assert triangle.a.isna().sum() == 2
    moved = (triangle.b - triangle.a).loc["2023Q1":"2024Q2"]
    summary = result.summary.set_index(["activity", "measure"]).loc["gdp", "yoy"]
    assert summary.quarters == 6
    assert summary.mean_absolute_revision == pytest.approx(moved.abs().mean())


def test_one_change_at_a_time_has_one_cause():
    base = release("base")
    edition = api.revisions(release("older", data(accounts_to=2021)), base)
    assert causes_of(edition) == {"regional_accounts"}
    longer = api.revisions(base, release("longer", through="2025Q2"))
    assert (causes_of(longer), causes_of(longer, ["qoq_sa"])) == (set(), {"seasonal"})
    unadjusted = api.revisions(base, release("plain", seasonal={"method": "none"}))
    assert (causes_of(unadjusted), causes_of(unadjusted, ["qoq_sa"])) == (set(), {"configuration"})
    assert unadjusted.settings == [("seasonal.method", "moving-average", "none")]


def test_a_move_to_indirect_totals_is_a_change_of_configuration():
    indirect = {"method": "moving-average", "totals": "indirect"}
    first = release("indirect", seasonal=indirect)
    moved = api.revisions(release("direct"), first)
    assert (causes_of(moved), causes_of(moved, ["qoq_sa"])) == (set(), {"configuration"})
    back = api.revisions(first, release("direct-again"))
    assert causes_of(back, ["qoq_sa"]) == {"configuration"}


def test_all_at_once_with_other_activities():
    old = release("old", data(accounts_to=2021))
    only_data = api.revisions(old, release("data", data(revised=True, accounts_to=2021)))
    merged = {"trade": None, "transport": None, "moving": GROUP}
    new = release("new", data(revised=True), activities=merged, agency={"name": "<b>=A1"})
    result = api.revisions(STATE, "old", "new")
    assert causes_of(result) == {"source_data", "regional_accounts", "configuration"}
    assert not {"trade", "moving"} & set(result.table.activity)
    ours, alone = (
        r.table.query("activity == 'gdp' & measure == 'yoy'") for r in (result, only_data)
    )
    np.testing.assert_allclose(ours.source_data, alone.change, atol=1e-9)
    assert ours.new.tolist() == new.quarterly.query("activity == 'gdp'").yoy.tolist()

    for language, words in (("pt", "DADOS SIMULADOS"), ("en", "SIMULATED DATA")):
        files = revisions_files(result, language)
        page = files["revisions.html"].decode()
        assert words in page and "pim.manufacturing" in page and "activities.moving" in page
        assert "&lt;b&gt;=A1" in page
        sheet = openpyxl.load_workbook(io.BytesIO(files["revisions.xlsx"])).worksheets[1]
        assert sheet["C6"].value == pytest.approx(result.table.old[0])


def test_a_held_series_offsets_the_revision():
    release("a")
    release("b", data(revised=True), "2024Q4", hold=True)
    result = api.revisions(STATE)
    assert causes_of(result) == {"source_data", "held"}
    assert not result.table.query("measure == 'yoy'").change.any()
    release("c", data(revised=True), "2024Q4")
    assert causes_of(api.revisions(STATE)) == {"held"}


def test_what_cannot_be_rerun_is_its_own_part(tmp_path):
    old, new = release("a"), release("b", data(revised=True))

    def raised(content):
        return csv_member((table := read_table(content)).assign(yoy=table.yoy + 0.5))

    path = rewritten(old.path, tmp_path / "other.zip", "figures/quarterly.csv", raised)
    np.testing.assert_allclose(api.revisions(path, new).table.query("measure == 'yoy'").other, -0.5)

    def unknown(content):
        return json.dumps(json.loads(content) | {"consumer_prices": [{"proxy": "gone"}]}).encode()

    result = api.revisions(rewritten(old.path, path, "configuration.json", unknown), new)
    assert causes_of(result) == {"other"}
    assert any("gone" in note.en for note in result.notes)
    assert b"gone" in revisions_files(result, "pt")["revisions.html"]


def test_two_different_releases_of_the_state_are_needed():
    only = release("a")
    for arguments, why in (
        ((STATE,), "needs 2"),
        ((STATE, "a", "a"), "same one"),
        ((STATE, "a", "b"), "no release named b"),
        (("ES", only.path, only.path), "not of ES"),
    ):
        with pytest.raises(rg.InputError, match=why):
            api.revisions(*arguments)


def test_the_2022_edition_and_an_older_national_workbook(real_snapshot, shared_data):
    def without(word):
        return [one for one in real_snapshot.inputs if word not in one.origin]

    older = load_files([shared_data / "formats" / "ibge" / "Tab_Compl_CNT_1T24.xls"]).inputs
    before = api.release("PA", Snapshot(without("Conta_da_Producao_2002_2022")), name="edition")
    national = api.release("PA", Snapshot([*without("Tab_Compl_CNT"), *older]), name="national")
    now = api.release("PA", real_snapshot, name="now")
    assert [one.manifest.last_benchmark_year for one in (before, now)] == [2021, 2022]
    assert causes_of(api.revisions(before, now), ["yoy", "qoq_sa"]) == {
        "regional_accounts",
        "seasonal",
    }
    result = api.revisions(national, now)
    assert causes_of(result) == {"source_data"}
    assert {one.series.split(".")[0] for one in result.series} == {"cnt"}
