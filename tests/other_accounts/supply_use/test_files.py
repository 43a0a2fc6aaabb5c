"""The command, and the files that people give it."""

import json

import openpyxl
import pandas as pd
import pytest

from regional_gdp import InputError
from regional_gdp.api.supply_use import project_supply_use, read_supply_use, supply_use_example
from regional_gdp_states.supply_use_example import example
from support.commands import invoke
from support.simulated import write_plain_file
from support.snapshots import series
from support.supply_use import STEADY, rows_of

BASE = example()[0]


@pytest.fixture
def template(tmp_path):
    assert invoke("supply-use", "--example", "--template", "--out", tmp_path).exit_code == 0
    return tmp_path / "base.xlsx"


def edit(path, sheet, cell, value):
    book = openpyxl.load_workbook(path)
    book[sheet][cell] = value
    book.save(path)


@pytest.mark.parametrize("language", ["pt", "en"])
def test_the_filled_template_gives_the_example_and_says_it_is_simulated(tmp_path, language):
    invoke("supply-use", "--example", "--template", "--out", tmp_path, "--lang", language)
    base, indices = tmp_path / "base.xlsx", tmp_path / "indices.xlsx"
    result = invoke("supply-use", base, "--indices", indices, "--out", tmp_path)
    assert "DADOS SIMULADOS" in result.output
    pd.testing.assert_frame_equal(
        pd.read_csv(tmp_path / "supply_use.csv"), supply_use_example().gdp, check_dtype=False
    )
    assert pd.read_csv(tmp_path / "supply_use_cells.csv").simulated.all()
    assert len(json.loads((tmp_path / "supply_use.json").read_bytes())["inputs"]) == 2
    book = openpyxl.load_workbook(tmp_path / "supply_use.xlsx")
    assert all(sheet["A1"].value.startswith("DADOS SIMULADOS") for sheet in book)


def test_a_template_is_never_overwritten(template):
    before = template.read_bytes()
    assert invoke("supply-use", "--template", "--out", template.parent).exit_code == 2
    assert template.read_bytes() == before


def test_an_empty_template_asks_for_its_year(tmp_path):
    invoke("supply-use", "--template", "--out", tmp_path)
    with pytest.raises(InputError, match="sheet 'Base', cell B5: write the table's year"):
        read_supply_use(tmp_path / "base.xlsx")


@pytest.mark.parametrize(
    ("sheet", "cell", "value", "message"),
    [
        ("Produção", "C5", "n/d", "sheet 'Produção', cell C5: 'n/d' is not a number"),
        ("Produção", "C5", 12800, r"does not balance.*01 \(1,000.00\)"),
        ("Oferta", "A6", "99", "cell A6: the base table has no '99'"),
        ("Oferta", "A6", 1, "cell A6: this is there twice"),
        ("Oferta", "C4", "Compras", "cell C4: unknown heading"),
        ("Oferta", "D9", 700, "CIF/FOB adjustment must be negative"),
        ("Oferta", "F8", 0, "margin must add up to zero"),
        ("Base", "B6", "XY", "cell B6: write a state"),
    ],
)
def test_faults_in_a_base(template, sheet, cell, value, message):
    edit(template, sheet, cell, value)
    with pytest.raises(InputError, match=message):
        project_supply_use(template, rows_of(STEADY), period=2023)


def test_indices_as_excel_saves_them(tmp_path):
    path = tmp_path / "indices.csv"
    lines = [
        "Índices da TRU;;;;",
        "Trimestre;Bloco;Produto;IV;Valor (R$ milhões)",
        "1º trimestre de 2023;PRODUÇÃO;1;103,5;",
        "2023.I;icms;;;3.500,25",
    ]
    path.write_bytes("\r\n".join(lines).encode("cp1252"))
    table = project_supply_use(BASE, path).periods[pd.Period("2023Q1")].current_prices
    assert table.production.loc["01", "01"] == pytest.approx(11800 / 4 * 1.035)
    assert table.flows.icms.sum() == pytest.approx(3500.25)


