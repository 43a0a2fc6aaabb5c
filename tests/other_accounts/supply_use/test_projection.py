from dataclasses import replace

import numpy as np
import pandas as pd
import pytest

from regional_gdp import InputError
from regional_gdp.api.supply_use import project_supply_use, supply_use_example
from regional_gdp.other_accounts.supply_use.items import MARGINS, TAXES
from regional_gdp.other_accounts.supply_use.run import run_notes
from regional_gdp_states.supply_use_example import example
from support.simulated import simulate, simulated_series
from support.supply_use import assert_balanced, project, rows_of

BASE = example()[0]


def both(projected):
    return projected.previous_year_prices, projected.current_prices


@pytest.mark.parametrize(("period", "share"), [("2023", 1), ("2023T2", 1 / 4)])
def test_uniform_indices_scale_every_cell(period, share):
    projected = project(("output", "", "", 110, 120, None), period=period)
    for table, factor in zip(both(projected), (1.1, 1.32), strict=True):
        for block in ("production", "intermediate", "flows"):
            expected = getattr(BASE, block) * share * factor
            pd.testing.assert_frame_equal(getattr(table, block), expected)


def test_goods_keep_their_technical_coefficients():
    table = project(("output", "02", "", 120, None, None)).previous_year_prices
    activity = (24000 * 1.2 + 600 + 100) / 24700
    assert table.intermediate.loc["03", "02"] == pytest.approx(4300 * activity)


def test_modes_of_production():
    constant, current = both(
        project(("output", "03", "", 110, None, 86196), ("output_b", "03", "", None, None, 3000))
    )
    # Type A is 65,300 of 69,800, so its price is 86,196 / (65,300 × 1.1) = 1.2.
    assert constant.flows.loc["03", ["output_b", "output_c"]].tolist() == pytest.approx(
        [2500, 1650]
    )
    assert constant.production.loc["03"].sum() == pytest.approx(71830 + 2500 + 1650)
    assert current.production.loc["03"].sum() == pytest.approx(86196 + 3000 + 1980)


def test_recorded_trade_is_deflated_and_never_adjusted():
    constant, current = both(
        project(("exports", "06", "", None, 125, 1500), ("imports", "03", "", None, 110, 22000))
    )
    assert (constant.flows.exports["06"], current.flows.exports["06"]) == (1200, 1500)
    assert constant.flows.imports["03"] == pytest.approx(20000)
    assert constant.flows.import_duty["03"] == pytest.approx(1100 * 20 / 17)
    assert constant.flows.cif_fob["05"] == pytest.approx(-700 * 24300 / 21300)
    assert current.totals()["imports"] == pytest.approx(29000 - 760 * 26300 / 21300)


def test_a_known_tax_total_is_shared_out_and_leaves_volume_alone():
    constant, current = both(project(("icms", "", "", None, None, 13850 * 1.3)))
    np.testing.assert_allclose(constant.flows.icms, BASE.flows.icms)
    np.testing.assert_allclose(current.flows.icms, BASE.flows.icms * 1.3)


def test_governments_value_prices_non_market_output():
    constant, current = both(
        project(("government", "", "", None, None, 29920), ("output", "07", "", 102, None, None))
    )
    assert constant.totals()["government"] == pytest.approx(27200 * 1.02, rel=1e-3)
    assert current.totals()["government"] == pytest.approx(29920)
    assert current.production.loc["07", "07"] == pytest.approx(current.flows.government["07"])
    assert current.flows.inventories["07"] == 0


def test_survey_totals_and_fixed_cells_hold_together():
    constant, current = both(
        project(
            ("output", "06", "", 108, 105, None),
            ("intermediate", "", "03", None, None, 52000),
            ("intermediate", "06", "03", 90, 110, None),
            ("households", "05", "", 100, None, None),
        )
    )
    assert current.intermediate["03"].sum() == pytest.approx(52000)
    assert constant.intermediate.loc["06", "03"] == pytest.approx(5040)
    assert current.intermediate.loc["06", "03"] == pytest.approx(5544)
    assert constant.flows.households["05"] == BASE.flows.households["05"]


def test_households_take_the_supply_that_exports_leave():
    table = project(("exports", "06", "", None, 100, 1900)).previous_year_prices
    left = BASE.flows.loc["06", ["households", "npish", "government", "investment"]].sum()
    expected = BASE.flows.households["06"] * (left - 1000) / left
    assert table.flows.households["06"] == pytest.approx(expected, rel=3e-3)


