"""Series that no fetch can bring up to date, told by their names."""

import re

_CLOSED = re.compile(r"\.((base|until)\d{4}|old_weights)$")


def is_closed(series: str) -> bool:
    """Another survey has replaced it, and it only lengthens that one's past."""
    return bool(_CLOSED.search(series))


def goes_on(series: str) -> bool:
    """Only such a series can be late."""
    return not (is_closed(series) or series.endswith(".census"))
