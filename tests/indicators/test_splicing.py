import numpy as np

from regional_gdp.indicators.splicing import splice
from support.snapshots import series


def test_each_end_is_linked_by_the_nearest_year_that_the_two_share():
    preferred = series("2011Q1", [10] * 4 + [20] * 4 + [30] * 4)
    other = series("2010Q1", [1] * 4 + [2] * 12 + [3] * 4)
    expected = np.repeat([10 / 2, 10, 20, 30, 30 * 3 / 2], 4)
    np.testing.assert_allclose(splice(preferred, other), expected)
