import numpy as np
import pandas as pd
import pytest
from numpy.testing import assert_allclose
from pydantic import ValidationError

from regional_gdp.config.files import load_config
from regional_gdp.data.territories import STATES
from regional_gdp.gdp.published import published_economy
from regional_gdp.indicators.context import NoDataError
from regional_gdp_proxies.crops import Crops
from regional_gdp_proxies.farming.harvests import harvest_profiles
from support.farming import by_year, growth, monthly, run_farming, told
from support.snapshots import context_of, series


def run(held, measure="volume", output=100, **settings):
    return run_farming(Crops(**settings), "crops", held, measure, output)


SOY = {"crops.quantity.soy": [10, 15, 15], "crops.value.soy": [20_000, 40_000, 40_000]}


def test_a_crop_moves_only_its_own_share_of_output():
    result, _ = run(SOY)
    assert_allclose(growth(result), [1 + 0.2 * 0.5, 1])
    assert_allclose(result.observed[::4], [0.2, 30 / 110, 0.4])
    assert result.annual


def test_the_harvest_falls_in_its_season_and_the_rest_is_even():
    result, _ = run(SOY, profiles={"soy": [3, 1, 0, 0]})
    last = by_year(result)[-1]
    assert_allclose(last / last.sum(), [0.45, 0.25, 0.15, 0.15])


def test_a_dearer_crop_moves_no_output_between_seasons():
    dearer = {"crops.quantity.soy": [10, 10, 10], "crops.value.soy": [20_000, 60_000, 30_000]}
    assert_allclose(
        np.diff(by_year(run(dearer, profiles={"soy": [0, 1, 0, 0]})[0]), axis=0), 0, atol=1e-12
    )


def test_measured_crops_may_stand_for_all_output_in_volume_and_in_price():
    result, notes = run(SOY, unmeasured="follows")
    assert_allclose(growth(result), [1.5, 1])
    assert_allclose(result.observed[::4], [0.2, 30 / 110, 0.4])
    assert told(notes, "40%", "stand for all")
    held = SOY | {"conab.price.soy": series("2021-01", [2] * 12 + [3] * 12)}
    assert_allclose(growth(run(held, "price", unmeasured="follows")[0]), [4 / 3, 1, 1.5])


def test_at_previous_year_prices_a_dearer_crop_weighs_more_in_the_next_years_quarters():
    dearer = {"crops.quantity.soy": [10, 10, 10], "crops.value.soy": [20_000, 60_000, 30_000]}
    result, _ = run(dearer, profiles={"soy": [0, 1, 0, 0]}, mix="previous-year")
    assert_allclose(by_year(result)[1:], [[0.2, 0.4, 0.2, 0.2], [0.1, 0.7, 0.1, 0.1]])


def test_a_crop_that_pam_does_not_value_may_be_left_out():
    held = SOY | {"conab.quantity.maize": [1, 2, 2], "farm_value.soy": [8], "farm_value.maize": [4]}
    result, notes = run(held, borrow_values=False)
    assert_allclose(result.values, run(SOY)[0].values)
    assert told(notes, "left out", "maize")


def test_every_quarter_is_positive_when_one_crop_is_all_the_output():
    result, _ = run(SOY, output=10)
    assert by_year(result).shape == (3, 4)
    assert (result.values > 0).all()


def test_lspa_and_then_conab_continue_pam_by_growth_rates():
    held = {
        "crops.quantity.soy": [10],
        "crops.value.soy": [50_000],
        "lspa.quantity.soy": series("2019-12", [20] + [99] * 11 + [24]),
        "conab.quantity.soy": [1, 100, 150],
    }
    assert_allclose(growth(run(held)[0]), [1 + 0.5 * 0.2, 1 + 0.6 * 0.5])


def test_new_land_counts_at_the_old_yield_and_the_rest_of_the_change_is_yield():
    result, _ = run(SOY | {"crops.area.soy": [5, 6, 4]}, yield_and_area=True)
    assert list(result.changes.index) == [2020, 2021]
    assert_allclose(result.changes[["yield", "area", "base"]], [[6, 4, 20], [40 / 3, -40 / 3, 40]])
    assert_allclose(result.values, run(SOY)[0].values)


