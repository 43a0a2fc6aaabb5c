"""Stores an agency's published series as a release."""

from dataclasses import dataclass
from datetime import UTC, datetime
from pathlib import Path

import pandas as pd

import regional_gdp
from regional_gdp.common.messages import InputError, Language, Note, joined, msg
from regional_gdp.config import Config
from regional_gdp.data.files.document import Document
from regional_gdp.data.files.loading import content_of
from regional_gdp.gdp.accounts.economy import rows_of
from regional_gdp.gdp.adopted import ADOPTED, UNADJUSTED, AdoptedSeries
from regional_gdp.review.releases import release as layout
from regional_gdp.review.releases.adopting.doubts import doubts
from regional_gdp.review.releases.adopting.quarters import in_quarters, table_of
from regional_gdp.review.releases.adopting.reading import Choices, Reader, Series
from regional_gdp.review.releases.archive import (
    FORMAT_VERSION,
    MANIFEST,
    csv_member,
    json_member,
    pack,
)
from regional_gdp.review.releases.release import Manifest, Options, Release
from regional_gdp.review.releases.shelf import Shelf, checked_name

_READ = [
    "sheet",
    "column",
    "activity",
    "measure",
    "frequency",
    "first",
    "last",
    "missing",
    "latest",
]


@dataclass(frozen=True, eq=False, repr=False)
class Adoption:
    """An agency's series, as it was read and stored."""

    release: Release | None  # None if it was only tried
    table: pd.DataFrame  # a row a quarter and activity
    read: pd.DataFrame  # what each column of the file was taken for
    notes: tuple[Note, ...]  # what was left out, and what can be held

    def __repr__(self) -> str:
        return f"<Adoption of {len(self.read)} series>"


def adoption_of(
    config: Config, path: Path, name: str | None, choices: Choices, store: bool, language: Language
) -> Adoption:
    document = Document(str(path), content_of(path))
    reader = Reader(document, config, choices)
    kept = in_quarters(document.name, reader.series(), reader.leave_out)
    if not kept:
        layouts = msg(
            "It needs a column of quarters or months, and a column for each activity, such as PIB."
        )
        raise InputError.saying(
            "{file_name} has no series that can be adopted.\n  {reasons}",
            file_name=document.name,
            reasons=joined(list(reader.notes()) or [layouts], "\n  "),
        )
    table = table_of(kept, list(rows_of(config)))
    series = AdoptedSeries(checked_name(name or f"{table.quarter.iloc[-1]}-adotada"), table)
    read = pd.DataFrame([_described(*pair) for pair in kept], columns=_READ)
    notes = (*reader.notes(), *doubts(config, series), *_can_be_held(config, series))
    if not store:
        return Adoption(None, table, read, notes)
    members = {
        MANIFEST: json_member(_manifest(config, series, language).model_dump(mode="json")),
        layout.CONFIGURATION: json_member(
            config.model_dump(mode="json", exclude={"agency": {"logo"}})
        ),
        layout.QUARTERLY: csv_member(table.assign(state=config.state, status="")),
        "adopted/read.csv": csv_member(read),
        f"adopted/file/{path.name}": document.content,
    }
    return Adoption(Shelf.of(config).add(series.name, pack(members)), table, read, notes)


def _described(one: Series, values: pd.Series) -> tuple[object, ...]:
    first, last = values.index[[0, -1]]
    missing = (last - first).n + 1 - len(values)
    frequency = one.figures[0].period.frequency
    return (*one[:4], frequency, str(first), str(last), missing, values.iloc[-1])


def _can_be_held(config: Config, series: AdoptedSeries) -> list[Note]:
    names = {row: config.title(row) for row in series.rows}
    told = [
        msg(
            "With --hold, these stay exactly as they are: {contents}. All else is estimated, and "
            "will not add up to them. Quarters before a run's first year are not shown.",
            contents=series.contents(names),
        )
    ]
    if rows := [name for row, name in names.items() if not series.gives(row, UNADJUSTED)]:
        told.append(
            msg(
                "The file has no unadjusted volume for {rows}, so the unadjusted index and the "
                "year-on-year rates cannot be held.",
                rows=joined(rows, "; "),
            )
        )
    return [text.as_note("can_be_held") for text in told]


def _manifest(config: Config, series: AdoptedSeries, language: Language) -> Manifest:
    activities = config.activities.items()
    return Manifest(
        format=FORMAT_VERSION,
        version=regional_gdp.__version__,
        name=series.name,
        created=datetime.now(UTC),
        state=config.state,
        simulated=config.simulated,
        method=ADOPTED,
        last_quarter=series.table.quarter.iloc[-1],
        last_benchmark_year=0,
        reference_year=0,
        includes={name: list(one.includes) for name, one in activities},
        held=False,
        territories=[],
        options=Options(as_of=None, through=None, language=language, hold=None),
    )
