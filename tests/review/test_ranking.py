"""The checklist: what stands out, and in which order."""

import math
from dataclasses import replace

import pandas as pd
import pytest

import regional_gdp as rg
from regional_gdp.cli.ranked import warn_in_order
from regional_gdp.cli.terminal import Terminal
from regional_gdp.common.messages import Note
from regional_gdp.gdp.cross_check import CrossCheck
from regional_gdp.review.ranking import Item, Stakes, in_order
from support.simulated import STATE, simulate, simulated_series


@pytest.fixture(scope="module")
def demo():
    return simulate()


def found(estimate, kind):
    return {i.activity: i for i in rg.checklist(estimate).findings if i.note.kind == kind}


def test_a_planted_jump_comes_first_with_its_contribution(demo):
    series = simulated_series()
    series["pim.manufacturing", STATE][str(demo.quarters[-1].asfreq("M", "start")) :] *= 1.8
    jumped = simulate(series)
    first = rg.checklist(jumped).items[0]
    assert (first.note.kind, first.activity) == ("unusual_move", "manufacturing")
    assert first.effect == pytest.approx(jumped.wide("contribution_yoy").manufacturing.iloc[-1])
    assert "manufacturing" not in found(demo, "unusual_move")


def test_every_large_contribution_and_activity_without_data_is_found(demo):
    last = demo.figures.tail(len(demo.economy.rows)).set_index("activity")
    last = last.loc[list(demo.economy.components)]
    moves = found(demo, "large_contribution") | found(demo, "unusual_move")
    assert set() < set(last.index[last.contribution_yoy.abs() >= 0.5]) <= set(moves)
    assert set(found(demo, "without_own_data")) == set(last.index[last.observed_share == 0])


@pytest.mark.parametrize(("gap", "effects"), [(-2.5, [2.5]), (0.4, [])])
def test_only_a_large_gap_to_the_other_method_is_told(gap, effects):
    estimate = simulate()
    gdp = pd.DataFrame({c: estimate.wide(c).gdp for c in ("current_prices", "yoy")})
    vars(estimate)["cross_check"] = CrossCheck("calibrated", gdp.assign(yoy=gdp.yoy + gap))
    assert [i.effect for i in found(estimate, "other_method").values()] == pytest.approx(effects)


def test_a_note_on_a_series_weighs_as_the_activity_that_reads_it(demo):
    stakes = Stakes(demo)
    item = stakes.item(Note("", "", "splice", "cement"))
    assert (item.activity, item.effect) == ("construction", stakes.of(["construction"]))
    assert math.isnan(stakes.item(Note("", "", "skipped_file", "a.csv")).effect)


@pytest.mark.parametrize("verbose", [False, True])
def test_the_terminal_counts_lesser_warnings_and_hides_no_serious_one(demo, capsys, verbose):
    def item(kind, effect):
        note = Note(f"{kind}:{effect}", "", kind, warning=True)
        return Item(note, effect, essential=Stakes(demo).item(note).essential)

    serious = [item("implausible", 0.01), item("a_plugins", 0.0), item("unused_file", math.nan)]
    items = in_order([*serious, *(item("split", effect) for effect in range(1, 6))])
    warn_in_order(Terminal("en", verbose=verbose), items)
    lines = [line.removeprefix("Warning: ") for line in capsys.readouterr().err.splitlines()]
    shown = [f"split:{n}" for n in (5, 4, 3, 2, 1)][: 5 if verbose else 3]
    assert lines[: len(shown) + 3] == [*shown, *(one.note.en for one in serious)]
    assert ("of less effect on GDP: 2." in lines[-1]) != verbose


def test_a_seasonal_note_weighs_as_the_change_on_the_previous_quarter(demo):
    note = Note("", "", "seasonal_care", "gdp", warning=True)
    noted = replace(demo, seasonal={"gdp": replace(demo.seasonal["gdp"], notes=(note,))})
    assert Stakes(noted).item(note).effect == pytest.approx(abs(demo.wide("qoq_sa").gdp.iloc[-1]))
