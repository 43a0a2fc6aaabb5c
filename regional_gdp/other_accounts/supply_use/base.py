"""Finds the base table in the user's files, and refuses one that does not balance."""

from collections.abc import Sequence
from pathlib import Path

import pandas as pd

from regional_gdp.common import plugins
from regional_gdp.common.messages import InputError, Note, Text, joined, msg
from regional_gdp.data.files import archives
from regional_gdp.data.files.document import Document
from regional_gdp.data.files.loading import content_of, files_under
from regional_gdp.other_accounts.supply_use.items import LABELS, MARGINS, MODES
from regional_gdp.other_accounts.supply_use.table import SupplyUseTable
from regional_gdp.other_accounts.supply_use.template import read_template

_ROUNDING = 1e-3  # of a product's supply


def documents_in(paths: Sequence[Path]) -> list[Document]:
    documents = []
    for path in paths:
        for file in files_under(path, set()) if path.is_dir() else [path]:
            name, content = str(file), content_of(file)
            zipped = archives.is_archive(name, content)
            found = archives.members(name, content) if zipped else [(name, content)]
            documents += [Document(*each) for each in found]
    return documents


def table_in(documents: Sequence[Document]) -> SupplyUseTable:
    tables = [read_template(document) for document in documents]
    tables += [plugins.load("supply_use", name)(documents) for name in plugins.names("supply_use")]
    found = [table for table in tables if table]
    if len(found) != 1:
        files = joined((document.name for document in documents), most=6)
        raise InputError.saying(
            "{files}: one base table is needed, and {count} were found. Give IBGE's tables 1 and "
            "2 of a year, or the workbook that --template writes, filled in.",
            files=files,
            count=len(found),
        )
    return found[0]


def check_base(base: SupplyUseTable, name: Text | str) -> list[Note]:
    """Differences small enough to come from rounding are noted; the projection closes them."""

    def refuse(faulty: pd.Series, fault: Text) -> None:
        if len(faulty):
            places = (
                msg("{code} ({value:z,.2f})", code=code, value=value)
                for code, value in faulty.items()
            )
            raise InputError.saying(
                "{name}: {fault}: {places}.", name=name, fault=fault, places=joined(places, "; ")
            )

    flows, output = base.flows, base.production.sum(axis=1)
    if output.sum() <= 0:
        raise InputError.saying(
            "{name} has no output. Fill in the sheet '{sheet}'.",
            name=name,
            sheet=LABELS["output"],
        )
    adjustment, modes = flows["cif_fob"], flows[list(MODES)]
    refuse(
        adjustment[adjustment > 0],
        msg("the CIF/FOB adjustment must be negative. Mend the products"),
    )
    refuse(
        modes.sum(axis=1)[(modes < 0).any(axis=1) | (modes.sum(axis=1) > output * (1 + 1e-9))],
        msg(
            "types B and C are parts of output, and cannot exceed it or be negative. Mend the "
            "products"
        ),
    )
    margins = flows[list(MARGINS)]
    refuse(
        margins.sum()[margins.sum().abs() > _ROUNDING * margins.clip(lower=0).sum()],
        msg(
            "each margin must add up to zero, with a negative entry on the product that supplies it"
        ),
    )
    gaps = base.supply - base.use
    refuse(
        gaps[gaps.abs() > _ROUNDING * base.supply.abs() + 1e-9],
        msg("the base does not balance. Mend these products (supply less use, R$ million)"),
    )
    rounded = gaps.index[gaps.abs() > 1e-9 * output.sum()]
    if rounded.empty:
        return []
    text = msg(
        "In the base, supply and use differ by under 0.1%, taken as rounding, in: {codes}.",
        codes=joined(rounded),
    )
    return [text.as_note("base_rounding", warning=True)]
