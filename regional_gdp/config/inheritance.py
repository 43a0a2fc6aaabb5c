"""What a user's file leaves out comes from its state's built-in configuration."""

from collections.abc import Iterator
from copy import deepcopy
from functools import reduce
from typing import Any

from regional_gdp.common.messages import Note, msg
from regional_gdp.data.classification import FINEST, finest

Table = dict[str, Any]
PUBLISHED_ONLY = (
    "activities",
    "taxes",
    "weights",
    "nominal",
    "benchmark",
    "denton_ending",
    "denton_positive",
    "price_base",
)
# What the built-in configurations have gained since 0.1.0. A whole file keeps its meaning.
_ADDED_LATER = (
    "calibration.harvests",
    "swap_seasons",
    "calibration.signals.agriculture",
    "calibration.signals.finance",
    *(f"calibration.signals.{n}.price_gap" for n in ("mining", "manufacturing", "trade", "taxes")),
    "calibration.signals.livestock",
    "calibration.signals.public_administration",
    "seasonal.totals",
)


def inheritable(own: Table, built_in: Table) -> Table:
    """A short file follows the built-in one as it improves. A whole one, as `init` writes, not."""
    given = own.get("activities")
    if not isinstance(given, dict) or len(_parts(given)) < len(FINEST):
        return built_in
    kept = deepcopy(built_in)
    for *tables, key in (path.split(".") for path in _ADDED_LATER):
        reduce(lambda table, name: table.get(name, {}), tables, kept).pop(key, None)
    return kept


def completed(own: Table, built_in: Table) -> Table:
    settings = built_in | own
    if "method" not in own and own.keys() & {"activities", "taxes"}:
        settings["method"] = "published"  # the calibrated method would ignore them
    for key in ("seasonal", "calibration"):
        if key in own:
            settings[key] = _merged(own[key], built_in.get(key, {}))
    if isinstance(given := own.get("activities"), dict):
        usual = built_in["activities"]
        given = {name: _with_identity(a, usual.get(name, {})) for name, a in given.items()}
        taken = _parts(given)
        kept = {name: a for name, a in usual.items() if taken.isdisjoint(_covered(name, a))}
        settings["activities"] = kept | given
    return settings


def notes_on(settings: Table, own: Table, built_in: Table, file_name: str) -> Iterator[Note]:
    """Each has as its subject the method under which it holds."""
    if changed := ", ".join(k for k in PUBLISHED_ONLY if settings.get(k) != built_in.get(k)):
        yield msg(
            "{file_name} changes {changed}, which the calibrated method does not use. Edit "
            '[calibration], or set method = "published".',
            file_name=file_name,
            changed=changed,
        ).as_note("unused_setting", "calibrated", warning=True)
    if "method" not in own and built_in.get("method") == "calibrated" != settings["method"]:
        yield msg(
            "{file_name} lists its own proxies, so the published method is used, and not this "
            "state's usual calibrated one. Set `method` to say which you mean.",
            file_name=file_name,
        ).as_note("fallback", "published", warning=True)


def _merged(own: Any, usual: Any) -> Any:
    """Tables are merged key by key; a list or a value replaces the built-in one."""
    if not (isinstance(own, dict) and isinstance(usual, dict)):
        return own
    return usual | {key: _merged(value, usual.get(key)) for key, value in own.items()}


def _with_identity(activity: Any, usual: Table) -> Any:
    """A new `volume` list keeps the built-in prices, but not the lists for consumption."""
    if not isinstance(activity, dict) or activity.get(
        "includes", usual.get("includes")
    ) != usual.get("includes"):
        return activity
    kept = ("includes", "label", "share", "volume", "price")
    return {key: usual[key] for key in kept if key in usual} | activity


def _parts(activities: Table) -> set[str]:
    return {part for name, activity in activities.items() for part in _covered(name, activity)}


def _covered(name: str, activity: Any) -> tuple[str, ...]:
    includes = activity.get("includes") if isinstance(activity, dict) else None
    return finest(map(str, includes) if isinstance(includes, list) else [name])
