"""What the reader of a government estimate is told."""

from collections.abc import Iterator, Sequence

import pandas as pd

from regional_gdp.common.messages import InputError, Note, Text, joined, msg
from regional_gdp.common.spans import spans
from regional_gdp.data.territories import BRAZIL
from regional_gdp.indicators.context import NoDataError
from regional_gdp.other_accounts.government.budgets import Budgets
from regional_gdp.other_accounts.government.components import Components
from regional_gdp.other_accounts.government.names import ITEMS, LABELS, Entity
from regional_gdp.other_accounts.government.settings import GovernmentSettings

_SUBJECT = "government"
SIMULATED = msg("SIMULATED DATA: these figures describe no real place.").as_note(
    "simulated", warning=True
)


def _note(text: Text, kind: str = "assumption", warning: bool = False) -> Note:
    return text.as_note(kind, _SUBJECT, warning)


def on_method(territory: str, chosen_by_error: bool, fixed: bool) -> Iterator[Note]:
    if territory != BRAZIL:
        yield _note(
            msg(
                "The annual total is public administration's output in Contas Regionais. It "
                "includes federal bodies in the state, whose spending the indicator does not see."
            )
        )
    if chosen_by_error:
        yield _note(
            msg(
                "IBGE's quarters serve only to choose the indicator. Its errors are measured in "
                "the same years in which it was chosen, so they flatter it a little."
            )
        )
    elif fixed:
        yield _note(msg("The composition was set by the user."))
    else:
        yield _note(
            msg(
                "With no quarterly reference, the composition is the one that won in Ipea's "
                "study: liquidated wages and contributions."
            )
        )


def on_sample(
    sample: Sequence[Entity], budgets: Budgets, components: Components, settings: GovernmentSettings
) -> Iterator[Note]:
    held = {(line.entity, line.item) for line in budgets.lines}
    present = [entity for entity in sample if any((entity, item) in held for item in ITEMS)]
    if who := ", ".join(entity.label for entity in sample if entity not in present):
        yield _note(
            msg(
                "These governments have no reports in the data, and are out of the sample: {who}.",
                who=who,
            ),
            "left_out",
            warning=True,
        )
    for item in dict.fromkeys(line.item for line in budgets.lines):
        if who := ", ".join(entity.label for entity in present if (entity, item) not in held):
            yield _note(
                msg(
                    "{item} is left out in every quarter for {who}, for want of reports.",
                    item=LABELS[item],
                    who=who,
                ),
                "left_out",
            )
    _, stages, wanted = composition = settings.composition
    found = {word for part in components.parts(composition) for word in part}
    if lacking := [LABELS[word] for word in (*stages, *wanted) if word not in found]:
        yield _note(
            msg(
                "The data do not show apart: {components}. The indicator is made of what there is.",
                components=joined(lacking),
            ),
            "fallback",
            warning=True,
        )


def on_candidates(dropped: int, flat_is_best: bool) -> Iterator[Note]:
    if dropped:
        yield _note(
            msg(
                "{dropped} candidate(s) with a quarter of zero or less could not be benchmarked.",
                dropped=dropped,
            ),
            "left_out",
        )
    if flat_is_best:
        yield _note(
            msg("No candidate does better than no indicator at all. Check the budget reports."),
            "doubt",
            warning=True,
        )


def on_quarters(extrapolated: pd.PeriodIndex, much_filled: pd.PeriodIndex) -> Iterator[Note]:
    if when := spans(extrapolated):
        yield _note(
            msg(
                "{when}: with no annual total, the estimate moves as the indicator does.", when=when
            ),
            "extrapolated",
        )
    if when := spans(much_filled):
        yield _note(
            msg("{when}: over 5% of the indicator stands in for missing reports.", when=when),
            "filled_gap",
            warning=True,
        )


def on_swings(values: pd.Series) -> Iterator[Note]:
    """Payroll booked late, or reclassified, passes straight into the estimate."""
    ratio = values / values.shift(4)
    if when := spans(values.index[(ratio > 1.3) | (ratio < 0.85)]):
        yield _note(
            msg(
                "{when}: over 30% above, or 15% below, the year before. That is more likely "
                "bookkeeping than consumption: check the reports of both years.",
                when=when,
            ),
            "doubt",
            warning=True,
        )


def no_totals(name: str, territory: str) -> NoDataError:
    source = "Tab_Compl_CNT.zip" if territory == BRAZIL else "Contas Regionais, Conta da Produção"
    return NoDataError.saying(
        "The annual totals, {name} ({territory}), are missing. Add IBGE's {source}.",
        name=name,
        territory=territory,
        source=source,
    )


def no_indicator() -> NoDataError:
    return NoDataError.saying(
        "The composition has no reported, positive spending in some quarter. Add the reports, or "
        "check `spheres`, `stages` and `components`."
    )


def no_common_year(name: str, territory: str, quarters: pd.PeriodIndex) -> NoDataError:
    return NoDataError.saying(
        "The budget reports ({when}) cover no whole year of {name} ({territory}). Add earlier "
        "reports or later accounts.",
        when=spans(quarters),
        name=name,
        territory=territory,
    )


def out_of_span(quarter: pd.Period, quarters: pd.PeriodIndex) -> InputError:
    return InputError.saying(
        "The budget reports cover {when}, not {quarter}. Change --through.",
        when=spans(quarters),
        quarter=quarter,
    )
