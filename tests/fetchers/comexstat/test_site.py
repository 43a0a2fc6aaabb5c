import io

import openpyxl
import pytest

from regional_gdp.data.files.document import Document
from regional_gdp.data.files.loading import load_files
from regional_gdp_fetchers.comexstat import read
from support.files import flat

BY_STATE = "Ano;Mês;UF do Produto;Valor US$ FOB|2024;07. Julho;Pará;1200|2024;07. Julho;Exterior;5"
BY_COUNTRY = "Ano;Mês;Países;UF do Produto;Valor US$ FOB|2024;07. Julho;Peru;Pará;200"
BOTH_COUNTRIES = BY_COUNTRY + "|2024;07. Julho;Chile;Pará;1000"
NO_STATE = "Ano;Mês;Valor US$ FOB|2024;07. Julho;1200"
QUERY = "Tipo de consulta;Fluxo;Filtros;UF do Produto|Geral;"


def saved(result, query=None, name="f"):
    if query is None:
        return read(Document(name, result.replace("|", "\n").encode()))
    book, content = openpyxl.Workbook(), io.BytesIO()
    for title, text in (("Resultado", result), ("Detalhamento", QUERY + query)):
        sheet = book.create_sheet(title)
        for line in text.split("|"):
            sheet.append(line.split(";"))
    book.save(content)
    return read(Document(name, content.getvalue()))


@pytest.mark.parametrize(
    ("result", "query"),
    [
        (BY_STATE, None),
        (BY_STATE.replace("1200", "1.200"), "Exportação"),
        (BOTH_COUNTRIES, "Exportação;UF do Produto;15"),
        (NO_STATE, "Exportação;UF do Produto;15"),
        (
            BOTH_COUNTRIES.replace("Países", "Descrição NCM").replace("Peru", "Totalizadores"),
            "Exportação;UF do Produto;15",
        ),
        ("Mês;UF do Produto;2025 - Valor US$ FOB;2024 - Valor US$ FOB|07. Julho;Pará;0;1200", None),
        (
            "Fluxo;Ano;Mês;UF do Produto;Valor US$ FOB|Exportação;2024;07. Julho;Pará;1200"
            "|Importação;2024;07. Julho;Pará;7",
            None,
        ),
    ],
)
def test_an_unfiltered_query_gives_the_states_total(result, query):
    assert flat(saved(result, query)) == {"exports.usd PA 2024-07": 1200}


@pytest.mark.parametrize(
    ("arguments", "reason"),
    [
        ((BY_COUNTRY,), "by Países"),
        ((BY_COUNTRY.replace("Países", "Código NCM"),), "by Código NCM"),
        ((BY_STATE, "Exportação;País"), "by País"),
        ((BY_STATE, "Importação"), "imports"),
        ((BY_STATE, None, "V_IMPORTACAO_GERAL.csv"), "imports"),
        ((NO_STATE, "Exportação;UF do Produto;15|;;;34"), "which state"),
        (("Ano;UF do Produto;Valor US$ FOB|2024;Pará;9",), "by year and month"),
    ],
)
def test_what_is_not_a_states_monthly_exports_is_skipped(arguments, reason):
    found = saved(*arguments)
    assert not found.points
    assert reason in found.notes[0].en


def test_a_sum_with_an_unreadable_part_is_left_out():
    found = saved(BOTH_COUNTRIES.replace("1000", "1OOO"), "Exportação")
    assert not found.points
    assert "'1OOO'" in found.notes[0].en


def test_the_sites_workbooks(shared_data):
    snapshot = load_files([shared_data / "cases/comexstat_web_by_state.xlsx"])
    exports = snapshot.get("exports.usd", "ES")
    assert (exports["2024-07"], len(exports["2024"])) == (802024007, 12)
    path = shared_data / "cases/comexstat_web_one_country.xlsx"
    found = read(Document(path.name, path.read_bytes()))
    assert not found.points
    assert "País" in found.notes[0].en
