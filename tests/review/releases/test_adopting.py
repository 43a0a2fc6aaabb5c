import zipfile
from pathlib import Path

import numpy as np
import pandas as pd
import pytest

import regional_gdp as rg
from regional_gdp.reports.revisions import revisions_files
from support.commands import invoke
from support.releases import QUICK, data, release, run
from support.simulated import simulated_config

AGENCIES = Path(__file__).parents[4] / "shared" / "data" / "agencies"
real = pytest.mark.skipif(not AGENCIES.is_dir(), reason="needs ../shared/data/agencies")
QUARTERS = pd.period_range("2016Q1", "2023Q2", freq="Q")
INDEX = pd.Series(150 * 1.004 ** np.arange(30) * np.resize([0.9, 1.1, 1.05, 0.95], 30), QUARTERS)
RATES = pd.Series(np.resize([1.5, -2.0, 3.2], 14), QUARTERS[-14:])


def written(text):
    Path("serie.csv").write_text(text, encoding="utf-8")
    return "serie.csv"


def adopt(columns, **options):
    file = written(pd.DataFrame(columns).to_csv(index_label="Trimestre"))
    return rg.adopt(simulated_config(**QUICK), file, **options)


def test_an_adopted_index_stays_and_later_quarters_keep_our_growth():
    adopt({"PIB": INDEX, "Indústria": 2 * INDEX}, measure="volume_index")
    held, free = run(data(), hold=True), run(data())
    index, yoy = held.wide("volume_index").gdp, held.wide("yoy").gdp
    assert index[:"2023Q2"].tolist() == INDEX["2018Q1":].tolist()
    np.testing.assert_allclose(yoy[:"2023Q2"], 100 * (1.004**4 - 1))
    np.testing.assert_allclose(yoy["2023Q3":], free.wide("yoy").gdp["2023Q3":])
    for rate in ("yoy", "year_to_date", "four_quarters"):
        np.testing.assert_allclose(held.wide(rate).gdp[8:], rg.growth_rates(index)[rate][8:])
    assert held.wide("qoq_sa").gdp[2:18].abs().max() < 1  # the agency's seasons are removed
    pd.testing.assert_series_equal(held.wide("yoy").trade, free.wide("yoy").trade)
    marks = held.wide("adopted")
    assert set(marks.gdp[:"2023Q2"]) == {"volume_index yoy"}
    assert {*marks.gdp["2023Q3":], *marks.trade} == {""}
    assert held.wide("yoy_lower").gdp[:"2023Q2"].isna().all()
    assert held.annual.set_index("year").status[2020] == "estimated"
    said = " ".join(note.en for note in held.notes if note.kind == "adopted")
    assert "no longer adds up" in said
    assert "not 2018 = 100" in said


def test_only_a_year_that_we_estimate_has_our_interval():
    adopt({"PIB": INDEX}, measure="volume_index")
    held = run(data(accounts_to=2021), hold=True, start=2012).annual.set_index("year")
    assert held.lower.notna()[[2022, 2023]].tolist() == [False, True]


def test_adopting_one_row_leaves_the_seasonal_settings_of_others_known():
    adopt({"Indústria": INDEX}, measure="volume_index")
    seasonal = QUICK["seasonal"] | {"series": {"trade": {}, "typo": {}}}
    held = run(data(), hold=True, seasonal=seasonal)
    (unknown,) = (note for note in held.notes if note.kind == "seasonal_option")
    assert unknown.subject == "typo"
    assert "trade" in unknown.en


def test_rates_alone_are_chained_on_our_index():
    adopt({"PIB": RATES}, measure="yoy")
    held, free = run(data(), hold=True), run(data())
    index, yoy = held.wide("volume_index").gdp, held.wide("yoy").gdp
    assert yoy[RATES.index].tolist() == RATES.tolist()
    np.testing.assert_allclose(yoy[4:], rg.growth_rates(index).yoy[4:])
    np.testing.assert_allclose(index[:8], free.wide("volume_index").gdp[:8])


