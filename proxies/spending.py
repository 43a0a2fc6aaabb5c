"""What governments spend on staff and supplies."""

import pandas as pd

from regional_gdp.common.messages import msg
from regional_gdp.common.spans import spans
from regional_gdp.indicators.context import Context
from regional_gdp.indicators.proxy import Need
from regional_gdp.indicators.quarters import to_quarters
from regional_gdp.indicators.splicing import splice

from .shared.common import divided, last_four_quarters, price_from, shown_spans
from .shared.deflated import Deflated


class Spending(Deflated):
    """Liquidated spending by the state government and its municipalities, from budget reports.

    As a volume, the spending deflated; as a price, the deflator. A report of zero or less counts
    as missing. A pay rise above the deflator reads as growth in volume.
    """

    title = msg("public spending")
    telling = ("item", "plus")

    item: str = "personnel"
    """`personnel` (pensioners included), `active_staff`, `other_current`, the same after
    `municipal.`, or any other series `spending.<item>`."""
    plus: tuple[str, ...] = ()
    """More items to add, in reais. Where one is missing, the sum grows as the items before it."""
    smooth: bool = True
    """Use the mean of the last four quarters: the 13th salary and arrears are not more services."""

    def value_needs(self, state: str) -> list[Need]:
        return [Need(f"spending.{item}", state) for item in dict.fromkeys((self.item, *self.plus))]

    def value(self, data: Context) -> pd.Series:
        return _spent(f"spending.{self.item}", data)

    def volume(self, data: Context) -> pd.Series:
        prices = price_from(self.deflator, data).values
        total = self._real(self.value(data), prices)
        for name, _ in self.value_needs(data.state)[1:]:
            spent = total[:0] if data.find(name) is None else _spent(name, data)
            both = (total + self._real(spent, prices)).dropna()
            if when := shown_spans(total.index.difference(both.index), data):
                data.note(
                    msg(
                        "{name} is missing in {when}: spending grows as the other items.",
                        name=name,
                        when=when,
                    ),
                    kind="fallback",
                )
            if len(both):
                total = splice(both, total, link=1 if self.smooth else None)
        return total

    def _real(self, spent: pd.Series, prices: pd.Series) -> pd.Series:
        real = divided(spent, prices)
        return last_four_quarters(real) if self.smooth else real


def _spent(name: str, data: Context) -> pd.Series:
    spent = data.quarterly(name, how="sum")
    empty_reports = to_quarters(data.series(name).le(0).astype(float), "sum")
    spoilt = empty_reports.index[empty_reports > 0]
    if len(spoilt):
        data.note(
            msg(
                "{name} has a report of zero or less in {when}, which is left out.",
                name=name,
                when=spans(spoilt),
            ),
            warning=True,
        )
    return spent.drop(spoilt, errors="ignore")
