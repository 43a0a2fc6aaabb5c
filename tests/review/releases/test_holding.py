import numpy as np
import pandas as pd
import pytest

import regional_gdp as rg
from regional_gdp.api import releases as api
from regional_gdp.gdp.estimate import estimate_of
from regional_gdp.gdp.holding import ITEMS, BackSeries, accounts_table
from regional_gdp.methods.rates import growth_rates
from support.releases import data, release, run
from support.simulated import assert_adds_up

ADJUSTED = ["volume_index_sa", "qoq_sa"]
RULES = [
    {"weights": "roll-forward", "nominal": "price-indices"},
    {"weights": "last-benchmark", "nominal": "ipca"},
    {"nominal": "price-indices", "seasonal": {"method": "moving-average", "totals": "indirect"}},
]


def back_series_of(estimate):
    economy = estimate.economy
    includes = {name: list(one.includes) for name, one in estimate.config.activities.items()}
    accounts = accounts_table(economy, estimate.quarters[-1])
    years = economy.benchmark_years[-1], estimate.quarters[0].year
    return BackSeries("first", *years, includes, estimate.quarterly, accounts)


def held_on(earlier, free):
    return estimate_of(free.economy, free.snapshot, free.quarters[-1], back_series_of(earlier))


@pytest.mark.parametrize("rules", RULES)
@pytest.mark.parametrize("last", ["2024Q2", "2024Q4"])
def test_released_quarters_stay_and_new_ones_keep_their_growth(rules, last):
    earlier, free = run(data(), last, **rules), run(data(revised=True), **rules)
    held, count = held_on(earlier, free), len(earlier.quarterly)
    assert not np.allclose(free.quarterly.yoy[:count], earlier.quarterly.yoy)
    pd.testing.assert_frame_equal(
        held.quarterly[:count].drop(columns=ADJUSTED),
        earlier.quarterly.drop(columns=ADJUSTED),
        check_exact=True,
    )
    new, parts = held.quarters > last, list(held.config.components)
    np.testing.assert_allclose(
        held.wide("yoy")[parts][new], free.wide("yoy")[parts][new], atol=1e-9
    )
    assert_adds_up(held)
    from_index = growth_rates(held.wide("volume_index").gdp).yoy
    np.testing.assert_allclose(from_index[4:], held.wide("yoy").gdp[4:], atol=1e-9)
    gdp = held.quarterly[held.quarterly.activity == "gdp"]
    by_rule = "ipca_rule" if rules["nominal"] == "ipca" else "price_indices"
    np.testing.assert_allclose(gdp.current_prices, gdp[f"current_prices_{by_rule}"])
    assert not np.allclose(
        held.quarterly.volume_index_sa[:count], earlier.quarterly.volume_index_sa
    )
    assert str(held.held_through) == last
    assert [note.warning for note in held.notes if note.kind == "held"] == [True]


@pytest.mark.parametrize("rules", RULES)
def test_holding_unrevised_data_changes_nothing(rules):
    free = run(data(), **rules)
    held = held_on(run(data(), "2023Q1", **rules), free)
    pd.testing.assert_frame_equal(held.quarterly, free.quarterly, rtol=1e-9, atol=1e-9)
    for item in ITEMS:
        ours, theirs = (getattr(one.economy.account("gdp"), item) for one in (held, free))
        np.testing.assert_allclose(ours.current, theirs.current)


def test_the_hold_lapses_with_a_new_year_of_contas_regionais():
    free = run(data(revised=True))
    lapsed = held_on(run(data(accounts_to=2021), "2024Q2"), free)
    pd.testing.assert_frame_equal(lapsed.quarterly, free.quarterly)
    assert lapsed.held_through is None
    assert "hold_lapsed" in [note.kind for note in lapsed.notes]


def test_what_cannot_be_held_is_refused():
    with pytest.raises(rg.InputError, match="has no release"):
        run(data(), hold=True)
    earlier = run(data(), "2024Q2")
    group = {"includes": ["trade", "transport"], "volume": [{"proxy": "pmc"}]}
    merged = {"trade": None, "transport": None, "distribution": group}
    for free, why in (
        (run(data(), activities=merged), "activities differ.*distribution"),
        (run(data(accounts_to=2021)), "Contas Regionais to 2022"),
        (run(data(), start=2019), "another year"),
        (run(data(), reference_year=2020), "reference_year is 2018"),
    ):
        with pytest.raises(rg.InputError, match=why):
            held_on(earlier, free)


def test_a_held_release_reproduces_on_its_own_and_can_be_held_again():
    first = release("first")
    second = release("second", data(revised=True), "2024Q4", hold=True)
    released = first.quarterly.drop(columns=ADJUSTED)
    first.path.unlink()
    assert second.manifest.held
    assert b'"held"' in second.outputs["run.json"]
    assert api.reproduce(second.path).same
    third = run(data(revised=True), hold=True)
    pd.testing.assert_frame_equal(
        third.quarterly[: len(released)].drop(columns=ADJUSTED), released, check_exact=True
    )
    assert_adds_up(third)


def test_negative_value_added_can_be_held(real_snapshot):
    earlier = rg.estimate("RR", real_snapshot, method="published", as_of="2025-03-31")
    held = held_on(earlier, rg.estimate("RR", real_snapshot, method="published"))
    assert len(held.quarters) > len(earlier.quarters)
    assert_adds_up(held)


def test_new_quarters_follow_the_ipca_under_the_smoothed_rule():
    earlier = run(data(), "2024Q2", nominal="ipca-smoothed")
    held = held_on(earlier, run(data(revised=True), nominal="ipca-smoothed"))
    values, rule = (held.wide(c).gdp for c in ("current_prices", "current_prices_ipca_rule"))
    assert values[:"2024Q2"].equals(earlier.wide("current_prices").gdp)
    np.testing.assert_allclose(values["2024Q3":], rule["2024Q3":])
