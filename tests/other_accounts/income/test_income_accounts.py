import json
from dataclasses import replace

import openpyxl
import pandas as pd
import pytest

from regional_gdp.api.income import income_accounts
from regional_gdp.common.messages import InputError, SourceUnavailableError, msg
from regional_gdp.data.observations import UNREADABLE
from regional_gdp.data.snapshot import Snapshot
from support.commands import invoke
from support.simulated import write_plain_file
from support.snapshots import series, snapshot_of

BASE = {
    "income.gdp": 1000,
    "income.compensation": 5,
    "income.property_income": -45,
    "income.current_transfers": 20,
    "income.final_consumption": 800,
    "income.capital_formation": 200,
}


def flows(changes=None):
    named = {**BASE, **(changes or {})}
    return {
        (name, "BR" if name == "usd.rate" else "ES"): (
            value if isinstance(value, pd.Series) else series("2020Q1", [value] * 4)
        )
        for name, value in named.items()
        if value is not None
    }


def accounts(changes=None, **options):
    return income_accounts("es", snapshot_of(flows(changes)), **options)


def warned(result):
    return {note.kind: note.en for note in result.notes if note.warning}


def test_balances_and_discrepancy_by_hand():
    result = accounts(
        {
            "income.capital_transfers": 3,
            "bop.assets.derivatives": 1,
            "bop.assets.reserves.securities": 9,
            "bop.liabilities.direct.intercompany": 30,
        }
    )
    lines = ["national_income", "disposable_income", "saving", "net_lending", "discrepancy"]
    assert result.income.loc["2020Q1", lines].tolist() == [960, 980, 180, -17, -3]
    assert result.annual.loc[2020, ["saving", "saving_rate"]].tolist() == [720, 18]
    net = result.financial.head(7).set_index("instrument").net.dropna()
    assert net.to_dict() == {"F3": 10, "F7": -30}


def test_a_missing_optional_flow_is_blank_and_told():
    result = accounts()
    assert result.income[["capital_transfers", "discrepancy"]].isna().all(axis=None)
    assert "income.capital_transfers" in warned(result)["missing_flow"]
    assert result.financial.empty


@pytest.mark.parametrize(
    ("dollars", "reais"), [(series("2020-01", [1, 2, 6]), 50), (series("2020Q1", [9]), 45)]
)
def test_dollars_are_converted_period_by_period(dollars, reais):
    changes = {"bop.capital_transfers.usd": dollars, "usd.rate": series("2020-01", [4, 5, 6])}
    assert accounts(changes).income.capital_transfers.iloc[0] == reais


def test_an_unfinished_quarter_is_left_out():
    result = accounts({"income.compensation": series("2020-01", [1] * 11)})
    assert result.income.compensation.tolist() == [3, 3, 3]
    assert {"incomplete_quarter", "short_series"} <= set(warned(result))
    assert result.annual.empty


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        ({"income.gdp": series("2020Q1", [9, None, 9, 9])}, r"income.gdp \(2020Q2\)"),
        ({"income.compensation.usd": 1, "usd.rate": 5}, "given twice"),
        ({"bop.compensation": 1}, "given twice"),
        ({"income.capital_transfers.usd": 1}, "usd.rate .* 2020Q1–2020Q4"),
        ({"income.capital_transfer": 1}, "nearest is income.capital_transfers"),
        ({"income.gdp": series("2020", [9])}, "monthly or quarterly"),
        ({"income.final_consumption": -800}, "not positive"),
    ],
)
def test_bad_flows_are_named(changes, message):
    with pytest.raises(InputError, match=message):
        accounts(changes)


def test_a_late_start_is_told():
    result = accounts({"income.gdp": series("2020Q2", [1000] * 3)})
    assert "start in 2020Q2, the first quarter of income.gdp" in warned(result)["short_series"]


def test_a_required_flow_is_named():
    with pytest.raises(SourceUnavailableError, match=r"income\.property_income"):
        accounts({"income.property_income": None})


def test_reais_given_for_millions_are_noticed():
    assert "implausible" in warned(accounts({"income.compensation": 5e6}))


def test_as_of_and_through():
    assert len(accounts(as_of="2020-10-01").income) == len(accounts(through="2020Q2").income) == 2
    with pytest.raises(InputError, match="2021Q1"):
        accounts(through="2021Q1")


