"""Items of the RREO that are sums of cells: restos a pagar paid and the pension deficit."""

import re
from collections import defaultdict

from regional_gdp.other_accounts.government.names import DEFICIT, OTHER, PERSONNEL

from .entities import UNION
from .entries import Entry

PENSIONS, PRIMARY_RESULT = "RREO-Anexo 04", "RREO-Anexo 06"
OLD_PENSIONS = f"{PENSIONS} - RPPS"
UNION_PENSIONS = (f"{PENSIONS}.2", f"{PENSIONS}.3")  # the first is the private sector's scheme
FIRST_ARREARS_YEAR = 2018
_ARREARS = {
    "rreo6pessoaleencargossociais": f"arrears.{PERSONNEL}",
    "rreo6outrasdespesascorrentes": f"arrears.{OTHER}",
}
_PAID = re.compile(r"restos a pagar processados pagos.*|pagos ?\(c\)")
_SCHEMES = {
    "resultadorpps",
    "rreo4resultadorppsprevidenciario",
    "rreo4resultadorppsfinanceiro",
    "resultadorppsprevidenciariofcdf",
    "resultadoinativosmilitares",
    "resultadodosbeneficiosmantidospelotesouro",
    "resultadoassociadoainativosepensionistasmilirares",  # sic
}
_LIQUIDATED = re.compile(r"despesas liquidadas ate o bimestre ?(?:/ ?(\d{4}))? ?(?:\(\w\))?")

ReportItem = tuple[int, str, int, int]  # entity, item, year and last month


def years_to_date(entries: list[Entry]) -> dict[ReportItem, float]:
    sums: dict[ReportItem, float] = defaultdict(float)
    for entry in entries:
        if entry.value is not None and (term := term_of(entry)):
            item, sign = term
            sums[entry.entity, item, entry.year, entry.last_month] += sign and sign * entry.value
    return sums


def term_of(entry: Entry) -> tuple[str, int] | None:
    """The item that a cell counts in, and its sign."""
    if entry.account in _ARREARS and entry.annex == PRIMARY_RESULT.lower():
        # Empty cells are not sent: a row with nothing paid shows only in its other columns.
        paid = int(bool(_PAID.fullmatch(entry.column)))
        return (_ARREARS[entry.account], paid) if entry.year >= FIRST_ARREARS_YEAR else None
    if entry.account in _SCHEMES and (column := _LIQUIDATED.fullmatch(entry.column)):
        annexes = UNION_PENSIONS if entry.entity == UNION else (PENSIONS, OLD_PENSIONS)
        if entry.annex in map(str.lower, annexes) and column[1] in (None, str(entry.year)):
            return DEFICIT, -1
    return None
