"""An activity's IV and IP, as what its proxies say times each correction that followed.

The stages are run again, one at a time, so a correction is the ratio of two of them. Only
reconciliation, which takes all activities or all states at once, is what remains.
"""

from collections.abc import Callable, Iterator

import numpy as np

from regional_gdp.common.messages import joined, msg
from regional_gdp.gdp.accounts.experts import adjusted
from regional_gdp.gdp.accounts.flow import Flow
from regional_gdp.gdp.accounts.frame import Frame
from regional_gdp.gdp.calibrated.activity import CALIBRATED
from regional_gdp.indicators.choices import Choice
from regional_gdp.indicators.joining import NO_PROXY, join, on_grid
from regional_gdp.review.explaining.calculation import Step
from regional_gdp.review.explaining.place import Place

_LABELS = {
    "proxy": msg("the indicator's index"),
    "own_proxy": msg("the index of the proxy used"),
    "hand_over": msg("splicing of proxies"),
    "seasonal_swap": msg("the first proxy's seasonal pattern, in place of the stand-in's"),
    "brazil": msg("Brazil's index"),
    "signals": msg("the state's gap to Brazil, by the coefficients"),
    "benchmark": msg("benchmark factor"),
    "double_deflation": msg("double deflation (VBP - CI)"),
    "expert": msg("expert adjustment"),
    "expert_base": msg("expert adjustment of the base year"),
    "sum_to_brazil": msg("summing the states to Brazil"),
    "held_series": msg("keeping the released series"),
    "ipca_rule": msg("reconciliation to the IPCA rule"),
    "held_weights": msg("weights held: the base year's own value over the held one"),
}
_NEGLIGIBLE = 1e-10


def volume_link(place: Place, flow: Flow) -> float:
    return 4 * flow.previous_prices[place.at] / flow.base[place.at[0]]


def price_link(place: Place, flow: Flow) -> float:
    return flow.current[place.at] / flow.previous_prices[place.at]


class Links:
    def __init__(self, place: Place) -> None:
        economy, name = place.economy, place.row
        config, component = economy.config, economy.components[name]
        frame = Frame(config, place.estimate.snapshot, economy.grid)
        self._place, self._component = place, component
        self._calibrated = component.choices["volume"].candidates[0].label == CALIBRATED
        choices = dict(component.choices)
        single = {role: choices[role] for role in ("volume", "price")}
        fitted = frame.component(name, single, component.benchmark)
        self._stages = {"benchmark": fitted}
        if len(choices) > len(single):
            fitted = frame.component(name, choices, component.benchmark)
            self._stages["double_deflation"] = fitted
        if component.expert_factors is not None and not self._calibrated:
            self._stages["expert"] = adjusted(fitted, name, config, economy.grid)

    def volume(self) -> tuple[Step, ...]:
        levels = self._levels("volume", np.ones(4), volume_link)
        levels.pop("expert", None)  # told from its own factors, under either method
        experts = dict(self._experts())
        rules = {"sum_to_brazil": self._calibrated, "held_series": self._place.held}
        if name := _together(rules):
            final = volume_link(self._place, self._place.flow)
            levels[name] = final / np.prod(list(experts.values()))
        return _steps(_ratios(levels) | experts)

    def price(self) -> tuple[Step, ...]:
        place, config = self._place, self._place.economy.config
        volumes = self._component.choices["volume"].table[place.base_row]
        weights = volumes if config.price_base == "weighted" else np.ones(4)
        levels = self._levels("price", weights, price_link)
        if (
            config.weights == "last-benchmark"
            and place.base_year > place.economy.benchmark_years[-1]
        ):
            own_to_held = place.flow.current[place.base_row].sum() / place.flow.base[place.at[0]]
            levels["held_weights"] = [*levels.values()][-1] * own_to_held
        rules = {
            "sum_to_brazil": self._calibrated,
            "ipca_rule": config.follows_ipca,
            "expert": self._calibrated and self._component.expert_factors is not None,
            "held_series": place.held,
        }
        if name := _together(rules):
            levels[name] = price_link(place, place.flow)
        return _steps(_ratios(levels))

    def _levels(
        self, role: str, weights: np.ndarray, link: Callable[[Place, Flow], float]
    ) -> dict[str, float]:
        place, choice = self._place, self._component.choices[role]
        tables = self._swapped(choice, self._proxy(choice))
        if self._calibrated:
            tables = {"brazil": self._national(choice), "signals": choice.table}
        return {
            name: table[place.at] / np.average(table[place.base_row], weights=weights)
            for name, table in tables.items()
        } | {name: link(place, stage.account.value_added) for name, stage in self._stages.items()}

    def _proxy(self, choice: Choice) -> dict[str, np.ndarray]:
        """Where proxies are spliced: the quarter's own if it has the base year, then the joined."""
        place, moved = self._place, choice.joined.choice.reshape(-1, 4)
        chosen = moved[place.at]
        indicator = choice.candidates[chosen].indicator if chosen != NO_PROXY else None
        if indicator is not None:
            own = on_grid(indicator.values, place.economy.quarters).reshape(-1, 4)
            ratios = own[place.base_row] / choice.table[place.base_row]
            apart = np.abs(ratios * choice.table[place.at] / own[place.at] - 1).max()
            if apart > _NEGLIGIBLE:
                return {"own_proxy": own, "hand_over": choice.table}
        return {"proxy": choice.table}

    def _swapped(self, choice: Choice, tables: dict[str, np.ndarray]) -> dict[str, np.ndarray]:
        """Takes the swap of seasonal patterns out of the last stage, as one of its own."""
        if choice.joined.swaps is None:
            return tables
        place, swapped = self._place, choice.joined.swaps.cumprod().reshape(-1, 4)
        if np.abs(swapped[place.base_row] / swapped[place.at] - 1).max() < _NEGLIGIBLE:
            return tables
        return tables | {[*tables][-1]: choice.table / swapped, "seasonal_swap": choice.table}

    def _national(self, choice: Choice) -> np.ndarray:
        economy = self._place.economy
        brazil = [choice.candidates[-1].indicator]
        spliced = join(brazil, economy.quarters, economy.benchmark_years[-1])
        assert spliced is not None
        return spliced.values.reshape(-1, 4)

    def _experts(self) -> Iterator[tuple[str, float]]:
        place, factors = self._place, self._component.expert_factors
        if factors is not None:
            yield "expert", factors[place.at]
            after = place.flow.previous_prices[place.base_row]
            yield "expert_base", (after / factors[place.base_row]).sum() / after.sum()


def _together(rules: dict[str, bool]) -> str:
    return "+".join(name for name, applies in rules.items() if applies)


def _ratios(levels: dict[str, float]) -> dict[str, float]:
    values = np.array([1.0, *levels.values()])
    return dict(zip(levels, values[1:] / values[:-1], strict=True))


def _steps(factors: dict[str, float]) -> tuple[Step, ...]:
    steps = []
    for name, value in factors.items():
        label = joined((_LABELS[part] for part in name.split("+")), "; ")
        if not (name.startswith("expert") and abs(value - 1) < _NEGLIGIBLE):
            steps.append(Step(name, label, float(value)))
    return tuple(steps)
