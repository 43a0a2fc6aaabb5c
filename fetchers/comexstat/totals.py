"""Adding shipments up into monthly series."""

from collections import defaultdict
from collections.abc import Collection
from itertools import product as combinations

from regional_gdp.common.messages import Text, msg
from regional_gdp.data.observations import Collector, Observations
from regional_gdp.data.periods import Period
from regional_gdp.data.territories import BRAZIL


class Totals:
    def __init__(self) -> None:
        self.collector = Collector("")
        self._sums: dict[tuple[str, str, Period], list[int]] = defaultdict(lambda: [0, 0])

    def add(self, product: str, state: str | None, month: Period, kg: int, usd: int) -> None:
        """Goods of undeclared origin have no state, and count only for Brazil."""
        for territory in (state, BRAZIL) if state else (BRAZIL,):
            sums = self._sums[product, territory, month]
            sums[0] += kg
            sums[1] += usd

    def withhold(self, product: str | None, state: str | None, month: Period | None) -> None:
        """The sums that a shipment which cannot be read may belong to. None is for unknown."""
        for measure, territory in combinations(("kg", "usd"), (state, BRAZIL)):
            family = f"exports.{measure}"
            self.collector.withhold(f"{family}.{product}" if product else family, territory, month)

    def products(self) -> set[str]:
        return {product for product, _, _ in self._sums}

    def observations(
        self, products: Collection[str], territories: Collection[str], months: Collection[Period]
    ) -> Observations:
        """Within what the source is known to cover, no shipment means zero."""
        collector = self.collector
        for product, territory, month in combinations(products, territories, months):
            kg, usd = self._sums.get((product, territory, month), (0, 0))
            collector.add(f"exports.kg.{product}", territory, month, kg)
            collector.add(f"exports.usd.{product}", territory, month, usd)
        return collector.observations()


def unused(file_name: str, reason: Text) -> Observations:
    text = msg("{file_name} is not used: {reason}.", file_name=file_name, reason=reason)
    return Observations({}, (text.as_note("left_out", "exports", warning=True),))
