"""Every spelling that marks.toml allows is found by a run, and suspected by the formulas."""

import re

import pytest
from hypothesis import given, settings, strategies

from rollup.inputs.bom.left_off.marks import NOT_FITTED, listed
from rollup.report.tabs.lines.roll_up_words import as_words


def _holds(text, kind):
    return any(clue in as_words(text) for clue in listed(kind))


@pytest.mark.parametrize("pattern", listed("tags", "commands", "statements", "unspaced"))
@settings(derandomize=True, deadline=None, max_examples=25, database=None)
@given(data=strategies.data())
def test_a_mark_is_found_by_a_run_and_by_formulas(pattern, data):
    text = data.draw(strategies.from_regex(re.compile(pattern), fullmatch=True))
    assert NOT_FITTED.fullmatch(text) and NOT_FITTED.fullmatch(text.upper())
    assert _holds(text, "sure_clues") or (_holds(text, "negations") and _holds(text, "stems"))
