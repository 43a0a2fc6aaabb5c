import numpy as np
import pytest

import regional_gdp as rg
from regional_gdp.methods.rates import contribution
from support.snapshots import series


def test_rates_of_a_small_series():
    rates = rg.growth_rates(series("2020Q1", [100] * 4 + [110, 120, 100, 90]))
    assert rates.yoy["2021Q2"] == pytest.approx(20)
    assert rates.year_to_date["2021Q2"] == pytest.approx(15)
    assert rates.qoq["2021Q4"] == pytest.approx(-10)
    assert rates.four_quarters.dropna().tolist() == pytest.approx([5])


@pytest.mark.parametrize("item", ["gdp", "agriculture", "construction"])
@pytest.mark.parametrize("rate", ["yoy", "year_to_date", "four_quarters", "qoq_sa"])
def test_rates_equal_the_national_workbook(real_snapshot, item, rate):
    index = real_snapshot.get(f"cnt.{item}.volume{'_sa' if rate == 'qoq_sa' else ''}", "BR")
    ours = rg.growth_rates(index)[rate.removesuffix("_sa")].dropna()
    published = real_snapshot.get(f"cnt.{item}.{rate}", "BR")
    assert len(ours) > 100
    np.testing.assert_allclose(ours, published[ours.index], atol=1e-8)


def test_contributions_at_unchanging_prices_are_plain_differences():
    part, rest = np.random.default_rng(0).uniform(5, 9, (2, 4, 4))
    total = part + rest
    part_base, total_base = (np.roll(table.sum(axis=1), 1) for table in (part, total))
    found = contribution(part, part_base, total, total_base)
    np.testing.assert_allclose(found[2:], 100 * (part[2:] - part[1:-1]) / total[1:-1])


def test_contributions_at_changing_prices_follow_the_formula_for_annual_overlap():
    """As INSEE writes it, on chained volumes and annual deflators."""
    random = np.random.default_rng(0)
    volumes, prices = random.uniform(5, 9, (2, 4, 4)), random.uniform(1, 2, (2, 4))
    at_previous_prices = volumes * np.roll(prices, 1, axis=1)[..., None]
    values = volumes.sum(axis=2) * prices
    bases, total = np.roll(values, 1, axis=1), at_previous_prices.sum(axis=0)
    deflator = np.cumprod(values.sum(axis=0) / total.sum(axis=1))
    part, whole = volumes[0], total / np.append(1, deflator[:-1])[:, None]
    relative_price = prices[0] / deflator

    found = contribution(at_previous_prices[0], bases[0], total, bases.sum(axis=0))
    for year in (2, 3):
        before = year - 1
        growth = (part[year] - part[before]) / whole[before] * relative_price[before]
        season = part[before] / whole[before] - part[before].sum() / whole[before].sum()
        expected = growth + season * (relative_price[before] - relative_price[before - 1])
        np.testing.assert_allclose(found[year], 100 * expected)
