"""On made-up files: no published one is at hand."""

import datetime
import tracemalloc

import pytest

from regional_gdp.common.messages import InputError
from regional_gdp.data.files.document import Document
from regional_gdp.data.files.loading import load_files
from regional_gdp.data.files.parsing import parse_reply
from regional_gdp.data.service import Need
from regional_gdp_fetchers.ons import SERIES, SOURCE, downloads, read
from support.loopback import Loopback, http_for
from support.publishers import left_out, text_file, values
from support.services.file_sites import folder_of
from support.services.ons import handler, lines

FEBRUARY = {"2024-02": 29 * 24 * 2.5}


def test_plants_are_added_by_state_without_rooftops_or_plants_abroad():
    plants = [("PA", "TIPO I", "2.5"), ("PA", "TIPO II", "0E-8"), ("PA", "TIPO III", "")]
    plants += [("ES", "TIPO I", "1"), ("PA", "Pequenas Usinas (MMGD)", "9"), ("I", "TIPO I", "9")]
    found = read(text_file(*lines("2024-02", plants)))
    assert values(found, SERIES, "PA") == FEBRUARY
    assert values(found, SERIES, "ES") == {"2024-02": 29 * 24}
    assert "MMGD" in found.notes[0].en
    assert "'I'" in found.notes[1].en


@pytest.mark.parametrize("missing", [slice(-1, None), slice(100, 124)])
def test_an_incomplete_month_is_dropped(missing):
    march = lines("2024-03")[1:]
    del march[missing]
    found = read(text_file(*lines("2024-02"), *march))
    assert values(found, SERIES, "PA") == FEBRUARY
    assert "2024-03: PA" in found.notes[0].en


def test_the_hour_skipped_by_summer_time_is_not_a_gap():
    kept = [line for line in lines("2017-10") if not line.startswith("2017-10-15 00")]
    assert values(read(text_file(*kept)), SERIES, "PA") == {"2017-10": 743 * 2.5}


@pytest.mark.parametrize("encoding", ["utf-8-sig", "cp1252", "utf-16"])
def test_a_users_file_saved_again_by_excel(tmp_path, encoding):
    header, *rows = lines("2024-02", [("pa", "TIPO I", "2,5")])
    rows = [f"{row[8:10]}/02/2024 {row[11:16]}{row[19:]}" for row in rows]
    text = "\r\n".join(["Geração", "", header.upper(), *rows, "Fonte: ONS"]).replace(";", "\t")
    snapshot = load_files([folder_of(tmp_path, {"x.txt": text.encode(encoding)})])
    assert list(snapshot.get(SERIES, "PA")) == list(FEBRUARY.values())


@pytest.mark.parametrize(("old", "new"), [("2.5", "x"), ("2024-03", "2024-13"), (";-;2.5", "")])
def test_a_damaged_row_costs_only_its_month(old, new):
    february, march = lines("2024-02"), lines("2024-03")[1:]
    march.insert(9, march[9].replace(old, new))
    found = read(text_file(*february, *march))
    assert values(found, SERIES, "PA") == FEBRUARY
    assert f"row {len(february) + 10}" in left_out(found)


def test_memory_does_not_grow_with_the_file():
    document = text_file(*lines("2024-02", [("PA", "TIPO I", "1")] * 20))
    tracemalloc.start()
    read(document)
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert peak < len(document.content)


def test_years_then_ended_months_are_planned_and_closed_ones_kept_for_long():
    planned = {download.key: download for download in downloads(datetime.date(2024, 1, 15))}
    assert list(planned)[11:13] == ["2021", "2022_01"]
    assert [key for key in planned if planned[key].optional] == ["2023_12"] == list(planned)[-1:]
    assert planned["2021"].max_age_days > planned["2022_01"].max_age_days > 365
    assert planned["2023_11"].max_age_days <= 7
    assert SOURCE.service.plan([Need("electricity.total", "PA")]) == []


def test_files_are_fetched_and_one_of_another_period_is_refused(tmp_path):
    spans = {"2021": "2021", "2024_02": "2024-02", "2024_03": "2024-02", "2020": "2020-01"}
    files = {f"ons/GERACAO_USINA-2_{k}.csv": "\n".join(lines(span)) for k, span in spans.items()}
    planned = {d.key: d for d in SOURCE.service.plan([Need(SERIES, "PA")])}
    with Loopback(handler(folder_of(tmp_path, files))) as server, http_for(SOURCE, server) as http:

        def got(key):
            (reply,) = planned[key].get(http)
            return values(parse_reply(SOURCE, reply)[0].observations, SERIES, "PA")

        SOURCE.service.probe(http)
        assert sum(got("2021").values()) == 8760 * 2.5
        assert got("2024_02") == FEBRUARY
        for key in ("2024_03", "2020"):
            with pytest.raises(InputError, match="does not hold"):
                got(key)


@pytest.mark.parametrize("content", [b"", b"a;b\n1;2", b"\x00\x01\x02"])
def test_other_files_are_left_to_other_readers(content):
    assert read(Document("x", content)) is None
