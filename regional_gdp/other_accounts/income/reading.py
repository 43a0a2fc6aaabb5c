"""An agency's series as quarters in reais."""

from dataclasses import dataclass, field

import pandas as pd

from regional_gdp.common.messages import InputError, Note, msg
from regional_gdp.common.spans import spans
from regional_gdp.data.left_out import refuse_contradictions, unreadable_notes
from regional_gdp.data.periods import frequency_of
from regional_gdp.data.service import Need
from regional_gdp.data.snapshot import Snapshot
from regional_gdp.data.territories import BRAZIL

RATE, DOLLARS = "usd.rate", ".usd"


@dataclass
class Reader:
    snapshot: Snapshot
    territory: str
    through: pd.Period | None = None
    notes: list[Note] = field(default_factory=list)
    origins: set[str] = field(default_factory=set)

    def in_reais(self, name: str) -> pd.Series:
        values = self._get(name, self.territory)
        if self.through is not None:
            values = values[values.index.asfreq("Q") <= self.through]
        monthly = frequency_of(values.index) == "M"
        if monthly:
            values = self._whole_quarters(name, values)
        if name.endswith(DOLLARS) and len(values):
            values = values * self._rates(name, values.index, monthly)
        return values.groupby(values.index.asfreq("Q")).sum()

    def _get(self, name: str, territory: str) -> pd.Series:
        needs = [Need(name, territory)]
        refuse_contradictions(self.snapshot, needs, needs, self.through)
        self.notes += unreadable_notes(self.snapshot, needs)
        values, merged = self.snapshot.get(name, territory), self.snapshot.merged(name, territory)
        if values is None or merged is None:
            return pd.Series([], pd.PeriodIndex([], freq="M"), dtype=float)
        if merged.frequency not in ("M", "Q"):
            raise InputError.saying(
                "{file}: {name} must be monthly or quarterly. Change its periods.",
                file=merged.origins[0],
                name=name,
            )
        self.origins.update(merged.origins)
        self.notes += self.snapshot.notes_on(name, territory)
        holders = [
            held.origin
            for held in self.snapshot.inputs_in_use
            if any(key[:2] == (name, territory) for key in held.observations.points)
        ]
        if len(holders) > 1 and name != RATE:
            files, first = ", ".join(holders), merged.origins[0]
            text = msg(
                "{name} is in several files ({files}). Where they overlap, {first} is used.",
                name=name,
                files=files,
                first=first,
            )
            self.notes.append(text.as_note("given_twice", name, warning=True))
        return values

    def _whole_quarters(self, name: str, values: pd.Series) -> pd.Series:
        quarters = values.index.asfreq("Q")
        whole = (values.groupby(quarters).transform("size") == 3).to_numpy()
        if not whole.all():
            when = spans(set(quarters[~whole]))
            text = msg(
                "{name} lacks months of {when}, so it is left out there.", name=name, when=when
            )
            self.notes.append(text.as_note("incomplete_quarter", name, warning=True))
        return values[whole]

    def _rates(self, name: str, periods: pd.PeriodIndex, monthly: bool) -> pd.Series:
        rates = self._get(RATE, BRAZIL)
        rates = rates[rates > 0]
        if frequency_of(rates.index) == "M" and not monthly:
            by_quarter = rates.groupby(rates.index.asfreq("Q"))
            rates = by_quarter.mean()[by_quarter.size() == 3]
        if lacking := set(periods) - set(rates.index):
            raise InputError.saying(
                "{name} is in dollars, but {rate} (BR, mean R$ per US$) is missing for {when}. "
                "Add it, or end earlier with --through.",
                name=name,
                rate=RATE,
                when=spans(lacking),
            )
        text = (
            msg("Flows in dollars by month are converted at each month's mean exchange rate.")
            if monthly
            else msg(
                "Flows in dollars by quarter are converted at each quarter's mean exchange rate."
            )
        )
        self.notes.append(text.as_note("converted", RATE))
        return rates.reindex(periods)
