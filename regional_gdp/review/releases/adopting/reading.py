"""Decides what each column of the file is, and says so. What the file does not say is not read."""

import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import NamedTuple

from regional_gdp.common.messages import InputError, Note, Text, joined, msg
from regional_gdp.config import Config
from regional_gdp.data.classification import GDP
from regional_gdp.data.files.cells import cell_text, decimal_mark, parse_number
from regional_gdp.data.files.document import Document
from regional_gdp.data.periods import Period
from regional_gdp.data.territories import BRAZIL, STATES, find_territory
from regional_gdp.data.text import fold, slug
from regional_gdp.gdp.accounts.economy import rows_of
from regional_gdp.gdp.adopted import MEASURE_NAMES
from regional_gdp.review.releases.adopting import words
from regional_gdp.review.releases.adopting.layout import Layout, layout_of, without_per_cent
from regional_gdp.review.releases.adopting.words import OTHER, SOME_INDEX, plain

RATES = ("yoy", "qoq_sa")
RATE_UNITS = {"percent": 1, "fraction": 100}
_MISSING = re.compile(r"[-–—.…x ]*|n[./]?[ad]\.?|#n/[ad]|nan|null", re.IGNORECASE)


@dataclass(frozen=True)
class Choices:
    """What the user says, where the file does not."""

    sheets: Sequence[str] = ()
    measure: str | None = None
    columns: Mapping[str, str] = field(default_factory=dict)
    vintage: str | None = None
    rates: str | None = None  # a key of RATE_UNITS


class Figure(NamedTuple):
    period: Period
    value: float
    cell: str


class Series(NamedTuple):
    sheet: str
    heading: str
    activity: str
    measure: str
    figures: list[Figure]
    unit_is_known: bool  # of rates: the user gave it, or the cells have a % sign


@dataclass(frozen=True)
class _Candidate:
    layout: Layout
    column: int
    rows: list[int]
    headings: tuple[str, ...]
    activity: str | None = None
    measure: str | None = None

    @property
    def heading(self) -> str:
        return f"{self.layout.letter(self.column)}: {' / '.join(self.headings)}".strip(": ")


