"""Status, observed share and proxy say no more than is so."""

import pytest

import regional_gdp as rg
from regional_gdp.config.files import built_in_text
from support.planted import planted_brazil, planted_config, series_proxy
from support.snapshots import snapshot_of

NATIONAL = {"volume": [{"proxy": "national"}]}


@pytest.fixture(scope="module")
def snapshot():
    series = planted_brazil()
    return snapshot_of(series | {("against", "BA"): 1 / series["shops", "BA"]})


def published(snapshot, activities, **settings):
    """Every other activity follows a series of the state's."""
    config = planted_config("BA", **settings)
    measured = {name: {"volume": [series_proxy("shops")]} for name in config.activities}
    changes = {"method": "published", "activities": measured | activities}
    return rg.estimate(rg.Config.model_validate(dict(config) | changes), snapshot)


def test_a_calibrated_activity_is_observed_as_far_as_its_signals_drive_it(snapshot):
    shares = rg.estimate(planted_config("SP"), snapshot).wide("observed_share").iloc[-1]
    assert shares.trade == pytest.approx(0.5, abs=0.03)
    assert shares.manufacturing == pytest.approx(0.6 + 0.3, abs=0.03)
    assert shares.finance == 0


@pytest.mark.parametrize(("name", "gdp"), [("utilities", "estimated"), ("trade", "provisional")])
def test_a_trend_is_provisional_and_so_is_gdp_if_it_weighs_over_five_per_cent(snapshot, name, gdp):
    estimate = published(snapshot, {name: {"volume": [{"proxy": "trend"}]}})
    values = estimate.wide("current_prices").loc["2024Q1"]
    assert (values[name] / values.gdp > 0.05) == (gdp == "provisional")
    status = estimate.wide("status")
    assert status.loc["2024Q1", [name, "gdp"]].tolist() == ["provisional", gdp]
    assert status.loc["2022Q4", name] == "benchmarked"


def test_a_proxy_whose_elasticity_is_zero_is_not_credited(snapshot):
    idle = {"proxy": "elasticity", "of": series_proxy("against")}
    estimate = published(snapshot, {"trade": {"volume": [idle]}})
    row = estimate.figures.set_index(["quarter", "activity"]).loc["2024Q1", "trade"]
    assert (row.proxy, row.status, row.observed_share) == ("trend", "provisional", 0)
    assert [(n.subject, n.warning) for n in estimate.notes if n.kind == "no_effect"] == [
        ("trade", True)
    ]


def test_what_is_not_benchmarked_is_not_called_so(snapshot):
    estimate = published(snapshot, {"trade": NATIONAL | {"benchmark": "none"}})
    status, benchmark = (estimate.wide(name).loc["2020Q1"] for name in ("status", "benchmark"))
    assert status[["trade", "services", "gdp"]].tolist() == ["estimated"] * 3
    assert (status.industry, benchmark.industry, benchmark.gdp) == ("benchmarked", "official", "")


def test_a_short_file_gains_what_the_built_in_one_does_and_a_whole_file_does_not(tmp_path):
    lines = built_in_text("MT").splitlines()
    (tmp_path / "whole.toml").write_text(
        "\n".join(line for line in lines if not line.startswith("livestock.")), "utf-8"
    )
    (tmp_path / "short.toml").write_text('state = "MT"', "utf-8")
    assert "livestock" in rg.load_config(tmp_path / "short.toml").calibration.signals
    assert "livestock" not in rg.load_config(tmp_path / "whole.toml").calibration.signals
