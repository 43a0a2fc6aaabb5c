"""Where a run ends, and what it says of quarters whose series are late."""

import pytest

import regional_gdp as rg
from regional_gdp.config.methods import configs_for
from regional_gdp.review.checks.state import check_state
from support.simulated import simulate, simulated_brazil, simulated_series
from support.snapshots import snapshot_of


def cut(series, last, *prefixes):
    return {
        (name, where): values[:last] if name.startswith(prefixes) else values
        for (name, where), values in series.items()
    }


SURVEYS = ("pim", "pmc", "pms", "electricity", "cement", "fuel", "spending", "slaughter")


def notes(estimate, kind):
    return [note for note in estimate.notes if note.kind == kind and note.warning]


def test_a_run_reaches_the_national_accounts_and_names_the_late_series():
    estimate = simulate(cut(simulated_series(), "2023-12", *SURVEYS))
    assert str(estimate.quarters[-1]) == "2025Q2"
    assert set(estimate.wide("status").gdp["2024Q1":]) == {"provisional"}
    assert estimate.wide("status").trade["2023Q4":"2024Q1"].tolist() == ["estimated", "provisional"]
    assert estimate.wide("status").information["2025Q2"] == "estimated"  # Brazil's, by design
    values = estimate.wide("current_prices").loc["2022Q1":"2022Q4"].sum()
    (late,) = notes(estimate, "late_series")
    assert f"pms.volume (to 2023-12; {values.other_services / values.gdp:.0%})" in late.en


def test_a_run_goes_past_the_national_accounts_while_most_of_gdp_is_observed():
    assert str(simulate(cut(simulated_series(), "2024-12", "cnt")).quarters[-1]) == "2025Q2"


def test_expert_adjustments_neither_remove_the_last_quarter_nor_make_it_late():
    series = cut(simulated_series(), "2024-12", "cnt")
    names = ("manufacturing", "trade", "public_administration", "other_services", "real_estate")
    adjustments = [{"activity": n, "quarter": "2025Q2", "change": 1, "reason": "r"} for n in names]
    estimate = simulate(series, adjustments=adjustments)
    assert str(estimate.quarters[-1]) == "2025Q2"
    assert estimate.wide("observed_share").gdp["2025Q2"] < 0.5
    assert not notes(estimate, "coverage")


def test_an_activity_left_to_brazil_in_every_recent_quarter_is_told():
    (told,) = notes(simulate(cut(simulated_series(), "2024-06", "pmc")), "no_own_data")
    assert "Trade" in told.en
    assert "Information" not in told.en
    assert not notes(simulate(cut(simulated_series(), "2024-09", "pmc")), "no_own_data")


@pytest.fixture(scope="module")
def late_brazil():
    return snapshot_of(cut(simulated_brazil(), "2023-12", *SURVEYS))


def test_a_calibrated_state_reaches_the_national_accounts(late_brazil):
    config = rg.Config(**dict(rg.load_config("MT")) | {"seasonal": {"method": "none"}})
    estimate = rg.estimate(config, late_brazil)
    assert str(estimate.quarters[-1]) == "2025Q2"
    assert estimate.wide("status").trade["2023Q4":"2024Q1"].tolist() == ["estimated", "provisional"]


def test_check_tells_where_a_calibrated_states_own_data_end(late_brazil):
    report = check_state(configs_for("MT")[0], late_brazil)
    ends = {status.activity: str(status.last) for status in report.activities}
    assert (ends["trade"], ends["finance"]) == ("2023Q4", "None")


def test_a_closed_survey_is_never_called_late():
    series = cut(simulated_series(), "2023-12", *SURVEYS)
    closed = {
        (f"{name}.base2014" if name.startswith("pmc") else name, where): values
        for (name, where), values in series.items()
    }
    (late,) = notes(simulate(closed), "late_series")
    assert "pms.volume" in late.en
    assert "base2014" not in late.en
