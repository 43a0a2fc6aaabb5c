"""The Portuguese pages cover every warning, and quote the screens as they are."""

import ast
import re

from babel.messages.pofile import read_po

from regional_gdp.common.messages import CATALOGUE
from support import manual

TREES = [
    ast.parse(path.read_text(encoding="utf-8"))
    for folder in ("regional_gdp", "proxies", "fetchers", "states")
    for path in (manual.ROOT / folder).rglob("*.py")
]
CONSTANTS = {
    target.id: node.value.value
    for tree in TREES
    for node in tree.body
    if isinstance(node, ast.Assign) and isinstance(node.value, ast.Constant)
    for target in node.targets
    if isinstance(target, ast.Name)
}


def may_warn(name, call):
    given = [one.value for one in call.keywords if one.arg == "warning"]
    given += call.args[2:3] if name == "as_note" else []
    return name == "_fault" or any(ast.unparse(value) != "False" for value in given)


def kinds_named(name, call):
    """None for a call that only passes on the kind that it was given."""
    given = [one.value for one in call.keywords if one.arg == "kind"]
    if name == "note":  # a proxy's
        given = given or [ast.Constant("filled_gap")]
    given = given or (call.args[:1] if name == "as_note" else call.args)
    values = [CONSTANTS.get(getattr(one, "id", ""), getattr(one, "value", None)) for one in given]
    return {value for value in values if isinstance(value, str)}


def warning_kinds(tree):
    kinds = set()
    for node in ast.walk(tree):
        if isinstance(node, ast.IfExp) and "warning=True" in ast.unparse(node.body):
            kinds.update(re.findall(r"\.kind == '(\w+)'", ast.unparse(node.test)))
        elif isinstance(node, ast.Call):
            name = getattr(node.func, "attr", getattr(node.func, "id", ""))
            if may_warn(name, node):
                kinds |= kinds_named(name, node)
    return kinds


def test_each_way_to_write_a_warning_is_noticed():
    code = """
text.as_note("a", warning=True), text.as_note("b", name, large), text.as_note(UNREADABLE, warning=x)
data.note(text, kind="c", warning=True), data.note(text, warning=True), _fault(need, "d", at, text)
_note(text, "e", warning=True), replace(note, warning=True) if note.kind == "f" else note
text.as_note("quiet"), text.as_note("quiet", warning=False), text.as_note(note.kind, name, loud)
"""
    assert warning_kinds(ast.parse(code)) == {*"abcdef", "unreadable", "filled_gap"}


def test_every_kind_of_warning_has_a_row_and_no_other_kind():
    covered = " ".join(re.findall(r"<!-- (.*?) -->", manual.text("avisos"))).split()
    assert set(covered) == set().union(*map(warning_kinds, TREES))


def translations():
    with CATALOGUE.with_suffix(".po").open("rb") as file:
        strings = [message.string for message in read_po(file)]
    return {text for one in strings for text in ([one] if isinstance(one, str) else one)}


def test_the_words_to_search_for_are_those_of_the_messages():
    everything = "\n".join(translations())
    cells = re.findall(r'^\| (".*?) \|', manual.text("avisos"), re.MULTILINE)
    quoted = re.findall(r'"(.*?)"', " ".join(cells))
    assert quoted
    assert [words for words in quoted if words not in everything] == []


def test_what_is_in_bold_is_a_button_or_heading_of_the_app():
    bold = set(re.findall(r"\*\*(.*?)\*\*", manual.text("guia") + manual.text("avisos")))
    assert bold
    assert bold - translations() == set()
