"""On made-up files: no published one is at hand."""

from dataclasses import replace
from datetime import date
from functools import partial
from types import SimpleNamespace

from regional_gdp.data.service import Need, Reply
from regional_gdp.data.snapshot import Input, Snapshot
from regional_gdp.data.store.files import Store
from regional_gdp.data.store.reading import store_snapshot
from regional_gdp_fetchers.conab import SOURCE, files, read
from regional_gdp_proxies.farming.grades import steadiest_grade
from support.publishers import text_file, values
from support.snapshots import context_of

HEADER = (
    "produto;classificao_produto;id_produto;uf;regiao;ano;mes;dsc_nivel_comercializacao;"
    "valor_produto_kg"
)


def test_only_what_farmers_receive_for_one_grade_is_read():
    rows = [
        "MILHO  ;EM GRÃOS  ;1;PA ;NORTE;2025;1;PREÇO RECEBIDO P/ PR;1,1",
        "MILHO;EM GRÃOS;1;PA;NORTE;2025;2;PREÇO RECEBIDO P/ PR;1,2",
        "MILHO;DOCE;2;PA;NORTE;2025;2;PREÇO RECEBIDO P/ PR;7",
        "MILHO;EM GRÃOS;1;PA;NORTE;2025;2;ATACADO;3",
        "MILHO DE PIPOCA;EM GRÃOS;3;PA;NORTE;2025;2;PREÇO RECEBIDO P/ PR;5",
    ]
    found = read(text_file(HEADER, *rows, encoding="cp1252"))
    assert values(found, "conab.price.maize", "PA") == {"2025-01": 1.1, "2025-02": 1.2}
    assert "PA: em graos" in found.notes[0].en


def test_weekly_prices_are_not_taken_for_monthly_ones():
    assert read(text_file(HEADER + ";semana")) is None


def quotes(months, code=1, price=1.5):
    return [f"MILHO;EM GRÃOS;{code};PA;NORTE;2025;{m};PREÇO RECEBIDO P/ PR;{price}" for m in months]


def test_grades_of_one_wording_are_told_apart_by_their_code():
    found = read(text_file(HEADER, *quotes([1, 2]), *quotes([2], code=2, price=7.5)))
    assert values(found, "conab.price.maize", "PA") == {"2025-01": 1.5, "2025-02": 1.5}


def test_a_code_saved_with_a_decimal_point_is_the_same_grade():
    found = read(text_file(HEADER, *quotes([1], code=11), *quotes([2], code="11.0")))
    assert values(found, "conab.price.maize.grade_11", "PA") == {"2025-01": 1.5, "2025-02": 1.5}


def test_months_that_roll_out_of_the_file_stay_in_the_store(tmp_path, monkeypatch):
    store = Store(tmp_path)

    def keep(key, months):
        content = "\n".join([HEADER, *quotes(months)]).encode()
        with store.writing("conab"):
            store.record("conab", key, [store.keep(Reply("http://localhost/prices", content))])

    keep("PrecosMensalUF.txt", [1, 2, 3])  # as version 0.1.0 stored it
    for month in (4, 5):
        monkeypatch.setattr(files, "date", SimpleNamespace(today=partial(date, 2025, month, 20)))
        (download,) = SOURCE.service.plan([Need("conab.price", "PA")])
        keep(download.key, range(month - 2, month + 1))
    prices = store_snapshot(store).get("conab.price.maize", "PA")
    assert list(prices.index.month) == [1, 2, 3, 4, 5]


def test_one_grade_is_followed_through_files_that_each_chose_another():
    older = read(text_file(HEADER, *quotes([1, 2, 3, 4, 5])))
    newer = read(text_file(HEADER, *quotes([6, 7]), *quotes([5, 6, 7], code=2, price=7.5)))
    snapshot = Snapshot([Input("a", "", "conab", older), Input("b", "", "conab", newer)])
    data = replace(context_of({}), snapshot=snapshot, state="PA")
    assert data.series(steadiest_grade(data, "conab.price.maize")).tolist() == [1.5] * 7
