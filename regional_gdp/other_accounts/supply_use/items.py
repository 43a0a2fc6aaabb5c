"""The blocks of a supply-use table, and what people call them."""

import re

from regional_gdp.common.messages import msg
from regional_gdp.data.text import fold

MARGINS = ("trade_margin", "transport_margin")
TAXES = ("import_duty", "ipi", "icms", "other_taxes")
INFLOWS = ("imports", "cif_fob", "interstate_imports")
PURCHASES = ("imports", "interstate_imports")
OUTFLOWS = ("exports", "interstate_exports")
SUPPLY = (*INFLOWS, *MARGINS, *TAXES)
FINAL_USES = ("households", "npish", "government", "investment", *OUTFLOWS)
DEMAND = (*FINAL_USES, "inventories")
MODES = ("output_b", "output_c")  # parts of output; type A is the rest
FLOWS = (*SUPPLY, *DEMAND, *MODES)

LABELS = {
    "output": msg("Output"),
    "output_b": msg("Output of type B"),
    "output_c": msg("Output of type C"),
    "intermediate": msg("Intermediate consumption"),
    "value_added": msg("Value added"),
    "imports": msg("Imports"),
    "cif_fob": msg("CIF/FOB adjustment"),
    "interstate_imports": msg("Interstate imports"),
    "trade_margin": msg("Trade margin"),
    "transport_margin": msg("Transport margin"),
    "import_duty": msg("Import duty"),
    "ipi": msg("IPI"),
    "icms": msg("ICMS"),
    "other_taxes": msg("Other taxes less subsidies"),
    "taxes": msg("Net taxes on products"),
    "households": msg("Household consumption"),
    "npish": msg("NPISH consumption"),
    "government": msg("Government consumption"),
    "investment": msg("Gross fixed capital formation"),
    "exports": msg("Exports"),
    "interstate_exports": msg("Interstate exports"),
    "inventories": msg("Change in inventories"),
    "gdp_production": msg("GDP from production"),
    "gdp_demand": msg("GDP from demand"),
}
_OTHER_NAMES = {
    "output": ("production", "vbp", "valor da producao"),
    "intermediate": ("ci", "intermediate use"),
    "imports": ("importacoes", "importacao de bens e servicos"),
    "exports": ("exportacoes", "exportacao de bens e servicos"),
    "interstate_imports": ("importacoes interestaduais",),
    "interstate_exports": ("exportacoes interestaduais",),
    "other_taxes": ("outros impostos",),
    "taxes": ("impostos",),
    "households": ("familias",),
    "npish": ("isflsf",),
    "government": ("governo",),
    "investment": ("fbcf", "investimento", "gfcf"),
    "inventories": ("estoques", "variacao de estoques"),
}


def words(label: object) -> str:
    """A label without its case, accents, punctuation, or remarks in brackets."""
    return " ".join(re.findall(r"[a-z0-9]+", re.sub(r"\(.*?\)", "", fold(str(label)))))


_ITEMS = {
    words(name): item
    for item, label in LABELS.items()
    for name in (item, label.en, label.pt, *_OTHER_NAMES.get(item, ()))
}


def item_named(label: object) -> str | None:
    return _ITEMS.get(words(label))
