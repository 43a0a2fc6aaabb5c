import numpy as np
import pandas as pd
import pytest

import regional_gdp as rg
from regional_gdp.api.government import government_consumption, government_example
from regional_gdp.other_accounts.government.candidates import errors
from regional_gdp.other_accounts.government.estimation import NATIONAL_TOTAL
from regional_gdp_states.government_example import published
from support.budgets import TOTAL, accounts, reports, state
from support.snapshots import series, snapshot_of

# Q1 = B1 + B2/2 and so on, of 10 10 12 10 10 16; the totals are three times the state's payroll.
TRUE = 3 * np.outer(1.1 ** np.arange(4), [15, 17, 15, 21]).ravel()


def run(data, territory="ES", **options):
    return government_consumption(territory, snapshot_of(data), **options)


def told(result, words):
    return any(words in note.en for note in result.notes)


def yearly(result, component):
    rows = result.coverage[result.coverage.component == component]
    return rows["sample"].tolist()


def test_bimesters_become_quarters_and_extrapolate_the_totals():
    result = run(state())
    assert result.quarterly.current_prices.tolist() == pytest.approx(TRUE)
    assert result.quarterly.status.tolist() == ["benchmarked"] * 8 + ["extrapolated"] * 8
    assert told(result, "no annual accounts by element")


def test_monthly_portal_data_are_summed():
    months = series("2019-01", np.repeat(reports().to_numpy(), 2) / 2)
    assert run(state(spending__personnel=months)).quarterly.current_prices.tolist() == (
        pytest.approx(TRUE)
    )


@pytest.mark.parametrize("lost", [[9], [2], [23], range(12), range(14, 24)])
def test_missing_reports_are_no_fall(lost):
    capital = reports(0.5)
    result = run(state(spending__municipal__personnel=capital.drop(capital.index[list(lost)])))
    assert result.quarterly.current_prices.tolist() == pytest.approx(TRUE)
    assert result.quarterly.filled_share.max() > 5
    assert told(result, "3205309/ES has no usable report")


@pytest.mark.parametrize("position", [3, 15])
def test_a_lone_government_follows_its_own_pattern_over_an_empty_report(position):
    own = reports()
    own.iloc[position] = 0
    result = run(state(spending__personnel=own, spending__municipal__personnel=None))
    assert result.quarterly.current_prices.tolist() == pytest.approx(TRUE)


def test_payroll_booked_late_is_flagged():
    own = reports()
    own.iloc[18:24] *= [0.2, 1, 1, 1, 1, 2]
    assert told(run(state(spending__personnel=own)), "2022Q1, 2022Q4: over 30% above")
    assert not told(run(state()), "over 30% above")


def test_a_quarter_with_a_month_to_come_is_not_estimated():
    data = state(spending__personnel=reports()[:-1], spending__municipal__personnel=None)
    assert run(data).quarterly.quarter.iloc[-1] == "2022Q3"
    with pytest.raises(rg.InputError, match="2019Q1–2022Q3, not 2022Q4"):
        run(data, through="2022Q4")


def test_as_of_and_through():
    data = state(**{TOTAL: series("2019", [204])})
    assert run(data, as_of="2022-08-15").quarterly.quarter.iloc[-1] == "2022Q2"
    assert run(data, through="2021T1").quarterly.current_prices.tolist() == pytest.approx(TRUE[:9])


def test_shares_hold_all_year_and_come_from_the_nearest_year():
    data = state(spending__municipal__personnel=None)
    data |= accounts("personnel", "2019", total=[10, None, None, 10], wages=[5, None, None, 8])
    shares = np.array([0.5, 0.5, 0.8, 0.8])
    result = run(data)
    assert yearly(result, "wages") == pytest.approx(68 * 1.1 ** np.arange(4) * shares)
    assert told(result, "nearest year's shares by element in 2020, 2021")


def test_every_component_and_stage():
    data = state(
        spending__municipal__personnel=None,
        spending__other_current=reports(2),
        spending__personnel_intra=reports(0.1),
        spending__pension_deficit=reports(0.3),
        spending__arrears__other_current=reports(0.2),
    )
    data |= accounts("personnel", "2019", total=[10], wages=[6], actual_contributions=[1])
    data |= accounts("other_current", "2019", total=[10], wages=[1], intermediate_consumption=[4])
    data |= accounts("arrears.other_current", "2019", total=[10], intermediate_consumption=[5])
    assert run(data).quarterly.indicator[0] == pytest.approx(15 * (0.8 + 0.2 + 0.3))
    settings = {"stages": ["liquidated", "arrears"], "components": ["intermediate_consumption"]}
    assert run(data, settings=settings).quarterly.indicator[0] == pytest.approx(15 * (0.8 + 0.1))


def test_pensions_are_not_counted_twice_nor_a_surplus_as_a_cost():
    assert run(state(spending__pension_deficit=reports())).quarterly.indicator[0] == 22.5
    data = state(spending__pension_deficit=-reports())
    result = run(data | accounts("personnel", "2019", total=[10], wages=[6]))
    assert result.quarterly.indicator[0] == pytest.approx(22.5 * 0.6)
    assert told(result, "3205309/ES has no usable accounts")


