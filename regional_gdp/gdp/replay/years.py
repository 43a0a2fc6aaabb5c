"""Which years a comparison scores."""

import re
from collections.abc import Iterable, Sequence

from regional_gdp.common.messages import InputError, SourceUnavailableError
from regional_gdp.config import Config
from regional_gdp.data.official import official_years
from regional_gdp.data.snapshot import Snapshot

YearsSpec = str | int | Iterable[int] | None
DEFAULT_YEARS = 10
# A replay of year Y has benchmarks to Y−2, and needs two of them.
_RUN_UP = 3


def parse_years(years: YearsSpec) -> list[int] | None:
    """'2013-2022', '2020', or any collection of years."""
    if years is None:
        return None
    if not isinstance(years, str | int):
        return sorted(set(years)) or None
    found = re.fullmatch(r"(\d{4})(?:\s*[-–:]\s*(\d{4}))?", str(years).strip())
    if not found or int(found[1]) > int(found[2] or found[1]):
        raise InputError.saying(
            "'{years}' is not a span of years. Write it as 2013-2022.", years=years
        )
    return list(range(int(found[1]), int(found[2] or found[1]) + 1))


def usual_years(config: Config, snapshot: Snapshot) -> range:
    """The settled years from the third after `start`: those whose errors make the intervals."""
    official = official_years(snapshot, config.state)
    return range(max(official.start, config.start) + _RUN_UP, official.stop)


def years_to_score(group: Sequence[Config], snapshot: Snapshot, years: YearsSpec) -> list[int]:
    config = _with_benchmarks(group, snapshot)
    official = official_years(snapshot, config.state)
    possible = official[_RUN_UP:]
    if not possible:
        raise SourceUnavailableError.saying(
            "A comparison needs {run_up} years of Contas Regionais. Add a longer edition.",
            run_up=_RUN_UP + 1,
        )
    wanted = parse_years(years) or list(
        (usual_years(config, snapshot) or possible)[-DEFAULT_YEARS:]
    )
    if outside := [year for year in wanted if year not in possible]:
        raise InputError.saying(
            "{first} cannot be scored: the Contas Regionais at hand allow {other_first}-{last}. "
            "Change --years.",
            first=outside[0],
            other_first=possible[0],
            last=possible[-1],
        )
    return wanted


def years_to_replay(group: Sequence[Config], snapshot: Snapshot, scored: list[int]) -> list[int]:
    """Those to be scored, and the earlier ones that their intervals rest on."""
    usual = usual_years(_with_benchmarks(group, snapshot), snapshot)
    earlier = {y for y in usual if any(2 <= year - y < 2 + DEFAULT_YEARS for year in scored)}
    return sorted(earlier.union(scored))


def _with_benchmarks(group: Sequence[Config], snapshot: Snapshot) -> Config:
    for config in group[:-1]:
        try:
            official_years(snapshot, config.state)
        except (InputError, SourceUnavailableError):
            continue
        return config
    return group[-1]
