"""The Conta da Produção workbooks: one place each, with a sheet for each activity."""

from collections import defaultdict
from collections.abc import Iterator
from contextlib import suppress
from typing import NamedTuple

from regional_gdp.common.messages import InputError, Note, Text, joined, msg
from regional_gdp.data.classification import FINEST, coarsest, finest
from regional_gdp.data.files.cells import cell_text
from regional_gdp.data.observations import Collector
from regional_gdp.data.periods import Period

from ..shared.activities import ACTIVITIES
from ..shared.entries import is_gap
from ..shared.labels import Sheet, by_prefix, cell_at, label
from .tables import bare, figure, heading, other_base, other_place, territory_of, year_of

_ROUNDING = 2.0  # R$ million: three figures, each of which may be rounded to the million

_ACTIVITIES = {
    **ACTIVITIES,
    "total das atividades": "total",
    "agricultura": "crops",
    "pecuaria": "livestock",
    "producao florestal": "forestry_fishing",
    "administracao": "public_administration",
    "outros servicos": "other_services",
    "alojamento e alimentacao": "accommodation_food",
    "atividades profissionais": "professional",
    "educacao e saude privadas": "private_health_education",
    "artes, cultura": "arts_other",
    "servicos domesticos": "domestic",
}
_BLOCKS = {
    "valor bruto da producao": "output",
    "consumo intermediario": "consumption",
    "valor adicionado bruto": "value_added",
}
# Each value follows the index that leads to it. Its own heading is wrong in Pará's workbook.
_PRICES = {"indice de volume": "previous_prices", "indice de preco": "current"}


class _Cell(NamedTuple):
    row: int
    column: int


class _Account(NamedTuple):
    sheet: Sheet
    territory: str | None
    activity: str | None
    titles: list[str]  # its place and its activity, as written
    cells: dict[tuple[str, int], dict[str, _Cell]]  # by prices and year, then by measure


def is_account(sheet: Sheet) -> bool:
    titles = sheet.titles()
    return any(by_prefix(title, _BLOCKS) for title in titles) and any(
        title.startswith("contas regionais do brasil") for title in titles
    )


def read_accounts(sheets: list[Sheet], collector: Collector) -> None:
    places: dict[str, list[_Account]] = defaultdict(list)
    for sheet in sheets:
        with collector.part("scr"):
            account = _account(sheet)
            if account.territory:
                places[account.territory].append(account)
            else:
                collector.note(other_place(sheet.file_name, account.titles[0]))
    for territory, accounts in places.items():
        for activity, account in _by_activity(accounts, collector).items():
            for (prices, year), cells in account.cells.items():
                with collector.part(f"scr.{activity}"):
                    for measure, value in _figures(account.sheet, year, cells).items():
                        series = f"scr.{activity}.{measure}.{prices}"
                        place = account.sheet.place(cells[measure].row)
                        collector.add(series, territory, Period("Y", year), value, place)


def _account(sheet: Sheet) -> _Account:
    """The place and the activity come from the blocks' own titles: sheet names are unreliable."""
    headings = [heading(row) for row in sheet.rows]
    starts = [i for i, text in enumerate(headings) if by_prefix(text, _BLOCKS)]
    account, measures = None, set()
    for start, end in zip(starts, [*starts[1:], len(sheet.rows)], strict=True):
        header = next((i for i in range(start, end) if headings[i] in ("ano", "ano1")), None)
        if header is None:  # a footnote
            continue
        named = _subject(sheet, start, header)
        account = account or named
        if (named.territory, named.activity) != (account.territory, account.activity):
            raise sheet.damaged(
                start,
                msg("this block names another place or activity than the first"),
            )
        measures.add(measure := by_prefix(headings[start], _BLOCKS) or "")
        for key, cell in _block_cells(sheet, header, end):
            account.cells.setdefault(key, {})[measure] = cell
    for title, measure in _BLOCKS.items():
        if measure not in measures:
            raise sheet.damaged(
                max(starts, default=0),
                msg("the block '{title}' is missing", title=title),
            )
    assert account is not None
    return account


