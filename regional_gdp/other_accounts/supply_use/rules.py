"""Which figures each item of the indices can take."""

import math

from regional_gdp.common.messages import Text, msg
from regional_gdp.other_accounts.supply_use.given import Entry, Key
from regional_gdp.other_accounts.supply_use.items import MARGINS


def fault_in(key: Key, entry: Entry) -> Text | None:
    item, product, activity = key
    volume, price, value = (not math.isnan(figure) for figure in entry)
    whole = not product and not activity
    signed = item in ("inventories", "other_taxes", "taxes", *MARGINS)
    faults = {
        msg(
            "an index is a level (previous year's mean = 100), not a rate: write 97 for a 3% fall."
        ): entry.volume < 0 or entry.price <= 0,
        msg("give at most two of volume, price and value: the third follows from them."): volume
        and price
        and value,
        msg(
            "the value has the wrong sign. The CIF/FOB adjustment is negative; imports are not."
        ): not signed and (entry.value > 0 if item == "cif_fob" else entry.value < 0),
        msg(
            "only intermediate consumption, or output with no product, takes an activity."
        ): activity and item != "intermediate" and (item != "output" or product),
        msg("this item takes only a product's value."): item in ("output_b", "inventories")
        and (volume or price or not product),
        msg("this is a total: name no product, or name the tax."): item == "taxes" and product,
        msg("this figure needs a product or an activity."): whole
        and (
            (item in ("intermediate", *MARGINS) and (volume or value))
            or (item == "output" and value)
        ),
    }
    return next((text for text, found in faults.items() if found), None)
