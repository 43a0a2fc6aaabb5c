"""Builds each state's economy by its own method. One state's failure does not stop the others."""

import uuid
from collections.abc import Iterator, Sequence

import pandas as pd
from pydantic import BaseModel

from regional_gdp.common import plugins
from regional_gdp.common.messages import RegionalGdpError
from regional_gdp.config import Config
from regional_gdp.data.snapshot import Snapshot
from regional_gdp.gdp.accounts.economy import Economy
from regional_gdp.gdp.calibrated.system import calibrated_economies
from regional_gdp.gdp.last_quarter import last_year_to_build
from regional_gdp.gdp.published import build_economy
from regional_gdp.indicators.proxy import Proxy

_UNINSTALLED: dict[type, str] = {}


def economies_of(
    configs: Sequence[Config], snapshot: Snapshot, through: pd.Period | None
) -> dict[str, Economy | RegionalGdpError]:
    built: dict[str, Economy | RegionalGdpError] = {}
    for group in alike(configs):
        try:
            if group[0].method == "calibrated":
                built |= calibrated_economies(group, snapshot, through)
            else:
                last_year = last_year_to_build(snapshot, group[0].state, through)
                built[group[0].state] = build_economy(group[0], snapshot, last_year)
        except RegionalGdpError as error:
            built |= {config.state: error for config in group}
    return {config.state: built[config.state] for config in configs}


def economy_of(config: Config, snapshot: Snapshot, through: pd.Period | None) -> Economy:
    economy = economies_of([config], snapshot, through)[config.state]
    if isinstance(economy, RegionalGdpError):
        raise economy
    return economy


def alike(configs: Sequence[Config]) -> list[list[Config]]:
    """States that share one calibration are estimated together; any other stands alone."""
    groups: dict[str, list[Config]] = {}
    for config in configs:
        groups.setdefault(fingerprint(config), []).append(config)
    return list(groups.values())


def fingerprint(config: Config) -> str:
    """All of a configuration that bears on the unadjusted figures of its group."""
    if config.method == "calibrated":
        settings = config.model_dump_json(include={"calibration", "consumer_prices"})
    else:
        unused = {"agency", "seasonal", "reference_year", "calibration"}
        settings = config.model_dump_json(exclude=unused)
    return settings + "".join(map(_identity, _proxies_in(config)))


def _identity(proxy: Proxy) -> str:
    """Settings do not tell two classes with the same fields apart.

    Only an installed plug-in's code can be checked for changes, so any other class is a stranger
    in each new process, and whenever it is defined again.
    """
    kind = type(proxy)
    if proxy.proxy in plugins.names("proxies") and plugins.load("proxies", proxy.proxy) is kind:
        return f"{kind.__module__}.{kind.__qualname__}"
    return _UNINSTALLED.setdefault(kind, uuid.uuid4().hex)


def _proxies_in(setting: object) -> Iterator[Proxy]:
    if isinstance(setting, Proxy):
        yield setting
    if isinstance(setting, BaseModel):
        setting = vars(setting)
    if isinstance(setting, dict | list | tuple):
        for inner in setting.values() if isinstance(setting, dict) else setting:
            yield from _proxies_in(inner)
