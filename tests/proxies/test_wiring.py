"""With made-up data for all that they ask for, the states use their first proxies."""

import tomllib
from importlib import resources

import numpy as np
import pytest

import regional_gdp as rg
from regional_gdp.indicators.choices import choose
from support.snapshots import context_of, series

FARMING = ("crops", "livestock", "forestry_fishing")
ANNUAL = ("scr.", "rais.", "cempre.", "population", "enrolment.", "pnadc.households")


def lists():
    for state in ("es", "pa"):
        file = resources.files("regional_gdp_states") / f"{state}.toml"
        config = rg.Config(**tomllib.loads(file.read_text(encoding="utf-8")))
        for name, activity in config.activities.items():
            for role in ("volume", "price"):
                for position, proxy in enumerate(getattr(activity, role)):
                    followed = proxy.proxy == "national" or proxy.uses_other_activities()
                    if name not in FARMING and not followed:
                        label = f"{state}-{name}-{role}-{position}"
                        yield pytest.param(config.state, role, proxy, id=label)


def made_up(name):
    if name.startswith(ANNUAL):
        return series("2008", 1000 * 1.01 ** np.arange(17))
    if name.startswith(("ipca.change", "caged.")):
        return series("2008-01", [0.5] * 204)
    return series("2008-01", 100 + np.arange(204) + 9 * np.sin(np.arange(204) / 7))


@pytest.mark.parametrize(("state", "role", "proxy"), list(lists()))
def test_a_proxy_is_chosen_given_only_what_it_says_it_needs(state, role, proxy):
    official = [(f"scr.trade.value_added.{p}", state) for p in ("current", "previous_prices")]
    held = {tuple(need): made_up(need[0]) for need in [*proxy.needs(state), *official]}
    if held.pop(("cnt", "BR"), None) is not None:  # a family, of which the activity's is read
        held["cnt.trade.volume", "BR"] = made_up("cnt.trade.volume")
    data = context_of(held, state=state, measure=role)
    choice = choose([proxy], data, role)
    years = data.quarters.year
    assert not choice.joined.choice[(years >= 2010) & (years <= 2024)].any()
    assert not [note.en for note in choice.candidates[0].notes if "left out" in note.en]
