"""One December stock of formal jobs, out of registers that count them differently."""

import pandas as pd

from regional_gdp.common.messages import msg
from regional_gdp.common.spans import spans
from regional_gdp.indicators.context import Context, NoDataError

from .common import positive, require_frequency

_NEW_CEMPRE = 2022  # IBGE changed its coverage, and began another table


def stock_names(suffix: str) -> tuple[str, str, str]:
    return f"rais.stock{suffix}", f"cempre.stock{suffix}", f"cempre.stock{suffix}.until2021"


def december_stocks(suffix: str, balances: pd.Series, data: Context) -> pd.Series:
    """RAIS, extended by CEMPRE; or CEMPRE alone, at the level of its latest method."""
    rais, cempre, _ = stock_names(suffix)
    held = {name: _held(name, data) for name in stock_names(suffix)}
    own, current, closed = held.values()
    others = current.combine_first(closed)
    years = others.index.year
    useful = years >= balances.index[0].year - 1  # earlier ones are tied to no month
    old, new = others[useful & (years < _NEW_CEMPRE)], others[useful & (years >= _NEW_CEMPRE)]
    parts = [part for part in (own, new, old) if len(part)]
    if not parts:
        raise NoDataError.saying(
            "no data for {rais} or {cempre} ({state})", rais=rais, cempre=cempre, state=data.state
        )
    stocks, *rest = parts
    for part in sorted(rest, key=lambda part: _distance(parts[0], part)):
        stocks = _extended(stocks, part, balances)
    names = [rais] * bool(len(own))
    if len(borrowed := stocks.index.difference(own.index)):
        names.append(cempre)
        data.note(
            msg(
                "{cempre} stands in for {rais} in {when}. No change of source or of CEMPRE's "
                "method counts as growth.",
                cempre=cempre,
                rais=rais,
                when=spans(borrowed),
            ),
            kind="splice",
        )
    for name, series in held.items():
        if series.index.isin(stocks.index if name == rais else borrowed).any():
            data.find(name)  # records it as used
    return stocks.rename(" + ".join(names))


def _held(name: str, data: Context) -> pd.Series:
    series = data.snapshot.get(name, data.state)
    if series is None:
        return pd.Series(index=pd.PeriodIndex([], freq="Y"), dtype=float)
    return positive(require_frequency(series, "Y"))


def _distance(one: pd.Series, other: pd.Series) -> int:
    """In years between their spans; not above zero if they overlap."""
    first, last = one.index.year[[0, -1]]
    return int(max(other.index[0].year - last, first - other.index[-1].year))


def _extended(stocks: pd.Series, part: pd.Series, balances: pd.Series) -> pd.Series:
    """With the part's earlier and later years, each side brought to the level of its own end."""
    pieces = [stocks]
    for end, beyond in (
        (stocks.index[0], part[part.index < stocks.index[0]][::-1]),
        (stocks.index[-1], part[part.index > stocks.index[-1]]),
    ):
        if beyond.empty:
            continue
        link = end if end in part.index else beyond.index[0]
        level = stocks[end] + _balance_between(end.year, link.year, balances)
        if level > 0:  # not a number if a month's balance is missing
            pieces.append(beyond * level / part[link])
    return pd.concat(pieces).sort_index()


def _balance_between(start: int, end: int, balances: pd.Series) -> float:
    """From one December to another, in either direction."""
    first, last = sorted((start, end))
    months = pd.period_range(f"{first + 1}-01", f"{last}-12", freq="M")
    total = float(balances.reindex(months).sum(skipna=False))
    return total if start < end else -total
