import math
from dataclasses import replace

import numpy as np
import pandas as pd
import pytest

import regional_gdp as rg
from regional_gdp.common.messages import InputError
from regional_gdp.data.snapshot import Snapshot
from regional_gdp.gdp.estimate import estimate_of
from regional_gdp.gdp.holding import BackSeries, accounts_table
from regional_gdp.review.explaining import explain
from support.simulated import STATE, simulate, simulated_brazil, simulated_series
from support.snapshots import snapshot_of

FIGURES = ("previous_year_prices", "current_prices", "volume_index", "volume_index_sa", "yoy")


@pytest.fixture(scope="module")
def plain():
    return simulate()


def adjustments(last):
    return [
        {"activity": "trade", "quarter": f"{last}Q2", "change": -8, "reason": "Enchente"},
        {"activity": "mining", "quarter": f"{last + 1}Q1", "yoy": -30, "reason": "Barragem"},
    ]


def assert_multiplies_out(estimate, more=()):
    last = estimate.economy.benchmark_years[-1]
    wanted = {estimate.quarters[0], estimate.quarters[-1], *more}
    wanted |= {pd.Period(q) for q in (f"{last}Q2", f"{last}Q3", f"{last + 1}Q1", f"{last + 2}Q1")}
    table = estimate.figures
    for row in table[table.quarter.isin([str(quarter) for quarter in wanted])].itertuples():
        explanation = explain(estimate, row.quarter, row.activity)
        found = explanation.calculations
        for name, calculation in found.items():
            expected = getattr(row, name, calculation.result)
            assert calculation.redone() == pytest.approx(expected, 1e-8, 1e-8), (name, row)
        due = {name for name in FIGURES if math.isfinite(getattr(row, name))}
        if row.current_prices and row.previous_year_prices:
            assert due | {"IV", "IP"} <= set(found), row
        assert "nan" not in explanation.text("pt").split()


@pytest.mark.parametrize(
    "settings",
    [
        {},
        {"weights": "last-benchmark"},
        {"seasonal": {"method": "moving-average", "totals": "indirect"}},
        {"nominal": "ipca-smoothed", "denton_ending": "free", "price_base": "plain"},
        {"weights": "last-benchmark", "nominal": "ipca", "benchmark": "pro-rata"},
        {"benchmark": "none", "start": 1996, "seasonal": {"method": "moving-average"}},
    ],
)
def test_the_factors_give_the_published_figures(plain, settings):
    last = plain.economy.benchmark_years[-1]
    assert_multiplies_out(simulate(**settings, adjustments=adjustments(last)))


def test_the_factors_give_the_calibrated_figures():
    first = rg.estimate("BA", snapshot_of(simulated_brazil()))
    last = first.economy.benchmark_years[-1]
    config = rg.Config(**first.config.model_dump() | {"adjustments": adjustments(last)})
    estimate = rg.estimate(config, first.snapshot)
    assert_multiplies_out(estimate)
    mining, before = (explain(e, f"{last + 1}Q1", "mining") for e in (estimate, first))
    *steps, expert = mining.calculations["IV"].steps
    assert [s.name for s in steps] == ["brazil", "signals", "benchmark", "sum_to_brazil"]
    assert [s.value for s in steps] == pytest.approx(
        [s.value for s in before.calculations["IV"].steps]
    )
    assert expert.value == pytest.approx(0.7 / (1 + before.figures["yoy"] / 100))
    assert mining.coefficients


@pytest.mark.parametrize("state", ["ES", "PA", "AP"])
def test_the_factors_give_real_figures(real_snapshot, state):
    assert_multiplies_out(
        rg.estimate(state, real_snapshot), pd.period_range("2013Q2", "2013Q2", freq="Q")
    )


def test_the_factors_give_figures_whose_back_series_is_held(plain):
    last, config = plain.economy.benchmark_years[-1], plain.config
    old = simulate(through=f"{last + 1}Q2", adjustments=adjustments(last))
    includes = {name: list(activity.includes) for name, activity in config.activities.items()}
    accounts = accounts_table(old.economy, old.quarters[-1])
    back = BackSeries("old", last, old.quarters[0].year, includes, old.figures, accounts)
    held = estimate_of(plain.economy, plain.snapshot, None, back)
    assert_multiplies_out(held)
    assert "back series is held" in explain(held, f"{last + 1}Q1", "mining").text("en")


def test_the_observations_give_the_index(plain):
    quarter = pd.Period(f"{plain.economy.benchmark_years[-1] + 1}Q2")
    explanation = explain(plain, quarter, "trade")
    seen = explanation.observations[0]
    given = simulated_series()[seen.series, STATE]
    now, base = (
        given[given.index.asfreq("Q") == quarter],
        given[given.index.year == quarter.year - 1],
    )
    assert seen.values == {str(month): v for month, v in pd.concat([base, now]).items()}
    factors = {step.name: step.value for step in explanation.calculations["IV"].steps}
    assert factors == pytest.approx({"proxy": now.mean() / base.mean(), "benchmark": 1})


