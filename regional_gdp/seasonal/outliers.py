"""Outliers set by hand: where X-13 can take them, and why it took another or none."""

from collections import Counter
from collections.abc import Iterator

from regional_gdp.common.messages import Note, Text, msg
from regional_gdp.seasonal.options import SeasonalOptions
from regional_gdp.seasonal.results import Diagnostics, Stretch

_NO_REGRESSION = msg("only X-11 and SEATS take outliers, and not in the pseudo-additive form")
_NOTHING_BEFORE = msg("a level shift needs a period before it, and this is the first")
_COLLINEAR = msg(
    "the model's other outliers and effects already account for it (they are collinear)"
)


def known_outliers(stretch: Stretch, options: SeasonalOptions) -> list[str]:
    placed = (_placed(term, stretch) for term in options.known_outliers)
    return [term for term in placed if term]


def notes_on_known_outliers(
    stretch: Stretch, options: SeasonalOptions, found: Diagnostics
) -> Iterator[Note]:
    used = {outlier.term for outlier in found.outliers}
    for term, times in Counter(options.known_outliers).items():
        placed = _placed(term, stretch)
        if placed not in used:
            reason = _why_unused(term, stretch, found)
            text = msg(
                "{term}, of known_outliers, was not used: {reason}.", term=term, reason=reason
            )
        elif placed != term:
            text = msg(
                "{term}, of known_outliers, was taken as {placed}: in the last period, a level "
                "shift cannot be told from a spike. It will be a shift once the series is longer.",
                term=term,
                placed=placed,
            )
        elif times > 1:
            text = msg("{term}, of known_outliers, is repeated, and was used once.", term=term)
        else:
            continue
        yield text.as_note("seasonal_option", warning=True)


def _placed(term: str, stretch: Stretch) -> str | None:
    kind, period = term.split()
    periods = [str(period) for period in stretch.periods]
    if period not in periods[kind == "LS" :]:
        return None
    return f"AO {period}" if kind == "LS" and period == periods[-1] else term


def _why_unused(term: str, stretch: Stretch, found: Diagnostics) -> Text:
    first, last = stretch.periods[0], stretch.periods[-1]
    if found.arima is None or found.transformation == "pseudo-additive":
        return _NO_REGRESSION
    if _placed(term, stretch):
        return _COLLINEAR
    if term == f"LS {first}":
        return _NOTHING_BEFORE
    return msg("it is not among the series' periods, {first} to {last}", first=first, last=last)
