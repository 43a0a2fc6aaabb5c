"""Each of IBGE's years projected from the one before, against IBGE's own table of it."""

import pandas as pd
import pytest

from regional_gdp.api.supply_use import project_supply_use, read_supply_use
from regional_gdp.common.messages import InputError
from regional_gdp.other_accounts.supply_use.base import documents_in
from regional_gdp_fetchers.supply_use import read
from support.supply_use import assert_balanced, rows_of


def files(shared_data, level, year, *numbers):
    return [shared_data / "supply-use" / f"{level}_tab{n}_{year}.xls" for n in numbers]


def ibge_rows(base, constant, current, totals):
    """Each product's output (volume, price) and foreign trade (price, value).

    With `totals`, also the volumes of intermediate use by product and by activity.
    """
    before, real, nominal = (t.production.sum(axis=1) for t in (base, constant, current))
    rows = [
        ("output", p, "", 100 * real[p] / before[p], 100 * nominal[p] / real[p], None)
        for p in before.index[before > 0]
    ]
    for item in ("imports", "exports"):
        real, nominal = constant.flows[item], current.flows[item]
        for p in real.index:
            price = 100 * nominal[p] / real[p] if min(real[p], nominal[p]) > 0 else None
            rows.append((item, p, "", None, price, max(nominal[p], 0)))
    if totals:
        by_product = constant.intermediate.sum(axis=1) / base.intermediate.sum(axis=1)
        by_activity = constant.intermediate.sum() / base.intermediate.sum()
        rows += [
            ("intermediate", p, "", 100 * v, None, None) for p, v in by_product.dropna().items()
        ]
        rows += [
            ("intermediate", "", a, 100 * v, None, None) for a, v in by_activity.dropna().items()
        ]
    return rows_of(*rows)


def projected(shared_data, level, year, totals):
    base = read_supply_use(files(shared_data, level, year - 1, 1, 2))
    current = read_supply_use(files(shared_data, level, year, 1, 2))
    constant = read(documents_in(files(shared_data, level, year, 3, 4)), previous_prices=True)
    result = project_supply_use(base, ibge_rows(base, constant, current, totals), period=year)
    return result.periods[pd.Period(str(year), "Y")], constant


def off(ours, theirs):
    return 100 * (ours - theirs).abs().to_numpy().sum() / theirs.abs().to_numpy().sum()


@pytest.mark.parametrize("level", [12, 68])
def test_gdp_of_the_base_is_ibges(shared_data, level):
    totals = read_supply_use(files(shared_data, level, 2020, 2, 1)).totals()
    assert totals["gdp_production"] == totals["gdp_demand"] == 6_594_937 + 1_014_660


@pytest.mark.parametrize("year", range(2018, 2022))
@pytest.mark.parametrize("level", [12, 68])
def test_a_year_from_the_one_before(shared_data, level, year):
    errors = []
    for totals in (False, True):
        ours, theirs = projected(shared_data, level, year, totals)
        assert_balanced(ours)
        errors.append(off(ours.previous_year_prices.intermediate, theirs.intermediate))
    assert errors[1] < errors[0] < 4.7
    assert errors[1] < 3.1


@pytest.mark.parametrize(
    "names",
    [
        ["12_tab1_2019", "12_tab2_2020"],
        ["12_tab3_2020", "12_tab4_2020"],
        ["12_tab1_2020"],
        ["12_tab1_2020", "68_tab2_2020"],
    ],
)
def test_workbooks_that_make_no_base_are_refused(shared_data, names):
    with pytest.raises(InputError, match=r"two\s+workbooks"):
        read_supply_use([shared_data / "supply-use" / f"{name}.xls" for name in names])
