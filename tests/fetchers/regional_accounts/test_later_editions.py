"""What an edition that we have not seen may bring. Every edition here is made up."""

import zipfile

import pytest
from numpy.testing import assert_allclose

from regional_gdp.common.messages import InputError
from regional_gdp.data.files.loading import load_files
from regional_gdp.data.official import official_values, official_years
from support.files import zipped
from support.publishers import workbook

ACTIVITIES = [
    "Agropecuária",
    "Indústrias extrativas",
    "Indústrias de transformação",
    "Eletricidade e gás, água, esgoto",
    "Construção",
    "Comércio e reparação de veículos",
    "Transporte, armazenagem e correio",
    "Informação e comunicação",
    "Atividades financeiras",
    "Atividades imobiliárias",
    "Administração, defesa, educação e saúde públicas",
    "Outros serviços",
]
HEADER = ["ANO", "ANO ANTERIOR", "ÍNDICE DE VOLUME", "VALOR", "ÍNDICE DE PREÇO", "VALOR"]
BLOCKS = {"Valor Bruto da Produção": 3, "Consumo intermediário": 2, "Valor Adicionado Bruto": 1}
STATE, VOLUME, PRICE = "Espírito Santo", 1.02, 1.05


def level(year):
    return 1000 * (VOLUME * PRICE) ** (year - 2002)


def account(activity, years, size=1, place=STATE, reference=2010):
    rows = [["CONTAS REGIONAIS DO BRASIL"], [f"Ano de referência {reference}"]]
    for title, share in BLOCKS.items():
        rows += [[title], [place], [activity], HEADER]
        rows.append([years[0], "", "", "", "", size * share * level(years[0])])
        for year in years[1:]:
            before = size * share * level(year - 1)
            rows.append([year, before, VOLUME, before * VOLUME, PRICE, before * VOLUME * PRICE])
    return rows


def production(years, size=1, **titles):
    sheets = {f"T{i}": account(name, years, size, **titles) for i, name in enumerate(ACTIVITIES)}
    return {"total": account("Total das Atividades", years, 12 * size, **titles), **sheets}


def special(title, years, figures):
    title = f"Tabela 1 - {title}, segundo Brasil e Grandes Regiões - {years[0]}-{years[-1]}"
    return {"x": [[title], ["", *years], [STATE, *figures], ["Fonte: IBGE"]]}


def edition(first, last, size=1):
    years = range(first, last + 1)
    gdp, value_added = ([n * size * level(year) for year in years] for n in (14, 12))
    volume = [100 * VOLUME ** (year - first) for year in years]
    return {
        "Tabela21": production(years, size),
        "tab01": special("Produto Interno Bruto (valores correntes)", years, gdp),
        "tab03": special("Série encadeada do volume do Produto Interno Bruto", years, volume),
        "tab04": special("Valor adicionado bruto", years, value_added),
    }


def ods(sheets):
    def cell(value):
        if isinstance(value, str):
            text = f"<text:p>{value}</text:p>"
            return f'<table:table-cell office:value-type="string">{text}</table:table-cell>'
        return f'<table:table-cell office:value-type="float" office:value="{value}"/>'

    tables = "".join(
        f'<table:table table:name="{name}">'
        + "".join(f"<table:table-row>{''.join(map(cell, row))}</table:table-row>" for row in rows)
        + "</table:table>"
        for name, rows in sheets.items()
    )
    return zipped(
        {
            "mimetype": "application/vnd.oasis.opendocument.spreadsheet",
            "META-INF/manifest.xml": "<manifest:manifest/>",
            "content.xml": f"<office:document-content>{tables}</office:document-content>",
        },
        zipfile.ZIP_STORED,  # as the format asks of its mimetype
    )


@pytest.fixture
def load(tmp_path):
    def snapshot_of(*editions, form="xlsx"):
        write = ods if form == "ods" else lambda sheets: workbook(sheets).content
        for number, files in enumerate(editions):
            members = {f"{name}.{form}": write(sheets) for name, sheets in files.items()}
            (tmp_path / f"edition{number}.zip").write_bytes(zipped(members))
        return load_files([tmp_path])

    return snapshot_of


def warnings(snapshot):
    notes = [*snapshot.notes, *(n for held in snapshot.inputs for n in held.observations.notes)]
    return " ".join({note.en for note in notes if note.warning})


def assert_whole(snapshot, first, last):
    assert official_years(snapshot, "ES") == range(first, last + 1)
    for includes, size in (["gdp"], 14), (["trade"], 1), (["taxes"], 2):
        found = official_values(snapshot, "ES", includes).loc[str(first) :]
        assert_allclose(found.current, [size * level(year) for year in range(first, last + 1)])
        assert_allclose(found.previous_prices[1:], found.current[:-1] * VOLUME)


