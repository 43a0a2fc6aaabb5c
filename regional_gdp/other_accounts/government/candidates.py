"""Candidate indicators, and their errors against a quarterly reference."""

from collections.abc import Iterable
from itertools import combinations, product
from typing import NamedTuple

import numpy as np
import pandas as pd

from regional_gdp.other_accounts.government.components import Components, Part
from regional_gdp.other_accounts.government.names import COMPONENTS, SPHERES, STAGES
from regional_gdp.other_accounts.government.settings import IPEA, Composition

Candidate = tuple[Part, ...]  # with no part, the annual totals are spread with no indicator


class Errors(NamedTuple):
    mean_squared_error: float  # in the square of the series' unit
    mean_absolute_deviation: float  # % of the reference
    largest_deviation: float  # % of the reference, with its sign
    largest_in: str


def candidates(components: Components) -> list[Candidate]:
    """Every distinct sum that the data allow, Ipea's first so that it wins a tie."""
    spheres = [some for size in (3, 2, 1) for some in combinations(SPHERES, size)]
    pay = [COMPONENTS[:size] for size in (3, 2, 1)]
    contents = [*pay, *((*some, COMPONENTS[3]) for some in pay)]
    every = [Composition(*choice) for choice in product(spheres, (STAGES[:1], STAGES), contents)]
    return [parts for parts in dict.fromkeys(map(components.parts, [IPEA, *every])) if parts]


def errors(estimate: pd.Series, reference: pd.Series) -> Errors:
    gap = estimate[reference.index].to_numpy() - reference.to_numpy()
    deviation = 100 * gap / reference.to_numpy()
    worst = np.abs(deviation).argmax()
    return Errors(
        float(np.mean(gap**2)),
        float(np.abs(deviation).mean()),
        float(deviation[worst]),
        str(reference.index[worst]),
    )


def ranking(
    estimates: dict[Candidate, pd.Series], reference: pd.Series | None
) -> dict[Candidate, Errors]:
    """The least mean squared error first."""
    if reference is None:
        return dict.fromkeys(estimates, Errors(np.nan, np.nan, np.nan, ""))
    scored = {parts: errors(estimate, reference) for parts, estimate in estimates.items()}
    return dict(sorted(scored.items(), key=lambda pair: pair[1].mean_squared_error))


def described(parts: Iterable[Part]) -> dict[str, str]:
    """What a candidate really holds, which may be less than its composition asked for."""
    held = {word for part in parts for word in part}
    kinds = zip(Composition._fields, (SPHERES, STAGES, COMPONENTS), strict=True)
    return {kind: "+".join(word for word in words if word in held) for kind, words in kinds}
