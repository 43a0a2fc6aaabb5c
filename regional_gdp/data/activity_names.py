"""Finds an activity by any name that a person may type for it."""

from collections.abc import Mapping

from regional_gdp.data.classification import GDP, LABELS, TAXES, VALUE_ADDED
from regional_gdp.data.text import slug

Labels = Mapping[str, str]  # by key, the agency's own label; empty for IBGE's
STANDARD: Labels = dict.fromkeys(LABELS, "")
_SHORT_NAMES = {
    "mining": ("extrativa", "indústria extrativa", "extrativa mineral", "extr. mineral"),
    "manufacturing": ("transformação", "indústria de transformação"),
    "utilities": ("SIUP", "energia e saneamento"),
    "construction": ("construção civil",),
    "transport": ("transporte", "transportes"),
    "public_administration": ("APU", "administração pública", "adm. pública"),
    VALUE_ADDED: ("VA", "VAB", "valor adicionado bruto", "valor adicionado a preços básicos"),
    TAXES: ("imposto", "impostos", "impostos sobre produtos", "impostos líquidos"),
    GDP: ("produto interno bruto", "PIB total", "PIB a preços de mercado", "PIB pm"),
}
# The sector, and the one activity that makes it up under the calibrated method.
_TWINS = {"agriculture": "farming", "farming": "agriculture"}


def activity_key(typed: str, among: Labels = STANDARD) -> str:
    """An unknown name comes back as is."""
    return typed if typed in among else keys_by_name(among).get(slug(typed), typed)


def keys_by_name(among: Labels) -> dict[str, str]:
    """By the slug of each name. A key outranks an own label, and that a standard name."""
    twins = {key: _standard_names(_TWINS[key]) for key in among if key in _TWINS}
    standard = {key: _standard_names(key) for key in among}
    own = {key: (label,) for key, label in among.items() if label}
    found: dict[str, str] = {}
    for names in (twins, standard, own, {key: (key,) for key in among}):
        found |= {slug(name): key for key, spellings in names.items() for name in spellings}
    return found


def _standard_names(key: str) -> tuple[str, ...]:
    if key not in LABELS:
        return ()
    return (key, LABELS[key].en, LABELS[key].pt, *_SHORT_NAMES.get(key, ()))
