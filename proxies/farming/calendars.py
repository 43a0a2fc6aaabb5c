"""The months in which each state harvests its grains and cotton.

They are those of CONAB's calendar of planting and harvest (Calendário de Plantio e Colheita), as
transcribed by the LANDAGRI-B project. We have not seen CONAB's own table, and leave out the rows
that are plainly slips. How a crop is shared among its months and its harvests is our approximation.
"""

import numpy as np

Profile = tuple[float, float, float, float]
Months = dict[tuple[int, int], str]  # the first and the last month: the states

# fmt: off
_HARVESTS: dict[str, tuple[Months, ...]] = {
    "soy": ({
        (1, 4): "DF GO MG MS MT RO", (1, 5): "BA PR", (1, 6): "MA", (2, 4): "SP",
        (2, 5): "PI RS SC", (2, 8): "PA", (6, 8): "AP", (8, 10): "RR", (9, 10): "AL",
    },),
    "cotton": ({
        (4, 7): "PR SP", (4, 8): "MS", (5, 8): "MG", (5, 9): "BA GO", (6, 8): "CE PI RO TO",
        (6, 9): "MA MT", (7, 9): "PB",
    },),
    "rice": ({
        (1, 3): "AL", (1, 4): "MS", (1, 5): "SC TO", (2, 4): "AC", (2, 5): "PR RS", (2, 7): "PA",
        (3, 4): "RO", (3, 5): "ES GO MA MG RJ SP", (3, 6): "MT", (4, 6): "PI", (5, 7): "AP",
        (5, 8): "PB RN", (5, 11): "PE", (7, 8): "CE",
    },),
    "wheat": ({
        (6, 9): "GO", (7, 9): "DF", (8, 9): "MG MS", (8, 11): "PR", (9, 10): "SP", (10, 10): "BA",
        (10, 12): "RS SC",
    },),
    "maize": (
        {
            (1, 3): "AM", (1, 5): "PR SC", (2, 4): "DF", (2, 5): "AC ES MS MT RJ RO",
            (2, 6): "MG PA SP",  # the copy lacks SP, which takes its neighbour's months
            (2, 8): "BA", (3, 6): "GO TO", (4, 8): "MA PI", (12, 6): "RS",
        },
        {
            (4, 7): "PE", (4, 9): "CE", (5, 8): "MT", (5, 9): "PI PR", (6, 8): "GO MA MG RO TO",
            (6, 9): "MS RN SP", (6, 11): "DF", (7, 8): "BA",
        },
        {(6, 9): "AP", (7, 10): "PE", (7, 12): "BA", (8, 11): "AL", (8, 12): "SE", (10, 11): "RR"},
    ),
    "beans": (
        {
            (1, 2): "AM DF GO", (1, 3): "ES MG MT RJ", (1, 5): "BA", (2, 5): "PA", (3, 4): "TO",
            (3, 5): "MA", (3, 6): "PI", (11, 1): "SP", (12, 3): "PR", (12, 4): "RS SC",
        },
        {
            (3, 6): "PE", (4, 5): "DF", (4, 6): "GO RS SC", (4, 7): "CE PR SP", (5, 7): "ES PI RJ",
            (5, 8): "MG MT RN", (5, 9): "TO", (6, 8): "AC MA MS RO", (6, 9): "BA PB", (7, 9): "AP",
        },
        {
            (6, 9): "PR", (7, 8): "CE", (7, 9): "AL DF GO PE TO", (7, 10): "BA MG",
            (8, 10): "MT PA SE SP",
        },
    ),
}
# Ours: the first harvest's rough share of a crop. Otherwise a state's harvests count alike.
_FIRST_HARVEST = {
    "maize": {
        "MT": 0.02, "MS": 0.02, "RO": 0.05, "GO": 0.15, "PR": 0.2, "TO": 0.2, "MG": 0.6, "MA": 0.6,
        "BA": 0.7, "PI": 0.85,
    },
}
# fmt: on


def grain_profiles(state: str) -> dict[str, Profile]:
    """In per cent, for the crops that the calendar lists in the state."""
    profiles = {}
    for crop, harvests in _HARVESTS.items():
        found = [
            _by_quarter(*months)
            for harvest in harvests
            for months, states in harvest.items()
            if state in states.split()
        ]
        if not found:
            continue
        first = _FIRST_HARVEST.get(crop, {}).get(state)
        later = len(found) - 1
        weights = [first, *[(1 - first) / later] * later] if first else None
        profiles[crop] = tuple((100 * np.average(found, axis=0, weights=weights)).tolist())
    return profiles


def _by_quarter(first: int, last: int) -> np.ndarray:
    """A harvest gathers pace up to its middle month, and slows after it."""
    steps = np.arange((last - first) % 12 + 1)
    pace = np.minimum(steps, steps[::-1]) + 0.5
    return np.bincount((first - 1 + steps) % 12 // 3, pace, minlength=4) / pace.sum()
