"""In the built-in configurations, each activity reads its own series and no other activity's."""

from fnmatch import fnmatch

import pytest

import regional_gdp as rg
from regional_gdp.config.methods import configs_for
from regional_gdp.data.classification import finest

# What each series measures. The first pattern that fits counts; one that fits none is general.
MEASURES = {
    "crops.*": "crops",
    "slaughter.*": "livestock",
    "commodity.beef": "livestock",
    "*.extractive*": "mining",
    "oil.production": "mining",
    "commodity.oil": "mining",
    "commodity.iron_ore": "mining",
    "port.bulk_loaded": "mining",
    "*.manufacturing*": "manufacturing",
    "electricity.industrial": "manufacturing",
    "electricity.total": "utilities",
    "*.billed": "utilities",
    "electricity.*residential": "real_estate",
    "*.real_estate*": "real_estate",
    "cement.*": "construction",
    "*.construction*": "construction",
    "pmc.*": "trade",
    "*.trade*": "trade",
    "fuel.*": "transport trade",
    "*.transport*": "transport",
    "*.information*": "information",
    "telecom.*": "information",
    "*.business_services*": "information finance professional",
    "*.professional*": "professional",
    "pms.*.households*": "accommodation_food arts_other",
    "*.accommodation_food*": "accommodation_food",
    "*.arts_other*": "arts_other",
    "*.domestic*": "domestic",
    "*.private*": "private_health_education",
    "*.public_administration*": "public_administration private_health_education",
    "spending.*": "public_administration",
    "pms.*": "transport information other_services",
    "icms.*": "taxes trade",
}
# What the first choice of volume must read.
FIRST = {
    "mining": "pim.extractive",
    "manufacturing": "pim.manufacturing",
    "utilities": "electricity.total",
    "construction": "cement.consumption",
    "trade": "pmc.volume",
    "transport": "fuel.diesel",
}


@pytest.fixture(
    scope="module",
    params=[("ES", "published"), ("PA", "published"), ("BA", "published"), ("BA", "calibrated")],
    ids="-".join,
)
def config(request):
    state, method = request.param
    return configs_for(rg.load_config(state), method)[0]


def read_by(proxy, state):
    return {name for name, _ in proxy.needs(state)}


def measured_by(series):
    fitting = (names for pattern, names in MEASURES.items() if fnmatch(series, pattern))
    return set(finest(next(fitting, "").split()))


def test_no_activity_reads_the_series_of_another(config):
    strays = {
        (name, series)
        for name, component in config.components.items()
        for proxies in component.lists().values()
        for proxy in proxies
        if proxy.proxy != "world_prices"  # industries are priced by what they are made of
        for series in read_by(proxy, config.state)
        if measured_by(series) and measured_by(series).isdisjoint(finest(config.includes(name)))
    }
    # IJSN deflates public spending by retail prices.
    deflator = {s for s in strays if s[0] == "public_administration" and s[1].startswith("pmc.")}
    assert not strays - deflator


def test_each_activitys_first_choice_is_its_own_survey(config):
    for name, series in FIRST.items():
        assert series in read_by(config.activities[name].volume[0], config.state), name
