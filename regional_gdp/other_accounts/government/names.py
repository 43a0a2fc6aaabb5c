"""The governments, and what their series are called."""

from typing import Literal, NamedTuple, get_args

from regional_gdp.common.messages import msg
from regional_gdp.data.territories import BRAZIL, STATES

Sphere = Literal["union", "states", "municipalities"]
Stage = Literal["liquidated", "arrears"]
Component = Literal[
    "wages", "actual_contributions", "imputed_contributions", "intermediate_consumption"
]
SPHERES: tuple[Sphere, ...] = get_args(Sphere)
STAGES: tuple[Stage, ...] = get_args(Stage)
COMPONENTS: tuple[Component, ...] = get_args(Component)
LABELS = {
    "union": msg("Union"),
    "states": msg("states"),
    "municipalities": msg("municipalities"),
    "liquidated": msg("liquidated"),
    "arrears": msg("restos a pagar paid"),
    "wages": msg("wages"),
    "actual_contributions": msg("actual contributions"),
    "imputed_contributions": msg("imputed contributions"),
    "intermediate_consumption": msg("intermediate consumption"),
    "indicator": msg("chosen indicator"),
    "personnel": msg("Personnel spending"),
    "personnel_intra": msg("Intra-budget personnel"),
    "other_current": msg("Other current spending"),
    "pension_deficit": msg("The pension deficit"),
    "arrears.personnel": msg("Personnel in restos a pagar"),
    "arrears.other_current": msg("Other current spending in restos a pagar"),
}

PERSONNEL, INTRA, OTHER, DEFICIT = (
    "personnel",
    "personnel_intra",
    "other_current",
    "pension_deficit",
)
# What is reported within the year, and the components that each item holds.
ITEMS: dict[str, tuple[Component, ...]] = {
    PERSONNEL: ("wages", "actual_contributions"),
    INTRA: ("actual_contributions",),
    OTHER: ("wages", "intermediate_consumption"),
    DEFICIT: ("imputed_contributions",),
    f"arrears.{PERSONNEL}": ("wages", "actual_contributions"),
    f"arrears.{OTHER}": ("wages", "intermediate_consumption"),
}

# IBGE's codes of the capitals start with their state's. The Distrito Federal has no municipality.
CAPITALS = (
    *(1100205, 1200401, 1302603, 1400100, 1501402, 1600303, 1721000),
    *(2111300, 2211001, 2304400, 2408102, 2507507, 2611606, 2704302, 2800308, 2927408),
    *(3106200, 3205309, 3304557, 3550308, 4106902, 4205407, 4314902, 5002704, 5103403, 5208707),
)
_STATE_OF_CODE = {state.code: key for key, state in STATES.items()}


class Entity(NamedTuple):
    """A government: the Union under BR, a state's, or that of one of its municipalities."""

    territory: str
    municipality: int = 0

    @property
    def sphere(self) -> Sphere:
        if self.municipality:
            return "municipalities"
        return "union" if self.territory == BRAZIL else "states"

    @property
    def label(self) -> str:
        return f"{self.municipality}/{self.territory}" if self.municipality else self.territory

    def series(self, item: str) -> str:
        if self.municipality in CAPITALS:
            return f"spending.municipal.{item}"
        place = f"municipality.{self.municipality}." if self.municipality else ""
        return f"spending.{place}{item}"

    def annual_series(self, item: str, part: str) -> str:
        """In the annual accounts; `part` is a component, or 'total'."""
        return f"annual_{self.series(item)}.{part}"


def municipality(code: int) -> Entity | None:
    state = _STATE_OF_CODE.get(code // 100_000)
    return Entity(state, code) if state else None


def stage_of(item: str) -> Stage:
    return "arrears" if item.startswith("arrears.") else "liquidated"
