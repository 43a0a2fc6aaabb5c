"""The sheets of tables.xlsx that IBGE's workbook lacks: years, production accounts, quality."""

from dataclasses import replace

import numpy as np

from regional_gdp.common.messages import msg
from regional_gdp.data.classification import GDP, TAXES
from regional_gdp.gdp.accounts.flow import Flow
from regional_gdp.gdp.labels import STATUSES
from regional_gdp.reports.foundations.tables import Cell, Column, Table
from regional_gdp.reports.standard_tables.layout import Layout

_ITEMS = (
    msg("OUTPUT (VBP)"),
    msg("INTERMEDIATE CONSUMPTION (CI)"),
    msg("VALUE ADDED (VAB)"),
)
_MEASURES = (  # in the order of Contas Regionais
    msg("Volume index"),
    msg("At previous-year prices"),
    msg("Price index"),
    msg("At current prices"),
)


def annexes(layout: Layout) -> dict[str, Table]:
    pick = layout.pick
    tables = {
        pick("Annual GDP", "PIB Anual"): _annual(layout),
        pick("Production account", "Conta de Produção"): _production(layout),
        **_quality(layout),
    }
    if layout.estimate.economy.coefficients:
        tables[pick("Coefficients", "Coeficientes")] = _coefficients(layout)
    return tables | {pick("Notes", "Notas"): _notes(layout)}


def _annual(layout: Layout) -> Table:
    pick, annual = layout.pick, layout.estimate.annual
    interval = pick("80% interval of growth", "Intervalo de 80% da variação")
    columns = [
        Column(pick("Year", "Ano")),
        Column(pick("Status", "Situação")),
        Column(pick("Current value (R$ million)", "Valor corrente (1.000.000 R$)"), 0),
        Column(pick("Change in volume (%)", "Variação em volume (%)"), 1),
        Column(pick("Lower limit", "Limite inferior"), 1, group=interval),
        Column(pick("Upper limit", "Limite superior"), 1, group=interval),
    ]
    rows = [
        [str(year), STATUSES[status].in_language(layout.language), *figures]
        for _, year, *figures, status in annual[
            ["year", "current_prices", "growth", "lower", "upper", "status"]
        ].itertuples()
    ]
    note = pick(
        "The interval comes from the method's errors in replays of past years.",
        "O intervalo vem dos erros do método ao refazer as estimativas de anos passados.",
    )
    return layout.table(pick("GDP by year", "PIB anual"), "", columns, rows, [note])


def _production(layout: Layout) -> Table:
    pick, language = layout.pick, layout.language
    rows: list[list[Cell]] = []
    bold: set[int] = set()
    for row, account in layout.accounts.items():
        if row not in (TAXES, GDP):
            flows = (account.output, account.consumption, account.value_added)
            quarters, years = zip(*(_measures(layout, flow) for flow in flows), strict=True)
            periods, values, totals = layout.interleaved(np.hstack(quarters), np.hstack(years))
            bold |= {len(rows) + position for position in totals}
            label = layout.label(row)
            rows += [[label, p, *v] for p, v in zip(periods, values.tolist(), strict=True)]
    columns = [Column(pick("Activity", "Atividade")), Column(pick("Period", "Período"))] + [
        Column(measure.in_language(language), 1, group=item.in_language(language))
        for item in _ITEMS
        for measure in _MEASURES
    ]
    table = layout.table(
        pick("Production account by activity", "Conta de produção por atividade"),
        pick(
            "Values in R$ million; indices with the previous year's mean = 100",
            "Valores em 1.000.000 R$; índices com a média do ano anterior = 100",
        ),
        columns,
        rows,
        layout.held_weights,
        bold,
    )
    return replace(table, stub=2, filtered=True)


def _measures(layout: Layout, flow: Flow) -> tuple[np.ndarray, np.ndarray]:
    """By quarter, and by whole year."""
    current, constant = (
        np.repeat(v.mean(axis=1)[:, None], 4, 1) for v in (flow.current, flow.previous_prices)
    )
    yearly = Flow(current, constant, flow.base)
    quarters, means = (
        layout.shown(
            [
                *map(layout.linked, (100 * f.volume_links, f.previous_prices, 100 * f.price_links)),
                f.current,
            ]
        )
        for f in (flow, yearly)
    )
    return quarters, means[3::4] * [1, 4, 1, 4]


def _quality(layout: Layout) -> dict[str, Table]:
    pick, components = layout.pick, layout.estimate.economy.components
    words = {status: text.in_language(layout.language) for status, text in STATUSES.items()}
    status = np.vectorize(words.get, otypes=[object])(layout.published("status"))
    status[layout.published("benchmark") == "shared"] = pick("shared", "rateado")
    legend = pick(
        "Benchmarked: the year meets Contas Regionais. Shared: it is our share of a total that "
        "IBGE did not split. Estimated: from proxies. Provisional: some part rests on a forecast.",
        "Ajustado: o ano coincide com as Contas Regionais. Rateado: é nossa parcela de um total "
        "que o IBGE não abriu. Estimado: por proxies. Provisório: alguma parte é projeção.",
    )
    labels = layout.shown([component.choices["volume"].labels for component in components.values()])
    return {
        pick("Status", "Situação"): layout.wide(
            pick("Status of each figure", "Situação de cada dado"), "", status, None, [legend]
        ),
        pick("Observed share", "Parcela Observada"): layout.wide(
            pick(
                "Share of the volume that rests on the state's own observed data",
                "Parcela do volume apoiada em dados observados do próprio estado",
            ),
            "%",
            100 * layout.published("observed_share"),
            0,
        ),
        "Proxies": layout.table(
            pick("The volume proxy that moved each quarter", "Proxy de volume de cada trimestre"),
            "",
            [Column(pick("Period", "Período")), *(Column(layout.label(n)) for n in components)],
            [[period, *row] for period, row in zip(layout.periods, labels.tolist(), strict=True)],
        ),
    }


def _coefficients(layout: Layout) -> Table:
    pick = layout.pick
    measures = {"volume": "volume", "price": pick("price", "preço")}
    columns = [
        *map(Column, pick("Activity Measure Term", "Atividade Medida Termo").split()),
        Column(pick("All states", "Todos os estados"), 3),
        Column(pick("This state", "Este estado"), 3),
    ]
    rows: list[list[Cell]] = [
        [layout.label(c.activity), measures[c.measure], c.term, c.pooled, c.value]
        for c in layout.estimate.economy.coefficients
    ]
    title = pick("Coefficients of the calibrated method", "Coeficientes do método calibrado")
    return layout.table(title, "", columns, rows)


def _notes(layout: Layout) -> Table:
    pick, estimate = layout.pick, layout.estimate
    rows = [
        [
            pick("Warning", "Aviso") if n.warning else pick("Note", "Nota"),
            layout.label(n.subject) if n.subject in estimate.economy.rows else "",
            n.in_language(layout.language),
        ]
        for n in sorted(estimate.notes, key=lambda note: not note.warning)
    ]
    columns = [*map(Column, pick("Kind Activity Text", "Tipo Atividade Texto").split())]
    return layout.table(pick("Notes on this estimate", "Notas desta estimativa"), "", columns, rows)
