"""pyproject.toml against the source. The built wheel is checked by scripts/check_wheel.py."""

import ast
import re
import sys
import tomllib
from pathlib import Path
from pkgutil import resolve_name

import pytest

ROOT = Path(__file__).resolve().parents[1]
SETTINGS = tomllib.loads((ROOT / "pyproject.toml").read_text(encoding="utf-8"))
PROJECT, SETUPTOOLS = SETTINGS["project"], SETTINGS["tool"]["setuptools"]
FILES = [
    path
    for folder in SETUPTOOLS["package-dir"].values()
    for path in (ROOT / folder).rglob("*")
    if path.is_file() and "__pycache__" not in path.parts and not path.name.startswith(".")
]


@pytest.fixture(scope="module")
def nodes():
    sources = (path for path in FILES if path.suffix == ".py")
    return [(path, node) for path in sources for node in ast.walk(ast.parse(path.read_bytes()))]


def name_of(requirement):
    return re.match(r"[\w-]+", requirement)[0].lower().replace("_", "-")


def test_the_dependencies_are_exactly_what_is_imported(nodes):
    imported = {a.name for _, node in nodes if isinstance(node, ast.Import) for a in node.names}
    imported |= {n.module for _, n in nodes if isinstance(n, ast.ImportFrom) and not n.level}
    outside = {name.split(".")[0] for name in imported} - {*sys.stdlib_module_names, "regional_gdp"}
    needed = {name_of(f"python-{n}" if n in ("dateutil", "docx") else n) for n in outside}
    declared = PROJECT["dependencies"] + PROJECT["optional-dependencies"]["caged"]
    assert needed == set(map(name_of, declared))


def test_every_dependency_has_a_lower_bound():
    assert [d for d in PROJECT["dependencies"] if not re.match(r"[\w-]+[>=]=\d", d)] == []


def test_the_lock_has_every_dependency():
    lock = (ROOT / "requirements-dev.lock").read_text(encoding="utf-8")
    wanted = map(name_of, PROJECT["dependencies"] + PROJECT["optional-dependencies"]["dev"])
    assert set(wanted) <= set(re.findall(r"^([\w-]+)==", lock, re.MULTILINE))


def test_every_file_that_is_not_code_is_shipped():
    patterns = ["*.py", *SETUPTOOLS["package-data"]["*"]]
    assert [path for path in FILES if not any(map(path.match, patterns))] == []


def test_every_entry_point_leads_somewhere():
    groups = [PROJECT["scripts"], *PROJECT["entry-points"].values()]
    assert all(resolve_name(target) for group in groups for target in group.values())


def test_no_text_is_read_or_written_in_the_platforms_encoding(nodes):
    def relies_on_it(call):
        name = getattr(call.func, "attr", None)
        given = len(call.args) + sum(keyword.arg == "encoding" for keyword in call.keywords)
        return given < {"read_text": 1, "write_text": 2}.get(name, 0)

    calls = [(path, node) for path, node in nodes if isinstance(node, ast.Call)]
    assert [(path.name, call.lineno) for path, call in calls if relies_on_it(call)] == []
