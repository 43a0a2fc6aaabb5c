"""tables.xlsx: IBGE's standard tables, in the order and terms of its workbook, and then ours."""

import numpy as np

from regional_gdp.common.formats import quarter_name
from regional_gdp.common.messages import Language, Text, msg
from regional_gdp.gdp.estimate import Estimate
from regional_gdp.gdp.indices import reference_year
from regional_gdp.reports.foundations.tables import Table
from regional_gdp.reports.foundations.workbook import workbook
from regional_gdp.reports.standard_tables.annexes import annexes
from regional_gdp.reports.standard_tables.layout import Layout

_SAME_PERIOD = msg("On the same period of the year before - %")
# A column of quarterly.csv: its sheet, title and unit.
_PUBLISHED = {
    "volume_index": (
        msg("Chained index"),
        msg("Chained quarterly volume index"),
        msg("Mean of {year} = 100"),
    ),
    "yoy": (
        Text("Year on year", "Taxa Trimestral"),
        msg("Year-on-year rate"),
        msg("Change in volume on the same quarter of the year before - %"),
    ),
    "four_quarters": (
        msg("Four quarters"),
        msg("Rate over four quarters"),
        _SAME_PERIOD,
    ),
    "year_to_date": (
        Text("Year to date", "Tx. Acumulada ao Longo do Ano"),
        msg("Year-to-date rate"),
        _SAME_PERIOD,
    ),
    "volume_index_sa": (
        Text("Adjusted index", "Série com Ajuste Sazonal"),
        msg("Chained quarterly volume index, seasonally adjusted"),
        msg("Mean of {year} = 100"),
    ),
    "qoq_sa": (
        msg("Quarter on quarter"),
        msg("Quarter on previous quarter"),
        msg("Seasonally adjusted - %"),
    ),
}


def tables_workbook(estimate: Estimate, language: Language) -> bytes:
    layout, config = Layout(estimate, language), estimate.config
    title = f"{layout.pick('Quarterly GDP', 'PIB Trimestral')}: {config.name}"
    return workbook(
        f"{title}, {quarter_name(estimate.quarters[-1], language)}",
        _standard(layout) | _values(layout) | annexes(layout),
        language,
        notes=_how_to_read(layout),
        simulated=config.simulated,
        subtitle=config.agency.name,
    )


def _standard(layout: Layout) -> dict[str, Table]:
    estimate, pick = layout.estimate, layout.pick
    tables = {
        pick("Moving base", "Base Móvel"): layout.wide(
            pick("Moving-base quarterly volume index", "Índice base móvel trimestral de volume"),
            pick("Mean of the previous year = 100", "Média do ano anterior = 100"),
            100 * layout.shown([layout.linked(flow.volume_links) for flow in layout.flows]),
        )
    }
    year = reference_year(estimate.economy, estimate.shown)
    for column, texts in _PUBLISHED.items():
        sheet, title, unit = (text.in_language(layout.language) for text in texts)
        notes = _left_unadjusted(layout) if column.endswith("_sa") else []
        values = layout.published(column)
        tables[sheet] = layout.wide(title, unit.format(year=year), values, notes=notes)
    return tables


def _values(layout: Layout) -> dict[str, Table]:
    pick, held = layout.pick, layout.held_weights
    bases = layout.shown([layout.linked(np.repeat(f.base[:, None], 4, 1)) for f in layout.flows])
    return {
        pick("Current values", "Valores Correntes"): layout.with_years(
            pick("Current values", "Valores correntes"),
            layout.millions,
            layout.published("current_prices"),
        ),
        pick("Previous-year prices", "Valores a Preços do Ano Ant."): layout.with_years(
            pick("Values at the previous year's prices", "Valores a preços do ano anterior"),
            layout.millions,
            layout.published("previous_year_prices"),
            held,
        ),
        pick("Moving-base prices", "Base Móvel de Preços"): layout.wide(
            pick("Moving-base quarterly price index", "Índice base móvel trimestral de preço"),
            pick("Mean of the previous year = 100", "Média do ano anterior = 100"),
            100 * layout.shown([layout.linked(flow.price_links) for flow in layout.flows]),
            notes=held,
        ),
        pick("Contributions", "Contribuições"): layout.wide(
            pick(
                "Contributions to GDP's year-on-year rate",
                "Contribuições para a taxa trimestral do PIB",
            ),
            pick("Percentage points", "Pontos percentuais"),
            layout.published("contribution_yoy"),
            2,
        ),
        pick("Weights", "Pesos"): layout.wide(
            pick("Weights of the volume index", "Pesos do índice de volume"),
            pick("Share of the previous year's GDP - %", "Participação no PIB do ano anterior - %"),
            100 * (bases / bases[:, -1:])[::4],
            2,
            held,
            layout.years,
        ),
    }


def _left_unadjusted(layout: Layout) -> list[str]:
    seasonal = layout.estimate.seasonal
    rows = [row for row in layout.headings if row in seasonal and seasonal[row].method == "none"]
    lead = layout.pick("Left unadjusted", "Séries mantidas sem ajuste")
    return [f"{lead}: {'; '.join(map(layout.label, rows))}."] if rows else []


def _how_to_read(layout: Layout) -> list[str]:
    last = layout.estimate.economy.benchmark_years[-1]
    return [
        layout.pick(
            f"Up to {last}, the years are those of Contas Regionais. Later quarters are estimates, "
            "and will be revised.",
            f"Até {last}, os anos são os das Contas Regionais. Os trimestres seguintes são "
            "estimativas, sujeitas a revisão.",
        ),
        layout.pick(
            "Values and contributions add up; chained indices do not. A blank cell has no figure: "
            "no index or rate is given across zero or negative value added.",
            "Valores e contribuições são aditivos; índices encadeados, não. Célula em branco é "
            "dado inexistente: não há índice nem taxa onde o valor adicionado é nulo ou negativo.",
        ),
    ]