def test_an_adjusted_index_alone_holds_only_the_adjusted_series():
    result = adopt({"PIB, índice com ajuste sazonal": INDEX})
    assert "cannot be held" in result.notes[-1].en
    held, free = run(data(), hold=True), run(data())
    assert held.wide("volume_index_sa").gdp[:"2023Q2"].tolist() == INDEX["2018Q1":].tolist()
    np.testing.assert_allclose(*(one.wide("qoq_sa").gdp["2023Q3":] for one in (held, free)))
    pd.testing.assert_frame_equal(held.wide("yoy"), free.wide("yoy"))


def test_an_adjusted_index_that_starts_after_the_last_quarter_is_refused():
    adopt({"PIB": INDEX["2021Q1":]}, measure="volume_index_sa")
    with pytest.raises(rg.InputError, match="starts in 2021Q1, after this series ends"):
        run(data(), through="2020Q4", hold=True)


def test_values_are_linked_by_nominal_growth_and_another_unit_is_refused():
    ours = run(data()).wide("current_prices").gdp
    adopt({"PIB": 1.1 * ours[:"2023Q2"]}, measure="current_prices")
    np.testing.assert_allclose(run(data(), hold=True).wide("current_prices").gdp, 1.1 * ours)
    adopt({"PIB": 1000 * ours[:"2023Q2"]}, measure="current_prices", name="thousands")
    with pytest.raises(rg.InputError, match=r"not in R\$ million"):
        run(data(), hold=True)


def test_an_activity_that_the_configuration_has_lost_is_named():
    file = written(RATES.rename("Feiras").to_csv())
    config = simulated_config(**QUICK)
    wider = config.model_copy(
        update={"activities": {**config.activities, "fairs": config.activities["trade"]}}
    )
    rg.adopt(wider, file, columns={"B": "fairs:yoy"})
    with pytest.raises(rg.InputError, match="has no activity fairs"):
        run(data(), hold=True)


def test_a_release_on_an_adopted_series_reproduces_is_held_in_turn_and_lapses():
    adopted = adopt({"PIB": INDEX}, measure="volume_index").release
    first = release(snapshot=data(accounts_to=2021), hold=True)
    assert rg.reproduce(first).same
    second = release(snapshot=data(revised=True, accounts_to=2021), through="2025Q2", hold=True)
    assert rg.reproduce(second).same
    kept = first.quarterly.drop(columns=["volume_index_sa", "qoq_sa"])
    pd.testing.assert_frame_equal(second.quarterly[kept.columns][: len(kept)], kept)
    gdp = second.quarterly[second.quarterly.activity == "gdp"]
    np.testing.assert_allclose(gdp.yoy[4:], 100 * gdp.volume_index.pct_change(4)[4:])
    assert not rg.revisions(adopted, second).table.change.any()
    assert rg.revisions(first, second).table.other.abs().max() < 1e-6
    later = run(data(), hold=True)
    assert later.adopted is None
    assert "hold_lapsed" in {note.kind for note in later.notes}
    with pytest.raises(rg.InputError, match="cannot be rebuilt"):
        rg.reproduce(adopted)


def test_revisions_set_old_against_new_even_without_gdp():
    adopted = adopt({"Serviços": RATES}, measure="yoy").release
    new = release()
    found = rg.revisions(adopted, new)
    ours = new.quarterly.query("activity == 'services'").set_index("quarter").yoy
    np.testing.assert_allclose(found.table.change, ours[RATES.index.astype(str)] - RATES.values)
    page = revisions_files(found, "en")["revisions.html"].decode()
    assert "Services: growth on the same quarter" in page
    assert "cannot be split by cause" in page


def test_public_files_say_which_figures_are_the_agencys(tmp_path):
    adopt({"PIB": INDEX}, measure="volume_index")
    rg.write(run(data(), hold=True), tmp_path / "out", language="en")
    for name in ("tables.xlsx", "methodology.docx", "bulletin.docx"):
        with zipfile.ZipFile(tmp_path / "out" / name) as file:
            text = b"".join(map(file.read, file.namelist()))
        assert b"as it published them: GDP (2016.I" in text, name


