"""Workbooks of every released format still open whole. The expected values are pins. Never regenerate the fixtures."""

import json
from dataclasses import asdict
from itertools import product

import pytest

import rollup
from rollup.inputs.load import Options, load_inputs, open_book
from rollup.version import WORKBOOK_FORMAT
from tests.support import ROOT, Editor

FIXTURES = ROOT / "tests" / "workbook"


def pinned_inputs(path):
    """Not the results, which a correction may change."""
    inputs = load_inputs(open_book(path), Options(parts=(open_book(path.with_name("library.csv")),)))
    settings = asdict(inputs.settings)
    lines = [
        [line.quantity, line.fitted_quantity, line.texts, line.numbers, line.unreadable, line.extras]
        for line in inputs.bom.lines
    ]
    return json.loads(json.dumps({"settings": settings, "extras": inputs.bom.extra_headings, "lines": lines}))


@pytest.mark.parametrize(
    ("number", "name"), [*product(range(1, WORKBOOK_FORMAT + 1), ("template", "results")), (2, "long-texts")]
)
def test_a_workbook_reads_to_the_same_inputs(number, name):
    """Later versions may add settings, populations and exposures."""
    folder = FIXTURES / f"format_{number}"
    expected = json.loads((folder / f"{name}.json").read_text(encoding="utf-8"))
    found = pinned_inputs(folder / f"{name}.xlsx")
    for key in ("populations", "exposures"):
        kept = found["settings"][key]
        assert [each for each in expected["settings"].pop(key) if each not in kept] == []
    del expected["settings"]["origins"]
    assert found | {"settings": {key: found["settings"][key] for key in expected["settings"]}} == expected


@pytest.mark.slow
def test_format_2_keeps_its_board_signature_messages_and_the_users_tab(tmp_path):
    result = rollup.run(FIXTURES / "format_2/results.xlsx")
    record = result.to_dict()
    gaps = record["board"]["gaps"]
    assert len(gaps) == 264
    assert {gap["voltage_v"] for gap in gaps if {gap["net_a"], gap["net_b"]} == {"LOAD", "GND"}} == {28}
    # A correction that moves the part's gap asks for a review, and keeps the signature beside it.
    signed = [(row["disposition"], row["earlier_disposition"]) for row in record["screening"]]
    assert [now or earlier for now, earlier in signed if now or earlier] == ["Accept with coating"]
    assert ("text-row", "supplier.csv") in {(problem.code, problem.file) for problem in result.problems}
    result.save(tmp_path / "again.xlsx")
    assert ("Checked lots", 3) in [row[:2] for row in Editor(tmp_path / "again.xlsx").book["Review"].values]
