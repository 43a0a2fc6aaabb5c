import numpy as np
import pandas as pd
import pytest
from numpy.testing import assert_allclose

from regional_gdp import NoDataError
from regional_gdp.data.territories import STATES
from regional_gdp_proxies.formal_jobs import FormalJobs
from regional_gdp_proxies.hospital import Hospital
from regional_gdp_proxies.ipca import Ipca
from regional_gdp_proxies.pim_pf import PimPf
from regional_gdp_proxies.pms import Pms
from regional_gdp_proxies.pnadc import Pnadc
from regional_gdp_proxies.population import Population
from regional_gdp_proxies.price_index import PriceIndex
from regional_gdp_proxies.rent import Rent
from regional_gdp_proxies.spending import Spending
from support.snapshots import context_of, series


def run(proxy, held, **changes):
    named = {key if isinstance(key, tuple) else (key, "ES"): s for key, s in held.items()}
    data = context_of(named, **changes)
    result = data.evaluate(proxy)
    assert set(data.used) <= set(proxy.needs(data.state))
    return result, " ".join(note.en for note in data.notes)


def links(result):
    values = result.values.to_numpy()
    return values[1:] / values[:-1]


def test_jobs_are_the_stock_moved_both_ways_by_balances():
    held = {"rais.stock": series("2020", [100]), "caged.balance": series("2020-07", [1] * 12)}
    assert_allclose(run(FormalJobs(), held)[0].values, [96, 99, 102, 105])


def test_a_new_rais_is_met_without_a_step():
    held = {
        "rais.stock.trade": series("2020", [100, 100 * 1.01**12]),
        "caged.balance.trade": series("2021-01", [0] * 15),
    }
    result, notes = run(FormalJobs(activity="trade"), held)
    assert_allclose(links(result)[:3], 1.01**3)
    assert result.values["2022Q1"] == pytest.approx(100 * 1.01**12)
    assert "+13%" in notes


def test_a_missing_balance_or_stock_is_not_zero():
    balances = series("2020-01", [1, 1, 1, 1, np.nan, 1, 1, 1, 1])
    result, notes = run(
        FormalJobs(), {"rais.stock": series("2019", [9]), "caged.balance": balances}
    )
    assert list(result.values.index.astype(str)) == ["2020Q1"]
    assert "change of method" in notes
    with pytest.raises(NoDataError):
        run(FormalJobs(), {"caged.balance": balances})


JOBS = 1000 + 10 * np.arange(1, 61)  # the truth, at the end of each month of 2020 to 2024
DECEMBERS = np.array([1000, *JOBS[11::12]])
BALANCES = {"caged.balance": series("2020-01", [10] * 60)}


def test_cempre_stands_in_for_rais_and_its_new_table_leaves_no_step():
    held = {
        "cempre.stock.until2021": series("2019", 0.8 * DECEMBERS[:3]),
        "cempre.stock": series("2022", DECEMBERS[3:5]),
    }
    result, notes = run(FormalJobs(), held | BALANCES)
    assert_allclose(result.values, JOBS.reshape(-1, 3).mean(axis=1))
    assert "cempre.stock stands in for rais.stock in 2019" in notes


@pytest.mark.parametrize(("first", "last"), [(0, 1), (0, 3), (2, 3), (4, 5), (5, 6)])
def test_cempre_extends_rais_at_the_level_of_rais(first, last):
    held = {
        "rais.stock": series(str(2019 + first), DECEMBERS[first:last]),
        "cempre.stock.until2021": series("2019", 1.1 * DECEMBERS[:3]),
        "cempre.stock": series("2022", 1.3 * DECEMBERS[3:5]),
    }
    assert_allclose(run(FormalJobs(), held | BALANCES)[0].values, JOBS.reshape(-1, 3).mean(axis=1))