def test_a_crop_without_areas_changes_by_yield_alone():
    result, _ = run(SOY, yield_and_area=True)
    assert_allclose(result.changes[["yield", "area"]], [[10, 0], [0, 0]])


@pytest.mark.parametrize("december", [10, np.nan], ids=["linked on PAM", "no common year"])
def test_this_years_yield_and_area_are_lspas_and_not_conabs(december):
    def forecasts(scale, latest):
        return series("2019-12", [december * scale, *[np.nan] * 5, latest]).dropna()

    held = {
        "crops.quantity.soy": [10],
        "crops.area.soy": [5],
        "crops.value.soy": [20_000],
        "lspa.quantity.soy": forecasts(1, 15),
        "lspa.area.soy": forecasts(0.5, 6),
        "conab.quantity.soy": [10, 7],
        "conab.area.soy": [5, 4],
    }
    assert_allclose(run(held, yield_and_area=True)[0].changes.loc[2020], [6, 4, 20])


@pytest.mark.parametrize("cocoa", [[5, 5, np.nan], [np.nan, 5, 5]])
def test_a_crop_that_comes_or_goes_changes_neither_level_nor_seasons(cocoa):
    def held(quantities):
        values = [quantity * 6000 for quantity in quantities]
        return SOY | {"crops.quantity.cocoa": quantities, "crops.value.cocoa": values}

    result, notes = run(held(cocoa))
    assert_allclose(result.values, run(held([5, 5, 5]))[0].values)
    assert any("cocoa" in note.en for note in notes)


@pytest.mark.parametrize("kinds", [["conilon"], ["conilon", "arabica"]])
def test_coffee_is_counted_once(kinds):
    held = {"crops.quantity.coffee": [10, 20], "crops.value.coffee": [40_000]}
    for kind in kinds:
        held |= {f"crops.quantity.coffee_{kind}": [5, 10], f"crops.value.coffee_{kind}": [20_000]}
    assert_allclose(growth(run(held)[0]), [1.4])


def test_all_coffee_takes_the_unit_value_of_the_one_kind_that_has_one():
    held = {
        "crops.quantity.coffee_arabica": [5, 15],
        "crops.quantity.coffee_conilon": [5, 5],
        "crops.value.coffee_conilon": [20_000],
    }
    result, notes = run(held)
    assert_allclose(growth(result), [1.4])
    assert "coffee_conilon" in notes[0].en


def test_the_ministrys_values_count_only_against_one_another():
    held = SOY | {"conab.quantity.maize": [1, 2, 2], "farm_value.soy": [8], "farm_value.maize": [4]}
    result, notes = run(held)
    assert_allclose(growth(result)[0], 1 + 0.2 * 0.5 + 0.1)
    assert any("milho" in note.pt for note in notes)


def test_with_no_pam_the_ministrys_values_share_out_the_official_output():
    held = {"conab.quantity.soy": [1, 2], "farm_value.soy": [1], "farm_value.banana": [3]}
    assert_allclose(growth(run(held | {"farm_value.cattle": [9]})[0]), [1.25])


def test_the_price_is_a_paasche_index_of_value_over_quantity():
    assert_allclose(growth(run(SOY, "price")[0]), [1 / (0.4 / (4 / 3) + 0.6), 1])


def test_without_quantities_or_values_the_next_proxy_takes_over():
    for held in ({}, {"conab.quantity.soy": [1, 2]}):
        with pytest.raises(NoDataError):
            run(held)


@pytest.mark.parametrize("profile", [[0, 0, 0, 0], [1, -1, 1, 1], [1, 2, 3]])
def test_an_impossible_profile_is_refused(profile):
    with pytest.raises(ValidationError):
        Crops(profiles={"soy": profile})


@pytest.mark.parametrize("state", ["ES", "PA"])
def test_growth_is_nearer_to_contas_regionais_than_no_change_is(real_snapshot, state):
    data = context_of({}, "crops", snapshot=real_snapshot, state=state)
    ours = data.evaluate(Crops()).values["2010":"2021"].to_numpy().reshape(-1, 4).sum(axis=1)
    current, previous_prices = (
        real_snapshot.get(f"scr.crops.output.{prices}", state)[first:"2021"].to_numpy()
        for prices, first in (("current", "2010"), ("previous_prices", "2011"))
    )
    official = previous_prices / current[:-1]
    assert np.abs(ours[1:] / ours[:-1] - official).mean() < np.abs(official - 1).mean()


