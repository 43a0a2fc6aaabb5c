from dataclasses import replace

import numpy as np
import pytest

import regional_gdp as rg
from regional_gdp.config.methods import configs_for
from regional_gdp.gdp import adjusting
from regional_gdp.reports.what_if import what_if_page
from regional_gdp.review import what_if as module
from support.commands import agency_files, invoke
from support.simulated import STATE, simulate, simulated_config, simulated_series
from support.snapshots import snapshot_of

NATIONAL = [{"proxy": "national"}]
CHANGE = {"activities.mining.volume": NATIONAL}


@pytest.fixture(scope="module")
def base():
    return simulate()


def config(changes, state="ES"):
    return configs_for(state, None, changes)[0]


def test_dotted_and_nested_changes_give_what_a_file_gives(tmp_path):
    file = tmp_path / "es.toml"
    file.write_text(
        'state = "ES"\nseasonal.easter = false\ncalibration.sum_to_brazil = false\n'
        '[activities.mining]\nsource = "IJSN: PIM-PF"\nvolume = [{ proxy = "national" }]'
    )
    dotted = CHANGE | {"seasonal.easter": False, "calibration.sum_to_brazil": False}
    nested = {
        "activities": {"mining": {"volume": NATIONAL}},
        "seasonal": {"easter": False},
        "calibration": {"sum_to_brazil": False},
    }
    expected = rg.load_config(file).model_dump()
    assert config(dotted).model_dump() == config(nested).model_dump() == expected


def test_an_item_of_a_list_is_changed_replaced_or_removed():
    before = rg.load_config("ES").activities["mining"].volume
    place = "activities.mining.volume"
    changes = {f"{place}[2].forecast": 1, f"{place}[3]": {"proxy": "oil"}, f"{place}[1]": None}
    basket, oil, last = config(changes).activities["mining"].volume
    assert basket.model_dump() == before[1].model_dump() | {"forecast": 1}
    assert (oil.proxy, last) == ("oil", before[3])


@pytest.mark.parametrize(
    ("changes", "told"),
    [
        ({"wieghts": "roll-forward"}, "did you mean weights"),
        ({"activities.mining.volume": [{"proxy": "oill"}]}, r"mining.volume\[1\]: there is no"),
        ({"activities.mining": None}, "no activity covers mining"),
        ({"activities.minig": None}, "is not set"),
        ({"activities.mining.volume[0]": NATIONAL[0]}, "counted from 1"),
        ({"activities.mining.volume.proxy": "oil"}, "has no settings under it"),
        ({"seasonal..method": "x11"}, "is not a key"),
        ("weights", "must be a dict"),
    ],
)
def test_a_bad_change_names_its_place(changes, told):
    with pytest.raises(rg.InputError, match=told):
        rg.estimate("ES", [], changes=changes)


def test_a_change_that_the_method_ignores_is_a_warning():
    assert [note.kind for note in config(CHANGE, "SP").notes] == ["unused_setting"]


def test_each_side_is_its_own_run_and_effects_add_up_to_gdp(base):
    found = rg.what_if(base, CHANGE)
    other = rg.estimate(base.config, base.snapshot, changes=CHANGE)
    rates = found.quarters.query("measure == 'yoy'")
    np.testing.assert_allclose(rates.a, base.wide("yoy").gdp)
    np.testing.assert_allclose(rates.b, other.wide("yoy").gdp)
    assert rates.difference.abs().max() > 0.1
    parts = found.activities[found.activities.activity.isin(list(base.config.components))]
    effects = parts.query("measure == 'contribution_yoy'").groupby("quarter").difference.sum()
    np.testing.assert_allclose(effects, rates.difference, atol=1e-9)
    assert [one.setting for one in found.settings] == ["activities.mining.volume"]


