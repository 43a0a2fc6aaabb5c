import pytest

from regional_gdp.api.income import income_accounts
from regional_gdp.common.messages import InputError
from regional_gdp.data.snapshot import Input, Snapshot
from regional_gdp_fetchers.national_accounts import read
from support.publishers import values, workbook

INCOME = [
    ["CONTA ECONÔMICA TRIMESTRAL"],
    ["Período", "Produto Interno Bruto - PIB", "( - ) Despesa de consumo final"],
    ["2020.IV", 10, 8],
    [2020, 40, 32],
]


def financial(name):
    return [
        ["CONTA FINANCEIRA TRIMESTRAL"],
        ["Operações e saldos", "2020", "", "2021"],
        ["", "III", "IV", "I"],
        ["VARIAÇÕES DE ATIVOS"],
        ["F.4  -Empréstimos", 1, 2, 3],
        ["VARIAÇÕES DE PASSIVOS"],
        [name, "", -5, 6],
    ]


def test_both_sheets_are_read_and_blanks_stay_blank():
    found = read(workbook({"a": INCOME, "b": financial("F.7 - Derivativos financeiros")}))
    assert values(found, "cnt.income.final_consumption", "BR") == {"2020Q4": 8}
    assert values(found, "cnt.financial.assets.loans", "BR")["2020Q3"] == 1
    derivatives = values(found, "cnt.financial.liabilities.derivatives", "BR")
    assert derivatives == {"2020Q4": -5, "2021Q1": 6}


@pytest.mark.parametrize("name", ["F.9 - Novo", "F.7 - Outros débitos"])
def test_an_unknown_line_stops_only_the_income_accounts(name):
    found = read(workbook({"a": INCOME, "b": financial(name)}))
    assert values(found, "cnt.income.gdp", "BR") == {"2020Q4": 10}
    with pytest.raises(InputError, match=r"row 7 \(b\)"):
        income_accounts("BR", Snapshot([Input("made up", "", "national_accounts", found)]))
