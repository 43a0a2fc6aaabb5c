import datetime
import re

import pytest

from regional_gdp.common.messages import InputError, RegionalGdpError
from regional_gdp.data.files.document import Document
from regional_gdp.data.service import Need
from regional_gdp_fetchers.datasus import SOURCE, read
from support.files import flat
from support.loopback import Loopback, fetched, http_for
from support.services import datasus as tabnet
from support.snapshots import series, snapshot_of

MADE_UP = """ Produção Ambulatorial do SUS - Brasil - por local de atendimento
Qtd.aprovada por Unidade da Federação e Ano/mês processamento
Período:Jan/2020-Mai/2020
"Unidade da Federação";"2020/Jan";"2020/Fev";"2020/Mar";"2020/Abr";"2020/Mai";"Total"
"15 Pará";1;2;-;4;5;12
"Total";1;2;-;4;5;12
 Fonte: Ministério da Saúde
"""


def read_text(text):
    return read(Document("t.csv", text.encode("latin-1")))


def test_a_dash_is_a_gap_and_one_state_is_not_brazil():
    found = read_text(MADE_UP)
    assert flat(found) == {f"outpatient.procedures PA 2020-0{m}": m for m in (1, 2, 4, 5)}
    assert any("PA 2020-03" in note.en for note in found.notes)


def test_by_month_of_care_the_last_three_are_dropped():
    assert list(flat(read_text(MADE_UP.replace("processamento", "atendimento"))).values()) == [1, 2]


@pytest.mark.parametrize(
    ("text", "problem"),
    [
        (MADE_UP.replace("Período", "Grupo procedimento: 04\nPeríodo"), "row 3: .*Grupo"),
        (MADE_UP.replace("Qtd.aprovada", "Valor aprovado"), "row 2: .*Valor aprovado"),
        (MADE_UP.replace("15 Pará", "150140 Belém"), "row 5: .*Belém"),
        (MADE_UP.partition(";4;")[0], "ends before its Total"),
    ],
)
def test_other_exports_are_refused(text, problem):
    with pytest.raises(InputError, match=problem):
        read_text(text)


def test_published_admissions_without_their_incomplete_ends(shared_data):
    content = (shared_data / "inputs" / "datasus" / "sih_internacoes.csv").read_bytes()
    found = flat(read(Document("f", content)))
    brazil = [key for key in found if " BR " in key]
    assert (brazil[0][-7:], brazil[-1][-7:]) == ("2008-01", "2020-12")
    assert found["hospital.admissions BR 2008-01"] == 895814
    assert found["hospital.admissions ES 2020-12"] == 20097


TWO_STATES = MADE_UP.replace('"Total";1', '"32 Espírito Santo";6;7;8;9;10;40\n"Total";1')


@pytest.mark.parametrize(
    ("text", "named", "kept"),
    [
        (TWO_STATES.replace(";7;", ";7x;"), "row 6: '7x'", [1, 2, 4, 5, 6, 8, 9, 10]),
        (TWO_STATES.replace(";7;", ";"), "row 6: .*header", [1, 2, 4, 5]),
        (TWO_STATES.replace(";7;", ";7;7;"), "row 6: .*header", [1, 2, 4, 5]),
        (
            TWO_STATES.replace('"32', '"Exterior";1;1;1;1;1;5\n"32'),
            "Exterior",
            [1, 2, *range(4, 11)],
        ),
    ],
)
def test_a_bad_cell_or_row_is_left_out_with_a_warning(text, named, kept):
    found = read_text(text)
    assert list(flat(found).values()) == kept
    (warning,) = [note for note in found.notes if note.warning]
    assert re.search(named, warning.en)


NAMES = ("hospital.admissions", "hospital.cost", "hospital.days", "outpatient.procedures")
PUBLISHED = {
    (name, state): series("2008-01", [1000 * n + code + m + 0.25 * (n == 1) for m in range(15)])
    for n, name in enumerate(NAMES)
    for state, code in (("PA", 100), ("ES", 200))
}


def test_every_series_is_fetched_by_year_without_the_opening_month():
    with Loopback(tabnet.handler(snapshot_of(PUBLISHED))) as server:
        found = fetched(SOURCE, [Need("hospital", "ES"), Need("outpatient", "ES")], server)
        SOURCE.service.probe(http_for(SOURCE, server))
    for key, values in PUBLISHED.items():
        assert found.get(*key).to_dict() == values.iloc[1:].to_dict()
    assert [request.method for request in server.requests[:-1]].count("GET") == 2
    assert sum(request.method == "POST" for request in server.requests) == 4 * 2
    assert b"Incremento=Interna%E7%F5es" in "".join(i.origin for i in found.inputs).encode()


def test_only_what_is_needed_is_planned_and_closed_years_are_kept():
    assert SOURCE.service.plan([Need("pms.volume", "ES")]) == []
    ages = {d.key: d.max_age_days for d in SOURCE.service.plan([Need("hospital.days", "ES")])}
    assert {key.partition("/")[0] for key in ages} == {"hospital.days"}
    assert ages[f"hospital.days/{datetime.date.today().year}"] == 1
    assert ages["hospital.days/2008"] == 365


@pytest.mark.parametrize(
    ("method", "old", "new", "told"),
    [
        ("GET", "Dias_permanência", "Diárias", "option under 'Incremento'"),
        ("GET", ".dbf", "", "option under 'Arquivos'"),
        ("POST", "Dias permanência", "Óbitos", "does not hold"),
        ("POST", '"2009/', '"2019/', "does not hold"),
        ("POST", "</PRE>", "", "something other"),
        ("POST", '\n"Total"', '\n"Outro"', "ends before its Total"),
    ],
)
def test_a_changed_form_or_a_wrong_reply_is_refused(method, old, new, told):
    serve = tabnet.handler(snapshot_of(PUBLISHED))

    def changed(request):
        text = serve(request)[1].decode("latin-1")
        return 200, (text.replace(old, new) if request.method == method else text).encode("latin-1")

    with Loopback(changed) as server, pytest.raises(RegionalGdpError, match=told):
        fetched(SOURCE, [Need("hospital.days", "ES")], server)
