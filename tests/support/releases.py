"""Releases of the simulated state, in which the cause of each revision is known."""

import json

import regional_gdp as rg
from regional_gdp.api import releases as api
from regional_gdp.review.releases.archive import MANIFEST, pack, unpack
from support.simulated import simulated_config, simulated_series
from support.snapshots import snapshot_of

QUICK = {"start": 2018, "seasonal": {"method": "moving-average"}}


def data(*, revised=False, accounts_to=2022):
    """`revised` lifts the manufacturing survey by 5% from 2024 on."""
    series = simulated_series()
    for (name, territory), values in series.items():
        if name.startswith("scr."):
            series[name, territory] = values[values.index.year <= accounts_to]
        elif revised and name == "pim.manufacturing":
            values[values.index.year >= 2024] *= 1.05
    return snapshot_of(series)


def release(name=None, snapshot=None, through="2024Q2", hold=False, **settings):
    config = simulated_config(**QUICK | settings)
    return api.release(config, snapshot or data(), name=name, through=through, hold=hold)


def run(snapshot, through="2025Q2", hold=False, **settings):
    return rg.estimate(simulated_config(**QUICK | settings), snapshot, through=through, hold=hold)


def rewritten(path, target, member, change):
    """A copy with one member changed and valid checksums, as another version might write it."""
    members = unpack(path)
    members[member] = change(members[member])
    target.write_bytes(pack(members))
    return target


def with_manifest(path, target, **fields):
    return rewritten(
        path, target, MANIFEST, lambda old: json.dumps(json.loads(old) | fields).encode()
    )
