import io
import re
from dataclasses import replace

import numpy as np
import openpyxl
import pandas as pd
import pytest
from numpy.testing import assert_allclose

import regional_gdp as rg
from regional_gdp.data.official import official_values
from regional_gdp.gdp.holding import BackSeries, accounts_table
from regional_gdp.reports.standard_tables import tables_workbook
from support.simulated import simulate

PUBLISHED = {
    "Série Encadeada": "volume_index",
    "Taxa Trimestral": "yoy",
    "Acum. em 4 trimestres": "four_quarters",
    "Tx. Acumulada ao Longo do Ano": "year_to_date",
    "Série com Ajuste Sazonal": "volume_index_sa",
    "Trimestre contra Trimestre Ant.": "qoq_sa",
    "Valores Correntes": "current_prices",
    "Valores a Preços do Ano Ant.": "previous_year_prices",
    "Contribuições": "contribution_yoy",
    "Mesmos preços": "yoy_same_prices",
    "Efeito dos pesos": "yoy_weights_effect",
}
QUARTER, YEAR = r"\d{4}\.[IV]+", r"\d{4}"


def opened(estimate, language="pt"):
    return openpyxl.load_workbook(io.BytesIO(tables_workbook(estimate, language)))


@pytest.fixture(scope="module", params=["demo", "ES", "PA", "AP"])
def run(request):
    if request.param == "demo":
        estimate = rg.demo()
    else:
        estimate = rg.estimate(request.param, request.getfixturevalue("real_snapshot"))
    return estimate, opened(estimate)


def sheet(run, name, periods=QUARTER):
    """With its columns named by reading the headings."""
    estimate, book = run
    upper, lower, *rows = list(book[name].values)[3:]
    names = {estimate.config.label(row, "pt").upper(): row for row in estimate.economy.rows}
    names |= {"VA": "value_added", "IMPOSTO": "taxes", "PERÍODO": "period"}
    groups = pd.Series(upper).ffill()
    columns = [names[g if h == "Total" else h.upper()] for g, h in zip(groups, lower, strict=True)]
    table = pd.DataFrame(rows, columns=columns).dropna(subset="period").set_index("period")
    return table[table.index.str.fullmatch(periods)].astype(float)


def assert_agrees(shown, expected):
    """Wherever both have a figure, which must be nearly everywhere."""
    shown, expected = np.broadcast_arrays(np.asarray(shown, float), np.asarray(expected, float))
    both = np.isfinite(shown + expected)
    assert both.mean() > 0.7
    assert_allclose(shown[both], expected[both], 1e-8, 1e-7)


def test_the_sheets_hold_the_quarterly_table(run):
    for name, column in PUBLISHED.items():
        table = sheet(run, name)
        assert_allclose(table, run[0].wide(column)[table.columns], 1e-12)
    assert [name for name in run[1].sheetnames if name in PUBLISHED] == list(PUBLISHED)


def test_the_indices_follow_from_the_values(run):
    current, constant = sheet(run, "Valores Correntes"), sheet(run, "Valores a Preços do Ano Ant.")
    links, weights = sheet(run, "Base Móvel"), sheet(run, "Pesos", YEAR) / 100
    years, index = current.index.str[:4], sheet(run, "Série Encadeada")
    gdp = sheet(run, "Valores Correntes", YEAR).gdp.reindex(weights.index).shift()
    assert_agrees(sheet(run, "Base Móvel de Preços"), 100 * current / constant)
    assert_agrees(links, 400 * constant / weights.mul(gdp, axis=0).loc[years].to_numpy())
    assert_agrees(links, 100 * index / index.groupby(years).mean().shift().loc[years].to_numpy())
    assert_agrees(sheet(run, "Taxa Trimestral"), 100 * (index / index.shift(4) - 1))
    assert_agrees(weights[["agriculture", "industry", "services", "taxes"]].sum(axis=1), 1)


