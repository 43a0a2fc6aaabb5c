"""IBGE's older layouts: trade in goods and services apart, and level 51, which has no codes."""

import openpyxl
import pytest

from regional_gdp import InputError
from regional_gdp.api.supply_use import project_supply_use, read_supply_use
from support.supply_use import assert_balanced, rows_of

TAXES = ["Imposto\nde\nimportação", "IPI", "ICMS", "Outros impostos menos subsídios"]
DEMAND = ["Exportação\nde bens ", "Exportação\nde serviços", "Consumo\nda administração pública"]
DEMAND += ["Consumo\ndas\n ISFLSF", "Consumo \ndas famílias", "Formação bruta\nde capital fixo"]


def made_up(folder, coded, edit=lambda sheets: None):
    activities = ["01\nBens", "02\nServiços", "Total"] if coded else ["Bens", "Serviços", "Total"]
    blocks = {
        "Oferta de bens e serviços": (
            ["Margem \nde\ncomércio", "Margem\nde\ntransporte", *TAXES],
            [[10, 0, 1, 2, 3, 4], [-10, 0, 0, 0, 0, 0]],
        ),
        "Produção das atividades": (activities, [[100, 0, 100], [0, 60, 60]]),
        "Importação": (
            ["Ajuste CIF/FOB", "Importação de bens", "Importação de serviços"],
            [[0, 20, 0], [-2, 0, 9]],
        ),
        "Consumo intermediário das atividades": (activities, [[30, 10, 40], [5, 5, 10]]),
        "Demanda final": (
            [*DEMAND, "Variação\nde estoque"],
            [[30, 0, 0, 0, 50, 25, -5], [0, 7, 15, 5, 20, 0, 0]],
        ),
    }
    start, sheets = 0 if coded else 1, {}
    for title, (headings, (first, second)) in blocks.items():
        rows = [["Código\ndo\nproduto", "Descrição do produto", title], ["", "", *headings]]
        rows += [["01", "Bens", *first], ["02", "Serviços", *second], ["", "", 999]]
        sheets[title.split()[0]] = [
            ["Tabela 1 - Recursos de bens e serviços - 2009"],
            *(row[start:] for row in rows),
            ["Fonte: inventada"],
        ]
    edit(sheets)
    book = openpyxl.Workbook()
    for name, rows in sheets.items():
        sheet = book.create_sheet(name)
        for row in rows:
            sheet.append(row)
    book.save(folder / "tru.xlsx")
    return folder / "tru.xlsx"


@pytest.mark.parametrize("coded", [True, False])
def test_goods_and_services_are_added_up(tmp_path, coded):
    base = read_supply_use(made_up(tmp_path, coded))
    assert list(base.products.values()) == list(base.activities.values()) == ["Bens", "Serviços"]
    totals = base.totals()[["exports", "imports", "government", "gdp_production", "gdp_demand"]]
    assert totals.tolist() == [37, 27, 15, 120, 120]


def put(sheet, row, column, text):
    return lambda sheets: sheets[sheet][row].__setitem__(column, text)


@pytest.mark.parametrize(
    ("edit", "cause"),
    [
        (lambda sheets: sheets.pop("Demanda"), "no sheet holds 'Demanda final'"),
        (lambda sheets: sheets.update(Copy=sheets["Demanda"]), "more than once"),
        (lambda sheets: sheets["Demanda"].pop(3), "it has 1 products, and .* has 2"),
        (put("Demanda", 0, 0, "Tabela 2 - Usos de bens e serviços - 2008"), "of 2008, 2009"),
        (put("Demanda", 2, 2, "Outra"), "'Exports' is missing"),
        (put("Demanda", 2, 5, "Outra"), "'Household consumption' is missing"),
        (put("Demanda", 3, 0, "Serviços"), "'001 Serviços' is not in that place .* products"),
        (put("Consumo", 2, 1, "Serviços"), "'01 Serviços' is not in that place .* activities"),
    ],
)
def test_a_refusal_gives_its_cause(tmp_path, edit, cause):
    with pytest.raises(InputError, match=cause):
        read_supply_use(made_up(tmp_path, False, edit))


@pytest.mark.parametrize(
    ("level", "year", "product", "supply", "value_added"),
    [
        (12, 2009, "Agropecuária", 301_269.859, 2_849_762.842),
        (51, 2020, "Arroz em casca", 13_394, 6_594_937),
    ],
)
def test_ibges_own_figures(shared_data, level, year, product, supply, value_added):
    base = read_supply_use(sorted(shared_data.glob(f"cases/supply_use/{level}_tab?_{year}.xls")))
    code = next(iter(base.products))
    assert (base.products[code], len(base.activities)) == (product, level)
    assert [base.supply[code], base.use[code]] == pytest.approx([supply] * 2, abs=1e-3)
    assert base.value_added.sum() == pytest.approx(value_added, abs=1e-3)
    rows = rows_of(("output", code, "", 103, 105, None))
    (period,) = project_supply_use(base, rows, period=year + 1).periods.values()
    assert_balanced(period)


def test_level_51_falls_into_the_activities_of_level_12(shared_data):
    """The two classifications draw some borders differently, so only roughly."""
    fine = read_supply_use(sorted(shared_data.glob("cases/supply_use/51_*")))
    coarse = read_supply_use(sorted(shared_data.glob("supply-use/12_tab[12]_2020.xls")))
    ours, theirs = (t.value_added.groupby(t.run_activities).sum() for t in (fine, coarse))
    assert ours.to_dict() == pytest.approx(theirs.to_dict(), rel=0.05)
