"""Whose data an estimate rests on."""

from collections.abc import Collection, Iterable

from regional_gdp.common.formats import in_locale
from regional_gdp.common.messages import Language, msg
from regional_gdp.data.source import Catalog
from regional_gdp.data.text import fold
from regional_gdp.gdp.estimate import Estimate
from regional_gdp.gdp.notes.gathering import series_used
from regional_gdp.reports.foundations.wording import Wording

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


def sources(estimates: Collection[Estimate], say: Wording) -> str:
    if any(estimate.config.simulated for estimate in estimates):
        return say("Simulated data. No figure comes from IBGE or any other publisher.")
    ours = say("The quarterly state figures are not IBGE's estimates.")
    return f"{'; '.join(publishers(estimates, say.language))}. {ours}"


def publishers(estimates: Iterable[Estimate], language: Language) -> list[str]:
    """IBGE first, with its surveys, and then the others."""
    found = {
        publisher_of(name, one.snapshot.catalog, language)
        for one in estimates
        for name, _ in series_used(one.economy, one.snapshot, one.shown)
    }
    return _listed(found)


def publishers_of(series: Iterable[str], catalog: Catalog, language: Language) -> list[str]:
    return _listed({publisher_of(name, catalog, language) for name in series})


def publisher_of(series: str, catalog: Catalog, language: Language) -> tuple[str, str]:
    """With the survey, if it is IBGE."""
    source, family = catalog.source(series), series.partition(".")[0]
    if family == "farm_value":
        return "Ministério da Agricultura e Pecuária", ""
    if source is None or source.generic:
        return _OWN.in_language(language), ""
    if source.publisher.startswith("IBGE"):
        return "IBGE", source.publisher.partition(", ")[2] or _SURVEY_OF.get(family, "SIDRA")
    return in_locale(_TRANSLATED.get(source.publisher, source.publisher), language), ""


def _listed(found: set[tuple[str, str]]) -> list[str]:
    surveys = sorted((survey for _, survey in found if survey), key=fold)
    others = sorted((name for name, survey in found if not survey), key=fold)
    return [f"IBGE ({', '.join(surveys)})", *others] if surveys else others