def test_explain_shows_no_calculation_that_does_not_give_the_held_figure():
    adopt({"PIB": INDEX}, measure="volume_index")
    found = rg.explain(run(data(), hold=True), "2022Q1")
    assert not {"volume_index", "yoy"} & set(found.calculations)
    assert "adopted" in {note.kind for note in found.notes}


def test_no_proxy_is_credited_with_the_agencys_figure():
    adopt({"Comércio": INDEX}, measure="volume_index")
    held = run(data(), hold=True)
    assert rg.explain(held, "2023Q2", "trade").drivers == ()
    assert rg.explain(held, "2023Q3", "trade").drivers


@pytest.mark.parametrize(
    "text",
    [
        "Trimestre;PIB\n2020.I;1,5\n2020.II;2\n2020.III;3\n2020.IV;4\n2020;9\nFonte: nós\n",
        "Título\n\nAno,Trimestre,PIB\n2020,1,1.5\n,2,2\n,3,3\n,4,4\n",
        "Data,PIB\n43831,1.5\n43922,2\n44013,3\n44105,4\n",
        "Setor,1T2020,2T2020,3T2020,4T2020\nPIB,1.5,2,3,4\n",
        ",Brasil,ES\nData,PIB,PIB\n2020-03-01,7,1.5\n2020-06-01,7,2\n2020-09-01,7,3\n2020-12-01,7,4",
        "uf,periodo,atividade,valor\nPA,2020Q1,PIB,7\n"
        + "".join(f"ES,2020Q{q},PIB,{v}\n" for q, v in enumerate([1.5, 2, 3, 4], 1)),
        "Mês,PIB\n"
        + "".join(f"2020-{m + 1:02},{[1.5, 2, 3, 4][m // 3] + m % 3 - 1}\n" for m in range(12))
        + "2021-01,9\n",
    ],
)
def test_layouts_give_the_same_quarters(text):
    table = rg.adopt("ES", written(text), measure="volume_index", dry_run=True).table
    assert table.quarter.tolist() == ["2020Q1", "2020Q2", "2020Q3", "2020Q4"]
    assert table.volume_index.tolist() == [1.5, 2, 3, 4]
    assert rg.list_releases() == []


@pytest.mark.parametrize(
    ("text", "options", "error"),
    [
        ("t,PIB\n2020Q1,1\n2020Q2,2", {}, "does not say what it measures"),
        ("t,Índice do PIB\n2020Q1,1\n2020Q2,2", {}, "whether it is seasonally adjusted"),
        ("t,Outros\n2020Q1,1\n2020Q2,2", {"measure": "yoy"}, "--column"),
        ("t,PIB\n2020Q1,0.012\n2020Q2,0.02", {"measure": "yoy"}, "fractions"),
        ("t,PIB\n2020Q1,1.012\n2020Q2,0.98", {"measure": "yoy"}, "fractions"),
        (
            "t,PIB\n2020Q1,1\n2020Q2,2\n2020Q3,0\n2020Q4,0",
            {"measure": "current_prices"},
            "cannot be zero",
        ),
        ("t,PIB\n2020Q1,101\n2020Q2,102", {"measure": "yoy"}, "cannot be rates"),
        ("t,PIB\n2020-01,1\n2020-02,2", {"measure": "yoy"}, "Monthly rates"),
        ("t,PIB\n2020Q1,1\n2020Q2,dois", {"measure": "yoy"}, "cell B3"),
        ("t,PIB\n2020Q1,1\n2020Q2,2\n2020Q5,2", {"measure": "yoy"}, "cell A4"),
        ("t,PIB\n2020Q1,1\n2020Q2,2\n2020Q2,3", {"measure": "yoy"}, "B3 and B4"),
        ("t,PIB\n2020Q1,1\n2020Q2,2", {"columns": {"Z": "gdp"}}, "no column 'Z'"),
        ("", {}, "no series"),
    ],
)
def test_what_the_file_does_not_say_is_not_guessed(text, options, error):
    with pytest.raises(rg.InputError, match=error):
        rg.adopt("ES", written(text), **options)
    assert rg.list_releases() == []


