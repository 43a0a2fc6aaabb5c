"""What the Tab key offers."""

from pathlib import Path

import typer

from regional_gdp.common.messages import RegionalGdpError
from regional_gdp.data.classification import FINEST, TOTALS
from regional_gdp.data.territories import BRAZIL, STATES


def states(incomplete: str) -> list[str]:
    return _as_typed(list(STATES), incomplete)


def territories(incomplete: str) -> list[str]:
    return _as_typed([BRAZIL, *STATES], incomplete)


def states_or_files(incomplete: str) -> list[str]:
    name = Path(incomplete + "*").name[:-1]
    folder = incomplete.removesuffix(name)
    files = sorted(folder + path.name for path in Path(folder).glob("*.toml"))
    return states(incomplete) + [file for file in files if file.startswith(incomplete)]


def states_files_or_all(incomplete: str) -> list[str]:
    return states_or_files(incomplete) + (["all"] if "all".startswith(incomplete) else [])


def activities(ctx: typer.Context, incomplete: str) -> list[str]:
    """Those of the state already typed, which may have names of its own."""
    from regional_gdp.config.methods import configs_for

    try:
        own = tuple(
            configs_for(ctx.params.get("state") or "", ctx.params.get("method"))[0].activities
        )
    except RegionalGdpError:
        own = FINEST
    return [name for name in (*own, *TOTALS) if name.startswith(incomplete)]


def _as_typed(keys: list[str], incomplete: str) -> list[str]:
    """Shells keep only what starts exactly as typed, so 'e' must give 'es'."""
    cased = (key.lower() if incomplete.islower() else key for key in keys)
    return [key for key in cased if key.startswith(incomplete)]
