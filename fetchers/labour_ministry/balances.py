"""From CAGED's movements, or their stored counts, to balances by state and activity."""

import codecs
import re
from collections import Counter

from regional_gdp.common.messages import msg
from regional_gdp.data.files.cells import parse_period
from regional_gdp.data.files.document import Document
from regional_gdp.data.observations import Collector, Observations
from regional_gdp.data.periods import Period
from regional_gdp.data.territories import find_territory

from ..shared.downloads import wrong_content
from ..shared.entries import file_note, row_error
from ..shared.streamed import encoding_of
from .movements import Movement, Tally, has_header

SERIES = "caged.balance"
_UNKNOWN_STATE = "99"
_CHUNK = 2**20
# A balance is a few hundredths of the movements, so more lost rows than this could show in it.
_MOST_LOST = 1e-4
_NAMED_MONTH = re.compile(r"(\d{4})(\d\d)\.7z$")
_SECTIONS = {  # of CNAE 2.0
    "agriculture": "A",
    "mining": "B",
    "manufacturing": "C",
    "utilities": "DE",
    "construction": "F",
    "trade": "G",
    "transport": "H",
    "accommodation_food": "I",
    "information": "J",
    "finance": "K",
    "real_estate": "L",
    "professional": "MN",
    "public_administration": "O",
    "private_health_education": "PQ",
    "arts_other": "RS",
    "domestic": "T",
}
_DAMAGED = msg(
    "it is not a hiring or a dismissal. Download and unpack the file again, and use it unchanged"
)
_ADJUSTMENTS = msg(
    "late or cancelled filings are not a month's balance, so it was skipped. Use CAGEDMOV files"
)
_UNADJUSTED = msg(
    "CAGED's balances count only filings made on time (the ministry's series without adjustments)."
).as_note("assumption", SERIES)

_Balances = dict[tuple[Period, str], Counter[str]]  # by month and state, then by section


def read(document: Document) -> Observations | None:
    if not has_header(document.head):
        return None
    name, tally = document.name, Tally(document.name)
    encoding = encoding_of(document)
    wide = None if encoding == "utf-8-sig" else codecs.getincrementaldecoder(encoding)("replace")
    with document.open() as stream:
        while chunk := stream.read(_CHUNK):
            tally.feed(wide.decode(chunk).encode() if wide else chunk)
    tally.finish()
    if tally.has_adjustments:
        if document.url:
            raise wrong_content(document, "CAGEDMOV")
        return Observations({}, (file_note(name, name, _ADJUSTMENTS),))
    collector = Collector(name)
    balances = _balances(name, tally, collector)
    if named := _NAMED_MONTH.search(document.url):
        asked = Period("M", int(named[1]), int(named[2]))
        if {month for month, _ in balances} != {asked}:
            raise wrong_content(document, str(asked))
    for (month, state), by_section in balances.items():
        collector.add(SERIES, state, month, by_section.total())
        for activity, sections in _SECTIONS.items():
            balance = sum(by_section[section] for section in sections)
            collector.add(f"{SERIES}.{activity}", state, month, balance)
    collector.note(_UNADJUSTED)
    return collector.observations()


def _balances(name: str, tally: Tally, collector: Collector) -> _Balances:
    balances: _Balances = {}
    lost: list[Movement] = []
    for movement, count in tally.counts.items():
        period, code, section, sign, _ = (field.strip() for field in movement)
        month, state = parse_period(period), find_territory(code)
        is_placed = month and month.frequency == "M" and (state or code == _UNKNOWN_STATE)
        if not is_placed or sign not in ("1", "-1") or not re.fullmatch("[A-Za-z]", section):
            lost.append(movement)
        elif month and state:
            balances.setdefault((month, state), Counter())[section.upper()] += int(sign) * count
    errors = [row_error(name, str(tally.first_rows[movement]), _DAMAGED) for movement in lost]
    if sum(tally.counts[movement] for movement in lost) > _MOST_LOST * tally.counts.total():
        raise errors[0]
    for error in errors:
        collector.leave_out(error, SERIES)
    return balances
