"""What has changed in GDP's rates since the previous release."""

import math
from collections.abc import Iterator

import pandas as pd

from regional_gdp.common.formats import quarter_name, short_quarter
from regional_gdp.data.classification import GDP
from regional_gdp.gdp.adopted import ADJUSTED
from regional_gdp.reports.bulletin.view import BulletinView
from regional_gdp.reports.foundations.content import Block, Heading, Paragraph
from regional_gdp.reports.foundations.tables import Cell, Column, Table
from regional_gdp.reports.headlines import RATES, is_adjusted

_SHOWN = 6  # quarters


def revisions(view: BulletinView) -> Iterator[Block]:
    say, rates = view.say, _compared(view)
    if not rates:
        return
    quarters = next(iter(rates.values())).index
    last = quarter_name(pd.Period(view.previous.index[-1], "Q"), say.language)
    yield Heading(say("Revisions"))
    yield Paragraph(" ".join(_sentences(view, rates, last)))
    headings = (say("Before"), say("Now"), say("Revision (pp)"))
    columns = [
        Column(heading, 1, signed=heading == headings[-1], group=say(RATES[rate]))
        for rate in rates
        for heading in headings
    ]
    rows: list[list[Cell]] = [
        [short_quarter(pd.Period(q, "Q")), *(v for one in rates.values() for v in one.loc[q])]
        for q in quarters[-_SHOWN:]
    ]
    yield Table(
        say("Revisions of GDP's change in volume (%)"),
        [Column(say("Quarter")), *columns],
        rows,
        say("Against the release for {when}", when=last),
        source=view.source,
    )


def _compared(view: BulletinView) -> dict[str, pd.DataFrame]:
    """By rate: before, now and the revision, as they are printed, so that they add up."""
    old, ours = view.previous, view.estimate.quarters.astype(str)
    if old.empty:
        return {}
    rates, shared = {}, old.index.intersection(ours)
    adjusted = is_adjusted(view.estimate, GDP) and not (
        (old.volume_index_sa == old.volume_index).all()
    )
    for rate in ("yoy", "qoq_sa") if adjusted else ("yoy",):
        both = {"before": old[rate], "now": pd.Series(view.history(rate), ours)}
        table = pd.DataFrame(both, shared, dtype=float).map(lambda value: round(value, 1))
        table["revision"] = (table.now - table.before).round(1)
        if table.revision.notna().any():
            rates[rate] = table
    return rates


def _sentences(view: BulletinView, rates: dict[str, pd.DataFrame], last: str) -> Iterator[str]:
    say = view.say
    if (yoy := rates.get("yoy")) is not None:
        sizes = yoy.revision.abs()
        if math.isclose(sizes.max(), 0):
            yield say(
                "No rate on a year before has changed since the release for {when}.", when=last
            )
        else:
            most = sizes[::-1].idxmax()
            yield say(
                "Since the release for {when}, the rate on a year before that changed most is "
                "that of {quarter}: from {before} to {now}.",
                when=last,
                quarter=short_quarter(pd.Period(most, "Q")),
                before=say.percent(yoy.before[most]),
                now=say.percent(yoy.now[most]),
            )
    adopted = view.estimate.adopted
    if "qoq_sa" in rates and not (adopted and adopted.gives(GDP, ADJUSTED)):
        yield say("Seasonally adjusted rates are worked out again with each new quarter.")
