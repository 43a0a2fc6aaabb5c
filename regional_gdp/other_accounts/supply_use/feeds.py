"""Indices that come from elsewhere than the analyst's table: a state's run, and trade records."""

from collections.abc import Sequence
from functools import reduce
from operator import add
from pathlib import Path

import pandas as pd

from regional_gdp.common.formats import number
from regional_gdp.common.messages import InputError, Note, msg
from regional_gdp.data.classification import GDP, TAXES, finest
from regional_gdp.gdp.accounts.flow import Flow
from regional_gdp.gdp.estimate import Estimate
from regional_gdp.other_accounts.supply_use.given import Entries, Entry, Key
from regional_gdp.other_accounts.supply_use.indices import Indices
from regional_gdp.other_accounts.supply_use.items import LABELS, words
from regional_gdp.other_accounts.supply_use.sheets import listed
from regional_gdp.other_accounts.supply_use.table import SupplyUseTable
from regional_gdp.other_accounts.supply_use.unit_values import trade_price_indices

_SAME_GDP, _SAME_ECONOMY, _SAME_TRADE = 0.01, 0.5, 0.1
_FOREIGN = msg(
    "The base's GDP is far from the state's: it is another territory's table, or not in R$ "
    "million. These values are NOT the state's."
).as_note("run", warning=True)


def run_indices(base: SupplyUseTable, run: Estimate) -> Indices:
    """Each activity's output and intermediate consumption, and taxes, after the base year."""
    if base.territory not in ("", run.config.state):
        raise InputError.saying(
            "The base is of {territory}, not {state}. Check --state.",
            territory=base.territory,
            state=run.config.state,
        )
    if not run.quarters[0].year <= base.period.year < run.quarters[-1].year:
        span = f"{run.quarters[0]}–{run.quarters[-1]}"
        raise InputError.saying(
            "The run ({span}) must cover the base year, {period}, and go past it.",
            span=span,
            period=base.period,
        )
    flows: dict[Key, Flow] = {("taxes", "", ""): run.economy.account(TAXES).value_added}
    for code in base.activities:
        account = reduce(add, (run.economy.account(n) for n in _followed(base, code, run)))
        flows["output", "", code] = account.output
        if base.intermediate[code].any():
            flows["intermediate", "", code] = account.consumption
    links = {key: (f.volume_links.ravel(), f.price_links.ravel()) for key, f in flows.items()}
    return {
        quarter: {key: Entry(volume[i], price[i]) for key, (volume, price) in links.items()}
        for i, quarter in enumerate(run.economy.quarters)
        if run.shown[i] and quarter.year > base.period.year
    }


def _followed(base: SupplyUseTable, code: str, run: Estimate) -> list[str]:
    """The run's activities that this one names, joined by '+'; by default, its namesake."""
    config, rows = run.config, run.economy.rows
    labelled = {words(config.label(row, lang)): row for row in rows for lang in ("en", "pt")}
    components: list[str] = []
    for name in base.run_activities.get(code, base.activities[code]).split("+"):
        row = labelled.get(words(name), words(name).replace(" ", "_"))
        parts = set(finest([row]))
        found = [n for n in config.activities if parts & set(finest(config.includes(n)))]
        found = found or [n for n in rows.get(row, ()) if n != TAXES]
        if not found:
            raise InputError.saying(
                "Activity {code}: the run has no '{strip}'. In the third column of the template's "
                "sheet 'Activities', write one of: {listed}.",
                code=code,
                strip=name.strip(),
                listed=listed(config.activities),
            )
        components += found
    return list(dict.fromkeys(components))


def run_notes(base: SupplyUseTable, run: Estimate) -> list[Note]:
    gdp = run.wide("current_prices")[GDP]
    gap = base.totals()["gdp_production"] / gdp[gdp.index.year == base.period.year].sum() - 1
    en, pt = (number(100 * gap, language, 2) for language in ("en", "pt"))
    relation = Note(
        f"Output, intermediate consumption and taxes move as in the run of {run.config.state}, "
        f"with the base table's weights. In {base.period} the table's GDP differs from the run's "
        f"by {en}%. Nothing forces later quarters to agree: the run's GDP is the one to publish.",
        f"Produção, consumo intermediário e impostos seguem a estimativa de {run.config.state}, "
        f"com os pesos da tabela-base. Em {base.period}, o PIB da tabela difere do da estimativa "
        f"em {pt}%. Nada força os trimestres seguintes a coincidir: publique o PIB da estimativa.",
        "run",
        warning=abs(gap) > _SAME_GDP,
    )
    links = "; ".join(f"{c}: {' + '.join(_followed(base, c, run))}" for c in base.activities)
    matches = msg("The run's activities that each one follows. {links}.", links=links).as_note(
        "run"
    )
    foreign = [_FOREIGN] if abs(gap) > _SAME_ECONOMY else []
    return [*foreign, relation, matches, *(note for note in run.notes if note.warning)]


def trade_entries(
    year: SupplyUseTable, files: Sequence[Path], rates: pd.Series, period: pd.Period
) -> tuple[Entries, list[Note]]:
    """Recorded values, and the prices of their unit values. `year` is the year before's table."""
    entries: Entries = {}
    notes: list[Note] = []
    state = None if year.territory == "BR" else year.territory
    for flow in ("exports", "imports"):
        found = trade_price_indices(files, year.ncm, period, rates, state, flow)
        notes += found.attrs.get("notes", [])
        apart = []
        for product, row in found.iterrows():
            entries[flow, product, ""] = Entry(price=row["price_index"], value=row["value"])
            in_table = year.flows.loc[product, flow]
            if abs(row["previous_year_value"] - in_table) > _SAME_TRADE * in_table:
                apart.append(product)
        if apart:
            en = (
                f"{LABELS[flow].en}: the previous year's records are over 10% off the table, "
                f"which distorts the volume; check the NCM codes of {listed(apart)}."
            )
            pt = (
                f"{LABELS[flow].pt}: os registros do ano anterior diferem da tabela em mais de "
                f"10%, o que distorce o volume; confira os códigos NCM de {listed(apart)}."
            )
            notes.append(Note(en, pt, "trade_coverage", flow, warning=True))
    return entries, notes
