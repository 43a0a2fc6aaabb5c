"""Series that come only in plain files still have their publisher's kind and calendar."""

from datetime import date

import pytest

from regional_gdp.data.files.loading import load_files


@pytest.mark.parametrize(
    ("name", "period", "kind", "not_yet", "out"),
    [
        ("minerals.mined.iron_ore", "2023", "flow", date(2024, 3, 31), date(2024, 12, 31)),
        ("pia.employed.food", "2023", "level", date(2025, 5, 1), date(2025, 8, 1)),
        ("formal_jobs.stock", "2023-01", "level", date(2023, 2, 15), date(2023, 3, 15)),
        ("lspa_prognosis.quantity.soy", "2026", "flow", date(2025, 10, 31), date(2026, 1, 31)),
    ],
)
def test_a_replay_sees_a_figure_only_once_it_is_out(tmp_path, name, period, kind, not_yet, out):
    path = tmp_path / "series.csv"
    path.write_text(f"series,territory,period,value\n{name},ES,{period},15\n", encoding="utf-8")
    snapshot = load_files([path])
    assert snapshot.catalog.spec(name).kind == kind
    assert snapshot.as_of(not_yet).get(name, "ES") is None
    assert snapshot.as_of(out).get(name, "ES").tolist() == [15]
