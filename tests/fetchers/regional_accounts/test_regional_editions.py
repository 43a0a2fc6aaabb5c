"""Finding the newest Contas Regionais. Every edition here is made up."""

import pytest

from regional_gdp.common.messages import InputError, SourceUnavailableError
from regional_gdp.data.service import Need
from regional_gdp_fetchers.regional_accounts import SOURCE
from support.files import xlsx, zipped
from support.loopback import Loopback, fetched, http_for
from support.services.regional_accounts import editions

NEEDS = [Need("scr", "ES")]
HEADER = ["ANO", "ANTERIOR", "ÍNDICE DE VOLUME", "VALOR", "ÍNDICE DE PREÇO", "VALOR"]


def production(first, last, activity="Construção"):
    """Its blocks move down as the years grow."""
    rows = [["CONTAS REGIONAIS DO BRASIL"]]
    blocks = {"Valor Bruto da Produção": 9, "Consumo intermediário": 4, "Valor Adicionado Bruto": 5}
    for title, value in blocks.items():
        rows += [[title], ["Espírito Santo"], [activity], HEADER]
        rows += [[year, value, 1, value, 1, value] for year in range(first, last + 1)]
    members = {"sub/TABELA21.XLS": xlsx(rows), "leia-me.txt": "notas"}
    return {f"Conta_da_Producao_{first}_{last}_xls.zip": zipped(members)}


def special(first, last):
    years = range(first, last + 1)
    title = f"Tabela 1 - Produto Interno Bruto (valores correntes) - Brasil - {first}-{last}"
    rows = [[title], ["", *years], ["Espírito Santo", *(last for _ in years)], ["Fonte: IBGE"]]
    return {f"Especiais_{first}_{last}_xls.zip": zipped({"tab01.xls": xlsx(rows)})}


def edition(first, last):
    return production(first, last) | special(first, last)


def spans(handler):
    with Loopback(handler) as server:
        snapshot = fetched(SOURCE, NEEDS, server)
    series = [snapshot.get(n, "ES") for n in ("scr.construction.output.current", "scr.gdp.current")]
    return {(s.index[0].year, s.index[-1].year) for s in series}


@pytest.mark.parametrize(
    ("newer", "expected"),
    [
        ({}, (2002, 2030)),
        (special(2010, 2031), (2002, 2030)),
        (special(2010, 2031) | production(2002, 2031), (2002, 2030)),
        (edition(2010, 2031), (2010, 2031)),
        (edition(2010, 2031) | edition(2002, 2031), (2002, 2031)),
    ],
)
def test_the_newest_edition_that_has_both_packages_is_taken(newer, expected):
    assert spans(editions(edition(2002, 2029) | edition(2002, 2030) | newer)) == {expected}


@pytest.mark.parametrize("answer", [(403, "no"), (503, "down"), (200, "<html>Manutenção</html>")])
def test_the_json_listing_is_the_second_route(answer):
    site = editions(edition(2002, 2030))
    assert spans(lambda r: answer if r.path.endswith("/") else site(r)) == {(2002, 2030)}


@pytest.mark.parametrize("failing", ["2031/xls", "Especiais_2002_2031"])
def test_an_outage_gives_neither_an_older_edition_nor_half_of_the_new(failing):
    site = editions(edition(2002, 2030) | edition(2002, 2031))
    with pytest.raises(SourceUnavailableError, match="503"):
        spans(lambda request: (503, "down") if failing in request.target else site(request))


def test_last_years_tables_under_this_years_name_are_refused():
    (old,) = special(2002, 2030).values()
    with pytest.raises(InputError, match="2002-2031"):
        spans(editions(production(2002, 2031) | {"Especiais_2002_2031_xls.zip": old}))


def test_the_edition_with_18_activities_comes_too_and_never_goes_stale():
    with Loopback(editions(edition(2002, 2030) | production(2010, 2021, "Pecuária"))) as server:
        SOURCE.service.probe(http_for(SOURCE, server))
        assert not any(request.path.endswith(".zip") for request in server.requests)
        assert len(fetched(SOURCE, NEEDS, server).get("scr.livestock.output.current", "ES")) == 12
    detailed, newest = SOURCE.service.plan(NEEDS)
    assert (detailed.optional, newest.optional) == (True, False)
    assert detailed.max_age_days > 10_000


@pytest.mark.parametrize("form", ["xlsx", "ods"])
def test_an_edition_in_another_format_is_found(form):
    newer = {name.replace("xls", form): zip_ for name, zip_ in edition(2010, 2031).items()}
    assert spans(editions(edition(2002, 2030) | newer)) == {(2010, 2031)}
