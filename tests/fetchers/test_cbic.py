import re

import pytest

from regional_gdp.common.messages import SourceUnavailableError
from regional_gdp.data.service import Need
from regional_gdp_fetchers.cbic import SOURCE, read
from support.loopback import Loopback, http_for
from support.publishers import left_out, published, text_file, values, workbook


def year(*rows):
    return workbook(
        {
            "Plan1": [
                ["CONSUMO MENSAL DE CIMENTO"],
                ["2014* (Inclui ajustes)"],
                ["", "JAN", "FEV", "TOTAL"],
                *rows,
                ["Fonte: SNIC"],
            ]
        }
    )


def test_gaps_zeros_and_adjustments_are_not_figures():
    found = read(
        year(
            ["PARÁ", 5, "...", 5],
            ["Ajustes", 1, 1, 2],
            ["REGIÃO  NORTE", 6, 7, 13],
            ["TOTAL  BRASIL", 9, 0, 9],
        )
    )
    assert values(found, "cement.consumption", "PA") == {"2014-01": 5}
    assert values(found, "cement.consumption", "NORTE") == {"2014-01": 6, "2014-02": 7}
    assert values(found, "cement.consumption", "BR") == {"2014-01": 9}


def test_an_unknown_place_or_a_bad_cell_is_left_out():
    found = read(year(["PARAA", 5, 6, 11], ["ACRE", "x", 2, 2]))
    assert [(key.territory, *points.values) for key, points in found.points.items()] == [("AC", 2)]
    assert re.search(r"row 4 .*'PARAA'.*row 5 .*'x'", left_out(found))


def test_published_states_have_a_gap_that_regions_do_not(shared_data):
    found = read(published(shared_data / "inputs/cbic/tabela_07.A.03_Consumo_cimento.xlsx"))
    state, region = (values(found, "cement.consumption", key) for key in ("ES", "SUDESTE"))
    gap = sorted(region.keys() - state.keys())
    assert (gap[0], gap[-1], max(region)) == ("2014-03", "2016-12", "2025-02")


def test_other_files_are_left_to_other_readers():
    assert read(text_file("ano;mes;uf;valor", "2020;1;ES;3")) is None
    assert read(text_file("")) is None


def test_a_restricted_portal_is_explained_and_is_no_warning():
    (download,) = SOURCE.service.plan([Need("cement.consumption", "ES")])
    assert download.optional
    with (
        Loopback(lambda request: (200, "<html>Área restrita</html>")) as server,
        http_for(SOURCE, server) as http,
        pytest.raises(SourceUnavailableError, match="no longer public"),
    ):
        download.get(http)
