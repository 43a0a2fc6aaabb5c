"""The settings that crops and forestry share."""

from typing import Literal

from ..shared.built_in import BuiltIn


class OfProducts(BuiltIn):
    """An activity measured by the annual quantities and values of some of its products."""

    unmeasured: Literal["constant", "follows"] = "constant"
    """Output with no data is held `constant`, and its price moves with the IPCA. Or it `follows`
    the products that have data, as in IJSN's and Fapespa's publications."""
    mix: Literal["last-benchmark", "previous-year"] = "last-benchmark"
    """The prices at which products are added up within a year. The publications use the previous
    year's, with which a dearer product moves output into its season."""
    splice_shares: bool = True
    """With `spread = "exports"`: a year takes its own shares even if earlier ones have none, as in
    Fapespa's rule. If false, a product that lacks them in any benchmark year takes one set of
    shares in all years, so that the start of the export data does not change the seasons."""
