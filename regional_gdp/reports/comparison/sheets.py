"""The sheets of a comparison's workbook."""

from collections.abc import Callable
from dataclasses import replace

from regional_gdp.reports.comparison import tables as tables
from regional_gdp.reports.comparison.view import View
from regional_gdp.reports.foundations.tables import Cell, Column, Table
from regional_gdp.review.comparison.result import RIVALS


def sheets(view: View) -> dict[str, Table]:
    t = view.t
    everyone = [view, *view.states] if view.pooled else [view]

    def joined(views: list[View], make: Callable[[View], Table]) -> Table:
        return _stacked(view, views, make) if view.pooled else make(view)

    found = {t("States", "UFs"): tables.states(view)} if view.pooled else {}
    found[t("Rivals", "Alternativas")] = joined(everyone, tables.rivals)
    if not view.pooled:
        found[t("GDP", "PIB")] = tables.years(view)
    return found | {
        "Volume": joined(everyone, lambda one: tables.scores(one, "volume")),
        t("Current values", "Valores correntes"): joined(
            everyone, lambda one: tables.scores(one, "value")
        ),
        t("Error sources", "Origem do erro"): (
            _error_sources(view) if view.pooled else tables.error_sources(view)
        ),
        "Proxies": joined(view.states, tables.proxies),
        t("Intervals", "Intervalos"): _coverage(view, everyone),
        t("Data", "Dados"): _data(view),
    }


def _stacked(view: View, views: list[View], make: Callable[[View], Table]) -> Table:
    """One table under another, each row headed by its state."""
    rows: list[list[Cell]] = []
    bold: set[int] = set()
    for one in views:
        table = make(one)
        bold |= {len(rows) + number for number in table.bold}
        rows += [[one.name, *row] for row in table.rows]
    whole = make(view)
    columns = [_state(view), *whole.columns]
    return replace(whole, columns=columns, rows=rows, bold=bold, stub=whole.stub + 1)


def _state(view: View) -> Column:
    return Column(view.t("State", "UF"))


def _error_sources(view: View) -> Table:
    t = view.t
    names = (t("Year", "Ano"), t("Source of error", "Origem do erro"))
    return Table(
        t("GDP's error by activity", "Erro do PIB por atividade"),
        [_state(view), *map(Column, names), Column(t("Points", "Pontos percentuais"), 2)],
        [
            [one.name, row.year, one.label(row.source), row.points]
            for one in view.states
            for row in one.rows("error_sources")
        ],
        source=tables.source(view),
        stub=3,
    )


def _coverage(view: View, views: list[View]) -> Table:
    t = view.t
    return Table(
        t("Coverage of the 80% interval", "Cobertura do intervalo de 80%"),
        [
            _state(view),
            Column(t("Years with an interval", "Anos com intervalo"), 0),
            Column(t("Official growth inside (%)", "Taxa oficial dentro (%)"), 0),
        ],
        [[one.name, r.years, 100 * r.inside] for one in views if (r := one.coverage)],
        source=tables.source(view),
    )


def _data(view: View) -> Table:
    t = view.t
    volume = t("Volume growth (%)", "Variação em volume (%)")
    value = t("Current value (R$ million)", "Valor corrente (R$ milhões)")
    interval = t("80% interval", "Intervalo de 80%")
    estimate, official = t("Estimate", "Estimativa"), t("Official", "Oficial")
    figures = {
        "estimate": Column(estimate, 2, group=volume),
        "official": Column(official, 2, group=volume),
        "error": Column(t("Error (points)", "Erro (p.p.)"), 2, True, volume),
        "lower": Column(t("From", "De"), 2, group=interval),
        "upper": Column(t("To", "Até"), 2, group=interval),
        "value_estimate": Column(estimate, 1, group=value),
        "value_official": Column(official, 1, group=value),
        "value_error": Column(t("Error (%)", "Erro (%)"), 2, True, value),
    }
    names = (t("Year", "Ano"), t("Activity", "Atividade"), t("Method", "Método"))
    table, others = view.comparison.table, t("Rivals (%)", "Alternativas (%)")
    growth = table.set_index(["state", "year", "activity", "method"]).estimate.to_dict()
    rows = [
        [
            one.state,
            row.year,
            one.label(row.activity),
            row.method,
            *(getattr(row, name) for name in figures),
            *(growth.get((one.state, row.year, row.activity, rival)) for rival in RIVALS),
        ]
        for one in view.states
        for row in one.rows("table")
        if row.method not in RIVALS
    ]
    rivals = [Column(view.rival_name(rival), 2, group=others) for rival in RIVALS]
    return Table(
        t("Every estimate and its official figure", "Cada estimativa e seu dado oficial"),
        [_state(view), *map(Column, names), *figures.values(), *rivals],
        rows,
        source=tables.source(view, "ibcr" in view.rivals),
        stub=3,
    )