@pytest.mark.parametrize("totals", ["direct", "indirect"])
def test_quarters_need_no_replay_and_adjust_only_what_gdp_needs(base, totals, monkeypatch):
    adjusted, adjust_all = [], adjusting.adjust_all
    monkeypatch.setattr(module, "compare_states", None)
    monkeypatch.setattr(
        adjusting, "adjust_all", lambda rows, *a: adjusted.extend(rows) or adjust_all(rows, *a)
    )
    found = rg.what_if(base, {"seasonal": {"method": "moving-average", "totals": totals}})
    assert b"<svg" in what_if_page(found, "pt", errors=False)
    parts = base.config.components if totals == "indirect" else ()
    assert set(adjusted) == {"gdp", *parts}
    rates = found.quarters.query("measure == 'qoq_sa'")
    np.testing.assert_allclose(rates.b, found.b.wide("qoq_sa").gdp)


def test_b_ends_where_a_ready_estimate_does():
    found = rg.what_if(simulate(through="2019Q2"), {})
    assert found.quarters.quarter.max() == "2019Q2"
    assert found.activities.difference.abs().max() == 0


def test_errors_are_those_of_compare(base):
    found = rg.what_if(base, CHANGE, years="2018-2019")
    errors = found.errors.query("activity == 'gdp' and measure == 'volume'")
    for side, estimate in (("a", found.a), ("b", found.b)):
        table = rg.compare(estimate.config, base.snapshot, years="2018-2019").table
        expected = table.query("activity == 'gdp' and method == 'published'").error
        np.testing.assert_allclose(errors[side], expected)


def test_a_side_that_cannot_be_replayed_is_said_on_the_page(base, monkeypatch):
    def refuse(*_):
        raise rg.SourceUnavailableError("Too few years.")

    monkeypatch.setattr(module, "compare_states", refuse)
    found = rg.what_if(base, CHANGE)
    assert b"Too few years." in what_if_page(found, "en")
    assert found.scores.empty


def test_other_data_name_the_series_that_differs(base):
    series = simulated_series()
    series["slaughter.cattle", STATE].iloc[-1] *= 1.1
    found = rg.what_if(base, other_data=snapshot_of(series))
    assert [(one.series, one.revised) for one in found.series] == [("slaughter.cattle", 1)]
    assert found.series[0].largest == pytest.approx(10)
    assert b"slaughter.cattle" in what_if_page(found, "pt", errors=False)


def test_activities_defined_differently_meet_only_as_sectors(base):
    joint = {"includes": ["trade", "transport"], "volume": NATIONAL}
    other = simulated_config({"trade": None, "transport": None, "commerce": joint})
    rows = set(rg.what_if(base, other).activities.activity)
    assert "services" in rows
    assert not rows & {"trade", "transport", "commerce"}


@pytest.mark.parametrize(("a", "b", "told"), [("ES", "PA", "same state"), ("all", {}, "one state")])
def test_both_sides_are_of_one_state(a, b, told):
    with pytest.raises(rg.InputError, match=told):
        rg.what_if(a, b, [])


def test_the_command_prints_writes_and_stores_nothing(tmp_path, monkeypatch):
    monkeypatch.setenv("REGIONAL_GDP_HOME", str(tmp_path / "home"))
    a, data = agency_files(tmp_path)
    a.write_text(a.read_text() + '\n[seasonal]\nmethod = "none"\n')
    b = tmp_path / "b.toml"
    b.write_text(a.read_text().replace('{ proxy = "cement" }, ', "") + '[agency]\nname = "<i>x"')
    done = invoke("what-if", a, b, "--data", data, "--years", "2019", "--out", tmp_path / "out")
    assert done.exit_code == 0
    assert "activities.construction.volume" in done.output
    assert "Erro absoluto médio" in done.output
    page = (tmp_path / "out" / "what_if.html").read_text(encoding="utf-8")
    assert "&lt;i&gt;x" in page
    assert "<i>x" not in page
    assert {path.name for path in (tmp_path / "home").glob("*")} <= {"cache"}


def test_a_calibrated_estimate_cannot_stand_for_the_published_method(base):
    calibrated = replace(base, economy=replace(base.economy, config=config({}, "SP")))
    with pytest.raises(rg.InputError, match="does not keep the proxies"):
        rg.what_if(calibrated, {"method": "published"})
