"""The governments whose reports are read, by Siconfi's `id_ente`."""

from regional_gdp.data.territories import BRAZIL, STATES
from regional_gdp.other_accounts.government.names import CAPITALS, Entity, municipality

UNION = 1
# Those that are always on offer. Any other municipality is fetched when a need names its code.
ENTITIES = {UNION: Entity(BRAZIL)} | {state.code: Entity(key) for key, state in STATES.items()}
ENTITIES |= {code: capital for code in CAPITALS if (capital := municipality(code))}


def entity_of(code: int) -> Entity | None:
    return ENTITIES.get(code) or municipality(code)
