"""Which figures each item of the indices can take."""

import math

from regional_gdp.common.messages import Text
from regional_gdp.other_accounts.supply_use.given import Entry, Key
from regional_gdp.other_accounts.supply_use.items import MARGINS


def fault_in(key: Key, entry: Entry) -> Text | None:
    item, product, activity = key
    volume, price, value = (not math.isnan(figure) for figure in entry)
    whole = not product and not activity
    signed = item in ("inventories", "other_taxes", "taxes", *MARGINS)
    faults = {
        Text(
            "an index is a level (previous year's mean = 100), not a rate: write 97 for a 3% fall.",
            "um índice é um nível (média do ano anterior = 100), não taxa: queda de 3% é 97.",
        ): entry.volume < 0 or entry.price <= 0,
        Text(
            "give at most two of volume, price and value: the third follows from them.",
            "informe no máximo dois entre volume, preço e valor: o terceiro decorre deles.",
        ): volume and price and value,
        Text(
            "the value has the wrong sign. The CIF/FOB adjustment is negative; imports are not.",
            "o valor tem o sinal trocado. O ajuste CIF/FOB é negativo; a importação, não.",
        ): not signed and (entry.value > 0 if item == "cif_fob" else entry.value < 0),
        Text(
            "only intermediate consumption, or output with no product, takes an activity.",
            "só o consumo intermediário, ou a produção sem produto, admite atividade.",
        ): activity and item != "intermediate" and (item != "output" or product),
        Text(
            "this item takes only a product's value.", "este item admite só o valor de um produto."
        ): item in ("output_b", "inventories") and (volume or price or not product),
        Text(
            "this is a total: name no product, or name the tax.",
            "este é um total: não indique produto, ou indique o imposto.",
        ): item == "taxes" and product,
        Text(
            "this figure needs a product or an activity.",
            "este número requer um produto ou uma atividade.",
        ): whole
        and (
            (item in ("intermediate", *MARGINS) and (volume or value))
            or (item == "output" and value)
        ),
    }
    return next((text for text, found in faults.items() if found), None)
