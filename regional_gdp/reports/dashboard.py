"""dashboard.csv: the quarterly table as Excel and Power BI read it in the user's country."""

import re

import numpy as np

from regional_gdp.common.formats import short_quarter
from regional_gdp.common.messages import Language, msg, msg_in
from regional_gdp.data.classification import GDP, SECTORS, TAXES, TOTALS, VALUE_ADDED, coarsest
from regional_gdp.data.periods import frequency_of
from regional_gdp.data.territories import BRAZIL
from regional_gdp.gdp.estimate import Estimate
from regional_gdp.gdp.indices import reference_year
from regional_gdp.gdp.labels import STATUSES
from regional_gdp.indicators.joining import on_grid
from regional_gdp.methods import rates
from regional_gdp.reports.headlines import is_adjusted

_BYTE_ORDER_MARK = "\ufeff"  # without it, Excel garbles the accents
_MARKS = {"pt": (";", ","), "en": (",", ".")}  # between cells, and before decimals
# A spreadsheet would take these for a formula, a number or a date.
_NOT_TAKEN_AS_TEXT = re.compile(r"[=+\-@].*|[\d\W_]+(?:[eE][+-]?\d+)?")

_KEYS = (
    msg_in("dashboard", "UF"),
    msg_in("dashboard", "State"),
    msg_in("dashboard", "Date"),
    msg_in("dashboard", "Year"),
    msg_in("dashboard", "Quarter"),
    msg_in("dashboard", "Code"),
    msg_in("dashboard", "Activity"),
    msg_in("dashboard", "Level"),
    msg_in("dashboard", "Parent code"),
    msg_in("dashboard", "Parent"),
    msg_in("dashboard", "Lowest level"),
    msg_in("dashboard", "Order"),
    msg_in("dashboard", "Status"),
)
_WITH_BRAZIL = {
    "volume_index": msg_in("dashboard", "Volume index"),
    "volume_index_sa": msg_in("dashboard", "Seasonally adjusted index"),
    "yoy": msg_in("dashboard", "Year on year (%)"),
    "qoq_sa": msg_in("dashboard", "Quarter on quarter (%)"),
    "year_to_date": msg_in("dashboard", "Year to date (%)"),
    "four_quarters": msg_in("dashboard", "Four quarters (%)"),
    "current_prices": msg_in("dashboard", "Current prices (R$ million)"),
}
_MEASURES = _WITH_BRAZIL | {
    "previous_year_prices": msg_in("dashboard", "Previous-year prices (R$ million)"),
    "contribution_yoy": msg_in("dashboard", "Contribution (pp)"),
    "yoy_lower": msg_in("dashboard", "Year on year - lower limit (%)"),
    "yoy_upper": msg_in("dashboard", "Year on year - upper limit (%)"),
}


def dashboard_csv(estimate: Estimate, language: Language) -> bytes:
    """A row for each quarter and activity, with Brazil's figures in columns of their own."""
    separator, decimal = _MARKS[language]

    def cells(*values: str | int) -> str:
        return separator.join(_text(v, separator) if isinstance(v, str) else str(v) for v in values)

    national = (msg("Brazil: {measure}", measure=name) for name in _WITH_BRAZIL.values())
    lines = [cells(*(n.in_language(language) for n in (*_KEYS, *_MEASURES.values(), *national)))]
    state = cells(estimate.config.state, estimate.config.name)
    stubs = [
        separator.join([state, f"{q.start_time:%Y-%m-%d}", str(q.year), short_quarter(q)])
        for q in estimate.quarters
    ]
    activities = [cells(*one) for one in _hierarchy(estimate, language)]
    words = {status: cells(text.in_language(language)) for status, text in STATUSES.items()}
    figures = _figures(estimate)
    pattern = separator.join(["%.4f"] * figures.shape[1])
    statuses = estimate.quarterly.status.tolist()
    for at, (status, values) in enumerate(zip(statuses, figures.tolist(), strict=True)):
        quarter, row = divmod(at, len(activities))
        numbers = (pattern % tuple(values)).replace("nan", "").replace(".", decimal)
        lines.append(separator.join([stubs[quarter], activities[row], words[status], numbers]))
    return (_BYTE_ORDER_MARK + "\r\n".join(lines) + "\r\n").encode(errors="replace")


def _text(text: str, separator: str) -> str:
    text = " ".join(text.split())
    if _NOT_TAKEN_AS_TEXT.fullmatch(text):
        text = "'" + text
    return '"' + text.replace('"', '""') + '"' if set(text) & {separator, ";", '"'} else text


def _hierarchy(estimate: Estimate, language: Language) -> list[tuple[str | int, ...]]:
    """For each row of the economy, the cells from its code to its order."""
    config, members = estimate.config, estimate.economy.rows
    places = {GDP: (1, ""), VALUE_ADDED: (2, GDP)}
    for sector in SECTORS:
        places |= {sector: (3, VALUE_ADDED)} | dict.fromkeys(members[sector], (4, sector))
    places[TAXES] = (2, GDP)
    return [
        (
            row,
            config.label(row, language),
            *places[row],
            config.label(places[row][1], language),
            int(row in config.components),
            list(places).index(row) + 1,
        )
        for row in members
    ]


def _figures(estimate: Estimate) -> np.ndarray:
    """In the order of the quarterly table. No raw series passes for an adjusted one."""
    rows = list(estimate.economy.rows)
    own = estimate.quarterly[list(_MEASURES)].to_numpy(float, copy=True)
    own = own.reshape(-1, len(rows), len(_MEASURES))
    raw = [not is_adjusted(estimate, row) for row in rows]
    for column in ("volume_index_sa", "qoq_sa"):
        own[:, raw, list(_MEASURES).index(column)] = np.nan
    reference = reference_year(estimate.economy, estimate.shown)
    brazil = np.stack([_brazil(estimate, row, reference) for row in rows], axis=1)
    both = np.concatenate([own, brazil], axis=2).reshape(len(estimate.quarterly), -1)
    return np.where(np.isfinite(both), both.round(4) + 0.0, np.nan)


def _brazil(estimate: Estimate, row: str, reference: int) -> np.ndarray:
    """Quarter × measure, from IBGE's indices; blank where its accounts have no such activity."""
    names = (row,) if row in TOTALS else coarsest(estimate.config.includes(row))
    quarters = estimate.economy.quarters

    def by_year(measure: str) -> np.ndarray:
        series = estimate.snapshot.get(f"cnt.{names[0]}.{measure}", BRAZIL)
        if len(names) > 1 or series is None or frequency_of(series.index) != "Q":
            return np.full((len(quarters) // 4, 4), np.nan)
        values = on_grid(series, quarters).reshape(-1, 4)
        return np.where(values > 0, values, np.nan)

    volume, adjusted = by_year("volume"), by_year("volume_sa")
    base = volume[reference - quarters[0].year].mean() / 100
    if estimate.adopted:  # on the state's scale, which is the agency's
        base *= 100 / estimate.wide("volume_index")[row][f"{reference}Q1" : f"{reference}Q4"].mean()
    tables = {
        "volume_index": volume / base,
        "volume_index_sa": adjusted / base,
        "yoy": rates.year_on_year(volume),
        "qoq_sa": rates.quarter_on_quarter(adjusted),
        "year_to_date": rates.year_to_date(volume),
        "four_quarters": rates.four_quarters(volume),
        "current_prices": by_year("current"),
    }
    return np.column_stack([tables[name].ravel() for name in _WITH_BRAZIL])[estimate.shown]
