"""What the public was last told, for the bulletin's table of revisions."""

import contextlib
from dataclasses import replace

from regional_gdp.common.messages import InputError
from regional_gdp.data.classification import GDP
from regional_gdp.gdp.estimate import Estimate
from regional_gdp.review.releases.shelf import Shelf

_COLUMNS = ["quarter", "yoy", "qoq_sa", "year_to_date", "volume_index", "volume_index_sa"]


def with_previous_release(estimate: Estimate) -> Estimate:
    """The last that ends in an earlier quarter, so that releasing a bulletin does not change it."""
    releases, _ = Shelf.named(estimate.config.state, estimate.config.simulated).contents()
    earlier = [one for one in releases if one.manifest.last_quarter < str(estimate.quarters[-1])]
    for release in sorted(earlier, key=lambda one: one.manifest.last_quarter)[::-1]:
        with contextlib.suppress(InputError):  # the bulletin names the one that it took
            gdp = release.quarterly[release.quarterly.activity == GDP]
            return replace(estimate, previous_release=gdp.reindex(columns=_COLUMNS))
    return estimate