def test_the_command_says_what_it_read_and_left_out():
    file = written("t,a,b\n2020Q1,1,5\n2020Q2,2,6\n")
    done = invoke("--lang", "en", "adopt", "ES", file, "--column", "a=Indústria:yoy")
    assert "read as year-on-year rate" in done.output
    assert "Left out: [C: b]" in done.output
    assert "2020Q2-adotada" in invoke("releases", "ES").output
    assert invoke("reproduce", "ES").exit_code == 2


@real
@pytest.mark.parametrize(
    ("state", "file", "options", "vintage"),
    [
        ("MG", "PIB_trimestral_MG_2018-3.xlsx", {}, "2018Q3"),
        ("SP", "seade_06-2015_Tabelas_Site.xlsx", {}, "2015Q2"),
        ("ES", "PIB-ES.xlsx", {"measure": "volume_index_sa"}, "2021Q2"),
        ("MG", "published.csv", {}, "2018Q3"),
        ("PE", "published.csv", {}, "2025Q3"),
        ("SP", "published.csv", {"vintage": "2026-08"}, "2026-08"),
    ],
)
def test_agencies_files_give_what_they_published(state, file, options, vintage):
    table = rg.adopt(state, AGENCIES / file, **options).release.quarterly
    published = pd.read_csv(AGENCIES / "published.csv")
    published = published[(published.state == state) & (published.vintage == vintage)]
    published = published[~published.activity.str.startswith("other_services_incl")]
    keys = ["quarter", "activity", "measure"]
    read = table.drop(columns=["state", "status"]).melt(keys[:2], var_name="measure").dropna()
    expected, found = (one.set_index(keys).value.sort_index() for one in (published, read))
    pd.testing.assert_series_equal(found, expected, atol=1e-3, rtol=0)


@real
def test_real_files_that_do_not_say_enough_are_asked_about():
    with pytest.raises(rg.InputError, match="seasonally adjusted"):
        rg.adopt("ES", AGENCIES / "PIB-ES.xlsx")
    with pytest.raises(rg.InputError, match="--vintage"):
        rg.adopt("SP", AGENCIES / "published.csv")
    notes = rg.adopt("ES", AGENCIES / "seade_06-2015_Tabelas_Site.xlsx", dry_run=True).notes
    assert "other_state" in {note.kind for note in notes}


def table_text(head, *columns):
    quarters = pd.period_range("2020Q1", periods=len(columns[0]), freq="Q")
    lines = (";".join(map(str, row)) for row in zip(quarters, *columns, strict=True))
    return written("\n".join([head, *lines]))


def test_fractions_are_asked_about_for_the_whole_table_and_then_read():
    file = table_text("t;PIB;Agropecuária", [0.012, -0.085, 0.03], [0.25, -0.18, 0.3])
    with pytest.raises(rg.InputError, match="--rates fraction"):
        rg.adopt("ES", file, measure="yoy")
    table = rg.adopt("ES", file, measure="yoy", rates="fraction").table
    assert table.yoy.tolist() == pytest.approx([25, 1.2, -18, -8.5, 30, 3])
    with pytest.raises(rg.InputError, match="percent"):
        rg.adopt("ES", file, measure="yoy", rates="%")


@pytest.mark.parametrize(
    ("cells", "rates"),
    [(["0,1%", "-0,2%"], None), (["0,1%", "-0,2%"], "fraction"), ([0.1, -0.2], "percent")],
)
def test_small_rates_are_per_cent_if_the_cells_or_the_user_say_so(cells, rates):
    found = rg.adopt("ES", table_text("t;PIB", cells), measure="qoq_sa", rates=rates)
    assert found.table.qoq_sa.tolist() == [0.1, -0.2]


