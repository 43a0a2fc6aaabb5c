"""Warns of the user's own files that change nothing."""

from collections.abc import Collection, Iterator, Sequence

from regional_gdp.common.messages import Note, Text, msg
from regional_gdp.data.near_names import near_name
from regional_gdp.data.service import Need
from regional_gdp.data.snapshot import ANY_STATE, Input, Snapshot
from regional_gdp.data.source import installed_sources
from regional_gdp.gdp.accounts.economy import Economy
from regional_gdp.gdp.needs import all_needs, needs_of
from regional_gdp.gdp.notes.gathering import series_used

_NAMES_SHOWN = 4


def unused_files(economies: Sequence[Economy], snapshot: Snapshot) -> list[Note]:
    """Of tables that users write, and not of publishers' files. One state's use is enough."""
    own_tables = {source.name for source in installed_sources() if source.generic}
    used = _origins_used(economies, snapshot)
    wanted = {need for economy in economies for need in needs_of(economy.config)}
    notes, unasked = [], []
    for held in snapshot.inputs:
        if held.source in own_tables and held.observations.points and held.origin not in used:
            if why := _why(held, wanted, snapshot):
                notes.append(_note(held, why))
            else:
                unasked.append(f"{held.origin} ({_contents(held)})")
    if listed := "; ".join(unasked):
        notes.append(
            msg(
                "These files change nothing, as no proxy asks for their series: {listed}. To use "
                'one, list it in the configuration, as {{ proxy = "series", name = "..." }}.',
                listed=listed,
            ).as_note("unused_file", warning=True)
        )
    return notes


def _origins_used(economies: Sequence[Economy], snapshot: Snapshot) -> set[str]:
    needs = {
        need
        for economy in economies
        for need in series_used(economy, snapshot, economy.quarters.notna())
    }
    # The calibrated method is fitted on other states' series too, and `compare` reads the IBCR.
    fitted = [economy.config for economy in economies if economy.config.method == "calibrated"]
    families = [*all_needs(fitted[:1]), *(Need("ibcr", e.config.state) for e in economies)]
    needs |= {Need(name, need.territory) for need in families for name in snapshot.names(*need)}
    return {
        origin for need in needs if (merged := snapshot.merged(*need)) for origin in merged.origins
    }


def _why(held: Input, wanted: Collection[Need], snapshot: Snapshot) -> Text | None:
    """The likeliest reason, if the configuration asks for something like what the file holds."""
    for series, territory in _held_needs(held):
        same_name = sorted(need for need in wanted if need.wants(series))
        if need := next((n for n in same_name if territory in (n.territory, ANY_STATE)), None):
            return _asked_for_but_idle(held, series, need.territory, snapshot)
    lacking = sorted(need for need in wanted if not snapshot.names(*need))
    for series, territory in _held_needs(held):
        known = snapshot.catalog.declares(series)
        name = series if known else near_name(series, {need.series for need in wanted})
        near = [n for n in (lacking if known else sorted(wanted)) if name and n.wants(name)]
        if near:
            need = next((n for n in near if n.territory == territory), near[0])
            if name == series:
                return msg(
                    "It has no rows of {series} ({territory}), which the configuration asks for. "
                    "Add them, or correct the state in the file",
                    series=need.series,
                    territory=need.territory,
                )
            return msg(
                "Did you mean {series} ({territory})? If so, correct the name or the state in the "
                "file",
                series=need.series,
                territory=need.territory,
            )
    return None


def _asked_for_but_idle(held: Input, series: str, territory: str, snapshot: Snapshot) -> Text:
    merged = snapshot.merged(series, territory)
    if merged and held.origin not in merged.origins:
        return msg("{file} has all of its periods, and prevails", file=merged.origins[0])
    return msg(
        "The proxy that reads it is not in use: another comes first, or it lacks other series. "
        "`regional-gdp check` says which"
    )


def _held_needs(held: Input) -> Iterator[Need]:
    return (Need(key.series, key.territory) for key in held.observations.points)


def _contents(held: Input) -> str:
    """'water.biled, ES'; territories are named when they are few."""
    names = list(dict.fromkeys(need.series for need in _held_needs(held)))
    places = sorted({need.territory for need in _held_needs(held)} - {ANY_STATE})
    more = ["..."] * (len(names) > _NAMES_SHOWN)
    return ", ".join([*names[:_NAMES_SHOWN], *more, *places * (len(places) <= _NAMES_SHOWN)])


def _note(held: Input, why: Text) -> Note:
    return msg(
        "{origin} changes nothing. It holds {contents}. {why}.",
        origin=held.origin,
        contents=_contents(held),
        why=why,
    ).as_note("unused_file", held.origin, warning=True)