@pytest.mark.parametrize(
    ("row", "message"),
    [
        ("2023,output,01,1.03,", "looks like ratios"),
        ("2023,output,01,-3,", "not a rate"),
        ("2023,lucro,01,100,", r"row 2 \(cell B2\): 'lucro' is not an item"),
        ("2023-01,output,01,100,", "a quarter or a year"),
        ("2023,inventories,01,100,", "only a product's value"),
        ("2023,output,01,100,\n2023,output,1,101,", "an earlier row"),
        ("2023,output,01,103,5,104,2", "heading is missing"),
        ("2023,exports,01,100,", "No volume of output"),
    ],
)
def test_faults_in_the_indices(tmp_path, row, message):
    path = tmp_path / "indices.csv"
    path.write_text(f"period,item,product,volume,price\n{row}\n", encoding="utf-8")
    with pytest.raises(InputError, match=message):
        project_supply_use(BASE, path)


def test_trade_records_give_value_and_price(template):
    edit(template, "Base", "B6", "Espírito Santo")
    lines = ["CO_ANO;CO_MES;CO_NCM;SG_UF_NCM;KG_LIQUIDO;VL_FOB"]
    for month in pd.period_range("2022-01", "2023-03", freq="M"):
        dollars = 200_000_000 if month.year == 2022 else 250_000_000
        lines.append(f'{month.year};{month.month};"26011100";ES;1000000;{dollars}')
    records = template.with_name("EXP.csv")
    records.write_text("\n".join(lines) + "\n", encoding="utf-8")
    rates = {("usd.rate", "BR"): series("2022-01", [5.0] * 15)}
    data = write_plain_file(template.with_name("rates.csv"), rates)
    result = project_supply_use(
        template, rows_of(STEADY), period="2023Q1", trade=records, data=data
    )
    projected = result.periods[pd.Period("2023Q1")]
    assert projected.current_prices.flows.exports["02"] == pytest.approx(3750)
    assert projected.previous_year_prices.flows.exports["02"] == pytest.approx(3000)

    repriced = rows_of(STEADY, ("exports", "02", "", None, 150, None))
    result = project_supply_use(template, repriced, period="2023Q1", trade=records, data=data)
    exports = result.periods[pd.Period("2023Q1")].previous_year_prices.flows.exports
    assert exports["02"] == pytest.approx(3750 / 1.5)


def test_volumes_and_prices_may_come_in_separate_rows():
    rows = rows_of(("output", "", "", 110, None, None), ("output", "", "", None, 120, None))
    gdp = project_supply_use(BASE, rows, period=2023).gdp.set_index("component")
    assert gdp.current_prices["output"] == pytest.approx(BASE.totals()["output"] * 1.32)


def test_ibges_layout(tmp_path):
    """Made up: two products, in sheets laid out as IBGE's."""
    activities = ["01\nBens", "02\nServiços", "Total\ndo produto"]
    taxes = ["Imposto\nde\nimportação", "IPI", "ICMS", "Outros impostos menos subsídios"]
    uses = ["Consumo\ndo governo", "Consumo\ndas\n ISFLSF", "Consumo \ndas famílias"]
    sheets = {
        "Oferta de bens e serviços": (
            ["Margem \nde\ncomércio", "Margem\nde\ntransporte", *taxes],
            [[10, 0, 1, 2, 3, 4], [-10, 0, 0, 0, 0, 0]],
        ),
        "Produção das atividades": (activities, [[100, 0, 100], [0, 60, 60]]),
        "Valores correntes": (["Importação de bens\ne serviços (1)"], [[20], [0]]),
        "Consumo intermediário das atividades": (activities, [[30, 10, 40], [5, 5, 10]]),
        "Demanda final": (
            [
                "Exportação\nde bens e\nserviços (1)",
                *uses,
                "Formação bruta\nde capital fixo",
                "Variação\nde estoque",
            ],
            [[30, 0, 0, 50, 25, -5], [0, 15, 5, 20, 0, 0]],
        ),
    }
    book = openpyxl.Workbook()
    for title, (headings, (first, second)) in sheets.items():
        sheet = book.create_sheet()
        sheet.append(["Tabela 1 - Recursos de bens e serviços - 2020"])
        sheet.append(["Código\ndo\nproduto", "Descrição do produto", title])
        for row in (["", "", *headings], ["01", "Bens", *first], ["02", "Serviços", *second]):
            sheet.append(row)
    book.save(tmp_path / "tru.xlsx")
    base = read_supply_use(tmp_path)
    assert base.period.year == 2020
    assert base.totals()[["gdp_production", "gdp_demand"]].tolist() == [120, 120]
