"""The tables of a comparison."""

import math

from regional_gdp.data.classification import GDP, SECTORS
from regional_gdp.reports.comparison.view import View
from regional_gdp.reports.foundations.tables import Cell, Column, Table
from regional_gdp.review.comparison.result import RIVALS


def source(view: View, ibcr: bool = False) -> str:
    if view.simulated:
        return view.t("simulated data.", "dados simulados.")
    bank = "; Banco Central (IBCR)" if ibcr else ""
    return f"IBGE{bank}; {view.t('own calculations', 'elaboração própria')}."


def scores(view: View, measure: str) -> Table:
    t, volume = view.t, measure == "volume"
    names = [name for name in view.activities if (name, measure) in view.scores]
    columns = [
        Column(t("Activity", "Atividade")),
        Column(t("Mean absolute error", "Erro absoluto médio"), 2),
        Column(t("Bias", "Viés"), 2, signed=True),
        Column(t("Worst error", "Maior erro"), 1, signed=True),
        Column(t("Worst year", "Pior ano"), flush_right=True),
        *[Column(t("Sign right (%)", "Acerto do sinal (%)"), 0)] * volume,
        Column(t("Cases", "Casos") if view.pooled else t("Years", "Anos"), 0),
        *[Column(t("Brazil's error", "Erro do Brasil"), 2)] * volume,
    ]
    national = {
        (row.activity, row.years): row.mean_absolute_error
        for row in view.rows("scores")
        if row.method == "national" and row.measure == measure
    }
    rows = [
        [view.label(name), s.mean_absolute_error, s.bias, s.worst_error, s.worst_year]
        + [100 * s.sign_right] * volume
        + [s.years]
        + [national.get((name, s.years), math.nan)] * volume
        for name in names
        for s in [view.scores[name, measure]]
    ]
    if volume:
        title = t("Errors in volume growth", "Erros na variação em volume")
        unit = t("percentage points", "pontos percentuais")
    else:
        title = t("Errors in current values", "Erros nos valores correntes")
        unit = t("per cent of the official value", "em % do valor oficial")
    bold = [i for i, name in enumerate(names) if name in (GDP, *SECTORS)]
    indents = {i: view.outline.depth(name, names) for i, name in enumerate(names)}
    note = t(
        "Brazil's error: the mean absolute error of taking the activity's national growth.",
        "Erro do Brasil: erro absoluto médio de repetir a variação nacional da atividade.",
    )
    notes = [note] * volume
    return Table(title, columns, rows, _subtitle(view, unit), notes, source(view), bold, indents)


def years(view: View) -> Table:
    t = view.t
    ours, others = t("Replay", "Estimativa retroativa"), t("Rivals", "Alternativas")
    pairs = [
        (Column(t("Official", "Oficial"), 1), view.by_year("official")),
        (Column(t("Estimate", "Taxa"), 1, group=ours), view.by_year("estimate")),
        (Column(t("Error", "Erro"), 1, True, ours), view.by_year("error")),
    ]
    if view.coverage:
        interval = t("80% interval", "Intervalo de 80%")
        pairs += [
            (Column(t("From", "De"), 1, group=interval), view.by_year("lower")),
            (Column(t("To", "Até"), 1, group=interval), view.by_year("upper")),
        ]
    pairs += [
        (Column(_short(view, rival), 1, group=others), view.by_year("estimate", rival))
        for rival in RIVALS
        if rival in view.growth
    ]
    return Table(
        t("GDP growth, year by year", "Variação do PIB, ano a ano"),
        [Column(t("Year", "Ano")), *(column for column, _ in pairs)],
        list(zip(view.years, *(values for _, values in pairs), strict=True)),
        _subtitle(view, t("volume, %; error in points", "volume, em %; erro em p.p.")),
        source=source(view, "ibcr" in view.growth),
    )


def error_sources(view: View) -> Table:
    t = view.t
    lines = [(view.label(name), points) for name, points in view.error_sources.items()]
    gaps = any(math.isnan(value) for _, points in lines for value in points)
    note = t(
        "Where IBGE gives only a total for the year, its parts have no figure.",
        "Nos anos em que o IBGE só divulga um total, suas partes ficam sem dado.",
    )
    lines.append((t("Error in GDP", "Erro do PIB"), view.by_year("error")))
    return Table(
        t("GDP's error by activity", "Erro do PIB por atividade"),
        [
            Column(t("Source of error", "Origem do erro")),
            *(Column(str(year), 2) for year in view.years),
            Column(t("Mean size", "Média absoluta"), 2),
        ],
        [[name, *points, _mean_size(points)] for name, points in lines],
        _subtitle(view, t("percentage points", "pontos percentuais")),
        notes=[note] * gaps,
        source=source(view),
        bold=[len(lines) - 1],
    )