def test_mapping_and_gdp_files(tmp_path):
    mapping, run = tmp_path / "map.csv", tmp_path / "quarterly.csv"
    mapping.write_text("Item;Fluxo\nBOP.paid;-income.capital_transfers\nbop.x;ignore\n")
    run.write_text(
        "state,quarter,activity,current_prices,status\n"
        "ES,2020Q1,gdp,1100.5,estimated\nES,2020Q1,trade,7,estimated\nPA,2020Q1,gdp,8,estimated\n"
    )
    result = accounts({"income.gdp": None, "bop.paid": 4, "bop.x": 9}, mapping=mapping, gdp=run)
    assert result.income.net_lending.tolist() == [76.5]
    assert {"estimated_gdp", "ignored_item"} <= {note.kind for note in result.notes}
    assert "given_twice" in warned(accounts(gdp=run))
    with pytest.raises(InputError, match="cannot go to"):
        accounts(mapping={"bop.paid": "F9"})


def test_published_gaps_reach_the_terminal_and_the_files(tmp_path):
    published = {**BASE, "income.national_income": 960, "income.disposable_income": 987}
    data = {(f"cnt.{name}", "BR"): series("2020Q1", [value]) for name, value in published.items()}
    path = write_plain_file(tmp_path / "made_up.csv", data)
    result = invoke("income", "--data", path, "--out", tmp_path / "out", "--lang", "en")
    assert "987.0" in result.output
    checks = pd.read_csv(tmp_path / "out/income_checks.csv")
    assert checks[["quarter", "computed", "gap"]].to_numpy().tolist() == [["2020Q1", 980, 7]]
    data["income.compensation", "BR"] = series("2020Q1", [6])
    own = income_accounts("BR", snapshot_of(data))
    assert own.income.national_income.tolist() == [961]
    assert "given_twice" in warned(own)
    assert own.checks.gap.tolist() == [7]


def test_every_output_of_the_example_says_simulated(tmp_path):
    assert "SIMULADOS" in invoke("income", "--example", "--out", tmp_path).stdout
    assert json.loads((tmp_path / "income.json").read_bytes())["simulated"]
    for name in ("income.csv", "financial.csv"):
        assert pd.read_csv(tmp_path / name).simulated.all()
    for sheet in openpyxl.load_workbook(tmp_path / "income.xlsx"):
        assert "SIMULADOS" in sheet["A1"].value
    assert invoke("income", "ES", "--example").exit_code == 2


def test_the_balances_of_ibge_are_reproduced(shared_data):
    old = shared_data / "formats/ibge/Tab_Compl_CNT_1T24.xls"
    sheets = pd.read_excel(old, ["CEI", "Financeiro"], header=None, engine="calamine")
    rows = sheets["CEI"][sheets["CEI"][0].astype(str).str.fullmatch(r"\d{4}\.[IV]+")]
    ours = income_accounts("BR", old).income
    balances = ours[["national_income", "disposable_income", "saving", "net_lending"]]
    assert balances.to_numpy() == pytest.approx(rows[[4, 6, 8, 12]].to_numpy(float), abs=1e-6)
    published = sheets["Financeiro"].iloc[39, 1:].tolist()
    assert ours.financial_net_lending.dropna().tolist() == pytest.approx(published, abs=1)


def test_an_older_workbook_changes_nothing(shared_data):
    new = shared_data / "inputs/ibge/Tab_Compl_CNT.zip"
    both = income_accounts("BR", [new, shared_data / "formats/ibge/Tab_Compl_CNT_1T24.xls"])
    pd.testing.assert_frame_equal(both.flows, income_accounts("BR", new).flows)


def test_a_file_that_was_left_out_is_named_once_in_an_error():
    lost = msg("Left out: {faults}", faults="row 9").as_note(UNREADABLE, warning=True)
    (held,) = snapshot_of(flows({"income.gdp": None})).inputs
    held = replace(held, observations=replace(held.observations, notes=(lost,)))
    with pytest.raises(SourceUnavailableError) as raised:
        income_accounts("es", Snapshot((held,)))
    assert str(raised.value).count("row 9") == 1
