"""Each series that a configuration calls for, and how much of GDP reads it."""

import math
from collections.abc import Mapping, Sequence

from regional_gdp.common.messages import RegionalGdpError, Text, joined, msg
from regional_gdp.config import Config
from regional_gdp.data.classification import GDP
from regional_gdp.data.official import official_years
from regional_gdp.data.service import Need
from regional_gdp.data.snapshot import Snapshot
from regional_gdp.gdp.accounts.benchmarks import annual_benchmarks
from regional_gdp.gdp.groups import proxies_in
from regional_gdp.gdp.needs import needs_of, needs_of_proxy
from regional_gdp.review.checks.coverage import lacking, latest_of
from regional_gdp.review.checks.report import SeriesStatus, Stale

_ACCOUNTS = {"scr": msg("IBGE's Contas Regionais"), "cnt": msg("IBGE's national accounts")}


def official_weights(config: Config, snapshot: Snapshot) -> dict[str, float]:
    """Shares of GDP in the last year of Contas Regionais, for when there is no estimate."""
    try:
        years = official_years(snapshot, config.state)
        benchmarks = annual_benchmarks(config, snapshot, years, {})[0]
    except RegionalGdpError:
        return dict.fromkeys(config.components, math.nan)
    values = {name: float(benchmarks[name].value_added.current[-1]) for name in config.components}
    return {name: value / sum(values.values()) for name, value in values.items()}


def series_statuses(
    config: Config, snapshot: Snapshot, weights: Mapping[str, float], stale: Sequence[Stale]
) -> tuple[SeriesStatus, ...]:
    """The heaviest first; with no weights, those that most activities read."""
    readers: dict[Need, dict[str, None]] = {need: {} for need in needs_of(config)}
    for name, settings in config.components.items():
        lists = [*settings.lists().values(), [] if settings.price else config.consumer_prices]
        for need in (n for ps in lists for p in ps for n in needs_of_proxy(p, config.state)):
            readers[need][name] = None
    words = _descriptions(config)
    missing, due = lacking(readers, snapshot), {one.need: one.expected for one in stale}
    prices = [n for p in config.consumer_prices for n in needs_of_proxy(p, config.state)]
    statuses = []
    for need, names in readers.items():
        if need not in missing and not snapshot.names(*need):
            continue  # a closed survey, which would only lengthen the past
        is_for_all = need.series in _ACCOUNTS or (config.follows_ipca and need in prices)
        latest = latest_of(need, snapshot)
        statuses.append(
            SeriesStatus(
                *need,
                _ACCOUNTS.get(need.series) or words.get(need) or Text(need.series, need.series),
                latest[1] if latest else None,
                need in missing,
                due.get(need),
                1.0 if is_for_all else math.fsum(weights[name] for name in names),
                (GDP,) if is_for_all else tuple(names),
            )
        )
    return tuple(
        sorted(
            statuses, key=lambda s: (1 if math.isnan(s.weight) else -s.weight, -len(s.activities))
        )
    )


def _descriptions(config: Config) -> dict[Need, Text]:
    """A series is described by the first of the proxies that read the fewest others.

    Where that one reads several kinds of series, the family's name tells them apart.
    """
    proxies = proxies_in([config.components, config.consumer_prices])
    read = [(needs_of_proxy(proxy, config.state), proxy.described()) for proxy in proxies]
    descriptions: dict[Need, Text] = {}
    for needs, words in sorted(read, key=lambda one: len(one[0])):
        families = {need: need.series.partition(".")[0] for need in needs}
        is_mixed = len(set(families.values())) > 1
        for need, family in families.items():
            descriptions.setdefault(
                need, joined([words, f"[{family}]"], " ") if is_mixed else words
            )
    return descriptions
