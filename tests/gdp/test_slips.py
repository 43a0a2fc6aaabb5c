"""An agency's own data with the usual slips: each must be warned of."""

import pytest

import regional_gdp as rg
from regional_gdp.data.files.loading import load_files
from regional_gdp.data.snapshot import Snapshot
from regional_gdp_proxies.series import PlainSeries
from support.simulated import STATE, simulate, simulated_series
from support.snapshots import input_of, series


def with_own(change=lambda values: None, name="agua_faturada"):
    data = simulated_series()
    own = data["agua_faturada", STATE] = data["electricity.total", STATE].copy()
    change(own)
    volume = [{"proxy": "series", "name": name}, {"proxy": "national"}]
    estimate = simulate(data, through="2025Q2", activities={"utilities": {"volume": volume}})
    return estimate, " ".join(n.en for n in estimate.notes if n.warning and n.kind != "simulated")


def times(factor, first, last=None):
    def change(values):
        values[first:last] *= factor

    return change


def test_sound_data_give_no_warning_and_a_heading_finds_its_series():
    estimate, warned = with_own(name="Água faturada")
    assert not warned
    assert estimate.wide("proxy").utilities["2025Q2"] == "series(agua_faturada)"


@pytest.mark.parametrize(
    ("change", "words"),
    [
        (times(1000, "2025-01"), "on the year in 2025Q1–2025Q2, far beyond"),
        (times(10, "2025-05", "2025-05"), "on the year in 2025Q2, far beyond"),
        (times(10, "2018-05", "2018-05"), "on the year in 2018Q2, 2019Q2, far beyond"),
        (times(0, "2024-05", "2024-05"), "zero or negative in 2024-05"),
        (times(-1, "2024-05", "2024-05"), "zero or negative in 2024-05"),
    ],
)
def test_a_slip_is_warned_of(change, words):
    assert words in with_own(change)[1]


def test_zeros_in_the_months_to_come_are_not_data():
    estimate, warned = with_own(times(0, "2025-05"))
    assert "ends in zeros (2025-05–2025-06)" in warned
    assert estimate.wide("proxy").utilities["2025Q2"] == "national"


def test_a_misspelt_name_is_warned_of_beside_the_names_that_were_read():
    assert f"read as: agua_faturada ({STATE})" in with_own(name="agua_faturda")[1]


@pytest.mark.parametrize(("other", "warning"), [([100, 102], True), ([102], False)])
def test_a_small_disagreement_is_noted_and_warned_of_if_only_order_settles_it(other, warning):
    parts = (series("2020", other), series("2020", [100, 100]))
    snapshot = Snapshot([input_of({("own", "ES"): part}, f"f{n}") for n, part in enumerate(parts)])
    (note,) = snapshot.notes_on("own", "ES")
    assert note.warning is warning


def test_a_ledger_of_daily_entries_in_the_folder_is_skipped(tmp_path):
    rows = "".join(f"{day}/03/2024;{day},50\n" for day in (4, 14, 21, 28))
    (tmp_path / "despesas.csv").write_text("Data;Valor\n" + rows, encoding="utf-8")
    (note,) = load_files([tmp_path]).notes
    assert "despesas.csv" in note.en and note.warning


# ES's slaughter of steers rises by over half in 2023, perhaps because some was withheld before.
@pytest.mark.parametrize("state", ["ES", "PA"])
def test_the_published_data_raise_no_false_alarm(real_snapshot, state):
    warnings = [note for note in rg.estimate(state, real_snapshot).notes if note.warning]
    assert not [note.en for note in warnings if note.kind in ("implausible", "zeros", "filled_gap")]


@pytest.mark.parametrize("name", ["Água faturada", "Cons. de gás", "Água", "Water.Billed"])
@pytest.mark.parametrize(
    "layout", ["series;territory;period;value\n{};ES;2023-01;1", "mês;{}\njan/23;1\nfev/23;2"]
)
def test_a_name_typed_alike_in_a_file_and_a_configuration_is_found(tmp_path, layout, name):
    (tmp_path / "own.csv").write_text(layout.format(name), encoding="utf-8")
    (need,) = PlainSeries(name=name).needs("ES")
    assert load_files([tmp_path]).get(*need).iloc[0] == 1


def test_growth_that_only_the_link_between_two_proxies_shows_is_warned_of():
    def warned(last_year_dip):
        series = dict(simulated_series())
        retail = series["pmc.volume", STATE][:"2025-03"].copy()
        retail["2024-04":"2024-06"] *= last_year_dip
        estimate = simulate(series | {("pmc.volume", STATE): retail}, through="2025Q2")
        return [note.subject for note in estimate.notes if note.kind == "doubtful_link"]

    assert "trade" not in warned(1)
    assert "trade" in warned(0.88)
