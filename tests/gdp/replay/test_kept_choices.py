"""A replay after an edit reuses the lists that the edit cannot reach, and no others."""

from dataclasses import fields, replace
from unittest import mock

import pytest

from regional_gdp.common import cache
from regional_gdp.config.methods import configs_for
from regional_gdp.gdp.accounts.frame import Frame
from regional_gdp.gdp.accounts.grid import Grid
from regional_gdp.gdp.replay import kept_choices
from regional_gdp.gdp.replay.replays import replay
from regional_gdp.indicators.context import Context
from support.simulated import simulated_config, simulated_series
from support.snapshots import snapshot_of

YEARS = [2019, 2020]
GASOLINE = {"proxy": "fuel", "products": ["gasoline"]}
DIESEL = {"proxy": "fuel", "products": ["diesel"]}


@pytest.fixture(autouse=True)
def home(tmp_path, monkeypatch):
    monkeypatch.setenv("REGIONAL_GDP_HOME", str(tmp_path))


@pytest.fixture
def evaluated():
    with mock.patch.object(kept_choices, "choose", wraps=kept_choices.choose) as calls:
        yield calls


def basket(weight):
    parts = [DIESEL | {"weight": weight}, GASOLINE | {"weight": 0.5}]
    return [{"proxy": "basket", "parts": parts}, {"proxy": "national"}]


@pytest.mark.parametrize(
    "changes",
    [
        {"activities.transport.volume": basket(2)},
        {"activities.transport.volume": basket(0.5)[::-1]},
        {"activities.transport.price": [{"proxy": "national"}]},
        {"activities.transport.ci_volume": [GASOLINE, {"proxy": "national"}]},
        {"consumer_prices": [{"proxy": "national", "activity": "gdp"}]},
        {"swap_seasons": "always"},
        {"start": 2016},
        {"weights": "roll-forward"},
    ],
    ids=lambda changes: next(iter(changes)),
)
def test_an_edit_is_replayed_as_if_nothing_were_kept(real_snapshot, changes):
    base = {"activities.transport.volume": basket(0.5)}
    before = replay(configs_for("ES", None, base)[0], real_snapshot, YEARS)
    (edited,) = configs_for("ES", None, base | changes)
    after = replay(edited, real_snapshot, YEARS)
    never_kept = mock.patch.object(
        kept_choices.KeptChoices, "choose", staticmethod(kept_choices.choose)
    )
    with cache.bypassed(), never_kept:
        assert repr(after) == repr(replay(edited, real_snapshot, YEARS)) != repr(before)


def test_only_the_edited_list_is_evaluated_again(evaluated):
    snapshot = snapshot_of(simulated_series())
    config = simulated_config()
    replay(config, snapshot, YEARS)
    evaluated.reset_mock()
    activity = dict(config.activities["construction"]) | {"volume": [{"proxy": "national"}]}
    replay(simulated_config({"construction": activity}), snapshot, YEARS)
    asked = [(call.args[1].activity, call.args[2]) for call in evaluated.call_args_list]
    assert asked == [("construction", "volume")] * len(YEARS)


def test_nothing_is_reused_on_other_data(evaluated):
    series = simulated_series()
    replay(simulated_config(), snapshot_of(series), YEARS)
    lists = evaluated.call_count
    next(iter(series.values())).iloc[0] *= 1.01
    replay(simulated_config(), snapshot_of(series), YEARS)
    assert evaluated.call_count == 2 * lists


def test_all_that_a_proxy_is_told_is_in_the_key(evaluated):
    config = simulated_config()
    frame = Frame(config, snapshot_of(simulated_series()), Grid(range(2012, 2019), 2020))
    told = frame.context("trade", ("trade",), "volume", {})
    proxies = config.activities["trade"].volume
    first = kept_choices.KeptChoices("key")
    evaluated.return_value = first.choose(proxies, told, "volume")
    first.save()
    names = {field.name for field in fields(Context)} - {"snapshot", "value_added"}
    for name in names:
        other = told.quarters - 4 if name == "quarters" else "something else"
        kept_choices.KeptChoices("key").choose(proxies, replace(told, **{name: other}), "volume")
    kept_choices.KeptChoices("key").choose(proxies, told, "volume")
    assert evaluated.call_count == 1 + len(names)
