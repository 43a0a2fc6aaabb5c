"""What the reader of a government estimate is told."""

from collections.abc import Iterator, Sequence

import pandas as pd

from regional_gdp.common.messages import InputError, Note, msg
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


def _note(en: str, pt: str, kind: str = "assumption", warning: bool = False) -> Note:
    return Note(en, pt, kind, _SUBJECT, warning)


def on_method(territory: str, chosen_by_error: bool, fixed: bool) -> Iterator[Note]:
    if territory != BRAZIL:
        yield _note(
            "The annual total is public administration's output in Contas Regionais. It includes "
            "federal bodies in the state, whose spending the indicator does not see.",
            "O total anual é o valor da produção da administração pública nas Contas Regionais. "
            "Inclui os órgãos federais no estado, cuja despesa o indicador não capta.",
        )
    if chosen_by_error:
        yield _note(
            "IBGE's quarters serve only to choose the indicator. Its errors are measured in the "
            "same years in which it was chosen, so they flatter it a little.",
            "Os trimestres do IBGE servem só para escolher o indicador. Seus erros são medidos nos "
            "mesmos anos da escolha, o que o favorece um pouco.",
        )
    elif fixed:
        yield _note("The composition was set by the user.", "A composição foi fixada pelo usuário.")
    else:
        yield _note(
            "With no quarterly reference, the composition is the one that won in Ipea's study: "
            "liquidated wages and contributions.",
            "Sem referência trimestral, vale a composição vencedora no estudo do Ipea: salários e "
            "contribuições liquidados.",
        )


def on_sample(
    sample: Sequence[Entity], budgets: Budgets, components: Components, settings: GovernmentSettings
) -> Iterator[Note]:
    held = {(line.entity, line.item) for line in budgets.lines}
    present = [entity for entity in sample if any((entity, item) in held for item in ITEMS)]
    if who := ", ".join(entity.label for entity in sample if entity not in present):
        yield _note(
            f"These governments have no reports in the data, and are out of the sample: {who}.",
            f"Estes entes não têm relatórios nos dados e ficam fora da amostra: {who}.",
            "left_out",
            warning=True,
        )
    for item in dict.fromkeys(line.item for line in budgets.lines):
        if who := ", ".join(entity.label for entity in present if (entity, item) not in held):
            yield _note(
                f"{LABELS[item].en} is left out in every quarter for {who}, for want of reports.",
                f"{LABELS[item].pt} "
                f"fica de fora em todos os trimestres para {who}, por falta de relatórios.",
                "left_out",
            )
    _, stages, wanted = composition = settings.composition
    found = {word for part in components.parts(composition) for word in part}
    if lacking := [LABELS[word] for word in (*stages, *wanted) if word not in found]:
        yield _note(
            f"The data do not show apart: {', '.join(text.en for text in lacking)}. "
            "The indicator is made of what there is.",
            f"Os dados não trazem em separado: {', '.join(text.pt for text in lacking)}. "
            "O indicador é feito com o que há.",
            "fallback",
            warning=True,
        )


def on_candidates(dropped: int, flat_is_best: bool) -> Iterator[Note]:
    if dropped:
        yield _note(
            f"{dropped} candidate(s) with a quarter of zero or less could not be benchmarked.",
            f"{dropped} candidato(s) com trimestre nulo ou negativo ficaram fora do ajuste.",
            "left_out",
        )
    if flat_is_best:
        yield _note(
            "No candidate does better than no indicator at all. Check the budget reports.",
            "Nenhum candidato supera a ausência de indicador. Confira os relatórios orçamentários.",
            "doubt",
            warning=True,
        )


def on_quarters(extrapolated: pd.PeriodIndex, much_filled: pd.PeriodIndex) -> Iterator[Note]:
    if when := spans(extrapolated):
        yield _note(
            f"{when}: with no annual total, the estimate moves as the indicator does.",
            f"{when}: sem total anual, a estimativa varia como o indicador.",
            "extrapolated",
        )
    if when := spans(much_filled):
        yield _note(
            f"{when}: over 5% of the indicator stands in for missing reports.",
            f"{when}: mais de 5% do indicador substitui relatórios ausentes.",
            "filled_gap",
            warning=True,
        )


def on_swings(values: pd.Series) -> Iterator[Note]:
    """Payroll booked late, or reclassified, passes straight into the estimate."""
    ratio = values / values.shift(4)
    if when := spans(values.index[(ratio > 1.3) | (ratio < 0.85)]):
        yield _note(
            f"{when}: over 30% above, or 15% below, the year before. That is more likely "
            "bookkeeping than consumption: check the reports of both years.",
            f"{when}: mais de 30% acima, ou 15% abaixo, do ano anterior. É mais provável que seja "
            "efeito contábil do que consumo: confira os relatórios dos dois anos.",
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
