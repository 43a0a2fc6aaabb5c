"""A made-up reform, brought forward to 2023, in which the true volume is known."""

import numpy as np
import pandas as pd
import pytest
from numpy.testing import assert_allclose
from pydantic import ValidationError

import regional_gdp as rg
from regional_gdp.data.territories import STATES
from regional_gdp_proxies.icms import Icms
from support.planted import planted_brazil, planted_config, truth
from support.simulated import STATE, simulate, simulated_config, simulated_series
from support.snapshots import context_of, series, snapshot_of

ICMS = {"proxy": "icms"}
TAXES = {"volume": [ICMS], "price": [ICMS]}
# The IBS more than makes up for ICMS, which ends in 2025.
REFORM = {
    "icms": {"BR": {"2023-01": 0.8, "2024-01": 0.6, "2025-01": 0}},
    "ibs": {"BR": {"2023-01": 0.2, "2024-01": 0.6, "2025-01": 1.2}},
}


def by_year(index, before, *rates):
    return np.array([before, *rates])[np.clip(index.year - 2022, 0, len(rates))]


def collected(base, state):
    return {
        ("icms.siconfi", state): (base * by_year(base.index, 1, 0.8, 0.6))[:"2024"],
        ("ibs", state): base * by_year(base.index, 0, 0.2, 0.6, 1.2),
    }


def warnings(notes, kind):
    return [note.en for note in notes if note.kind == kind and note.warning]


@pytest.fixture(scope="module")
def base():
    prices = simulated_series()["ipca.index", "BR"]
    return prices * np.exp(0.002 * np.arange(len(prices)))


@pytest.fixture(scope="module")
def unreformed(base):
    return simulate(simulated_series() | {("icms.siconfi", STATE): base}, taxes=TAXES)


def test_a_declared_reform_leaves_volume_alone_and_nominal_taxes_follow_revenue(base, unreformed):
    reformed = simulate(simulated_series() | collected(base, STATE), taxes=TAXES, tax_rates=REFORM)
    assert_allclose(*(e.wide("volume_index").taxes for e in (reformed, unreformed)))
    ratio = reformed.wide("current_prices").taxes / unreformed.wide("current_prices").taxes
    assert ratio.index[-1].year == 2025
    assert_allclose(ratio, by_year(ratio.index, 1, 1, 1.2))
    assert not warnings(reformed.notes, "tax_step") + warnings(reformed.notes, "tax_rates")


def test_an_undeclared_cut_is_warned_of(base):
    cut = base * by_year(base.index, 1, 1, 0.85)
    estimate = simulate(simulated_series() | {("icms.siconfi", STATE): cut}, taxes=TAXES)
    (warning,) = warnings(estimate.notes, "tax_step")
    assert "in 2024Q1" in warning
    assert warning.count("% in") == 1


def test_rates_that_miss_the_price_of_taxes_are_warned_of(base):
    data = simulated_series() | collected(base, STATE)
    estimate = simulate(data, taxes={"volume": [ICMS]}, tax_rates=REFORM)
    assert "does not reach" in warnings(estimate.notes, "tax_rates")[0]


def test_under_calibrated_a_states_own_rise_is_not_volume():
    bases = {s: (truth(s, "taxes").volume * truth(s, "taxes").price)[:"2025-06"] for s in STATES}
    plain = {("icms.siconfi", state): base for state, base in bases.items()}
    rise = np.where(bases["BA"].index >= "2024-04", 1.3, 1)
    reformed = {}
    for state, base in (bases | {"BA": bases["BA"] * rise}).items():
        reformed |= collected(base, state)
    rates = {tax: places | {"BA": {"2024Q2": 1.3}} for tax, places in REFORM.items()}

    def volume(data, **settings):
        config = planted_config("BA", {"taxes": {"volume": [ICMS]}}, False, **settings)
        return rg.estimate(config, snapshot_of(planted_brazil() | data)).wide("yoy").taxes["2023":]

    true = volume(plain)
    assert_allclose(volume(reformed, tax_rates=rates), true, atol=1e-6)
    assert (volume(reformed, tax_rates=REFORM) - true).max() > 1


def evaluated(ibs, activity="taxes", measure="volume", **settings):
    data = {
        ("ipca.index", "BR"): series("2022Q4", [1] * 3),
        ("icms.siconfi", "ES"): series("2022Q4", [100, 80, 80]),
        ("ibs", "ES"): series("2023-01", ibs),
    }
    rates = {"icms": {"BR": {"2023-01": 0.8}}, "ibs": {"ES": {"2023-01": 0.3}}}
    context = context_of(data, activity, measure=measure, tax_rates=rates)
    return context.evaluate(Icms(**settings)).values, warnings(context.notes, "tax_rates")


def test_a_late_tax_is_imputed_and_told():
    volume, (warning,) = evaluated([10, 10, 10, 10, 0, 0])
    assert_allclose(volume, 100)
    assert "ibs in 2023Q2" in warning


def test_a_tax_in_another_unit_is_warned_of():
    assert "same unit" in evaluated([0.01] * 6)[1][0]


@pytest.mark.parametrize(("activity", "last"), [("taxes", 110), ("trade", 100)])
def test_rates_are_in_the_price_of_taxes_only(activity, last):
    amount, _ = evaluated([10] * 6, activity, "price", as_price="amount")
    assert amount[pd.Period("2023Q2")] == pytest.approx(last)


@pytest.mark.parametrize(
    "rates",
    [
        {"BR": {"2029-13": 0.9}},
        {"BR": {"2029-01": 90}},
        {"BR": {"2029-01": 0.9, "2029Q1": 0.8}},
        {"Atlantis": {"2029-01": 0.9}},
    ],
)
def test_bad_rates_are_refused(rates):
    with pytest.raises((ValidationError, rg.InputError)):
        simulated_config(tax_rates={"icms": rates})
