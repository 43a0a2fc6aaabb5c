from numpy.testing import assert_allclose

from regional_gdp_proxies.icms import Icms
from support.snapshots import context_of, series

CONFAZ = {
    ("ipca.index", "BR"): series("2020Q1", [1] * 8),
    ("icms.confaz", "ES"): series("2020Q1", [100] * 4),
    ("icms.confaz_cnae", "ES"): series("2021Q1", [109] * 4),
}


def test_siconfi_links_the_two_sheets_of_confaz_without_their_step():
    data = context_of(CONFAZ | {("icms.siconfi", "ES"): series("2020Q4", [50, 50])})
    assert_allclose(data.evaluate(Icms()).values, [50] * 8)


def test_without_a_link_the_newer_sheet_is_not_read_as_growth():
    data = context_of(CONFAZ)
    assert_allclose(data.evaluate(Icms()).values, [100] * 4)
    assert any(note.warning and "2021Q1–2021Q4" in note.en for note in data.notes)
