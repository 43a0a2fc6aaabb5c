"""Each published figure of a row, as a calculation. They are named as in quarterly.csv."""

from collections.abc import Iterator

import numpy as np

from regional_gdp.common.messages import Text, as_text, msg, msg_in
from regional_gdp.data.classification import GDP, SECTORS, TAXES, VALUE_ADDED
from regional_gdp.gdp.accounts.aggregation import ipca_rule
from regional_gdp.gdp.indices import chained_stretches, on_reference, reference_year
from regional_gdp.gdp.same_prices import year_before
from regional_gdp.review.explaining.calculation import MINUS, OVER, PLUS, TIMES, Calculation, Step
from regional_gdp.review.explaining.links import Links, price_link, volume_link
from regional_gdp.review.explaining.place import Place

Named = Iterator[tuple[str, tuple[Step, ...]]]

TITLES = {
    "weight": msg("Weight in GDP, %"),
    "IV": msg("IV, on the base year's mean"),
    "previous_year_prices": msg("K, at previous-year prices, R$ million"),
    "IP": msg("IP, on the base year's mean price"),
    "current_prices": msg("C, at current prices, R$ million"),
    "current_prices_ipca_rule": msg("GDP by the IPCA rule"),
    "ipca_smoothed": msg("GDP by the IPCA rule, smoothed"),
    "volume_index": msg_in("calculation", "Chained index"),
    "yoy": msg("On a year before, %"),
    "yoy_same_prices": msg("On a year before, at the same prices, %"),
    "yoy_weights_effect": msg("Effect of the change of weights, points"),
    "volume_index_sa": msg("Seasonally adjusted index"),
    "qoq_sa": msg("On the previous quarter, %"),
    "contribution_yoy": msg("Contribution to GDP's year-on-year rate, points"),
}
_PER_CENT = Step("per_cent", as_text(""), 100)
_AS_RATE = (Step("one", as_text(""), 1, MINUS), _PER_CENT)


def parts_of(place: Place) -> tuple[str, ...]:
    if place.row in place.economy.components:
        return ()
    totals = {GDP: (*SECTORS, TAXES), VALUE_ADDED: (*SECTORS,)}
    return totals.get(place.row, place.economy.rows[place.row])


@np.errstate(divide="ignore", invalid="ignore")
def calculations(place: Place) -> dict[str, Calculation]:
    """Those that exist: there is no index across zero or negative value added."""
    flow, year = place.flow, place.at[0]
    results = place.figures | {
        "weight": 100 * flow.base[year] / place.gdp.base[year],
        "IV": volume_link(place, flow),
        "IP": price_link(place, flow),
        "ipca_smoothed": flow.current[place.at],
    }
    values = _of_total(place) if parts_of(place) else _of_component(place)
    steps = [*values, *_ipca_rule(place), *_indices(place), *_same_prices(place), *_seasonal(place)]
    if place.row != GDP:
        weight = (_base(place), _step(msg("GDP, likewise"), place.gdp.base[year], OVER))
        steps = [("weight", (*weight, _PER_CENT)), *steps, *_contribution(place)]
    found = {name: Calculation(TITLES[name], own, float(results[name])) for name, own in steps}
    found = {name: calculation for name, calculation in found.items() if calculation.exists}
    if place.estimate.adopted:  # the agency's figures, and those linked to them, are not our sums
        return {name: one for name, one in found.items() if np.isclose(one.redone(), one.result)}
    return found


def _step(label: Text, value: float, operation: str = TIMES) -> Step:
    return Step(label.en, label, float(value), operation)


def _base(place: Place) -> Step:
    economy, year = place.economy, place.base_year
    last, component = economy.benchmark_years[-1], economy.components.get(place.row)
    if year > last and economy.config.weights == "last-benchmark" and place.row != GDP:
        origin = msg("its share at {year} prices, times our GDP", year=last)
    elif year > last:
        origin = msg("the sum of our four quarters")
    elif component and not component.benchmark.official[place.base_row]:
        origin = msg("our share of a total in Contas Regionais")
    else:
        origin = msg("Contas Regionais")
    label = msg("value of {year} ({origin})", year=year, origin=origin)
    return _step(label, place.flow.base[place.at[0]])


def _of_component(place: Place) -> Named:
    links, flow = Links(place), place.flow
    quarters = _step(msg("quarters"), 4, OVER)
    yield "IV", links.volume()
    yield "previous_year_prices", (_base(place), quarters, _link("IV", volume_link(place, flow)))
    yield "IP", links.price()
    constant = _link("K", flow.previous_prices[place.at])
    yield "current_prices", (constant, _link("IP", price_link(place, flow)))


def _link(symbol: str, value: float, operation: str = TIMES) -> Step:
    return _step(as_text(symbol), value, operation)


def _of_total(place: Place) -> Named:
    parts = {part: place.figures_of(part) for part in parts_of(place)}
    for column in ("previous_year_prices", "current_prices"):
        yield column, tuple(Step(p, place.label(p), f[column], PLUS) for p, f in parts.items())
    base, constant = _base(place), place.flow.previous_prices[place.at]
    over_base = _step(base.label, base.value, OVER)
    yield "IV", (_link("K", constant), over_base, _step(msg("quarters"), 4))
    yield "IP", (_link("C", place.flow.current[place.at]), _link("K", constant, OVER))