def states(view: View) -> Table:
    t = view.t
    columns = [
        Column(t("State", "Unidade da federação")),
        Column(t("Mean absolute error", "Erro absoluto médio"), 2),
        Column(t("Bias", "Viés"), 2, signed=True),
        Column(t("Worst error", "Maior erro"), 1, signed=True),
        Column(t("Sign right (%)", "Acerto do sinal (%)"), 0),
    ]
    for rival in view.rivals:
        group = t("Against ", "Frente ao ") + _short(view, rival)
        names = (t("Ours", "Método"), _short(view, rival))
        columns += [Column(name, 2, group=group) for name in names]
    rows = []
    for one in (view, *view.states):
        s = one.score
        row: list[Cell] = [one.name, s.mean_absolute_error, s.bias, s.worst_error]
        row.append(100 * s.sign_right)
        for duel in map(one.rivals.get, view.rivals):
            row += [duel.ours, duel.theirs] if duel else [math.nan, math.nan]
        rows.append(row)
    note = t(
        "Each pair holds the mean absolute errors on the years that both have.",
        "Cada par traz os erros absolutos médios nos anos que ambos cobrem.",
    )
    title = t("Errors in GDP growth, by state", "Erros na variação do PIB, por UF")
    unit = _subtitle(view, t("percentage points", "pontos percentuais"))
    notes = [note, *_methods(view)]
    return Table(title, columns, rows, unit, notes, source(view, "ibcr" in view.rivals), [0])


def _methods(view: View) -> list[str]:
    """Which state took which, if they differ."""
    users: dict[str, list[str]] = {}
    for one in view.states:
        users.setdefault(one.methods, []).append(one.state)
    *others, usual = sorted(users, key=lambda method: len(users[method]))
    named = "; ".join(f"{method} ({', '.join(users[method])})" for method in others)
    text = view.t(f"Methods: {named}; {usual} (the rest).", f"Métodos: {named}; {usual} (demais).")
    return [text] if others else []


def rivals(view: View) -> Table:
    t = view.t
    return Table(
        t(
            "The method and its rivals, on the same years",
            "O método e as alternativas, nos mesmos anos",
        ),
        [
            Column(t("Rival", "Alternativa")),
            Column(t("Cases", "Casos") if view.pooled else t("Years", "Anos"), 0),
            Column(t("Our error", "Erro do método"), 2),
            Column(t("Its error", "Erro da alternativa"), 2),
        ],
        [[view.rival_name(name), r.years, r.ours, r.theirs] for name, r in view.rivals.items()],
        _subtitle(view, t("mean absolute error, points", "erro absoluto médio, em p.p.")),
        source=source(view, "ibcr" in view.rivals),
    )


def proxies(view: View) -> Table:
    t = view.t
    rows: list[list[Cell]] = []
    for r in view.rows("proxies"):
        figures = [r.rank, r.mean_absolute_error, r.method_error, r.bias, r.years, r.position]
        rows.append([view.label(r.activity), r.proxy, *figures])
    error = t("Mean absolute error", "Erro absoluto médio")
    return Table(
        t("Candidate proxies, best first", "Proxies candidatas, da melhor à pior"),
        [
            Column(t("Activity", "Atividade")),
            Column("Proxy"),
            Column(t("Rank", "Ordem"), 0),
            Column("Proxy", 2, group=error),
            Column(t("Method", "Método"), 2, group=error),
            Column(t("Bias", "Viés"), 2, signed=True),
            Column(t("Years", "Anos"), 0),
            Column(t("Place in list", "Posição na lista"), 0),
        ],
        rows,
        _subtitle(view, t("volume growth, points", "variação em volume, em p.p.")),
        [
            t(
                "The method's error is measured on the same years as each proxy's.",
                "O erro do método é medido nos mesmos anos que o de cada proxy.",
            )
        ],
        source(view),
        stub=2,
    )


def _short(view: View, rival: str) -> str:
    return view.t("Brazil", "Brasil") if rival == "national" else view.rival_name(rival)


def _subtitle(view: View, unit: str) -> str:
    return f"{view.name}, {view.period}; {unit}"


def _mean_size(values: list[float]) -> float:
    known = [abs(value) for value in values if math.isfinite(value)]
    return sum(known) / len(known) if known else math.nan
