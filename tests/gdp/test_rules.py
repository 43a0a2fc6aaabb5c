"""The weight, tax and nominal rules, and uneven data, on the simulated state."""

import numpy as np
import pytest

import regional_gdp as rg
from support.simulated import STATE, annual, assert_adds_up, simulate, simulated_series

RULES = [
    {"weights": weights, "nominal": nominal}
    for weights in ("roll-forward", "last-benchmark")
    for nominal in ("price-indices", "ipca")
]


@pytest.mark.parametrize("rules", RULES)
def test_meets_the_benchmarks_and_adds_up(rules):
    estimate, official = simulate(**rules), simulated_series()
    assert_adds_up(estimate)
    values, volumes = annual(estimate.wide("current_prices")), annual(estimate.wide("volume_index"))
    for activity in estimate.config.activities:
        current = official[f"scr.{activity}.value_added.current", STATE]["2010":].to_numpy()
        constant = official[f"scr.{activity}.value_added.previous_prices", STATE]["2011":]
        np.testing.assert_allclose(values[activity].loc[:2022], current, rtol=1e-9)
        growth = volumes[activity].pct_change().loc[2011:2022]
        np.testing.assert_allclose(1 + growth, constant / current[:-1], rtol=1e-9)
    index = official["scr.gdp.volume", STATE]["2010":]
    np.testing.assert_allclose(volumes.gdp.loc[:2022] / 400, index / index.iloc[0], rtol=1e-9)


@pytest.mark.parametrize("rules", RULES)
def test_gdps_index_is_its_values_chained(rules):
    estimate = simulate(**rules)
    constant = estimate.wide("previous_year_prices").gdp["2011Q1":]
    base = annual(estimate.wide("current_prices")).gdp[constant.index.year - 1].to_numpy() / 4
    chained = rg.chain_link(100 * constant / base)
    np.testing.assert_allclose(chained, estimate.wide("volume_index").gdp["2011Q1":], rtol=1e-9)


@pytest.mark.parametrize(("weights", "year"), [("roll-forward", 2023), ("last-benchmark", 2022)])
def test_the_weights_of_2024(weights, year):
    estimate = simulate(weights=weights)
    parts = list(estimate.config.components)
    index, values = estimate.wide("volume_index"), annual(estimate.wide("current_prices"))
    relative = index.loc["2024Q1":"2024Q4"] / (annual(index).loc[year] / 4)
    laspeyres = relative[parts] @ values.loc[year, parts] / values.gdp[year]
    np.testing.assert_allclose(relative.gdp, laspeyres, rtol=1e-9)


def test_ipca_rule():
    estimate = simulate(nominal="ipca")
    prices = simulated_series()["ipca.index", "BR"].resample("Q").mean()
    ratio = estimate.wide("current_prices").gdp / estimate.wide("volume_index").gdp / prices
    np.testing.assert_allclose(ratio["2022Q1":"2025Q2"], ratio["2022Q4"], rtol=1e-9)
    np.testing.assert_allclose(ratio["2015Q1":"2015Q4"], ratio["2015Q1"], rtol=1e-9)


def test_the_smoothed_rule_spreads_the_step_that_the_ipca_rule_warns_of():
    held = simulated_series()
    held["ipca.index", "BR"]["2016-01":] *= 1.2  # which Contas Regionais do not show
    plain, smoothed = (simulate(held, nominal=rule) for rule in ("ipca", "ipca-smoothed"))
    (warning,) = (note for note in plain.notes if note.kind == "nominal_step")
    assert warning.warning
    assert "2016Q1" in warning.en
    assert not [note for note in smoothed.notes if note.kind == "nominal_step"]

    stepped, values = plain.wide("current_prices"), smoothed.wide("current_prices")
    np.testing.assert_allclose(annual(values)[:-3], annual(stepped)[:-3])
    np.testing.assert_allclose(values.gdp["2022Q4":], stepped.gdp["2022Q4":])
    prices = held["ipca.index", "BR"].resample("Q").mean()
    steps = [
        (table.gdp / plain.wide("volume_index").gdp / prices).dropna().pct_change().abs().max()
        for table in (values, stepped)
    ]
    assert steps[0] < steps[1] / 2


def test_both_nominal_rules_are_reported():
    by_prices, by_ipca = simulate(), simulate(nominal="ipca")
    for estimate, column in ((by_prices, "price_indices"), (by_ipca, "ipca_rule")):
        reported = estimate.wide(f"current_prices_{column}").gdp
        np.testing.assert_allclose(reported, estimate.wide("current_prices").gdp)
    np.testing.assert_allclose(
        *(e.wide("current_prices_price_indices").gdp for e in (by_prices, by_ipca))
    )


def test_taxes_that_follow_value_added_keep_their_ratio():
    values = simulate().wide("current_prices")
    last = annual(values).loc[2022]
    np.testing.assert_allclose(
        (values.taxes / values.value_added)["2023Q1":], last.taxes / last.value_added
    )


def test_icms_moves_the_level_of_taxes():
    series = simulated_series()
    icms = series["icms.siconfi", STATE] = series["pmc.revenue", STATE]
    taxes = simulate(series, taxes={"volume": [{"proxy": "icms"}]}).wide("current_prices").taxes
    expected = annual(taxes)[2022] * icms["2023-04":"2023-06"].sum() / icms["2022"].sum()
    assert taxes["2023Q2"] == pytest.approx(expected)


