"""The blocks of a supply-use table, and what people call them."""

import re

from regional_gdp.common.messages import Text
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
    "output": Text("Output", "Produção"),
    "output_b": Text("Output of type B", "Produção do tipo B"),
    "output_c": Text("Output of type C", "Produção do tipo C"),
    "intermediate": Text("Intermediate consumption", "Consumo intermediário"),
    "value_added": Text("Value added", "Valor adicionado"),
    "imports": Text("Imports", "Importação"),
    "cif_fob": Text("CIF/FOB adjustment", "Ajuste CIF/FOB"),
    "interstate_imports": Text("Interstate imports", "Importação interestadual"),
    "trade_margin": Text("Trade margin", "Margem de comércio"),
    "transport_margin": Text("Transport margin", "Margem de transporte"),
    "import_duty": Text("Import duty", "Imposto de importação"),
    "ipi": Text("IPI", "IPI"),
    "icms": Text("ICMS", "ICMS"),
    "other_taxes": Text("Other taxes less subsidies", "Outros impostos menos subsídios"),
    "taxes": Text("Net taxes on products", "Impostos líquidos sobre produtos"),
    "households": Text("Household consumption", "Consumo das famílias"),
    "npish": Text("NPISH consumption", "Consumo das ISFLSF"),
    "government": Text("Government consumption", "Consumo do governo"),
    "investment": Text("Gross fixed capital formation", "Formação bruta de capital fixo"),
    "exports": Text("Exports", "Exportação"),
    "interstate_exports": Text("Interstate exports", "Exportação interestadual"),
    "inventories": Text("Change in inventories", "Variação de estoque"),
    "gdp_production": Text("GDP from production", "PIB pela produção"),
    "gdp_demand": Text("GDP from demand", "PIB pela demanda"),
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
