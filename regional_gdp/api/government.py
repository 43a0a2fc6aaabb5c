"""Government consumption, as functions."""

from datetime import date

import pandas as pd

from regional_gdp.common import plugins
from regional_gdp.common.messages import InputError, Progress, no_progress
from regional_gdp.data.inputs import DataSpec, load_data, telling_outages
from regional_gdp.data.periods import parse_quarter
from regional_gdp.data.publication import parse_day
from regional_gdp.data.service import Need
from regional_gdp.data.territories import BRAZIL, STATES, find_territory
from regional_gdp.other_accounts.government.estimation import total_series
from regional_gdp.other_accounts.government.result import GovernmentConsumption, estimate_government
from regional_gdp.other_accounts.government.settings import (
    GovernmentSettings,
    SettingsSpec,
    load_settings,
)


def government_consumption(
    territory: str | int,
    data: DataSpec = None,
    *,
    settings: SettingsSpec = None,
    as_of: str | date | None = None,
    through: str | pd.Period | None = None,
    offline: bool = False,
    progress: Progress = no_progress,
) -> GovernmentConsumption:
    """Quarterly government consumption of a state or of 'BR', at current prices.

    `settings` is a TOML file or a dict with any of `municipalities`, `spheres`, `stages` and
    `components`. The other arguments are those of `estimate`.
    """
    key, chosen = _territory(territory), load_settings(settings)
    _check_sample(key, chosen)
    last = None if through is None else parse_quarter(through)
    day = None if as_of is None else parse_day(as_of)
    needs = [Need(total_series(key), key), *chosen.budget_needs(key)]
    snapshot = load_data(needs, data, offline=offline, progress=progress)
    with telling_outages(snapshot):
        return estimate_government(key, snapshot.as_of(day) if day else snapshot, chosen, last)


def government_example(
    *,
    settings: SettingsSpec = None,
    as_of: str | date | None = None,
    through: str | pd.Period | None = None,
) -> GovernmentConsumption:
    """The same, for a simulated country."""
    snapshot = plugins.load("examples", "government")()
    known = snapshot if as_of is None else snapshot.as_of(parse_day(as_of))
    last = None if through is None else parse_quarter(through)
    return estimate_government(BRAZIL, known, load_settings(settings), last, simulated=True)


def _territory(label: str | int) -> str:
    key = find_territory(str(label))
    if key is None or key not in (BRAZIL, *STATES):
        raise InputError.saying(
            "'{label}' is neither a state nor Brazil. Give a state's letters (ES), or BR.",
            label=label,
        )
    return key


def _check_sample(territory: str, settings: GovernmentSettings) -> None:
    for code in settings.municipalities or ():
        if territory != BRAZIL and code // 100_000 != STATES[territory].code:
            raise InputError.saying(
                "Municipality {code} is not in {territory}. Take it off `municipalities`.",
                code=code,
                territory=territory,
            )
