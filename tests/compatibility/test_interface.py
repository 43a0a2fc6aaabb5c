"""A program written against a released version keeps working."""

from pathlib import Path

import pytest

from support import interface
from support.commands import invoke

RELEASED = Path(__file__).with_name("0.1.0")


def released(kind):
    return set((RELEASED / f"{kind}.txt").read_text(encoding="utf-8").splitlines())


@pytest.mark.parametrize(
    ("kind", "facts"),
    [
        ("python", interface.python_facts),
        ("commands", interface.command_facts),
        ("configuration", interface.configuration_facts),
    ],
)
def test_all_that_was_offered_still_is_and_nothing_more_is_required(kind, facts):
    then, now = released(kind), set(facts())
    # What was required may become optional.
    assert sorted(fact for fact in then - now if not fact.endswith(" required")) == []
    newly_required = [fact for fact in now - then if fact.endswith(" required")]
    assert sorted(fact for fact in newly_required if owner_of(fact) in then) == []


def owner_of(fact):
    """The function, table of keys or command that a requirement belongs to."""
    for separator in "(<":
        if separator in fact:
            return fact.partition(separator)[0].strip()
    return fact.partition(" --")[0] if " --" in fact else fact.rpartition(".")[0].removesuffix("[]")


@pytest.mark.parametrize(
    "command",
    ["demo", "government --example", "income --example", "supply-use --example", "revisions ES"],
)
def test_each_output_file_keeps_its_columns_and_keys(command, stored_home, tmp_path):
    assert invoke(*command.split(), "--out", tmp_path / "out").exit_code == 0
    then = {fact for fact in released("outputs") if fact.startswith(f"{command}: ")}
    assert then
    assert sorted(then - set(interface.output_facts(command, tmp_path / "out"))) == []