@pytest.mark.parametrize("form", ["xlsx", "ods"])
def test_the_package_of_2010_is_enough(load, form):
    snapshot = load(edition(2010, 2024), form=form)
    assert_whole(snapshot, 2010, 2024)
    assert not warnings(snapshot)


def test_volumes_based_on_2010_continue_those_based_on_2002(load):
    snapshot = load(edition(2010, 2024), edition(2002, 2023))
    assert_whole(snapshot, 2002, 2024)
    assert not snapshot.notes_on("scr.gdp.volume", "ES")


def test_a_place_that_is_no_state_is_left_out_whatever_its_table_number(load):
    files = edition(2010, 2024)
    files["Tabela22"] = files["Tabela21"]
    files["Tabela21"] = production(range(2010, 2025), 5, place="Amazônia Legal")
    files["tab01"]["x"].insert(2, ["Amazônia Legal", *[7] * 15])
    snapshot = load(files)
    assert_whole(snapshot, 2010, 2024)
    assert warnings(snapshot).count("'Amazônia Legal'") == 2


@pytest.mark.parametrize("name", ["Turismo", "Comércio varejista"])
def test_new_sheets_are_left_out_by_name(load, name):
    files = edition(2010, 2024)
    files["Tabela21"] |= {"a": account(name, range(2010, 2025), 0.3), "Empregos": [[2024, 15]]}
    snapshot = load(files)
    assert_whole(snapshot, 2010, 2024)
    assert name in warnings(snapshot) and "Empregos" in warnings(snapshot)


@pytest.mark.parametrize("mark", ["{} (1)", "{}¹", "{}*", "(1) {}", "{} (²)"])
def test_footnote_marks_change_nothing(load, mark):
    files = edition(2010, 2024)
    for rows in (rows for sheets in files.values() for rows in sheets.values()):
        for row in rows:
            if row[0] == 2024 or row[0] in (STATE, *ACTIVITIES) or row[-1] == 2024:
                row[:] = [mark.format(str(cell).replace(".", ",")) if cell else "" for cell in row]
        rows.append(["(1) Valor adicionado bruto preliminar."])
    snapshot = load(files)
    assert_whole(snapshot, 2010, 2024)
    assert not warnings(snapshot)


def test_a_blank_first_year_is_taken_from_the_next_row(load):
    files = edition(2010, 2024)
    for row in files["Tabela21"]["T5"]:
        if row[0] == 2010:
            row[-1] = ""
    assert_whole(load(files), 2010, 2024)


@pytest.mark.parametrize("table", ["Tabela21", "tab01"])
def test_a_first_year_that_is_nowhere_shortens_the_series(load, table):
    files = edition(2010, 2024)
    if table == "tab01":
        files[table]["x"][2][1] = "..."
    else:
        files[table]["T5"] = [row for row in files[table]["T5"] if row[0] != 2010]
    assert official_years(load(files), "ES") == range(2011, 2025)


@pytest.mark.parametrize("heading", ["", "#REF"])
def test_figures_under_no_year_are_left_out_with_a_warning(load, heading):
    files = edition(2010, 2024)
    files["tab01"]["x"][1][1] = heading
    assert f"'{heading}' is not a year" in warnings(load(files))


def test_a_revision_of_the_last_year_is_no_new_base(load):
    older = edition(2002, 2023)
    older["tab01"]["x"][2][-1] *= 1.03
    assert_whole(load(older, edition(2010, 2024)), 2002, 2024)


def renamed(years):
    return production(years) | {"T7": account("Edição e radiodifusão", years)}


def split(years):
    halves = {"T5": "Comércio atacadista", "more": "Comércio varejista"}
    return production(years) | {sheet: account(name, years, 0.5) for sheet, name in halves.items()}


@pytest.mark.parametrize("make", [renamed, split, lambda years: production(years, reference=2021)])
def test_no_figure_is_taken_from_a_workbook_on_another_classification(load, make):
    snapshot = load(edition(2002, 2023), {"Tabela21": make(range(2021, 2026))})
    assert_whole(snapshot, 2002, 2023)
    assert "on another base or classification" in warnings(snapshot)


@pytest.mark.parametrize("tables", [["tab01", "tab03"], ["Tabela21", "tab01", "tab03", "tab04"]])
def test_a_new_base_that_only_its_levels_show_is_not_mixed_with_the_old(load, tables):
    rebased = edition(2021, 2025, size=1.02)
    snapshot = load(edition(2002, 2023), {name: rebased[name] for name in tables})
    with pytest.raises(InputError, match=r"edition0.zip.*edition1.zip.*different bases"):
        official_years(snapshot, "ES")