def test_uneven_data_show_in_the_table_and_the_notes():
    estimate = simulate()
    last = estimate.figures.query("quarter == '2025Q2'").set_index("activity")
    assert last.loc["construction", ["proxy", "observed_share"]].tolist() == ["national", 0]
    statuses = last.status[["trade", "livestock", "agriculture"]].tolist()
    assert statuses == ["estimated", "provisional", "provisional"]
    assert set(estimate.wide("status").loc[:"2022Q4"].stack()) == {"benchmarked"}
    assert estimate.wide("observed_share").transport["2018Q2"] == pytest.approx(2 / 3)
    told = " ".join(note.en for note in estimate.notes)
    for words in ("fuel.diesel lacks 2018-05", "national stands in for 2025Q1–2025Q2", "SIMULATED"):
        assert words in told


def test_a_forecast_price_makes_its_quarter_provisional():
    series = simulated_series()
    series["own_price", STATE] = series["ipca.index", "BR"][:"2025-03"]
    price = [{"proxy": "series", "name": "own_price", "forecast": 1}]
    estimate = simulate(
        series, activities={"trade": {"volume": [{"proxy": "pmc"}], "price": price}}
    )
    assert estimate.wide("status").trade["2025Q1":].tolist() == ["estimated", "provisional"]
    assert estimate.wide("observed_share").trade["2025Q2"] == 1


def test_through_overrides_the_default_stop():
    assert str(simulate().quarters[-1]) == "2025Q2"
    further = simulate(through="2026T1")
    assert further.wide("status").gdp["2026Q1"] == "provisional"
    assert any(note.kind == "coverage" and note.warning for note in further.notes)


@pytest.mark.parametrize("through", ["2024", "2024Q5", "2005Q1", "2040Q1"])
def test_a_bad_last_quarter(through):
    with pytest.raises(rg.InputError, match=through):
        simulate(through=through)


def test_negative_value_added_adds_up_and_has_no_index_across_it():
    series = simulated_series()
    for prices in ("current", "previous_prices"):
        series[f"scr.mining.value_added.{prices}", STATE]["2016"] = -50.0
    estimate = simulate(series)
    assert_adds_up(estimate)
    assert annual(estimate.wide("current_prices")).mining[2016] == pytest.approx(-50)
    assert estimate.wide("volume_index").mining.last_valid_index().year == 2015
    without_rate = estimate.wide("yoy").mining.isna()
    assert set(without_rate.index[without_rate].year) == {2016, 2017, 2018}
    assert any(note.kind == "negative_value_added" for note in estimate.notes)


def test_a_group_of_the_states_own():
    group = {"includes": ["information", "finance"], "volume": [{"proxy": "pms"}]}
    estimate = simulate(activities={"information": None, "finance": None, "offices": group})
    series = simulated_series()
    official = sum(series[f"scr.{a}.value_added.current", STATE]["2020"] for a in group["includes"])
    assert annual(estimate.wide("current_prices")).offices[2020] == pytest.approx(official)


def test_without_contas_regionais_or_any_proxy_there_is_no_estimate():
    series = simulated_series()
    with pytest.raises(rg.SourceUnavailableError, match="Especiais"):
        simulate({key: s for key, s in series.items() if key[0] != "scr.gdp.volume"})
    with pytest.raises(rg.SourceUnavailableError, match="trade"):
        simulate(activities={"trade": {"volume": [{"proxy": "series", "name": "absent"}]}})


def test_files_of_two_editions_are_not_mixed():
    series = simulated_series()
    series["scr.value_added.current", STATE] = series["scr.gdp.current", STATE]
    with pytest.raises(rg.InputError, match="one edition"):
        simulate(series)


def test_the_ipca_rule_moves_consumption_in_step_and_keeps_its_annual_total():
    trade = simulate(nominal="ipca").economy.account("trade")
    # In the simulated state, consumption is 0.8 of value added in every year.
    np.testing.assert_allclose(trade.consumption.current, 0.8 * trade.value_added.current)


def test_dearer_inputs_lower_value_added_at_current_prices_alone():
    series = simulated_series()
    prices = series["ipca.index", "BR"]
    series["inputs", STATE] = prices * np.where(prices.index.year >= 2023, 1.1, 1)
    trade = {"volume": [{"proxy": "pmc"}], "price": [{"proxy": "ipca"}]}
    dearer, usual = (
        simulate(series, activities={"trade": trade | {"ci_price": [proxy]}})
        for proxy in ({"proxy": "series", "name": "inputs"}, {"proxy": "ipca"})
    )
    for column, ratio in (("current_prices", 1 - 0.8 * 0.1), ("volume_index", 1)):
        found = dearer.wide(column).trade / usual.wide(column).trade
        np.testing.assert_allclose(found["2023"], ratio)


def test_gdps_observed_share_weighs_the_activities_by_size():
    estimate = simulate()
    parts = list(estimate.config.components)
    shares, sizes = estimate.wide("observed_share"), estimate.wide("previous_year_prices")
    np.testing.assert_allclose(shares.gdp, (shares * sizes)[parts].sum(axis=1) / sizes.gdp)


def test_one_provisional_quarter_makes_its_year_provisional():
    series = simulated_series()
    prices = series["ipca.index", "BR"]
    series["own_price", STATE] = prices[prices.index.asfreq("Q") != "2023Q2"]
    trade = {"volume": [{"proxy": "pmc"}], "price": [{"proxy": "series", "name": "own_price"}]}
    estimate = simulate(series, activities={"trade": trade}, start=2022)
    assert estimate.wide("status").gdp["2023Q4"] == "estimated"
    assert estimate.annual.status.tolist() == ["benchmarked", "provisional", "estimated"]