def test_rais_wins_in_its_years_and_cempre_gives_the_growth_after_them():
    held = {
        "rais.stock": series("2022", [100, 100]),
        "cempre.stock": series("2022", [150, 200, 200 * 1.005**12]),
        "caged.balance": series("2023-01", [0] * 27),
    }
    result, notes = run(FormalJobs(), held)
    assert_allclose(result.values[["2023Q4", "2025Q1"]], [100, 100 * 1.005**12])
    assert "for rais.stock in 2024." in notes


def test_without_balances_the_run_says_how_to_get_them():
    with pytest.raises(NoDataError, match="fetch ES --with caged"):
        run(FormalJobs(), {"cempre.stock": series("2022", [100])})


def test_old_weights_keep_their_growth():
    held = {
        "pnadc.employed": series("2020Q3", [50, 60]),
        "pnadc.employed.old_weights": series("2020Q1", [80, 88, 110, 111]),
    }
    assert_allclose(links(run(Pnadc(), held)[0]), [1.1, 1.25, 1.2])


def test_the_wage_mass_is_the_employed_times_their_real_income():
    held = {
        "pnadc.employed.trade": series("2020Q1", [100, 110]),
        "pnadc.mean_income.trade": series("2020Q1", [2000, 2400]),
    }
    assert_allclose(links(run(Pnadc(activity="trade", item="wage_mass"), held)[0]), [1.1 * 1.2])


def test_brazil_stands_in_until_the_capital_is_surveyed():
    held = {
        "ipca.change.rent": series("2014-01", [2] * 6),
        ("ipca.change.rent", "BR"): series("2013-07", [1] * 12),
    }
    result, notes = run(Ipca(item="rent", area="capital"), held, measure="price")
    assert_allclose(links(result)[[0, 2]], [1.01**3, 1.02**3])
    assert_allclose(result.observed, [0, 0, 1, 1])
    assert "2013-07–2013-12" in notes


def test_a_missing_rate_is_not_zero():
    held = {("ipca.change.rent", "BR"): series("2020-01", [1] * 4 + [np.nan] + [1] * 7)}
    assert str(run(Ipca(item="rent"), held, measure="price")[0].values.index[0]) == "2020Q3"
    held["ipca.index", "BR"] = series("2020-01", 1.01 ** np.arange(12))
    result, notes = run(Ipca(item="rent"), held, measure="price")
    assert_allclose(links(result), [1.01**3] * 3)
    assert "2020-05" in notes


def test_prices_in_dollars_and_per_admission():
    held = {
        ("funcex.exports", "BR"): series("2020Q1", [100, 50]),
        ("usd.rate", "BR"): series("2020Q1", [2, 6]),
        "hospital.cost": series("2020Q1", [100, 300]),
        "hospital.admissions": series("2020Q1", [10, 20]),
    }
    for proxy in (PriceIndex(name="funcex.exports", dollars=True), Hospital(item="cost")):
        assert_allclose(links(run(proxy, held, measure="price")[0]), [1.5])


def test_a_rebased_survey_has_a_deflator_in_its_old_years():
    volume, prices = series("2018Q1", np.arange(10, 22)), 1.02 ** np.arange(12)
    held = {
        "pms.volume.other": volume[6:],
        "pms.revenue.other": (volume * prices)[6:],
        "pms.volume.other.base2014": 2 * volume[:10],
        "pms.revenue.other.base2014": 3 * (volume * prices)[:10],
    }
    assert_allclose(links(run(Pms(activity="other"), held, measure="price")[0]), [1.02] * 11)


def test_years_before_a_survey_take_its_first_mean():
    result, notes = run(Pms(backfill=True), {"pms.volume": series("2011Q1", [1, 2, 3, 6, 9])})
    assert_allclose(result.values[:"2010Q4"], [3] * 12)
    assert result.observed[:"2010Q4"].sum() == 0
    assert "2008Q1–2010Q4" in notes