def test_production_accounts_balance_and_meet_contas_regionais(run):
    estimate, book = run
    config = estimate.config
    table = pd.DataFrame(list(book["Conta de Produção"].values)[5:]).dropna(subset=1)
    table = table.set_index([0, 1]).astype(float)
    for column in (3, 5):
        assert_agrees(table[column] - table[column + 4], table[column + 8])
    checked = 0
    for name in set(config.activities) & set(sheet(run, "Pesos", YEAR)):
        own = table.loc[config.label(name, "pt")]
        assert_allclose(own[own.index.str.len() > 4][13], estimate.wide("current_prices")[name])
        for item, column in (("output", 3), ("consumption", 7), ("value_added", 11)):
            official = official_values(estimate.snapshot, config.state, config.includes(name), item)
            official = official.dropna().rename(str)
            years = official.index.intersection(own.index)
            expected = official.loc[years, ["previous_prices", "current"]]
            assert_allclose(own.loc[years, [column, column + 2]], expected, 1e-6, 1e-3)
            checked += len(years)
    assert checked > 100


def test_the_years_carry_their_interval(run):
    annual = run[0].annual[["current_prices", "growth", "lower", "upper"]]
    rows = list(run[1]["PIB Anual"].values)[5 : 5 + len(annual)]
    assert_allclose(np.array([row[2:6] for row in rows], float), annual, 1e-12)
    assert ("Coeficientes" in run[1]) == (run[0].config.method == "calibrated")


def test_the_agency_s_text_stays_text_and_simulation_is_told():
    adjustment = {
        "activity": "trade",
        "quarter": "2015Q1",
        "change": -5,
        "reason": "<b>Greve & cia",
    }
    trade = simulate().config.activities["trade"].model_dump() | {"label": "=SUM(A1)"}
    estimate = simulate(
        activities={"trade": trade}, agency={"name": "=1+1"}, adjustments=[adjustment]
    )
    book = opened(estimate, "en")
    assert book["Contents"]["A2"].value == "=1+1"
    assert all(page["A1"].value.startswith("SIMULATED") for page in book)
    assert not any(cell.data_type == "f" for page in book for row in page for cell in row)
    assert any(str(row[0]).endswith("<b>Greve & cia") for row in book["Contents"].values)
    assert tables_workbook(estimate, "en") == tables_workbook(estimate, "en")


def texts(book):
    return {cell for page in book for row in page.values for cell in row if isinstance(cell, str)}


def test_the_public_sees_no_code_path_or_advice(run):
    private = re.compile(r"\w_\w|\w\(|`|--\w|\.(json|csv|xlsx?|html|zip)\b|Forneça|[Aa]justado$")
    assert not [text for text in texts(run[1]) if private.search(text)]
    assert "Como divulgado antes" not in texts(run[1])


def test_official_years_are_ibge_s_and_the_nominal_error_is_told(run):
    estimate, book = run
    years = {row[0]: (row[1], row[6]) for row in book["PIB Anual"].values}
    last = estimate.economy.benchmark_years[-1]
    assert (years[str(last)] == ("oficial", "IBGE, Contas Regionais")) != estimate.config.simulated
    assert not any("IBGE" in years[str(y)][1] for y in estimate.annual.year if y > last)
    assert estimate.nominal_doubt is None or estimate.nominal_doubt.pt in texts(book)


def test_a_held_series_is_told():
    free = simulate()
    accounts = accounts_table(free.economy, free.quarters[-1])
    back = BackSeries("r", free.economy.benchmark_years[-1], 0, {}, free.quarterly, accounts)
    assert any("is held" in text for text in texts(opened(replace(free, back_series=back), "en")))
    assert not any("is held" in text for text in texts(opened(free, "en")))


def test_the_charts_are_drawn_from_gdp_s_cells(run):
    estimate, book = run
    index, rates, parts, *_ = book["Gráficos"]._charts

    def cells(series):
        name, area = series.val.numRef.f.split("!")
        return np.array([cell.value for (cell,) in book[name.strip("'")][area]], float)

    yoy = estimate.wide("yoy").gdp.tail(16)
    assert_allclose(cells(index.series[0]), estimate.wide("volume_index").gdp)
    assert_allclose(cells(rates.series[0]), yoy, atol=1e-9)
    assert_allclose(sum(map(cells, parts.series)), yoy, atol=1e-8)