def test_the_sample_is_the_users():
    data = state(**{"spending.municipality.3205002.personnel": reports(0.2)})
    for codes, size in [([], 1), ([3205002], 1.2), ([3205002, 3205309], 1.7)]:
        result = run(data, settings={"municipalities": codes})
        assert result.quarterly.indicator[0] == pytest.approx(15 * size)


def test_ipeas_coverage_in_2010():
    def year(billions):
        return series("2010-01", [billions * 1e9 / 6] * 6, "2M")

    data = {
        ("spending.personnel", "ES"): year(205.32),
        ("spending.personnel_intra", "ES"): year(28.28),
        ("spending.pension_deficit", "ES"): year(51.07),
        (TOTAL, "ES"): series("2010", [738_970]),
    } | accounts("personnel", "2010", total=[1], wages=[1])
    official = {"wages": 373_220, "actual_contributions": 63_230, "imputed_contributions": 50_710}
    data |= {(f"government_accounts.{k}", "ES"): series("2010", [v]) for k, v in official.items()}
    # Ipea divided unrounded amounts.
    assert run(data).coverage.coverage[:3].tolist() == pytest.approx(
        [55.01, 44.72, 100.71], abs=0.01
    )


def test_ipeas_largest_and_mean_deviation():
    official = """163.11 172.80 180.25 222.81 177.58 198.67 199.00 242.12 198.33 220.36 220.14
        270.78 217.08 248.11 244.31 300.85 244.40 271.49 274.12 324.89"""
    ipea = """169.9 176.1 174.4 218.6 180.3 202.5 188.3 246.4 199.3 226.3 215.2 268.9 222.4 251.9
        236.7 299.4 251.5 271.2 267.3 325.0"""
    found = errors(*(series("2010Q1", [*map(float, text.split())]) for text in (ipea, official)))
    assert (round(found.largest_deviation, 2), found.largest_in) == (-5.38, "2011Q3")
    assert found.mean_absolute_deviation == pytest.approx(2.05, abs=0.005)


def test_the_example_finds_the_composition_that_it_was_made_from():
    ranking = government_example().ranking
    assert len(ranking) == 7 * 2 * 6 + 1
    assert ranking.mean_squared_error.is_monotonic_increasing
    assert (ranking.stages[0], ranking.chosen[0]) == ("liquidated", True)
    assert "intermediate" not in ranking.components[0]


def test_the_reference_serves_only_to_choose():
    data = published()
    reference = data[NATIONAL_TOTAL, "BR"]
    scrambled = np.r_[reference.to_numpy()[:28].reshape(-1, 4)[:, [3, 2, 0, 1]].ravel(), 1, 1]
    other = run(data | {(NATIONAL_TOTAL, "BR"): pd.Series(scrambled, reference.index)}, "BR")
    choice = other.ranking[other.ranking.chosen].iloc[0]
    assert choice.stages == "liquidated+arrears"  # which peak in the first quarter
    settings = {kind: choice[kind].split("+") for kind in ("spheres", "stages", "components")}
    assert other.quarterly.current_prices.tolist() == pytest.approx(
        run(data, "BR", settings=settings).quarterly.current_prices.tolist(), rel=1e-10
    )


def test_brazil_is_within_two_and_a_half_percent(real_snapshot):
    result = government_consumption("BR", real_snapshot)
    ours = result.quarterly.current_prices.to_numpy()
    official = real_snapshot.get(NATIONAL_TOTAL, "BR")["2015Q1":"2024Q4"].to_numpy()
    assert np.abs(ours / official - 1).mean() <= 0.025
    assert ours.reshape(-1, 4).sum(axis=1) == pytest.approx(official.reshape(-1, 4).sum(axis=1))
    assert result.ranking.set_index("spheres").mean_absolute_deviation["none"].round(2) == 6.87


@pytest.mark.parametrize(
    ("data", "options", "message"),
    [
        (state(), {"territory": "Norte"}, "neither a state nor Brazil"),
        (state(), {"settings": {"municipalities": [320530]}}, "7-digit code"),
        (state(), {"settings": {"municipalities": [1501402]}}, "not in ES"),
        (state(), {"settings": {"sphere": ["states"]}}, "did you mean spheres"),
        (state(), {"settings": {"spheres": ["union"]}}, "no government in this territory"),
        (state(), {"settings": {"components": ["imputed_contributions"]}}, "positive spending"),
        (state(**{TOTAL: None}), {}, "annual totals"),
        (state(**{TOTAL: series("2010", [1])}), {}, "no whole year"),
        ({(TOTAL, "ES"): series("2010", [1])}, {}, "not a year of budget reports"),
    ],
)
def test_errors_say_what_to_do(data, options, message):
    with pytest.raises(rg.RegionalGdpError, match=message):
        run(data, **options)
