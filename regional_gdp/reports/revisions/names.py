"""What the measures and the causes of a revision are called."""

from typing import NamedTuple

from regional_gdp.common.messages import Text, msg


class Measure(NamedTuple):
    sheet: Text
    title: Text
    unit: Text
    decimals: int


_POINTS = msg("Rates in %; revisions in percentage points")
_INDEX = msg("Index points")
NAMES = {
    "yoy": Measure(
        msg("Year on year"),
        msg("growth on the same quarter a year before"),
        _POINTS,
        2,
    ),
    "qoq_sa": Measure(
        msg("On quarter"),
        msg("growth on the previous quarter, seasonally adjusted"),
        _POINTS,
        2,
    ),
    "volume_index": Measure(msg("Index"), msg("volume index"), _INDEX, 2),
    "volume_index_sa": Measure(
        msg("Adjusted index"),
        msg("volume index, seasonally adjusted"),
        _INDEX,
        2,
    ),
    "current_prices": Measure(
        msg("Current values"),
        msg("current values"),
        msg("R$ million"),
        1,
    ),
}
CAUSE_NAMES = {
    "source_data": msg("Source data"),
    "regional_accounts": msg("Contas Regionais"),
    "configuration": msg("Configuration"),
    "seasonal": msg("Seasonal adjustment"),
    "held": msg("Held series"),
    "other": msg("Other"),
}
