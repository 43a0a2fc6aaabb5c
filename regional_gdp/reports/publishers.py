"""Whose data an estimate rests on."""

from collections.abc import Iterable

from regional_gdp.common.formats import in_locale
from regional_gdp.common.messages import Language, msg
from regional_gdp.data.text import fold
from regional_gdp.gdp.estimate import Estimate
from regional_gdp.gdp.notes.gathering import series_used

_OWN = msg("data compiled by the agency")
_TRANSLATED = {name.en: name for name in (msg("World Bank"), msg("ANTAQ and port companies"))}
# By the first part of a series' name, where the publisher alone would say too little.
_SURVEYS = {
    survey: names.split()
    for survey, names in {
        "PIM-PF": "pim",
        "PMC": "pmc",
        "PMS": "pms",
        "IPCA": "ipca",
        "IPP": "ipp",
        "PNAD Contínua": "pnadc",
        "PAM": "crops",
        "LSPA": "lspa",
        "PEVS": "forestry",
        "PPM": "herd animal_products aquaculture",
        "Pesquisas Trimestrais da Pecuária": "slaughter carcass milk eggs hides",
        "SINAPI": "sinapi",
        "Estimativas da População": "population",
    }.items()
}
_SURVEY_OF = {name: survey for survey, names in _SURVEYS.items() for name in names}


def publishers(estimates: Iterable[Estimate], language: Language) -> list[str]:
    """IBGE first, with its surveys, and then the others."""
    surveys, others = set(), set()
    for estimate in estimates:
        snapshot = estimate.snapshot
        for name in {n for n, _ in series_used(estimate.economy, snapshot, estimate.shown)}:
            source, family = snapshot.catalog.source(name), name.partition(".")[0]
            if family == "farm_value":
                others.add("Ministério da Agricultura e Pecuária")
            elif source is None or source.generic:
                others.add(_OWN.in_language(language))
            elif source.publisher.startswith("IBGE"):
                surveys.add(source.publisher.partition(", ")[2] or _SURVEY_OF.get(family, "SIDRA"))
            else:
                others.add(in_locale(_TRANSLATED.get(source.publisher, source.publisher), language))
    return [f"IBGE ({', '.join(sorted(surveys, key=fold))})", *sorted(others, key=fold)]
