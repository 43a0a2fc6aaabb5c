"""An agency's series as quarters in reais."""

from dataclasses import dataclass, field

import pandas as pd

from regional_gdp.common.messages import InputError, Note
from regional_gdp.data.left_out import refuse_contradictions, unreadable_notes
from regional_gdp.data.periods import frequency_of
from regional_gdp.data.service import Need
from regional_gdp.data.snapshot import Snapshot
from regional_gdp.data.territories import BRAZIL
from regional_gdp.other_accounts.income.wording import runs, warning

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
                "{first}: {name} must be monthly or quarterly. Change its periods.",
                first=merged.origins[0],
                name=name,
            )
        self.origins.update(merged.origins)
        self.notes += self.snapshot.notes_on(name, territory)
        holders = [
            held.origin
            for held in self.snapshot.inputs
            if any(key[:2] == (name, territory) for key in held.observations.points)
        ]
        if len(holders) > 1 and name != RATE:
            files, first = ", ".join(holders), merged.origins[0]
            en = f"{name} is in several files ({files}). Where they overlap, {first} is used."
            pt = f"{name} está em vários arquivos ({files}). Onde se sobrepõem, vale {first}."
            self.notes.append(warning("given_twice", name, en, pt))
        return values

    def _whole_quarters(self, name: str, values: pd.Series) -> pd.Series:
        quarters = values.index.asfreq("Q")
        whole = (values.groupby(quarters).transform("size") == 3).to_numpy()
        if not whole.all():
            when = runs(set(quarters[~whole]))
            en = f"{name} lacks months of {when}, so it is left out there."
            pt = f"Faltam meses de {name} em {when}; a série fica de fora nesse período."
            self.notes.append(warning("incomplete_quarter", name, en, pt))
        return values[whole]

    def _rates(self, name: str, periods: pd.PeriodIndex, monthly: bool) -> pd.Series:
        rates = self._get(RATE, BRAZIL)
        rates = rates[rates > 0]
        if frequency_of(rates.index) == "M" and not monthly:
            by_quarter = rates.groupby(rates.index.asfreq("Q"))
            rates = by_quarter.mean()[by_quarter.size() == 3]
        if lacking := set(periods) - set(rates.index):
            raise InputError.saying(
                "{name} is in dollars, but {rate} (BR, mean R$ per US$) is missing for {runs}. "
                "Add it, or end earlier with --through.",
                name=name,
                rate=RATE,
                runs=runs(lacking),
            )
        en, pt = ("month", "mês") if monthly else ("quarter", "trimestre")
        self.notes.append(
            Note(
                f"Flows in dollars by {en} are converted at each {en}'s mean exchange rate.",
                f"Os fluxos em dólares por {pt} são convertidos pelo câmbio médio de cada {pt}.",
                "converted",
                RATE,
            )
        )
        return rates.reindex(periods)
