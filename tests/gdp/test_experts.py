import numpy as np
import pytest
from pydantic import ValidationError

import regional_gdp as rg
from support.simulated import annual, assert_adds_up, simulate, simulated_brazil, simulated_config
from support.snapshots import snapshot_of

STRIKE = {"activity": "mining", "quarter": "2023T2", "reason": "Greve de 40 dias"}


@pytest.fixture(scope="module")
def plain():
    return simulate()


def test_a_change_moves_its_quarters_and_no_others(plain):
    estimate = simulate(adjustments=[STRIKE | {"change": -20, "through": "2023Q3"}])
    assert_adds_up(estimate)
    for column in ("volume_index", "current_prices"):
        ratio = estimate.wide(column).mining / plain.wide(column).mining
        np.testing.assert_allclose(
            ratio, np.where(ratio.index.astype(str).isin(["2023Q2", "2023Q3"]), 0.8, 1)
        )
    assert estimate.wide("yoy").taxes["2023Q2"] < plain.wide("yoy").taxes["2023Q2"] - 1
    assert estimate.wide("proxy").mining["2023Q2"] == "expert_adjustment"
    assert estimate.wide("observed_share").mining["2023Q1":"2023Q2"].tolist() == [1, 0]
    (note,) = (note for note in estimate.notes if note.kind == "adjustment")
    assert STRIKE["reason"] in note.pt


@pytest.mark.parametrize("rules", [{}, {"weights": "last-benchmark", "nominal": "ipca"}])
def test_growth_is_set_exactly_even_in_consecutive_years(rules):
    quarters = {"2022Q2": -15.0, "2023Q2": 4.0, "2024Q2": 30.0}
    overrides = [STRIKE | {"quarter": quarter, "yoy": rate} for quarter, rate in quarters.items()]
    estimate = simulate(adjustments=overrides, **rules)
    assert_adds_up(estimate)
    assert {q: estimate.wide("yoy").mining[q] for q in quarters} == pytest.approx(quarters)


@pytest.mark.parametrize("through", ["2019Q1", "2019Q4"])
def test_the_benchmarks_prevail(plain, through):
    estimate = simulate(
        adjustments=[STRIKE | {"quarter": "2019Q1", "through": through, "change": -30}]
    )
    for column in ("current_prices", "previous_year_prices"):
        np.testing.assert_allclose(
            annual(estimate.wide(column)), annual(plain.wide(column)), rtol=1e-6
        )


def test_hindsight_does_not_improve_the_scores(plain):
    config = simulated_config(adjustments=[STRIKE | {"quarter": "2022Q2", "change": -50}])
    one, other = (rg.compare(c, plain.snapshot, years=2022).table for c in (config, plain.config))
    assert one.equals(other)


def test_under_the_calibrated_method():
    settings = rg.load_config("BA").model_dump() | {"adjustments": [STRIKE | {"yoy": -25}]}
    estimate = rg.estimate(rg.Config(**settings), snapshot_of(simulated_brazil()))
    assert estimate.wide("yoy").mining["2023Q2"] == pytest.approx(-25)
    assert_adds_up(estimate)
    with pytest.raises(rg.InputError, match="'crops' must be one of farming"):
        es = rg.load_config("ES").model_dump() | {
            "adjustments": [STRIKE | {"yoy": 1, "activity": "crops"}]
        }
        rg.estimate(rg.Config(**es), snapshot_of({}), method="calibrated")


def test_one_outside_the_run_is_told():
    estimate = simulate(adjustments=[STRIKE | {"quarter": "2032Q1", "change": 5}])
    assert any("2032Q1" in note.en and note.warning for note in estimate.notes)


@pytest.mark.parametrize(
    ("overrides", "message"),
    [
        ([STRIKE | {"change": 5, "reason": "  "}], "reason"),
        ([{"activity": "mining", "quarter": "2023Q1", "change": 5}], "reason"),
        ([STRIKE], "either"),
        ([STRIKE | {"change": 5, "activity": "gdp"}], "must be one of"),
        ([STRIKE | {"change": 5, "quarter": "May"}], "not a quarter"),
        ([STRIKE | {"change": 5}] * 2, "already adjusted"),
    ],
)
def test_a_bad_adjustment(overrides, message):
    with pytest.raises(ValidationError, match=message):
        simulated_config(adjustments=overrides)