# Soy is all but the 2% of output that is always left to other crops.
ONLY_SOY = {"crops.quantity.soy": [1] * 5, "crops.value.soy": [100_000] * 5}


def soy_shares(exports, **settings):
    result, notes = run(ONLY_SOY | {"exports.kg.soy": exports}, spread="exports", **settings)
    return by_year(result) * 1.02 - 0.005, notes


def test_export_shares_of_the_year_else_past_years_mean_else_the_first_years():
    exports = monthly("2020-01", 100, 200, 300, 400, 600, 400, 600, 400, 9000)
    shares, notes = soy_shares(exports)
    first, second, mean = [0.1, 0.2, 0.3, 0.4], [0.3, 0.2, 0.3, 0.2], [0.2, 0.2, 0.3, 0.3]
    assert_allclose(shares, [first, first, second, mean, mean])
    assert told(notes, "2022–2023", "past years", "soy")
    assert told(notes, "2019", "first later year", "soy")


LATE_EXPORTS = monthly("2021-01", 100, 200, 300, 400, 400, 300, 200, 100)


def test_a_change_in_the_source_of_shares_that_moves_the_seasons_is_warned_of():
    warned = [note for note in soy_shares(LATE_EXPORTS)[1] if note.warning]
    # 30% of the soy, itself 1/1.02 of the year, moves in 2022; half of that moves back in 2023.
    assert told(warned, "2022", "118%", "soy")
    assert told(warned, "2023", "59%", "soy")
    assert len(warned) == 2
    steady = monthly("2021-01", *[100, 200, 300, 400] * 2)
    assert not any(note.warning for note in soy_shares(steady)[1])


def test_unspliced_shares_keep_the_seasons_when_exports_start_late():
    shares, notes = soy_shares(LATE_EXPORTS, splice_shares=False)
    assert_allclose(shares, [[0.25] * 4] * 5)
    assert told(notes, "2021–2022", "all years")
    assert not any(note.warning for note in notes)


def test_unspliced_shares_are_each_years_own_when_every_benchmark_year_has_them():
    exports = monthly("1996-01", *[100, 200, 300, 400] * 26, 400, 300, 200, 100)
    shares, _ = soy_shares(exports, splice_shares=False)
    assert_allclose(shares[2:4], [[0.1, 0.2, 0.3, 0.4], [0.4, 0.3, 0.2, 0.1]])


@pytest.mark.parametrize(
    ("state", "crop", "quarters"),
    [
        ("MT", "soy", [1, 2]),
        ("RR", "soy", [3, 4]),
        ("RS", "wheat", [4]),
        ("SE", "maize", [3, 4]),
        ("RS", "maize", [1, 2, 4]),
    ],
)
def test_a_crop_is_harvested_in_the_quarters_of_conabs_months(state, crop, quarters):
    assert (np.flatnonzero(harvest_profiles(state, True)[crop]) + 1).tolist() == quarters


def test_every_states_calendar_shares_out_whole_crops():
    for state in STATES:
        assert_allclose(np.sum([*harvest_profiles(state, True).values()], axis=1), 100)


def test_new_exports_revise_nothing_until_their_year_is_whole():
    exports = monthly("2020-01", 100, 200, 300, 400, 900, 50, 50, 500)
    before = soy_shares(exports[:12])[0]
    for months in (13, 18, 23):
        assert_allclose(soy_shares(exports[:months])[0], before)
    assert_allclose(soy_shares(exports)[0][:2], before[:2])


@pytest.mark.parametrize("kg", [[5] * 12, [0] * 12, [0] * 10 + [500, 500], [500] * 11], ids=str)
def test_a_crop_that_is_hardly_exported_keeps_its_harvest_profile(kg):
    shares, notes = soy_shares(series("2020-01", kg), profiles={"soy": [1, 1, 0, 0]})
    assert_allclose(shares, [[0.5, 0.5, 0, 0]] * 5, atol=1e-12)
    assert told(notes, "harvest profile", "soy")


