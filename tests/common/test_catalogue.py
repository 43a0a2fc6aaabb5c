import ast
import importlib.util
from datetime import date

import numpy as np
import pandas as pd
import pytest
from babel.messages import Catalog

from regional_gdp.common.formats import fill
from regional_gdp.common.messages import CATALOGUE, InputError, Text, joined
from regional_gdp.common.spans import spans
from support.manual import ROOT

_spec = importlib.util.spec_from_file_location("translate", ROOT / "scripts" / "translate.py")
translate = importlib.util.module_from_spec(_spec)
_spec.loader.exec_module(translate)


def test_every_message_has_a_translation_with_its_placeholders():
    stored = translate.stored()
    extracted = translate.extracted(stored)
    assert list(translate.faults(extracted)) == []
    assert {m.id for m in stored} == {m.id for m in extracted}, "run scripts/translate.py"
    assert translate.compiled(stored) == CATALOGUE.read_bytes(), "run scripts/translate.py"


@pytest.mark.parametrize("portuguese", ["", "faltam {dias}", "faltam dias", "faltam {days:.1f}"])
def test_a_missing_translation_or_placeholder_is_found(portuguese):
    catalog = Catalog()
    catalog.add("{days} to go", portuguese)
    assert len(list(translate.faults(catalog))) == 1


def calls_in(source):
    return [node for node in ast.walk(ast.parse(source)) if isinstance(node, ast.Call)]


@pytest.fixture(scope="module")
def calls():
    """Each call in the source, with its place."""
    paths = (path for folder in translate.FOLDERS for path in (ROOT / folder).rglob("*.py"))
    return [
        (f"{path.relative_to(ROOT)}:{call.lineno}", call)
        for path in paths
        for call in calls_in(path.read_bytes())
    ]


def test_each_message_is_given_exactly_its_placeholders(calls):
    wrong = []
    for place, call in calls:
        given = {keyword.arg for keyword in call.keywords}
        if translate.called(call) not in translate.KEYWORDS or None in given:
            continue
        texts = [a.value for a in call.args[:2] if isinstance(a, ast.Constant)]
        asked = {n for text in texts for n, _ in translate.placeholders(str(text))}
        is_built = call.args and isinstance(call.args[0], ast.JoinedStr)
        if is_built or (texts and asked - {"count"} != given - {"count"} and given):
            wrong.append(place)
    assert wrong == []


def is_inline_pair(call):
    name = translate.called(call)
    given = [*call.args[:2], *(k.value for k in call.keywords if k.arg in ("en", "pt"))]
    literals = [a for a in given if isinstance(a, ast.Constant | ast.JoinedStr)]
    worded = [a for a in literals if getattr(a, "value", "f-string") not in ("", None)]
    is_error = name.endswith("Error") and name != "PydanticCustomError"  # a kind, then English
    return (is_error or name in ("Text", "Note", "note", "as_text")) and len(worded) == 2


def test_no_message_has_its_portuguese_in_the_source(calls):
    assert [place for place, call in calls if is_inline_pair(call)] == [], "use msg(...)"


@pytest.mark.parametrize(
    ("source", "is_pair"),
    [
        ('Text("year", "ano")', True),
        ('Text(en="year", pt="ano")', True),
        ('Note(f"{n} years", f"{n} anos", "gap")', True),
        ('messages.InputError("bad", f"{cell} ruim")', True),
        ('context.note("year", "ano")', True),
        ('Note(text.en, text.pt, "gap", "mining")', False),
        ('msg_in("short", "State")', False),
    ],
)
def test_an_inline_pair_is_found(source, is_pair):
    assert is_inline_pair(calls_in(source)[0]) == is_pair


@pytest.mark.parametrize(
    ("template", "value", "english", "portuguese"),
    [
        ("{x:g}", 2881260.0, "2,881,260", "2.881.260"),
        ("{x:+.1%}", np.float64(0.125), "+12.5%", "+12,5%"),
        ("{x:,}", 1200, "1,200", "1.200"),
        ("{x}", 2023, "2023", "2023"),
        ("{x}", "electricity.csv", "electricity.csv", "electricity.csv"),
        ("{x}", date(2024, 3, 31), "2024-03-31", "31/03/2024"),
        ("{x}", pd.Period("2024Q1"), "2024Q1", "2024T1"),
        (
            "{x}",
            spans(pd.period_range("2024Q1", "2024Q3", freq="Q")),
            "2024Q1–2024Q3",
            "2024T1–2024T3",
        ),
        ("{x}", joined([Text("oil", "petróleo"), 1.5], "; "), "oil; 1.5", "petróleo; 1,5"),
        ("{x}", "{users' text}", "{users' text}", "{users' text}"),
    ],
)
def test_values_are_written_as_each_language_writes_them(template, value, english, portuguese):
    assert [fill(template, language, {"x": value}) for language in ("en", "pt")] == [
        english,
        portuguese,
    ]


def test_a_plug_in_still_gives_both_languages_itself():
    assert InputError("bad {cell}", "ruim").text == Text("bad {cell}", "ruim")