def test_a_splice_is_a_factor_of_its_own(plain):
    quarter = pd.Period(f"{plain.economy.benchmark_years[-1] + 1}Q2")
    series = simulated_series()
    key = explain(plain, quarter, "trade").observations[0].series, STATE
    months = series[key].index
    spare = series["water.billed", STATE] = series[key] * 1.01 ** np.arange(len(months))
    series[key] = series[key][months.year < quarter.year]
    listed = [
        plain.config.activities["trade"].volume[0],
        {"proxy": "series", "name": "water.billed"},
    ]
    estimate = simulate(series, activities={"trade": {"volume": listed}})
    found = explain(estimate, quarter, "trade").calculations["IV"]
    own = (
        spare[months.asfreq("Q") == quarter].mean() / spare[months.year == quarter.year - 1].mean()
    )
    assert [step.name for step in found.steps[:2]] == ["own_proxy", "hand_over"]
    assert (found.steps[0].value, found.redone()) == pytest.approx((own, found.result))


def test_each_proxy_is_told_why(plain):
    own = plain.config.activities["trade"].volume[0]
    listed = [{"proxy": "series", "name": "water.billed"}, own, own]
    estimate = simulate(activities={"trade": {"volume": listed}})
    uses = explain(estimate, "2015Q1", "trade").traces[0].proxies
    assert [use.used for use in uses] == [False, True, False]
    assert "no data for water.billed" in uses[0].verdict.en
    assert "not needed" in uses[2].verdict.en


def test_sources_come_with_checksum_and_time(plain):
    stamp = {
        "origin": "https://example.org/t",
        "sha256": "ab" * 32,
        "retrieved": "2024-05-06T07:08",
    }
    snapshot = Snapshot([replace(plain.snapshot.inputs[0], **stamp)])
    text = explain(rg.estimate(plain.config, snapshot), "2015Q1", "trade").text("en")
    assert all(value in text for value in stamp.values())
    assert text.startswith("SIMULATED")


def test_an_adjustment_shows_with_its_reason_wherever_it_bears(plain):
    last = plain.economy.benchmark_years[-1]
    estimate = simulate(adjustments=adjustments(last))
    for year, row in ((1, "mining"), (2, "mining"), (1, "industry"), (1, "gdp")):
        assert "Motivo: Barragem" in explain(estimate, f"{last + year}Q1", row).text("pt")
    assert "Barragem" not in explain(estimate, f"{last + 1}Q1", "services").text("pt")


def test_the_parts_of_gdp_add_up(plain):
    explanation = explain(plain, plain.quarters[-1])
    parts = [part for part in explanation.parts if part.activity in plain.config.components]
    assert sum(part.weight for part in parts) == pytest.approx(100)
    assert sum(p.contribution_yoy for p in parts) == pytest.approx(explanation.figures["yoy"])


@pytest.mark.parametrize(
    ("quarter", "name", "row"),
    [
        ("2015t4", "COMERCIO", "trade"),
        ("2015.IV", "pib", "gdp"),
        ("2015Q4", "Agropecuária", "agriculture"),
    ],
)
def test_names_are_read_as_people_write_them(plain, quarter, name, row):
    explanation = explain(plain, quarter, name)
    assert (str(explanation.quarter), explanation.activity) == ("2015Q4", row)


def test_a_quarter_past_the_end_lists_the_choices(plain):
    with pytest.raises(InputError, match=f"to {plain.quarters[-1]}"):
        explain(plain, plain.quarters[-1] + 1)


def test_a_swap_of_seasons_is_a_factor_of_its_own_and_is_noted():
    held, quarters = simulated_series(), pd.period_range("2008Q1", "2025Q2", freq="Q")
    held["flat", STATE] = pd.Series(1.0, quarters)
    held["seasonal", STATE] = pd.Series(np.resize([1.2, 0.8, 1, 1], 70), quarters)[:"2024Q4"]
    volume = [{"proxy": "series", "name": name} for name in ("seasonal", "flat")]
    estimate = simulate(held, activities={"trade": {"volume": volume}}, swap_seasons="significant")
    steps = explain(estimate, "2025Q1", "trade").calculations["IV"].steps
    assert {s.name: s.value for s in steps}["seasonal_swap"] == pytest.approx(1.2)
    (note,) = (n.en for n in estimate.notes if (n.kind, n.subject) == ("seasonal_swap", "trade"))
    assert "1.200 in 2025Q1; 0.667 in 2025Q2" in note
