"""The per cent of each crop that is harvested in each quarter.

The figures here are our own approximations, not official ones; CONAB's months are in `calendars`.
A crop that is not listed, such as cassava or banana, is harvested evenly through the year.
"""

from regional_gdp.data.territories import STATES

from .calendars import Profile, grain_profiles

_BRAZIL: dict[str, Profile] = {
    "acai": (10, 10, 40, 40),
    "beans": (30, 35, 30, 5),
    "cane": (5, 35, 40, 20),
    "cocoa": (10, 30, 35, 25),
    "coffee": (0, 50, 45, 5),
    "coffee_arabica": (0, 35, 55, 10),
    "coffee_conilon": (0, 75, 25, 0),
    "cotton": (0, 20, 75, 5),
    "grape": (55, 15, 10, 20),
    "maize": (20, 30, 45, 5),
    "orange": (10, 20, 40, 30),
    "peanut": (65, 30, 5, 0),
    "pepper": (10, 15, 40, 35),
    "potato": (30, 25, 25, 20),
    "rice": (50, 45, 5, 0),
    "sorghum": (5, 30, 60, 5),
    "soy": (65, 35, 0, 0),
    "tobacco": (55, 10, 5, 30),
    "wheat": (0, 0, 30, 70),
}
_BY_REGION: dict[str, dict[str, Profile]] = {
    "NORTE": {"soy": (45, 40, 15, 0), "rice": (30, 45, 20, 5)},
    "NORDESTE": {"soy": (40, 55, 5, 0), "grape": (20, 25, 25, 30)},
    "SUL": {"maize": (45, 20, 35, 0)},
}
_COASTAL_CANE: dict[str, Profile] = {"cane": (35, 5, 10, 50)}
_BY_STATE: dict[str, dict[str, Profile]] = {
    **dict.fromkeys(("AL", "PB", "PE", "RN", "SE"), _COASTAL_CANE),
    # Mostly conilon, which ripens earlier.
    "ES": {"coffee": (0, 65, 30, 5)},
    "RO": {"coffee": _BRAZIL["coffee_conilon"]},
    # North of the equator the rains, and the harvest, come half a year later.
    **{state: {"soy": (0, 0, 80, 20)} for state in ("AP", "RR")},
    "RS": {"soy": (25, 75, 0, 0), "maize": (70, 30, 0, 0)},
}
# With `state_calendars`, for what CONAB's calendar of grains does not tell.
_CENTRE_SOUTH = ("ES", "GO", "MG", "MS", "MT", "PR", "RJ", "SP")
_BEYOND_GRAINS: tuple[tuple[str, Profile, tuple[str, ...]], ...] = (
    ("cane", (2, 35, 45, 18), _CENTRE_SOUTH),  # the mills crush from April to November
    ("coffee", _BRAZIL["coffee_arabica"], ("DF", "GO", "MG", "PR", "RJ", "SP")),
    ("orange", (10, 10, 40, 40), ("MG", "PR", "SP")),  # mostly from July to December
    ("soy", _BY_STATE["RS"]["soy"], ("RS",)),  # late within CONAB's months: mostly in April
)


def harvest_profiles(state: str, state_calendars: bool = False) -> dict[str, Profile]:
    region = STATES[state].region if state in STATES else ""
    broad = _BRAZIL | _BY_REGION.get(region, {}) | _BY_STATE.get(state, {})
    if not state_calendars:
        return broad
    ours = {crop: profile for crop, profile, states in _BEYOND_GRAINS if state in states}
    return broad | grain_profiles(state) | ours