def test_a_section_is_inferred_only_if_it_has_followed_the_general_index():
    general, unrelated = np.exp(np.random.default_rng(0).normal(0, 0.1, (2, 56)))
    held = {"pim.general": series("2011Q1", general)}
    proxy = PimPf(section="extractive", inferred=True)
    result, _ = run(proxy, held | {"pim.extractive": series("2011Q1", general[:48] ** 1.5)})
    assert_allclose(result.values, general**1.5)
    with pytest.raises(NoDataError):
        run(proxy, held | {"pim.extractive": series("2011Q1", unrelated[:48])})


@pytest.mark.parametrize("unpublished", [[], [7, 8]])
def test_a_census_is_neither_a_fall_nor_a_jump(unpublished):
    people = series("2015", 1000 * 1.01 ** np.arange(11) * np.r_[[1] * 7, 0.92, 0.911, 0.98, 0.98])
    result, notes = run(Population(), {"population": people.drop(people.index[unpublished])})
    assert_allclose(links(result), 1.01**0.25)
    assert result.observed["2026Q4"] == 0
    assert "2024" in notes


@pytest.mark.parametrize("state", STATES)
def test_no_state_loses_people_or_leaps(state, real_snapshot):
    held = {("population", state): real_snapshot.get("population", state)}
    yearly = links(run(Population(), held, state=state)[0]) ** 4 - 1
    assert yearly.min() > -0.001
    assert yearly.max() < (0.05 if state == "RR" else 0.036)  # Roraima took in Venezuelans


def test_rent_is_households_times_the_real_rent():
    households = series("2016", 100 * 1.02 ** np.arange(7))
    held = {
        "pnadc.households": households.drop(households.index[4:6]),
        "electricity.consumers.residential": series("2014Q1", 1.01 ** np.arange(40)),
        "ipca.change.rent": series("2014-01", [1] * 120),
        "ipca.change": series("2014-01", [0.5] * 120),
    }
    homes = np.r_[[1.01] * 8, [1.02**0.25] * 27, [1.01] * 4]
    assert_allclose(links(run(Rent(), held)[0])[:39], homes * (1.01 / 1.005) ** 3)


def test_spending_items_add_up_and_a_late_one_makes_no_step():
    held = {
        "spending.active_staff": series("2018Q1", [30] * 16),
        "spending.municipal.active_staff": series("2020Q1", [10] * 4 + [20] * 4),
        ("ipca.index", "BR"): series("2018Q1", [1] * 16),
    }
    proxy = Spending(item="active_staff", plus=["other_current", "municipal.active_staff"])
    result, notes = run(proxy, held)
    assert_allclose(result.values[: pd.Period("2020Q4")], 40)
    assert result.values["2021Q4"] == 50
    assert "spending.other_current is missing" in notes


def test_december_can_take_all_that_the_balances_miss():
    held = {"rais.stock": series("2020", [100, 106]), "caged.balance": series("2021-01", [0] * 15)}
    assert_allclose(run(FormalJobs(spread_miss=False), held)[0].values, [100, 100, 100, 102, 106])


def test_a_census_can_count_as_it_is():
    held = {"population": series("2019", [100, 101, 102, 90, 91])}
    values = run(Population(link_breaks=False), held)[0].values
    assert values["2022Q3"] < 91


def test_without_stand_ins_the_states_own_series_are_needed():
    held = {
        ("ipca.change.rent", "BR"): series("2020-01", [1.0] * 12),
        "electricity.consumers.residential": series("2020-01", [5.0] * 12),
    }
    own = Ipca(item="rent", area="capital", stand_ins=False)
    for proxy, measure in ((own, "price"), (Rent(stand_ins=False), "volume")):
        with pytest.raises(NoDataError):
            run(proxy, held, measure=measure)
    held["ipca.change.rent"] = series("2020-07", [2.0] * 6)
    assert_allclose(links(run(own, held, measure="price")[0]), [1.02**3])
