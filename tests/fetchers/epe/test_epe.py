import pytest

from regional_gdp.data.territories import STATES
from regional_gdp_fetchers.epe import read
from support.publishers import left_out, published, text_file, values, workbook

EVEN = [100] * 27


def by_state(*months, excess=0):
    rows = [["Empresa de Pesquisa Energética - EPE"], ["", "2023*"], ["", "JAN", "FEV", "MAR"]]
    rows.append(["TOTAL POR UF", sum(months[0]) + excess, *map(sum, months[1:])])
    rows += [[state.name, *row] for state, *row in zip(STATES.values(), *months, strict=True)]
    return read(workbook({"CONSUMO POR UF": rows}))


def test_unpublished_months_are_not_figures():
    found = by_state(EVEN, EVEN, [0] * 27)
    assert values(found, "electricity.total", "PA") == {"2023-01": 100, "2023-02": 100}
    assert found.notes == ()


def test_states_that_do_not_add_up_are_left_out():
    found = by_state(EVEN, EVEN, excess=300)
    assert values(found, "electricity.total", "PA") == {"2023-02": 100}
    assert found.notes[0].warning


@pytest.mark.parametrize(("low", "kept"), [(0, {"2023-02": 100}), (30, {})])
def test_consumption_given_to_the_wrong_states_is_left_out(low, kept):
    found = by_state([low, 200 - low] * 13 + [100], EVEN)
    assert values(found, "electricity.total", "ES") == kept
    assert values(found, "electricity.total", "BR") == {"2023-01": 2700, "2023-02": 2700}
    assert found.notes[0].warning


def test_open_data_are_summed_over_systems_and_markets():
    rows = [
        ["Data", "UF", "Sistema", "Classe", "TipoConsumidor", "Consumo", "Consumidores"],
        [20240101, "PA", "Norte", "Residencial", "Cativo", 10, 4],
        [20240101, "PA", "Isolados", "Residencial", "Cativo", 1, 2],
        [20240101, "PA", "Norte", "Rural", "Livre", 5, 1],
        [20240101, "PA", "Norte", "Outros", "Livre", 2, 1],
    ]
    found = read(workbook({"CONSUMO E NUMCONS SAM UF": rows}))
    for name, value in {
        "total": 18,
        "residential": 11,
        "other": 7,
        "consumers.residential": 6,
    }.items():
        assert values(found, f"electricity.{name}", "PA") == {"2024-01": value}
    for slip in (99, "x"):
        found = read(workbook({"x": [*rows, [*rows[1][:5], slip, 4]]}))
        assert {key.series for key in found.points} == {
            "electricity.other",
            "electricity.consumers.residential",
        }
        assert "row 6" in left_out(found)


def test_the_defective_edition_keeps_only_its_sound_years(shared_data):
    sound = read(published(shared_data / "inputs/epe/consumo_mensal_por_classe.xls"))
    defective = read(published(next((shared_data / "formats/epe").glob("*defective.xls"))))
    assert sound.notes == ()
    assert defective.notes[0].warning
    for series in ("electricity.total", "electricity.industrial"):
        good, kept = values(sound, series, "PA"), values(defective, series, "PA")
        assert (min(good), min(kept)) == ("2004-01", "2022-01")
        assert kept["2022-01"] == pytest.approx(good["2022-01"], rel=0.01)


def test_other_files_are_left_to_other_readers():
    assert read(text_file("ano;mes;uf;valor", "2020;1;ES;3")) is None
    assert read(text_file("")) is None
