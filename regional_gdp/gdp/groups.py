"""Which states are estimated together, and can share their replays."""

import uuid
from collections.abc import Iterator, Sequence

from pydantic import BaseModel

from regional_gdp.common import plugins
from regional_gdp.config import Config
from regional_gdp.indicators.proxy import Proxy

_UNINSTALLED: dict[type, str] = {}


def alike(configs: Sequence[Config]) -> list[list[Config]]:
    """States that share one calibration are estimated together; any other stands alone."""
    groups: dict[str, list[Config]] = {}
    for config in configs:
        shared = as_state(config, "") if config.method == "calibrated" else config
        groups.setdefault(fingerprint(shared), []).append(config)
    return list(groups.values())


def as_state(config: Config, state: str) -> Config:
    """A calibrated configuration for another state, to which its own proxies do not apply."""
    if state == config.state or not config.calibration:
        return config.model_copy(update={"state": state})
    calibration = config.calibration.model_copy(update={"own": {}})
    return config.model_copy(update={"state": state, "calibration": calibration})


def fingerprint(config: Config) -> str:
    """All of a configuration that bears on the unadjusted figures of its group."""
    if config.method == "calibrated":
        settings = config.model_dump_json(
            include={"calibration", "consumer_prices", "swap_seasons", "tax_rates"}
        )
        read: list[object] = [config.calibration, config.consumer_prices]
        settings += config.state if config.calibration and config.calibration.own else ""
    else:
        unused = {"agency", "bulletin", "seasonal", "reference_year", "calibration"}
        settings, read = config.model_dump_json(exclude=unused), [config]
    return settings + "".join(map(_identity, proxies_in(read)))


def fingerprint_of_list(proxies: Sequence[Proxy]) -> str:
    settings = "".join(proxy.model_dump_json() for proxy in proxies)
    return settings + "".join(map(_identity, proxies_in(list(proxies))))


def _identity(proxy: Proxy) -> str:
    """Settings do not tell two classes with the same fields apart.

    Only an installed plug-in's code can be checked for changes, so any other class is a stranger
    in each new process, and whenever it is defined again.
    """
    kind = type(proxy)
    if proxy.proxy in plugins.names("proxies") and plugins.load("proxies", proxy.proxy) is kind:
        return f"{kind.__module__}.{kind.__qualname__}"
    return _UNINSTALLED.setdefault(kind, uuid.uuid4().hex)


def proxies_in(setting: object) -> Iterator[Proxy]:
    if isinstance(setting, Proxy):
        yield setting
    if isinstance(setting, BaseModel):
        setting = vars(setting)
    if isinstance(setting, dict | list | tuple):
        for inner in setting.values() if isinstance(setting, dict) else setting:
            yield from proxies_in(inner)
