"""Foreign trade record by record, which is too fine to be kept as series."""

from collections.abc import Iterable, Iterator
from pathlib import Path
from typing import Literal, NamedTuple

import numpy as np

from regional_gdp.common import plugins
from regional_gdp.common.messages import InputError
from regional_gdp.data.files.document import Document
from regional_gdp.data.files.loading import content_of

TradeFlow = Literal["exports", "imports"]


class TradeRecords(NamedTuple):
    flow: TradeFlow
    table: np.ndarray  # columns: month (see Period.first_month), NCM code, kilograms, US dollars
    months: set[int]  # that the file covers, whether or not the state traded in them
    lacks_freight: bool  # imports that could not be put at CIF values


def read_trade(
    files: Iterable[Path | str], state: str | None
) -> Iterator[tuple[str, TradeRecords]]:
    for path in map(Path, files):
        records = plugins.load("trade", "comexstat")(Document(str(path), content_of(path)), state)
        if records is None:
            raise InputError.saying(
                "{path} is not a ComexStat file by NCM code. Give EXP_2024.csv or IMP_2024.csv.",
                path=path,
            )
        yield str(path), records