class Reader:
    def __init__(self, document: Document, config: Config, choices: Choices) -> None:
        self._document, self._config, self._choices = document, config, choices
        self._names = words.activity_names(config)
        self._left_out: dict[Text, dict[str, list[str]]] = {}
        self._overruled = False
        if choices.rates not in (None, *RATE_UNITS):
            raise InputError.saying(
                "--rates {text}: write percent (1.5) or fraction (0.015).", text=choices.rates
            )

    def series(self) -> list[Series]:
        asked = self._choices.measure and self._measure_named(self._choices.measure)
        layouts = list(self._layouts())
        found = [one for layout in layouts for one in self._candidates(layout)]
        self._check_columns(found)
        found = [self._identified(one, asked if len(layouts) == 1 else None) for one in found]
        has_adjusted = any(one.measure == "volume_index_sa" for one in found)
        kept = []
        for one in found:
            measure = one.measure or asked
            if measure == SOME_INDEX and has_adjusted:  # an index set beside the adjusted one
                measure = "volume_index"
            elif measure == SOME_INDEX and asked:
                measure = asked if asked.startswith("volume_index") else "volume_index"
            if why := self._why_not(one.activity, measure, asked):
                measures = {other.measure for other in found if other.layout is one.layout}
                whole_sheet = one.layout.sheet and one.activity and len(measures) == 1
                self.leave_out(why, one.layout.sheet, "" if whole_sheet else one.heading)
            elif figures := self._figures(one, str(measure)):
                names = one.layout.sheet, one.heading, str(one.activity), str(measure)
                signs = any("%" in str(one.layout.rows[row][one.column]) for row in one.rows)
                kept.append(Series(*names, figures, signs or bool(self._choices.rates)))
        return kept

    def leave_out(self, why: Text, sheet: str, heading: str = "") -> None:
        self._left_out.setdefault(why, {}).setdefault(sheet, []).append(heading)

    def notes(self) -> Iterator[Note]:
        for why, sheets in self._left_out.items():
            places = []
            for sheet, headings in sheets.items():
                columns = "" if "" in headings else "; ".join(dict.fromkeys(headings))
                places.append(f"{sheet} [{columns}]".strip() if columns else sheet)
            told = msg("Left out: {places}. {why}", places=joined(filter(None, places)), why=why)
            yield told.as_note("left_out", warning=True)
        if self._overruled:
            yield msg(
                "The file's title speaks of another measure, and --measure was followed. If that "
                "is a mistake, delete the release's file."
            ).as_note("other_measure", warning=True)
        yield from self._on_territory()

    def _on_territory(self) -> Iterator[Note]:
        top = (row for rows in self._document.sheets.values() for row in rows[:20])
        text = " ".join(str(cell) for row in top for cell in row)
        named = [
            state
            for state, about in STATES.items()
            if re.search(rf"\b(?:de|do|da) {about.name}\b", text, re.IGNORECASE)
        ]
        own = STATES.get(self._config.state)
        if re.search(r"\bdo Brasil\b|\bbrasileir[oa]", text, re.IGNORECASE):
            named.append(BRAZIL)
        if named and own and not re.search(rf"\b(?:{own.key}|(?i:{own.name}))\b", text):
            yield msg(
                "The file speaks of {others}, and was adopted for {state}. If that is a mistake, "
                "delete the release's file.",
                others=joined(named),
                state=self._config.state,
            ).as_note("other_state", warning=True)

    def _layouts(self) -> Iterator[Layout]:
        sheets, wanted = self._document.sheets, list(map(fold, self._choices.sheets))
        for name in self._choices.sheets:
            if fold(name) not in map(fold, sheets):
                raise InputError.saying(
                    "{file_name} has no sheet '{name}'. It has: {known}",
                    file_name=self._document.name,
                    name=name,
                    known=joined(sheet or "-" for sheet in sheets),
                )
        for name, rows in sheets.items():
            if wanted and fold(name) not in wanted:
                self.leave_out(msg("It was not asked for."), name)
            elif layout := layout_of(self._document.name, name, rows):
                yield layout
            elif name:
                self.leave_out(msg("It has no table of quarters or months."), name)

    def _candidates(self, layout: Layout) -> Iterator[_Candidate]:
        """A column, or the rows of it that name one activity and measure."""

        def said(role: str, row: int) -> str:
            return cell_text(layout.rows[row][layout.roles[role]]) if role in layout.roles else ""

        rows, state = list(layout.periods), self._config.state
        if "state" in layout.roles:
            states = {row: find_territory(said("state", row)) or said("state", row) for row in rows}
            rows = [row for row in rows if fold(states[row]) == fold(state)]
            if others := sorted({s for s in states.values() if fold(s) != fold(state)}):
                self.leave_out(msg("It is of another state."), layout.sheet, ", ".join(others))
        vintages, asked = sorted({said("vintage", row) for row in rows}), self._choices.vintage
        if (len(vintages) > 1 and not asked) or (asked and rows and asked not in vintages):
            raise InputError.saying(
                "{file_name} has these editions of the series: {known}. Choose one with --vintage.",
                file_name=self._document.name,
                known=joined(vintage or "-" for vintage in vintages),
            )
        groups: dict[tuple[str, ...], list[int]] = {}
        for row in rows:
            if not asked or said("vintage", row) == asked:
                labels = filter(None, (said("measure", row), said("activity", row)))
                groups.setdefault(tuple(labels), []).append(row)
        for column in layout.columns:
            for described, own in groups.items():
                yield _Candidate(layout, column.number, own, (*column.headings, *described))

    def _identified(self, one: _Candidate, asked: str | None) -> _Candidate:
        """The user's word comes before a title's, and a heading's before either."""
        title = one.layout.title
        own = next(filter(None, map(words.measure_in, reversed(one.headings))), None)
        if own is None and str(asked).startswith("volume_index"):  # as in 'PIB com ajuste'
            own = words.measure_in(" ".join([*one.headings, "indice"]))
        whole = words.measure_in(" ".join([title, *one.headings]))
        if own in (None, SOME_INDEX):
            said = whole or words.measure_in(one.layout.sheet)
            own = asked or said
            is_some_index = said == SOME_INDEX and str(own).startswith("volume_index")
            self._overruled |= said not in (None, own) and not is_some_index
        if own == SOME_INDEX:
            own = words.measure_in(f"{one.layout.sheet} {title} indice") or own
        activity = self._activity_in(one)
        for key, meaning in self._choices.columns.items():
            if self._is_named(one, key):
                name, _, measure = meaning.partition(":")
                activity = self._activity_named(name) if name.strip() else ""
                own = self._measure_named(measure) if measure else own
        return replace(one, activity=activity, measure=own)

    def _activity_in(self, one: _Candidate) -> str | None:
        for position, heading in reversed(list(enumerate(one.headings))):
            if name := plain(heading) if plain(heading) in self._names else None:
                return self._of_state(one, position, name)
            if name := words.without_measure(heading, self._config.state):
                return self._of_state(one, position, name)
        if any(find_territory(text) not in (None, self._config.state) for text in one.headings):
            return None
        # A lone column under a title that names GDP, and no part of it.
        title = f"_{slug(f'{one.layout.sheet} {one.layout.title}')}_"
        named = {row for name, row in self._names.items() if f"_{name}_" in title}
        return GDP if named == {GDP} and "activity" not in one.layout.roles else None

    def _of_state(self, one: _Candidate, position: int, name: str) -> str | None:
        """Agencies set Brazil's columns beside their own."""
        above = {find_territory(heading) for heading in one.headings[:position]}
        return self._names.get(name) if above <= {None, self._config.state} else None

    def _why_not(self, activity: str | None, measure: str | None, asked: str | None) -> Text | None:
        if measure == OTHER:
            return msg("A release does not keep that measure.")
        if activity == "" or (asked and measure != asked):
            return msg("It was not asked for.")
        if activity is None:
            return msg(
                "It names none of the state's activities. If it is one, say which, as in --column "
                "B=gdp."
            )
        if measure == SOME_INDEX:
            return msg(
                "It does not say whether it is seasonally adjusted. Give --measure volume_index "
                "or --measure volume_index_sa."
            )
        if measure is None:
            return msg(
                "It does not say what it measures. Give --measure with one of: {known}.",
                known=joined(MEASURE_NAMES),
            )
        return None

    def _figures(self, one: _Candidate, measure: str) -> list[Figure]:
        layout, name = one.layout, self._document.name
        everything = (
            (row + 1, without_per_cent(layout.rows[row][column.number]))
            for column in layout.columns
            for row in layout.periods
        )
        mark, figures = decimal_mark(name, everything), []
        unit = 1.0
        if measure == "current_prices":
            unit = words.in_millions(" ".join([layout.title, *one.headings]))
        elif measure in RATES:
            unit = RATE_UNITS[self._choices.rates or "percent"]
        for row in one.rows:
            cell, where = layout.rows[row][one.column], layout.cell_name(row, one.column)
            if (value := parse_number(without_per_cent(cell), mark)) is not None:
                value *= 1 if "%" in str(cell) else unit
                figures.append(Figure(layout.periods[row], value, where))
            elif not _MISSING.fullmatch(cell_text(cell)):
                raise InputError.saying(
                    "{file_name}, cell {cell}: '{text}' is not a number. Correct it, or leave it "
                    "empty.",
                    file_name=name,
                    cell=where,
                    text=cell_text(cell),
                )
        return figures

    def _is_named(self, one: _Candidate, key: str) -> bool:
        is_letter = key.strip().upper() == one.layout.letter(one.column)
        return is_letter or plain(key) in map(plain, one.headings[-1:])

    def _check_columns(self, found: list[_Candidate]) -> None:
        for key in self._choices.columns:
            if not any(self._is_named(one, key) for one in found):
                raise InputError.saying(
                    "{file_name} has no column '{name}' with figures. It has: {known}",
                    file_name=self._document.name,
                    name=key,
                    known=joined(dict.fromkeys(one.heading for one in found), "; "),
                )

    def _activity_named(self, name: str) -> str:
        if plain(name) not in self._names:
            raise InputError.saying(
                "--column: '{name}' is none of the state's activities, which are: {known}",
                name=name,
                known=joined(rows_of(self._config)),
            )
        return self._names[plain(name)]

    def _measure_named(self, name: str) -> str:
        if slug(name) not in MEASURE_NAMES:
            raise InputError.saying(
                "'{name}' is not a measure. Choose one of: {known}",
                name=name,
                known=joined(MEASURE_NAMES),
            )
        return slug(name)
