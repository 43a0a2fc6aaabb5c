import io

import pandas as pd
import pytest
from numpy.testing import assert_allclose

import regional_gdp as rg
from regional_gdp.reports.dashboard import dashboard_csv
from regional_gdp.reports.foundations.csv_files import stacked
from support.simulated import simulate

YOY, CURRENT = "Variação interanual (%)", "Valor corrente (R$ milhões)"


def read(content):
    return pd.read_csv(io.BytesIO(content), sep=";", decimal=",", parse_dates=["Data"])


@pytest.fixture(scope="module")
def estimate():
    return simulate()


def test_it_holds_the_quarterly_table_in_brazil_s_form(estimate):
    content = dashboard_csv(estimate, "pt")
    table = read(content)
    assert content.startswith(b"\xef\xbb\xbfUF;")
    assert list(table.Data.dt.to_period("Q").astype(str)) == list(estimate.quarterly.quarter)
    assert list(table["Código"]) == list(estimate.quarterly.activity)
    assert_allclose(table[[YOY, CURRENT]], estimate.quarterly[["yoy", "current_prices"]], 0, 1e-4)
    assert table["Índice com ajuste sazonal"].isna().all()  # this run adjusts nothing
    assert stacked([content, content]).count(b"\xef\xbb\xbf") == 1
    english = pd.read_csv(io.BytesIO(dashboard_csv(estimate, "en")))
    assert_allclose(english["Year on year (%)"], table[YOY])


def test_children_add_up_to_their_parent_and_the_lowest_level_to_gdp(estimate):
    table = read(dashboard_csv(estimate, "pt"))
    own = table.set_index(["Data", "Código"])
    children = table.groupby(["Data", "Código superior"])
    sums = children[CURRENT].sum()
    assert_allclose(sums, own[CURRENT][sums.index], atol=2e-3)
    assert_allclose(children["Nível"].mean() - 1, own["Nível"][sums.index])
    lowest = table[table["Menor nível"] == 1].groupby("Data")[CURRENT].sum()
    assert_allclose(lowest, estimate.wide("current_prices").gdp, atol=2e-3)


def test_brazil_is_given_only_for_the_same_activity(estimate):
    table = read(dashboard_csv(estimate, "pt")).set_index("Código")[f"Brasil: {YOY}"]
    index = estimate.snapshot.get("cnt.trade.volume", "BR")
    expected = (100 * index.pct_change(4)).reindex(estimate.quarters)
    assert_allclose(table["trade"], expected, atol=1e-4)
    assert table["crops"].isna().all()


def test_brazil_s_rates_are_those_that_ibge_prints(real_snapshot):
    estimate = rg.estimate("ES", real_snapshot)
    table = read(dashboard_csv(estimate, "pt")).set_index("Código")
    for row in ("gdp", "industry", "mining"):
        for column, measure in (
            (YOY, "yoy"),
            ("Variação sobre o trimestre anterior (%)", "qoq_sa"),
        ):
            printed = real_snapshot.get(f"cnt.{row}.{measure}", "BR").reindex(estimate.quarters)
            assert_allclose(table.loc[row, f"Brasil: {column}"], printed, atol=0.06)


@pytest.mark.parametrize(
    ("label", "shown"),
    [("=1+1", "'=1+1"), (" @A1", "'@A1"), ("1/2", "'1/2"), ('A; "b".\nnan', 'A; "b". nan')],
)
def test_a_label_stays_text(estimate, label, shown):
    trade = estimate.config.activities["trade"].model_dump() | {"label": label}
    table = read(dashboard_csv(simulate(activities={"trade": trade}), "pt"))
    assert set(table.Atividade[table["Código"] == "trade"]) == {shown}
