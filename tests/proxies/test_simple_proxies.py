import numpy as np
import pandas as pd
import pytest
from numpy.testing import assert_allclose

from regional_gdp.common.messages import InputError
from regional_gdp.indicators.context import NoDataError
from regional_gdp.indicators.indicator import Indicator
from regional_gdp.indicators.splicing import splice
from regional_gdp_proxies.cement import Cement
from regional_gdp_proxies.commodity import Commodity
from regional_gdp_proxies.energy import Energy
from regional_gdp_proxies.fuel import Fuel
from regional_gdp_proxies.icms import Icms
from regional_gdp_proxies.ipca import Ipca
from regional_gdp_proxies.oil import Oil
from regional_gdp_proxies.pim_pf import PimPf
from regional_gdp_proxies.pmc import Pmc
from regional_gdp_proxies.pms import Pms
from regional_gdp_proxies.series import PlainSeries
from regional_gdp_proxies.spending import Spending
from regional_gdp_proxies.value_added import ValueAdded
from support.snapshots import context_of, series

FLAT_PRICES = {("ipca.index", "BR"): series("2018-01", [1] * 60)}


def growth(indicator):
    return (indicator.values / indicator.values.iloc[0]).to_numpy()


@pytest.mark.parametrize(
    ("proxy", "name"),
    [
        (PimPf(section="extractive"), "pim.extractive"),
        (Pmc(), "pmc.volume"),
        (Pmc(broad=True), "pmc.broad.volume"),
        (Pms(), "pms.volume"),
        (Energy(consumer="residential"), "electricity.residential"),
        (Fuel(), "fuel.diesel"),
        (Oil(), "oil.production"),
        (Cement(), "cement.consumption"),
        (PlainSeries(name="own"), "own"),
    ],
)
def test_a_volume_proxy_follows_the_whole_quarters_of_its_series(proxy, name):
    data = context_of({(name, "ES"): series("2020-01", [1, 2, 3, 4, 5, 6, 7])})
    assert_allclose(growth(data.evaluate(proxy)), [1, 2.5])
    assert set(data.used) <= set(proxy.needs("ES"))
    with pytest.raises(NoDataError):
        context_of({}).evaluate(proxy)


@pytest.mark.parametrize(("proxy", "measure"), [(Cement(), "price"), (Ipca(), "volume")])
def test_a_proxy_in_the_wrong_list_is_refused(proxy, measure):
    with pytest.raises(InputError, match="ES, trade"):
        context_of(FLAT_PRICES, measure=measure).evaluate(proxy)


@pytest.mark.parametrize(("proxy", "survey"), [(Pmc(), "pmc"), (Pms(), "pms")])
def test_a_survey_price_is_revenue_over_volume(proxy, survey):
    held = {
        (f"{survey}.volume", "ES"): series("2020Q1", [100, 110]),
        (f"{survey}.revenue", "ES"): series("2020Q1", [100, 132]),
    }
    assert_allclose(growth(context_of(held, measure="price").evaluate(proxy)), [1, 1.2])


def test_splice_recovers_a_series_from_a_copy_in_another_unit():
    whole = series("2015Q1", np.arange(1, 25))
    assert_allclose(splice(whole[6:18].drop(whole.index[12]), whole * 7), whole)
    assert splice(whole[:4], whole[4:]).equals(whole[:4])


@pytest.mark.parametrize(
    ("proxy", "new", "old"),
    [(Pmc(), "pmc.volume", "pmc.volume.base2014"), (Icms(), "icms.siconfi", "icms.confaz")],
)
def test_an_older_series_is_spliced_behind_without_a_step(proxy, new, old):
    whole = series("2018Q1", np.arange(10, 26))
    data = context_of({(new, "ES"): whole[6:], (old, "ES"): whole[:12] * 3} | FLAT_PRICES)
    assert_allclose(growth(data.evaluate(proxy)), whole / 10)
    assert "2018Q1–2019Q2" in data.notes[0].en


def test_icms_volume_times_price_is_the_revenue():
    held = {
        ("icms.confaz", "ES"): series("2020Q1", [100, 121]),
        ("ipca.index", "BR"): series("2020Q1", [100, 110]),
    }
    for measure in ("volume", "price"):
        assert_allclose(growth(context_of(held, measure=measure).evaluate(Icms())), [1, 1.1])


def test_missing_cement_takes_its_earlier_share_of_the_region():
    region = series("2020-01", [100] * 12 + [200] * 6)
    own = (region / 10).drop(region.index[12:16])
    data = context_of(
        {("cement.consumption", "ES"): own, ("cement.consumption", "SUDESTE"): region}
    )
    result = data.evaluate(Cement())
    assert_allclose(result.values, [30, 30, 30, 30, 60, 60])
    assert_allclose(result.observed, [1, 1, 1, 1, 0, 2 / 3])
    assert "2021-01–2021-04" in data.notes[0].pt


def test_fuels_add_up_only_where_all_are_known():
    held = {
        ("fuel.diesel", "ES"): series("2020Q1", [1, 2, 3]),
        ("fuel.gasoline", "ES"): series("2020Q2", [10, 20]),
    }
    assert_allclose(
        context_of(held).evaluate(Fuel(products=["diesel", "gasoline"])).values, [12, 23]
    )


@pytest.mark.parametrize("report", [10, 0, np.nan])
def test_neither_the_13th_salary_nor_a_missing_report_moves_public_services(report):
    payroll = series("2018-01", [10, 10, 10, 10, 10, 15] * 5, "2M")
    payroll.iloc[13] = report
    data = context_of({("spending.personnel", "ES"): payroll} | FLAT_PRICES)
    result = data.evaluate(Spending())
    assert_allclose(growth(result), 1, rtol=0.01)
    assert result.values.index[-1] == pd.Period("2022Q4")
    assert_allclose(data.evaluate(Spending(smooth=False)).values[:4], [15, 15, 15, 20])


def test_a_commodity_is_priced_in_reais():
    held = {
        ("commodity.oil", "BR"): series("2020Q1", [50, 40]),
        ("usd.rate", "BR"): series("2020Q1", [4, 6]),
    }
    result = context_of(held, measure="price").evaluate(Commodity(product="oil"))
    assert_allclose(result.values, [200, 240])
    assert np.all(result.observed == 0)


def test_an_annual_series_keeps_its_means_and_a_steady_growth():
    annual = series("2018", 100 * 1.1 ** np.arange(5))
    values = context_of({("own", "ES"): annual}).evaluate(PlainSeries(name="own")).values
    assert_allclose(values.to_numpy().reshape(-1, 4).mean(axis=1), annual)
    assert_allclose(values.pct_change()[1:], 1.1**0.25 - 1, rtol=1e-4)


def test_another_territory_is_deflated_and_not_observed():
    held = {
        ("own", "MA"): series("2020Q1", [10, 30]),
        ("ipca.index", "BR"): series("2020Q1", [1, 2]),
    }
    proxy = PlainSeries(name="own", territory="Maranhão", deflator={"proxy": "ipca"})
    result = context_of(held).evaluate(proxy)
    assert_allclose(growth(result), [1, 1.5])
    assert np.all(result.observed == 0)


def test_value_added_applies_its_elasticity():
    others = {(("trade",), "volume"): Indicator(series("2020Q1", [100, 121]))}
    data = context_of({}, value_added=lambda *asked: others[asked])
    assert_allclose(
        growth(data.evaluate(ValueAdded(activities=["trade"], elasticity=0.5))), [1, 1.1]
    )