def test_one_odd_year_of_exports_does_not_change_the_calendar():
    shares, _ = soy_shares(monthly("2019-01", 100, 200, 300, 400, 1, 0, 0, 0))
    assert_allclose(shares, [[0.1, 0.2, 0.3, 0.4]] * 5)


def test_exports_are_fetched_only_to_spread_by_them():
    def exports(**settings):
        return [n.series for n in Crops(**settings).needs("ES") if n.wants("exports")]

    assert exports() == []
    assert exports(spread="exports", crops=["Coffee_conilon"]) == ["exports.kg.coffee"]


@pytest.mark.parametrize(
    ("later", "years"),
    [
        ({"lspa.quantity.soy": series("2022-10", [20, 21])}, {2022}),
        ({"lspa.quantity.soy": series("2022-11", [20, 21])}, set()),
        ({"lspa.quantity.soy": series("2021-06", [20])}, set()),
        ({"conab.quantity.soy": [1, 1, 1, 2, 3]}, {2023}),
        ({"conab.quantity.soy": [1, 1, 1, 2], "lspa.quantity.soy": series("2022-12", [9])}, set()),
    ],
)
def test_a_harvest_that_is_still_a_forecast_is_marked(later, years):
    result, _ = run(SOY | later)
    assert {quarter.year for quarter in result.forecast} == years
    assert len(result.forecast) == 4 * len(years)


def test_consumption_follows_planted_area_with_the_seasons_of_output():
    held = SOY | {"crops.planted_area.soy": [4, 5, 5]}
    held["exports.kg.soy"] = monthly("2019-01", 1000, 2000, 3000, 4000)
    area = run(held, size="planted_area", spread="exports")[0]
    assert_allclose(growth(area), [1 + 0.2 * 0.25, 1])
    ours, outputs = by_year(area)[-1], by_year(run(held, spread="exports")[0])[-1]
    assert_allclose(ours / ours.sum(), outputs / outputs.sum())
    price = run(held, "price", size="planted_area")[0]
    assert_allclose(growth(price), [1 / (0.4 / 1.6 + 0.6), 1])


def test_harvested_area_stands_in_for_planted_area_and_says_so():
    result, notes = run(SOY | {"crops.area.soy": [4, 5, 5]}, size="planted_area")
    assert_allclose(growth(result), [1.05, 1])
    assert told(notes, "harvested area", "soy")


@pytest.mark.parametrize("name", ["conab.price.soy", "agency.soy"])
def test_market_prices_go_on_from_pam_by_quarter_and_revise_nothing(name):
    prices = {"soy": name} if name.startswith("agency") else {}
    quoted = series("2021-01", [2] * 12 + [3] * 3 + [1] * 3)
    result = run(SOY | {name: quoted}, "price", prices=prices)[0].values
    assert_allclose(result[:"2021Q4"], run(SOY, "price")[0].values)
    assert_allclose(result["2022"] / result["2021"].mean(), [1 + 0.4 * 0.5, 1 - 0.4 * 0.5])


def test_a_price_series_that_does_not_exist_is_told():
    assert told(run(SOY, "price", prices={"soy": "mistyped"})[1], "mistyped")


def test_double_deflation_in_para_meets_contas_regionais_with_sane_quarters(real_snapshot):
    config = load_config("PA")
    lists = {}
    for prefix, size in (("", "quantity"), ("ci_", "planted_area")):
        crops = Crops(proxy="crops", size=size, spread="exports")
        lists |= {f"{prefix}volume": (crops,), f"{prefix}price": (crops, *config.consumer_prices)}
    activities = config.activities | {"crops": config.activities["crops"].model_copy(update=lists)}
    config = config.model_copy(update={"activities": activities})
    economy = published_economy(config, real_snapshot, pd.Period("2024Q4"))
    crops, years = economy.components["crops"], economy.quarters.year[::4]
    assert not crops.single_deflated.any()
    for item in ("value_added", "consumption"):
        official = real_snapshot.get(f"scr.crops.{item}.current", "PA")["2011":"2021"]
        ours = getattr(crops.account, item).current.sum(axis=1)
        assert_allclose(ours[years.isin(official.index.year)], official, rtol=1e-6)
    margin = crops.account.value_added.previous_prices / crops.account.output.previous_prices
    assert (np.ptp(margin, axis=1) < 0.15).all()
