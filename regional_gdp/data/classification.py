"""The activities of Contas Regionais, and how they nest."""

from collections.abc import Iterable
from functools import cache

from regional_gdp.common.messages import Text, msg

TAXES, VALUE_ADDED, GDP = "taxes", "value_added", "gdp"

# Some editions publish only these totals, and not their parts.
SPLITS = {
    "agriculture": ("crops", "livestock", "forestry_fishing"),
    "other_services": (
        "accommodation_food",
        "professional",
        "private_health_education",
        "arts_other",
        "domestic",
    ),
}
SECTORS = {
    "agriculture": SPLITS["agriculture"],
    "industry": ("mining", "manufacturing", "utilities", "construction"),
    "services": (
        "trade",
        "transport",
        "information",
        "finance",
        "real_estate",
        "public_administration",
        *SPLITS["other_services"],
    ),
}
FINEST = tuple(name for names in SECTORS.values() for name in names)
_PARTS = SECTORS | SPLITS
TOTALS = (*SECTORS, VALUE_ADDED, TAXES, GDP)

LABELS = {
    "agriculture": msg("Agriculture"),
    "farming": msg("Farming, forestry and fishing"),
    "crops": msg("Crops"),
    "livestock": msg("Livestock"),
    "forestry_fishing": msg("Forestry and fishing"),
    "industry": msg("Industry"),
    "mining": msg("Mining and quarrying"),
    "manufacturing": msg("Manufacturing"),
    "utilities": msg("Utilities"),
    "construction": msg("Construction"),
    "services": msg("Services"),
    "trade": msg("Trade"),
    "transport": msg("Transport, storage and post"),
    "information": msg("Information and communication"),
    "finance": msg("Finance and insurance"),
    "real_estate": msg("Real estate"),
    "public_administration": msg("Public administration, health and education"),
    "other_services": msg("Other services"),
    "accommodation_food": msg("Accommodation and food"),
    "professional": msg("Professional and administrative services"),
    "private_health_education": msg("Private health and education"),
    "arts_other": msg("Arts, recreation and other services"),
    "domestic": msg("Domestic services"),
    VALUE_ADDED: msg("Value added"),
    TAXES: msg("Net taxes on products"),
    GDP: msg("GDP"),
}


def activity_name(key: str) -> Text:
    """For messages: the key, which is English already, and its label in Portuguese."""
    return Text(key, LABELS[key].pt if key in LABELS else key)


def finest(names: Iterable[str]) -> tuple[str, ...]:
    """The names, with each total replaced by its parts."""
    return tuple(part for name in names for part in _PARTS.get(name, (name,)))


def coarsest(names: Iterable[str]) -> tuple[str, ...]:
    """The names, with each complete split replaced by its total."""
    return _coarsest(tuple(names))


@cache
def _coarsest(names: tuple[str, ...]) -> tuple[str, ...]:
    parts = finest(names)
    whole = {p: total for total, split in SPLITS.items() if set(split) <= set(parts) for p in split}
    return tuple(dict.fromkeys(whole.get(part, part) for part in parts))


def sector_of(name: str) -> str:
    part = finest([name])[0]
    return next(sector for sector, names in SECTORS.items() if part in names)