def _index(place: Place) -> np.ndarray:
    economy = place.economy
    reference = reference_year(economy, place.estimate.shown) - economy.benchmark_years.start
    return on_reference(chained_stretches(place.flow), reference)


def _ipca_rule(place: Place) -> Named:
    economy = place.economy
    by_ipca = economy.config.follows_ipca and not place.held
    if place.row == GDP and economy.consumer_prices and by_ipca:
        prices, index = economy.consumer_prices.table, _index(place)
        row = min(place.at[0], len(economy.benchmark_years) - 1)
        year, summed = economy.benchmark_years[row], (prices[row] * index[row]).sum()
        steps = (
            _step(msg("the quarter's IPCA level"), prices[place.at]),
            _step(msg("chained index"), index[place.at]),
            _step(msg("that product, summed over {year}", year=year), summed, OVER),
            _step(msg("GDP of {year}", year=year), place.flow.current[row].sum()),
        )
        yield "current_prices_ipca_rule", steps
        if economy.config.nominal == "ipca-smoothed":
            plain = place.figures["current_prices_ipca_rule"]
            smoothed = ipca_rule(place.flow, prices, economy.grid, smoothed=True)[place.at]
            factor = _step(
                msg("Denton's factor, which spreads the steps between years"), smoothed / plain
            )
            yield "ipca_smoothed", (_step(TITLES["current_prices_ipca_rule"], plain), factor)


def _indices(place: Place) -> Named:
    index, year, (row, quarter) = _index(place), place.base_year, place.at
    link, links = _link("IV", volume_link(place, place.flow)), place.flow.volume_links
    base = index[place.base_row].mean()
    if np.isnan(base):  # the chain starts afresh after a year with no index
        base = index[row].mean() / links[row].mean()
    yield "volume_index", (_step(msg("mean index of {year}", year=year), base), link)
    if np.isnan(index[place.at]):
        index = 100 * chained_stretches(place.flow)
    yield "yoy", _growth(index[place.at], index[row - 1, quarter], place, 4)


def _growth(now: float, before: float, place: Place, lag: int) -> tuple[Step, ...]:
    def named(lag: int, value: float, operation: str) -> Step:
        return _step(msg("index of {quarter}", quarter=place.quarter - lag), value, operation)

    return (named(0, now, TIMES), named(lag, before, OVER), *_AS_RATE)


def _same_prices(place: Place) -> Named:
    if len(place.economy.rows[place.row]) == 1:
        return
    label = msg(
        "the activities in {quarter}, each at its prices of {year}",
        quarter=place.quarter - 4,
        year=place.base_year,
    )
    before = _step(label, year_before(place.economy, place.row)[place.at], OVER)
    yield "yoy_same_prices", (_link("K", place.flow.previous_prices[place.at]), before, *_AS_RATE)
    yoy, same_prices = (place.figures[name] for name in ("yoy", "yoy_same_prices"))
    steps = (_step(TITLES["yoy"], yoy), _step(TITLES["yoy_same_prices"], same_prices, MINUS))
    yield "yoy_weights_effect", steps


def _adjusted_value(place: Place, part: str) -> Step:
    figures, name = place.figures_of(part), place.label(part)
    value, ratio = (
        figures["previous_year_prices"],
        figures["volume_index_sa"] / figures["volume_index"],
    )
    if np.isnan(ratio):
        return Step(part, msg("{name}: K, as it has no index", name=name), value, PLUS)
    return Step(part, msg("{name}: K, seasonally adjusted", name=name), value * ratio, PLUS)


def _seasonal(place: Place) -> Named:
    if (seasonal := place.estimate.seasonal.get(place.row)) is None:
        return
    label = msg("seasonal factor ({method})", method=seasonal.method)
    if seasonal.method == "none":
        label = msg("seasonal factor (left unadjusted)")
    index = _step(msg("chained index"), place.figures["volume_index"])
    if seasonal.method == "indirect":
        parts = (_adjusted_value(place, part) for part in place.economy.rows[place.row])
        yield (
            "volume_index_sa",
            (*parts, _link("K", place.figures["previous_year_prices"], OVER), index),
        )
    else:
        factor = seasonal.factors.get(place.quarter, np.nan)
        removed = _step(label, factor, OVER if seasonal.multiplicative else MINUS)
        yield "volume_index_sa", (index, removed)
    now, before = (seasonal.adjusted.get(place.quarter - lag, np.nan) for lag in (0, 1))
    yield "qoq_sa", _growth(now, before, place, 1)


def _contribution(place: Place) -> Named:
    """The annual-overlap formula of `methods.rates.contribution`, term by term."""
    own, gdp, (row, quarter), year = place.flow, place.gdp, place.at, place.base_year
    before = gdp.previous_prices[row - 1]
    steps = (
        _link("K", own.previous_prices[place.at]),
        _step(msg("GDP of {year}, over 4", year=year), gdp.base[row] / 4, OVER),
        _step(
            msg("GDP's K in {year}: its mean, divided by the same quarter", year=year),
            before.mean() / before[quarter],
        ),
        _step(
            msg("share of GDP's K in the same quarter of {year}", year=year),
            own.previous_prices[row - 1, quarter] / before[quarter],
            MINUS,
        ),
        _step(
            msg("share of GDP's K in all of {year}", year=year),
            own.previous_prices[row - 1].sum() / before.sum(),
            PLUS,
        ),
        _step(msg("weight"), own.base[row] / gdp.base[row], MINUS),
    )
    yield "contribution_yoy", (*steps, _PER_CENT)