def _subject(sheet: Sheet, start: int, header: int) -> _Account:
    rows = sheet.rows[start + 1 : header]
    titles = [text for row in rows if (text := next(filter(None, map(cell_text, row)), ""))]
    if not titles:
        raise sheet.damaged(start, msg("no place is named"))
    territory = next(filter(None, map(territory_of, titles)), None)
    activity = next(filter(None, (by_prefix(label(bare(t)), _ACTIVITIES) for t in titles)), None)
    return _Account(sheet, territory, activity, titles, {})


def _block_cells(sheet: Sheet, header: int, end: int) -> Iterator[tuple[tuple[str, int], _Cell]]:
    labels = [label(bare(cell)) for cell in sheet.rows[header]]
    year_column = labels.index(heading(sheet.rows[header]))
    rows = {}
    for index in range(header + 1, end):
        row = sheet.rows[index]
        if (year := year_of(cell := cell_at(row, year_column))) and year not in rows:
            rows[year] = index
        elif sum(isinstance(each, int | float) for each in row) > 2:
            raise sheet.damaged(index, msg("'{cell}' is not the next year", cell=cell))
    for title, prices in _PRICES.items():
        column = next((c + 1 for c, text in enumerate(labels) if text.startswith(title)), None)
        if column is None or not cell_at(labels, column).startswith("valor"):
            raise sheet.damaged(
                header,
                msg("no column of values after '{title}'", title=title),
            )
        # The first year has no previous year, whatever its cells hold.
        for year in sorted(rows)[prices == "previous_prices" :]:
            cell = _Cell(rows[year], column)
            if prices == "current" and year + 1 in rows and _is_blank(sheet, cell):
                cell = _Cell(rows[year + 1], year_column + 1)  # repeated as the year before
            yield (prices, year), cell


def _is_blank(sheet: Sheet, cell: _Cell) -> bool:
    return is_gap(bare(cell_at(sheet.rows[cell.row], cell.column)))


def _figures(sheet: Sheet, year: int, cells: dict[str, _Cell]) -> dict[str, float]:
    found = {measure: figure(sheet, *cell) for measure, cell in cells.items()}
    row = max(cell.row for cell in cells.values())
    if all(value is None for value in found.values()):
        raise sheet.damaged(row, msg("{year} has no value", year=year))
    # Domestic services leaves its consumption blank; the identity catches other blanks.
    values = {measure: value or 0.0 for measure, value in found.items()}
    if len(values) < len(_BLOCKS) or (
        abs(values["output"] - values["consumption"] - values["value_added"]) > _ROUNDING
    ):
        raise sheet.damaged(
            row,
            msg("in {year}, output less intermediate consumption is not value added", year=year),
        )
    return values


def _by_activity(accounts: list[_Account], collector: Collector) -> dict[str, _Account]:
    """An unknown activity is an extra only if the known ones make up the economy without it."""
    known: dict[str, _Account] = {}
    unknown = []
    for account in accounts:
        if account.activity and account.activity not in known:
            known[account.activity] = account
        else:  # a second 'Comércio ...' is a part of trade
            unknown.append(account.titles[-1])
    if unknown:
        file_name = accounts[0].sheet.file_name
        names = joined((f"'{name}'" for name in dict.fromkeys(unknown)), most=12)
        if not _make_up_the_economy(known):
            raise other_base(
                file_name,
                msg("it has unknown activities ({names})", names=names),
            )
        collector.note(_extra_activities(file_name, names))
    return known


def _make_up_the_economy(known: dict[str, _Account]) -> bool:
    parts = set(finest(known.keys() - {"total"}))
    if parts != set(FINEST):
        return False
    totals = _value_added(known["total"]) if "total" in known else {}
    activities = [
        _value_added(known[part])
        for name in coarsest(FINEST)
        for part in ([name] if name in known else finest([name]))
    ]
    return all(
        abs(total - sum(activity[year] for activity in activities)) <= len(activities)
        for year, total in totals.items()
        if all(year in activity for activity in activities)
    )


def _value_added(account: _Account) -> dict[int, float]:
    values = {}
    for (prices, year), cells in account.cells.items():
        with suppress(InputError):  # told when the figures are collected
            if prices == "current":
                values[year] = _figures(account.sheet, year, cells)["value_added"]
    return values


def _extra_activities(file_name: str, names: Text) -> Note:
    return msg(
        "{file_name}: the sheets of {names} were left out; the others make up the total.",
        file_name=file_name,
        names=names,
    ).as_note("left_out", "scr", warning=True)
