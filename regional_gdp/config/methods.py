"""A configuration as its method sees it."""

from collections.abc import Mapping
from functools import cache
from typing import Any, get_args

from pydantic import ValidationError

from regional_gdp.common.messages import InputError, Text, msg
from regional_gdp.config.changing import Changes, changed, touches
from regional_gdp.config.files import StateSpec, default_text, load_config, parse_config
from regional_gdp.config.model import FARMING, Calibration, Config, Method, Signals
from regional_gdp.config.problems import config_error
from regional_gdp.data.classification import FINEST, SPLITS, TAXES, coarsest
from regional_gdp.data.territories import STATES

ALL = "all"
NATIONAL = {"proxy": "national", "seasonal": True}
_LISTS = {
    "volume": msg("Volume, best proxy first"),
    "price": msg("Price, best proxy first"),
    "ci_volume": msg("Volume of intermediate consumption"),
    "ci_price": msg("Price of intermediate consumption"),
}
_SIGNALS = {
    "volume": msg("signals of volume"),
    "price_gap": msg("signals of price"),
    "price": msg("prices that all states share"),
}


def is_all(state: StateSpec) -> bool:
    return isinstance(state, str) and state.strip().lower() in (ALL, "todos")


def configs_for(
    state: StateSpec, method: str | None = None, changes: Changes | None = None
) -> list[Config]:
    """One state's, or those of `all`, each under `method` or else its own."""
    if method not in (None, *get_args(Method)):
        raise InputError.saying(
            "There is no method '{method}'. Choose published or calibrated.", method=method
        )
    configs = [load_config(one) for one in (STATES if is_all(state) else [state])]
    if changes is not None:
        configs = [_changed(config, changes) for config in configs]
    return [
        _calibrated(c) if (method or c.method) == "calibrated" else _published(c) for c in configs
    ]


def signals_of(calibration: Calibration, activity: str) -> dict[str, Signals]:
    """Those of an activity and of its parts, by the standard name that each was given under."""
    names = ("agriculture", *SPLITS["agriculture"]) if activity == FARMING else (activity,)
    return {name: calibration.signals[name] for name in names if name in calibration.signals}


def proxy_lists(config: Config, component: str) -> dict[tuple[str, ...], Text]:
    """Where a file lists what moves an activity or taxes, with the name of each list."""
    if config.calibration is None or config.method == "published":
        table = (TAXES,) if component == TAXES else ("activities", component)
        roles = {"volume", "price", *config.components[component].lists()}
        return {(*table, role): title for role, title in _LISTS.items() if role in roles}
    places = {("own", component, role): _LISTS[role] for role in ("volume", "price")}
    places = places if component in config.calibration.own else {}
    given = signals_of(config.calibration, component)
    for name in given or [component]:
        for role, title in _SIGNALS.items():
            if role == "volume" or getattr(given.get(name), role, None):
                places["signals", name, role] = msg(
                    "{name}: {text}", name=config.title(name), text=title
                )
    return {("calibration", *keys): title for keys, title in places.items()}


def _changed(config: Config, changes: Changes) -> Config:
    if not isinstance(changes, Mapping):
        raise InputError.saying("changes must be a dict, with the keys of a configuration file.")
    if config.calibration is None and touches(changes, "calibration"):
        config = config.model_copy(update={"calibration": _built_in_calibration()})
    return changed(config, changes)


def _published(config: Config) -> Config:
    published = config.model_copy(update={"method": "published"})
    is_derived = config.method == "calibrated" and FARMING in config.activities
    if is_derived and not config.simulated and config.activities == _calibrated(config).activities:
        told = msg(
            "A calibrated estimate's configuration does not keep the proxies of the published "
            "method, so its signals stand for them. Give the state or its file instead."
        )
        return published.with_notes([told.as_note("fallback", "published", warning=True)])
    return published


def _calibrated(config: Config) -> Config:
    """Its activities become those of the national accounts, each listing its signals."""
    if config.simulated:
        raise InputError.saying(
            "The calibrated method is fitted on real states; a simulated one cannot use it."
        )
    calibration = config.calibration or _built_in_calibration()

    def lists(activity: str) -> dict[str, Any]:
        chosen = signals_of(calibration, activity).values()
        own = calibration.own.get(activity)
        volume, price = (own.volume, own.price) if own else ([], [])
        return {
            "volume": [*volume, *(p for s in chosen for p in s.volumes), NATIONAL],
            "price": [*price, *(p for s in chosen for p in s.prices), NATIONAL],
        }

    activities = {name: lists(name) for name in coarsest(FINEST) if name != "agriculture"}
    activities[FARMING] = lists(FARMING) | {
        "includes": ["agriculture"],
        "missed_harvests": calibration.harvests == "by-quarter",
    }
    changes = {
        "method": "calibrated",
        "calibration": calibration,
        "weights": "roll-forward",
        "nominal": "price-indices",
        "benchmark": "denton",
        "denton_ending": "annual-ratio",
        "denton_positive": True,
        "price_base": "weighted",
        "activities": activities,
        TAXES: lists(TAXES),
    }
    try:
        told = config.model_copy(update=changes).notes
        return Config.model_validate(dict(config) | changes).with_notes(told)
    except ValidationError as error:
        raise config_error(config.state, error, []) from None


@cache
def _built_in_calibration() -> Calibration:
    config = parse_config(default_text(next(iter(STATES))), "default.toml")
    return config.calibration or Calibration()
