"""Indices that come from a state's run, in place of the analyst's table."""

from functools import reduce
from operator import add

from regional_gdp.common.messages import InputError, Note, joined, msg
from regional_gdp.common.spans import spans
from regional_gdp.data.classification import FINEST, GDP, SPLITS, TAXES, finest
from regional_gdp.gdp.accounts.flow import Flow
from regional_gdp.gdp.estimate import Estimate
from regional_gdp.other_accounts.supply_use.given import Entry, Key
from regional_gdp.other_accounts.supply_use.indices import Indices
from regional_gdp.other_accounts.supply_use.items import words
from regional_gdp.other_accounts.supply_use.table import SupplyUseTable

_SAME_GDP, _SAME_ECONOMY = 0.01, 0.5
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
        raise InputError.saying(
            "The run ({span}) must cover the base year, {base_year}, and go past it.",
            span=spans(run.quarters),
            base_year=base.period,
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
    components: list[str] = []
    for name in base.run_activities.get(code, base.activities[code]).split("+"):
        row = _row_named(name, run)
        parts = set(finest([row]))
        found = [n for n in config.activities if parts & set(finest(config.includes(n)))]
        found = found or [n for n in rows.get(row, ()) if n != TAXES]
        if not found:
            raise InputError.saying(
                "Activity {code}: the run has no '{name}'. In the third column of the template's "
                "sheet 'Activities', write one of: {activities}.",
                code=code,
                name=name.strip(),
                activities=joined(config.activities),
            )
        components += found
    return list(dict.fromkeys(components))


def _row_named(name: str, run: Estimate) -> str:
    """If the whole name is unknown, remarks in brackets are passed over."""
    config, known = run.config, [*run.economy.rows, *FINEST, *SPLITS]
    if (row := config.row_named(name, known)) in known:
        return row
    bare = {words(config.label(r, lang)): r for r in run.economy.rows for lang in ("en", "pt")}
    return bare.get(words(name)) or config.row_named(words(name), known)


def run_notes(base: SupplyUseTable, run: Estimate) -> list[Note]:
    gdp = run.wide("current_prices")[GDP]
    gap = base.totals()["gdp_production"] / gdp[gdp.index.year == base.period.year].sum() - 1
    relation = msg(
        "Output, intermediate consumption and taxes move as in the run of {state}, with the base "
        "table's weights. In {base_year} the table's GDP differs from the run's by {gap:z,.2f}%. "
        "Nothing forces later quarters to agree: the run's GDP is the one to publish.",
        state=run.config.state,
        base_year=base.period,
        gap=100 * gap,
    ).as_note("run", warning=abs(gap) > _SAME_GDP)
    links = joined(
        (
            joined([code, joined(map(run.config.name_of, _followed(base, code, run)), " + ")], ": ")
            for code in base.activities
        ),
        "; ",
    )
    matches = msg("The run's activities that each one follows. {links}.", links=links).as_note(
        "run"
    )
    foreign = [_FOREIGN] if abs(gap) > _SAME_ECONOMY else []
    return [*foreign, relation, matches, *(note for note in run.notes if note.warning)]
