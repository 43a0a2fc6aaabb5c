"""A comparison with Contas Regionais, on the terminal."""

from regional_gdp.cli.terminal import Terminal
from regional_gdp.common.formats import number
from regional_gdp.data.classification import GDP, SECTORS
from regional_gdp.reports.comparison import tables as comparison_tables
from regional_gdp.reports.comparison.view import View, overview
from regional_gdp.reports.foundations.tables import Table
from regional_gdp.review.comparison.result import Comparison


def print_scores(terminal: Terminal, comparison: Comparison) -> None:
    view = overview(comparison, terminal.language)
    title = f"{view.name}, {view.period} ({view.methods})"
    if view.simulated:
        title = f"{terminal.pick('SIMULATED', 'SIMULADO')}: {title}"
    terminal.say(
        f"{title}: errors in the year's volume growth, in points",
        f"{title}: erros na variação anual em volume, em p.p.",
    )
    terminal.table(_scores(view))
    if view.rivals:
        terminal.say(
            "\nGDP's mean absolute error, on the same years:",
            "\nErro absoluto médio do PIB, nos mesmos anos:",
        )
        terminal.table(_as_text(comparison_tables.rivals(view), view))
    if view.coverage:
        inside, cases = f"{view.coverage.inside:.0%}", view.coverage.years
        terminal.say(
            f"\nThe 80% interval held the official growth in {inside} of {cases} cases.",
            f"\nO intervalo de 80% conteve a taxa oficial em {inside} de {cases} casos.",
        )
    terminal.warn(comparison.notes)


def _scores(view: View) -> list[list[str]]:
    t, language = view.t, view.language
    if view.pooled:
        scores = [(one.name, one.score) for one in (*view.states, view)]
    else:
        names = [name for name in (*SECTORS, GDP) if (name, "volume") in view.scores]
        scores = [(view.label(name), view.scores[name, "volume"]) for name in names]
    header = ["", t("Mean absolute", "Absoluto médio"), t("Bias", "Viés")]
    header += [t("Worst (year)", "Maior (ano)"), t("Sign right", "Acerto do sinal")]
    return [header] + [
        [
            name,
            number(score.mean_absolute_error, language, 2),
            number(score.bias, language, 2),
            f"{number(score.worst_error, language)} ({score.worst_year:.0f})",
            f"{score.sign_right:.0%}",
        ]
        for name, score in scores
    ]


def _as_text(table: Table, view: View) -> list[list[str]]:
    return [[column.heading for column in table.columns]] + [
        [
            number(cell, view.language, column.decimals or 0)
            if isinstance(cell, int | float)
            else cell or ""
            for cell, column in zip(row, table.columns, strict=True)
        ]
        for row in table.rows
    ]
