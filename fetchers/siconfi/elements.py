"""The annual accounts (DCA): spending by element, added up into components."""

import re
from collections import defaultdict

from regional_gdp.data.observations import Collector
from regional_gdp.data.periods import Period
from regional_gdp.other_accounts.government.names import ITEMS, OTHER, PERSONNEL, Entity

from .entities import entity_of
from .entries import Entry

LIQUIDATED, ARREARS_PAID = "DCA-Anexo I-D", "DCA-Anexo I-F"
_STAGES = {
    ("anexo i-d", "despesas liquidadas"): "",
    ("anexo i-f", "restos a pagar processados pagos"): "arrears.",
    ("anexo i-f", "restos a pagar nao processados pagos"): "arrears.",
}
# Group, modality and element. Sub-elements repeat their element's amount, and do not match.
_CODE = re.compile(r"(?:d[oi])?3\.([13])\.(\d\d)\.(\d\d)(?:\.00)*")
_GROUPS = {"1": PERSONNEL, "3": OTHER}
_INTRA = "91"
_DIRECT = ("90", "93", "94", "95", "96")  # the other modalities are transfers
_ELEMENTS = {
    (PERSONNEL, "wages"): "04 11 12 16 17",
    (PERSONNEL, "actual_contributions"): "07 13",
    (OTHER, "wages"): "04 19 46 49",
    (OTHER, "intermediate_consumption"): "14 15 30 33 34 35 36 37 38 39 40",
}
_COMPONENT = {(g, code): name for (g, name), codes in _ELEMENTS.items() for code in codes.split()}


def is_element(entry: Entry) -> bool:
    return _stage(entry) is not None and bool(_CODE.fullmatch(entry.account))


def _stage(entry: Entry) -> str | None:
    return _STAGES.get((entry.annex.removeprefix("dca-"), entry.column))


def add_annual_accounts(entries: list[Entry], out: Collector) -> None:
    sums: dict[tuple[Entity, str, int], dict[str, float]] = defaultdict(lambda: defaultdict(float))
    for entry in entries:
        stage = _stage(entry)
        if stage is None or entry.value is None or not (code := _CODE.fullmatch(entry.account)):
            continue
        if entity := entity_of(entry.entity):
            group = _GROUPS[code[1]]
            part, sign = _part(group, code[2], code[3], with_intra=bool(stage))
            sums[entity, stage + group, entry.year][part] += sign * entry.value if sign else 0
    for (entity, item, year), parts in sums.items():
        for part in ("total", *ITEMS[item]) if parts["total"] > 0 else ():
            name = entity.annual_series(item, part)
            out.add(name, entity.territory, Period("Y", year), round(parts[part], 2))


def _part(group: str, modality: str, element: str, with_intra: bool) -> tuple[str, int]:
    """Totals match the RREO's: without intra-budget spending, except in restos a pagar."""
    if element == "00":
        return "total", 1 if modality == "00" else -(modality == _INTRA and not with_intra)
    if modality in _DIRECT or (modality == _INTRA and with_intra and group == PERSONNEL):
        return _COMPONENT.get((group, element), ""), 1
    return "", 0
