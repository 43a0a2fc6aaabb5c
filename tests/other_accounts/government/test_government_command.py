import json

import openpyxl
import pandas as pd
import pytest

from support.commands import invoke

PLAIN = "series,territory,period,value\nscr.public_administration.output.current,ES,2020,240\n"
PLAIN += "".join(f"spending.personnel,ES,2020-{month:02},1000000\n" for month in range(1, 13))


def test_every_output_of_the_example_says_that_it_is_simulated(tmp_path):
    result = invoke("government", "--example", "--out", tmp_path)
    assert result.exit_code == 0
    assert "DADOS SIMULADOS" in result.output
    tables = [pd.read_csv(path) for path in tmp_path.glob("*.csv")]
    assert [set(table.territory) for table in tables] == [{"SIMULATED"}] * 4
    assert json.loads((tmp_path / "government.json").read_bytes())["simulated"]
    book = openpyxl.load_workbook(tmp_path / "government.xlsx")
    assert [sheet["A1"].value[:15] for sheet in book] == ["DADOS SIMULADOS"] * 5


def test_a_state_from_files_and_settings(tmp_path):
    (data := tmp_path / "data.csv").write_text(PLAIN, encoding="utf-8")
    (settings := tmp_path / "a.toml").write_text("municipalities = []", encoding="utf-16")
    out = tmp_path / "out"
    result = invoke("government", "es", "--data", data, "--settings", settings, "--out", out)
    assert result.exit_code == 0
    table = pd.read_csv(out / "government.csv")
    assert list(table.columns[:3]) == ["territory", "quarter", "current_prices"]
    assert table.current_prices.tolist() == pytest.approx([60] * 4)
    record = json.loads((out / "government.json").read_bytes())
    assert (record["settings"]["municipalities"], record["inputs"][0]["used"]) == ([], True)
    assert openpyxl.load_workbook(out / "government.xlsx")["Trimestres"]["B5"].value == (
        pytest.approx(60)
    )


@pytest.mark.parametrize("arguments", [[], ["ES", "--example"]])
def test_a_territory_or_the_example(arguments):
    result = invoke("government", *arguments, "--lang", "en")
    assert (result.exit_code, "Give a territory" in result.output) == (2, True)