@pytest.mark.parametrize(
    ("head", "options", "measure"),
    [
        ("Índice sem ajuste sazonal\nt;PIB do ES;PIB do Brasil", {}, "volume_index"),
        ("PIB, índice com ajuste sazonal\nt;Espírito Santo;Brasil", {}, "volume_index_sa"),
        ("PIB\nt;Trimestre / mesmo trimestre do ano anterior;Acumulado no ano", {}, "yoy"),
        ("t;PIB nominal (R$ milhões);Índice do PIB nominal", {}, "current_prices"),
        ("t;PIB sem ajuste;PIB com ajuste", {"measure": "volume_index"}, "volume_index"),
    ],
)
def test_of_two_columns_only_the_states_own_measure_is_read(head, options, measure):
    found = rg.adopt("ES", table_text(head, [5, 6, 7, 8], [9] * 4), **options)
    assert found.read.measure.tolist() == [measure]
    assert found.table[measure].tolist() == [5, 6, 7, 8]


@pytest.mark.parametrize("title", ["Índice base móvel", "Índice do PIB nominal"])
def test_an_index_that_is_not_a_chained_volume_is_refused(title):
    with pytest.raises(rg.InputError, match="does not keep that measure"):
        rg.adopt("ES", table_text(f"{title}, sem ajuste sazonal\nt;PIB", [5, 6, 7, 8]))


@pytest.mark.parametrize(
    ("head", "cells", "measure", "kinds"),
    [
        ("t;PIB", [100, 92, 103, 104, 101], "volume_index", set()),
        ("t;PIB", [100, 92, 103, 104, 1010], "volume_index", {"leap"}),
        ("t;Agropecuária", [60, -40], "yoy", set()),
        ("t;PIB", [2, 3, 0, 0], "yoy", {"zeros"}),
        ("Taxa acumulada no ano\nt;PIB", [2, 3], "yoy", {"other_measure"}),
        ("PIB do Brasil\nt;PIB", [2, 3], "yoy", {"other_state"}),
        ("PIB do Brasil e do ES\nt;PIB", [2, 3], "yoy", set()),
    ],
)
def test_what_looks_like_a_slip_is_warned_of(head, cells, measure, kinds):
    notes = rg.adopt("ES", table_text(head, cells), measure=measure).notes
    assert {note.kind for note in notes if note.warning} == kinds


def test_each_measure_is_told_with_its_own_quarters():
    told = adopt({"PIB, índice sem ajuste": INDEX, "PIB, valores correntes": INDEX["2020Q1":]})
    assert (
        "GDP (2016.I–2023.II: unadjusted volume index; 2020.I–2023.II: current values"
        in told.notes[-1].en
    )


def test_official_values_return_after_an_old_series_ends():
    ours = run(data()).wide("current_prices").gdp
    adopt({"PIB": 1.1 * ours[:"2019Q2"]}, measure="current_prices")
    held = run(data(), hold=True)
    values = held.wide("current_prices").gdp
    np.testing.assert_allclose(values[:"2019Q4"], 1.1 * ours[:"2019Q4"])
    np.testing.assert_allclose(values["2020Q1":], ours["2020Q1":])
    assert held.annual.set_index("year").status[[2019, 2020]].tolist() == [
        "estimated",
        "benchmarked",
    ]


def test_public_files_claim_nothing_that_the_adopted_figures_belie(tmp_path):
    values = 1.1 * run(data()).wide("current_prices").gdp[:"2023Q2"]
    adopt({"PIB, índice sem ajuste": INDEX, "PIB, valores correntes": values})
    rg.write(run(data(), hold=True), tmp_path, language="en")
    page = (tmp_path / "bulletin.html").read_text(encoding="utf-8")
    assert "of value added and" not in page  # they no longer add up to GDP
    assert "2018.I–2022.IV. As the agency published it" in page
    with zipfile.ZipFile(tmp_path / "tables.xlsx") as file:
        text = b"".join(map(file.read, file.namelist()))
    assert b"Values and contributions add up" not in text
    assert b"Estimated by this method throughout" in text
    board = pd.read_csv(tmp_path / "dashboard.csv").query("Code == 'gdp' and Year == 2018")
    assert board["Brazil: Volume index"].mean() == pytest.approx(board["Volume index"].mean())
