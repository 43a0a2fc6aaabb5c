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


def test_each_message_is_given_exactly_its_placeholders():
    wrong = []
    for path in (p for folder in translate.FOLDERS for p in (ROOT / folder).rglob("*.py")):
        for call in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
            function = getattr(call, "func", None)
            name = getattr(function, "attr", getattr(function, "id", ""))
            if name not in translate.KEYWORDS or any(k.arg is None for k in call.keywords):
                continue
            texts = [a.value for a in call.args[:2] if isinstance(a, ast.Constant)]
            asked = {n for text in texts for n, _ in translate.placeholders(str(text))}
            given = {keyword.arg for keyword in call.keywords}
            is_built = call.args and isinstance(call.args[0], ast.JoinedStr)
            if is_built or (texts and asked - {"count"} != given - {"count"} and given):
                wrong.append(f"{path.relative_to(ROOT)}:{call.lineno}")
    assert wrong == []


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
