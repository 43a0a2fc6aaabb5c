"""TabNet's forms and pages, imitated from public clients' code. The markup is made up."""

import html

import pandas as pd

from regional_gdp.data.territories import STATES

from .file_sites import NOT_FOUND

MONTHS = ["Jan", "Fev", "Mar", "Abr", "Mai", "Jun", "Jul", "Ago", "Set", "Out", "Nov", "Dez"]
CONTENTS = {
    "sih/cnv/niuf.def": {
        "AIH_aprovadas": "",
        "Internações": "hospital.admissions",
        "Valor_total": "hospital.cost",
        "Dias_permanência": "hospital.days",
    },
    "sia/cnv/qauf.def": {"Qtd.aprovada": "outpatient.procedures", "Valor_aprovado": ""},
}
AXES = ["Região", "Região/Unidade_da_Federação", "Unidade_da_Federação", "Ano_processamento"]
AXES += ["Ano/mês_processamento", "Ano/mês_atendimento"]


def handler(snapshot):
    def table(series):
        held = {state: snapshot.get(series, state) for state in STATES}
        return pd.DataFrame({state: one for state, one in held.items() if one is not None})

    def serve(request):
        definition = request.target.partition("?")[2]
        if definition not in CONTENTS:
            return NOT_FOUND
        contents = CONTENTS[definition]
        months = {month for series in contents.values() for month in table(series).index}
        months = sorted(months or [pd.Period("2008-01")], reverse=True)
        files = {f"{definition[8:12]}{month.strftime('%y%m')}.dbf": month for month in months}
        if request.path == "/tabnet/cgi/deftohtm.exe":
            return 200, form(contents, files)
        assert (request.method, request.path) == ("POST", "/tabnet/cgi/tabcgi.exe")
        sent = dict(request.form)
        assert (sent["Linha"], sent["Coluna"]) == ("Unidade_da_Federação", "Ano/mês_processamento")
        assert (sent["SRegião"], sent["formato"]) == ("TODAS_AS_CATEGORIAS__", "prn")
        asked = sorted(files[value] for name, value in request.form if name == "Arquivos")
        values = table(contents[sent["Incremento"]])
        return 200, page(sent["Incremento"], values[values.index.isin(asked)])

    return serve


def form(contents, files):
    lists = {"Linha": AXES, "Coluna": ["--Não-Ativa--", *AXES], "Incremento": contents}
    lists |= {"Arquivos": files, "SRegião": ["TODAS_AS_CATEGORIAS__", "1", "2"]}
    selects = "".join(
        f'<SELECT NAME="{name}">'
        + "".join(f'<OPTION VALUE="{v}">{v}\n' for v in values)
        + "</SELECT>"
        for name, values in lists.items()
    )
    return f"<HTML><FORM METHOD=POST>{selects}</FORM></HTML>".encode("latin-1")


def page(content, values):
    """`values` has a row for each month and a column for each state."""
    if values.empty:
        return b"<HTML><H2>Nenhum registro selecionado</H2></HTML>"

    def row(label, numbers):
        cells = ("-" if pd.isna(n) else f"{n:.15g}".replace(".", ",") for n in numbers)
        return ";".join([f'"{label}"', *cells, f"{numbers.sum():.0f}"])

    months = "".join(f'"{month.year}/{MONTHS[month.month - 1]}";' for month in values.index)
    lines = [f'"Unidade da Federa&ccedil;&atilde;o";{months}"Total"']
    lines += [row(f"{STATES[s].code} {STATES[s].name}", values[s]) for s in values]
    lines += [row("Total", values.sum(axis=1)), "&"]
    title = html.escape(content.replace("_", " "))
    table = "\r\n".join(lines)
    text = f"<HTML><B>{title} por Ano/mês processamento</B><PRE>\r\n{table}\r\n</PRE></HTML>"
    return text.encode("latin-1")