@pytest.mark.parametrize(("harvest", "side"), [(250, 1), (20, -1)])
def test_a_harvest_goes_to_stocks_and_comes_out_of_them(harvest, side):
    projected = project(("output", "01", "", harvest, None, None), period="2023Q2")
    table, base = projected.previous_year_prices, projected.base
    overall = table.totals()["output"] / base.totals()["output"]
    expected = base.flows.households["01"] * overall * (1 + side / 3)
    assert table.flows.households["01"] == pytest.approx(expected)
    assert np.sign(table.flows.inventories["01"]) == side
    assert any("within a third" in note.en for note in projected.notes)


def test_inventories_are_the_residual_of_goods_only():
    current = project(("households", "", "", None, 101, None)).current_prices
    assert current.flows.inventories["03"] == pytest.approx(500 - BASE.flows.households["03"] / 100)
    assert current.flows.inventories["06"] == 0


def test_without_a_price_of_output_it_comes_from_the_uses():
    projected = project(
        ("output", "", "", 100, None, None), ("households", "", "", None, 107, None)
    )
    assert projected.current_prices.production.loc["06", "06"] == pytest.approx(62000 * 1.07)
    assert any("uses (01, " in note.en for note in projected.notes)


def test_defaults_name_their_products():
    rows = rows_of(("output", "01", "", 103, 100, None))
    notes = [n.en for n in project_supply_use(BASE, rows, period=2023).notes if n.warning]
    assert any("no volume given" in n and "(02, 03, 04, 05, 06, 07)" in n for n in notes)


def test_an_impossible_total_is_refused():
    with pytest.raises(InputError, match=r"2023: .*activity 03"):
        project(
            ("intermediate", "", "03", None, None, 10), ("intermediate", "03", "03", None, None, 50)
        )


@pytest.mark.parametrize("seed", range(8))
def test_any_indices_balance_and_margins_and_taxes_reach_the_uses(seed):
    random = np.random.default_rng(seed)
    items = ("output", "imports", "exports", "interstate_imports")
    rows = [(i, p, "", *random.uniform(88, 115, 2), None) for i in items for p in BASE.products]
    for table in both(project(*rows)):
        np.testing.assert_allclose(table.flows[list(MARGINS)].sum(), 0, atol=1e-6)
        for item in (*MARGINS, *TAXES):
            charged = table.flows[item].clip(lower=0 if item in MARGINS else None)
            np.testing.assert_allclose(table.by_use(item).sum(axis=1), charged)
        assert not table.by_use("icms").exports.any()


def test_years_chain_and_inventories_have_no_index():
    rows = pd.concat(
        rows_of(
            ("output", "", "", 100 + (quarter.quarter if quarter.year == 2023 else 2), 110, None)
        ).assign(period=quarter)
        for quarter in pd.period_range("2023Q1", "2024Q1", freq="Q")
    )
    gdp = project_supply_use(BASE, rows, period="2024Q1").gdp.set_index("component")
    expected = BASE.totals()["gdp_demand"] / 4 * 1.025 * 1.1 * 1.02
    assert gdp.previous_year_prices["gdp_demand"] == pytest.approx(expected)
    assert gdp.yoy["gdp_demand"] == pytest.approx(100 * 1.025 * 1.02 / 1.01 - 100)
    assert np.isnan(gdp.volume_index["inventories"])
    with pytest.raises(InputError, match="grows from the table of 2023"):
        project_supply_use(BASE, rows.iloc[1:])


def test_a_run_moves_output_and_taxes():
    run = simulate()
    result = project_supply_use(BASE, state=run)
    assert result.shown == tuple(run.quarters[run.quarters.year > 2022])
    for period, projected in result.periods.items():
        assert_balanced(projected)
        table, base = projected.previous_year_prices, projected.base
        place = run.economy.quarters.get_loc(period)
        mining, taxes = (run.economy.account(name) for name in ("mining", "taxes"))
        assert table.production["02"].sum() / base.production["02"].sum() == pytest.approx(
            mining.output.volume_links.ravel()[place]
        )
        assert table.totals()["taxes"] / base.totals()["taxes"] == pytest.approx(
            taxes.value_added.volume_links.ravel()[place]
        )


def test_the_example_needs_no_warning():
    assert not [note for note in supply_use_example().notes if note.warning]


def test_remarks_in_brackets_do_not_hide_an_activity_of_the_run():
    run = simulate(simulated_series(), "2023Q4")
    links = {code: BASE.run_activities.get(code, name) for code, name in BASE.activities.items()}
    remarked = replace(BASE, run_activities={c: f"{name} (nota 1)" for c, name in links.items()})
    assert run_notes(remarked, run) == run_notes(BASE, run)
