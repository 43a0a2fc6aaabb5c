"""A made-up service with one download a state. Run as a script, it fetches from the URL given."""

import sys
from functools import partial

from regional_gdp.data import source as sources
from regional_gdp.data.fetching import update
from regional_gdp.data.observations import Collector
from regional_gdp.data.periods import Period
from regional_gdp.data.service import Download, Need, Service
from regional_gdp.data.store import reading
from regional_gdp.data.store.files import Store

STATES = ("ES", "PA", "SP", "RJ")
NEEDS = [Need("toy", state) for state in STATES]


def read(document):
    state, _, values = document.text.strip('"').partition("=")
    if state not in STATES:
        return None
    found = Collector(document.name)
    for year, value in enumerate(values.split(), start=2020):
        found.add("toy", state, Period("Y", year), float(value))
    return found.observations()


def get(state, http):
    yield http.get(f"{http.url('toy')}/{state}", expect="text").reply()


def toy_source(url, name="toy", heavy=False):
    def plan(needs):
        return [Download(need.territory, partial(get, need.territory)) for need in needs]

    service = Service({"toy": url}, plan, lambda http: list(get("ES", http)), heavy=heavy)
    return sources.Source(name, "Made up", read=read, service=service)


def install(set_attribute, *toys):
    for module in (update, reading):
        set_attribute(module, "installed_sources", lambda: toys)


def serving(values):
    return lambda request: (200, f'"{request.path.strip("/")}={values}"')


if __name__ == "__main__":
    install(setattr, toy_source(sys.argv[1]))
    outcomes = update.update_store(Store(), NEEDS)
    print(*(outcome.status for outcome in outcomes))
