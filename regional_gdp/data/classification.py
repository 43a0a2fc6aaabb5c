"""The activities of Contas Regionais, and how they nest."""

from collections.abc import Iterable
from functools import cache

from regional_gdp.common.messages import Text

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
    "agriculture": Text("Agriculture", "Agropecuária"),
    "farming": Text("Farming, forestry and fishing", "Agricultura, pecuária e produção florestal"),
    "crops": Text("Crops", "Agricultura"),
    "livestock": Text("Livestock", "Pecuária"),
    "forestry_fishing": Text("Forestry and fishing", "Produção florestal, pesca e aquicultura"),
    "industry": Text("Industry", "Indústria"),
    "mining": Text("Mining and quarrying", "Indústrias extrativas"),
    "manufacturing": Text("Manufacturing", "Indústrias de transformação"),
    "utilities": Text("Utilities", "Eletricidade, gás, água e esgoto"),
    "construction": Text("Construction", "Construção"),
    "services": Text("Services", "Serviços"),
    "trade": Text("Trade", "Comércio"),
    "transport": Text("Transport, storage and post", "Transporte, armazenagem e correio"),
    "information": Text("Information and communication", "Informação e comunicação"),
    "finance": Text("Finance and insurance", "Atividades financeiras e de seguros"),
    "real_estate": Text("Real estate", "Atividades imobiliárias"),
    "public_administration": Text(
        "Public administration, health and education", "Administração, saúde e educação públicas"
    ),
    "other_services": Text("Other services", "Outros serviços"),
    "accommodation_food": Text("Accommodation and food", "Alojamento e alimentação"),
    "professional": Text(
        "Professional and administrative services", "Atividades profissionais e administrativas"
    ),
    "private_health_education": Text("Private health and education", "Educação e saúde privadas"),
    "arts_other": Text("Arts, recreation and other services", "Artes, cultura e outras atividades"),
    "domestic": Text("Domestic services", "Serviços domésticos"),
    VALUE_ADDED: Text("Value added", "Valor adicionado"),
    TAXES: Text("Net taxes on products", "Impostos líquidos sobre produtos"),
    GDP: Text("GDP", "PIB"),
}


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
