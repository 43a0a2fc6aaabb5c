"""An estimate as the bytes of a release."""

import contextlib
from collections.abc import Callable
from datetime import UTC, datetime

import pandas as pd

import regional_gdp
from regional_gdp.common.messages import Language
from regional_gdp.data.snapshot import ANY_STATE
from regional_gdp.gdp.estimate import Estimate
from regional_gdp.gdp.holding import accounts_table
from regional_gdp.gdp.indices import reference_year
from regional_gdp.gdp.needs import all_needs
from regional_gdp.gdp.notes.gathering import series_used
from regional_gdp.gdp.replay.replays import replay_day
from regional_gdp.gdp.replay.years import DEFAULT_YEARS, usual_years
from regional_gdp.review.releases import release as layout
from regional_gdp.review.releases.archive import (
    FORMAT_VERSION,
    MANIFEST,
    PLAIN_FORMAT,
    csv_member,
    json_member,
    pack,
)
from regional_gdp.review.releases.inputs import snapshot_members
from regional_gdp.review.releases.release import Basis, Manifest, Options

# Makes a run's output files. Reports come after releases in the flow, so it is handed in.
Render = Callable[[Estimate, Language], dict[str, bytes | None]]


def release_content(
    estimate: Estimate, name: str, through: pd.Period | None, language: Language, render: Render
) -> bytes:
    config, snapshot = estimate.config, estimate.snapshot
    manifest = _manifest(estimate, name, through, language)
    days = map(replay_day, usual_years(config, snapshot)[-DEFAULT_YEARS:])
    settings = config.model_dump(mode="json", exclude={"agency": {"logo"}})
    members = {
        MANIFEST: json_member(manifest.model_dump(mode="json", exclude_defaults=True)),
        layout.CONFIGURATION: json_member(settings),
        layout.QUARTERLY: csv_member(estimate.quarterly),
        layout.ANNUAL: csv_member(estimate.annual),
        layout.ACCOUNTS: csv_member(accounts_table(estimate.economy, estimate.quarters[-1])),
        **snapshot_members(snapshot, set(manifest.territories), days),
    }
    if back := estimate.back_series:
        members[layout.HELD_QUARTERLY] = csv_member(back.quarterly)
        members[layout.HELD_ACCOUNTS] = csv_member(back.accounts)
        if back.adopted:
            members[layout.HELD_ADOPTED] = csv_member(back.adopted.table)
    if estimate.previous_release is not None:
        members[layout.PREVIOUS] = csv_member(estimate.previous_release)
    if logo := config.agency.logo:
        with contextlib.suppress(OSError):  # the outputs that show it report a missing one
            members[layout.LOGO + logo.suffix] = logo.read_bytes()
    outputs = render(estimate, language).items()
    return pack(members | {layout.OUTPUTS + n: one for n, one in outputs if one is not None})


def _manifest(
    estimate: Estimate, name: str, through: pd.Period | None, language: Language
) -> Manifest:
    config, economy, snapshot = estimate.config, estimate.economy, estimate.snapshot
    back = estimate.back_series
    adopted = back.adopted if back else None
    needs = [*all_needs([config]), *series_used(economy, snapshot, economy.quarters.notna())]
    return Manifest(
        format=FORMAT_VERSION if adopted else PLAIN_FORMAT,
        version=regional_gdp.__version__,
        name=name,
        created=datetime.now(UTC),
        state=config.state,
        simulated=config.simulated,
        method=config.method,
        last_quarter=str(estimate.quarters[-1]),
        last_benchmark_year=economy.benchmark_years[-1],
        reference_year=reference_year(economy, estimate.shown),
        includes={name: list(one.includes) for name, one in config.activities.items()},
        held=estimate.held_through is not None or estimate.adopted is not None,
        territories=sorted({ANY_STATE, *(need.territory for need in needs)}),
        options=Options(
            as_of=str(snapshot.cutoff) if snapshot.cutoff else None,
            through=str(through) if through else None,
            language=language,
            hold=Basis.model_validate(back, from_attributes=True) if back else None,
            adopted=adopted.name if adopted else None,
        ),
    )
