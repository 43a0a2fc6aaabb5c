"""The annexes that government consumption needs. The DCA rows are made up."""

from datetime import date

import pytest

from regional_gdp.data.files.document import Document
from regional_gdp.data.snapshot import Input, Snapshot
from regional_gdp.other_accounts.government.names import ITEMS, Entity
from regional_gdp.other_accounts.government.settings import GovernmentSettings
from regional_gdp_fetchers.siconfi import SOURCE
from support.loopback import Loopback
from support.services import siconfi as fake
from support.snapshots import series, snapshot_of
from support.yearly import fetched_on

AMOUNTS = {
    "DO3.1.00.00.00.00": 1000,
    "DO3.1.90.00.00.00": 900,
    "DO3.1.90.01.00.00": 300,
    "DO3.1.90.11.00.00": 500,
    "DO3.1.90.12.00.00": 60,
    "DO3.1.90.13.00.00": 40,
    "DO3.1.90.13.02.00": 35,
    "DI3.1.91.00.00.00": 100,
    "DI3.1.91.13.00.00": 100,
    "DO3.3.00.00.00.00": 700,
    "DO3.3.50.39.00.00": 200,
    "DO3.3.90.39.00.00": 450,
    "DO3.3.90.46.00.00": 50,
}


def table(annex, *columns):
    rows = (f"2023;32;{annex};{c};{code};{v}\n" for c in columns for code, v in AMOUNTS.items())
    return "exercicio;cod_ibge;anexo;coluna;cod_conta;valor\n" + "".join(rows)


def read(content):
    return Snapshot([Input("a.csv", "", "siconfi", SOURCE.read(Document("a.csv", content)))])


def amounts(snapshot, prefix):
    names = snapshot.names(prefix, "ES")
    return {name.rpartition(".")[2]: snapshot.get(name, "ES").iloc[0] for name in names}


def test_elements_leave_out_pensions_transfers_and_sub_elements():
    found = read(table("DCA-Anexo I-D", "Despesas Liquidadas", "Despesas Pagas").encode())
    personnel, other = (
        amounts(found, f"annual_spending.{g}") for g in ("personnel", "other_current")
    )
    assert personnel == {"total": 900, "wages": 560, "actual_contributions": 40}
    assert other == {"total": 700, "wages": 50, "intermediate_consumption": 450}


def test_both_kinds_of_restos_a_pagar_count_with_intra_budget_spending():
    columns = ("Restos a Pagar Processados Pagos", "Restos a Pagar Não Processados Pagos")
    found = read(table("Anexo I-F", *columns).upper().encode("cp1252"))
    expected = {"total": 2000, "wages": 1120, "actual_contributions": 280}
    assert amounts(found, "annual_spending.arrears.personnel") == expected


def test_an_element_with_two_amounts_takes_its_sum_out():
    text = table("DCA-Anexo I-D", "Despesas Liquidadas")
    found = read((text + text.splitlines()[-1] + "1\n").encode())
    kept = {"total": 700, "intermediate_consumption": 450}
    assert amounts(found, "annual_spending.other_current") == kept
    assert "row 15" in found.inputs[0].observations.notes[0].en


def test_recorded_pension_results_and_restos_a_pagar(shared_data):
    folder = shared_data / "formats/siconfi"
    found = read((folder / "rreo_2015_b1_uf15.csv").read_bytes())
    assert found.get("spending.pension_deficit", "PA").tolist() == [171152643.98]
    assert found.get("spending.personnel_intra", "PA").tolist() == [173566064.98]
    assert not found.names("spending.arrears", "PA")
    # Taken as the year's first report, so that its year to date is the bimester's.
    text = (folder / "rreo_2026_b2_uf32.csv").read_text(encoding="utf-8")
    found = read(text.replace(",2,B,", ",1,B,").replace(";2;B;", ";1;B;").encode())
    deficit = 914279271.19 + 26485388.58 + 457898372.93 - 180241692.4
    assert found.get("spending.pension_deficit", "ES").iloc[0] == pytest.approx(deficit)
    paid = found.get("spending.arrears.personnel", "ES").iloc[0]
    assert paid == pytest.approx(41834983.35 + 20034616.59)


@pytest.mark.parametrize("entity", [Entity("BR"), Entity("ES"), Entity("ES", 3205002)])
def test_fetching_brings_all_that_the_estimate_asks_for(entity):
    settings = GovernmentSettings(
        municipalities=(3205002,), spheres=(entity.sphere,), stages=("liquidated", "arrears")
    )
    needs = settings.budget_needs(entity.territory)
    data = {
        need: series("2018", [100 if need.series.endswith("total") else 30])
        if need.series.startswith("annual")
        else series("2018-01", [4, 2, 6, 8, 10, 12 + number, 14], "2M")
        for number, need in enumerate(needs)
    }
    with Loopback(fake.handler(snapshot_of(data))) as server:
        found, *_ = fetched_on(date(2019, 3, 31), SOURCE, needs, server)
    assert len(data) == len(ITEMS) + 12
    for need, values in data.items():
        assert found.get(*need).equals(values), need
