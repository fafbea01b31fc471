"""No text on a visible tab is cut off, and figures that stand above each other have one format."""

import pytest
import xlsxwriter

import rollup
from tests.report.awkward import write_awkward, write_wordy
from tests.report.legibility import cut_off, mixed_formats
from tests.support import EXAMPLES, SAMPLES, TEMPLATE, cli

pytestmark = pytest.mark.slow

_BOARD = EXAMPLES / "sample-board-bom.csv", "--board", EXAMPLES / "sample-board.kicad_pcb"
_COMMANDS = {
    "long texts": lambda folder: ("run", write_wordy(folder / "bom.csv")),
    "values only": lambda folder: ("run", write_wordy(folder / "bom.csv"), "--values-only"),
    "every status": lambda folder: ("run", write_awkward(folder / "bom.csv"), "--max-shorts", 0.001),
    "board": lambda folder: ("run", *_BOARD),
    "traced": lambda folder: ("run", SAMPLES / "tqfp128.xlsx", "--method", "traced"),
    "every study": lambda folder: ("run", SAMPLES / "decisions.xlsx"),
    "comparison": lambda folder: ("run", write_wordy(folder / "a.csv"), write_awkward(folder / "b.csv")),
    "fit": lambda folder: ("fit", EXAMPLES / "whisker-lengths.csv"),
    "risk map": lambda folder: ("risk-map",),
}


def _assert_is_legible(path):
    assert (cut_off(path)[:5], mixed_formats(path)[:5]) == ([], [])


@pytest.mark.parametrize("name", _COMMANDS)
def test_what_a_command_writes(tmp_path, name):
    cli(*_COMMANDS[name](tmp_path), "-o", tmp_path / "book.xlsx")
    _assert_is_legible(tmp_path / "book.xlsx")


def test_results_with_a_baseline(tmp_path):
    rollup.run(write_awkward(tmp_path / "old.csv")).save(tmp_path / "old.xlsx")
    rollup.run(write_wordy(tmp_path / "new.csv"), baseline=tmp_path / "old.xlsx").save(tmp_path / "new.xlsx")
    _assert_is_legible(tmp_path / "new.xlsx")


@pytest.mark.parametrize("path", [TEMPLATE, SAMPLES / "mixed-assembly.xlsx"], ids=lambda path: path.stem)
def test_templates(path):
    _assert_is_legible(path)


def test_the_checks_find_each_fault(tmp_path):
    with xlsxwriter.Workbook(tmp_path / "bad.xlsx") as book:
        sheet, long = book.add_worksheet("Tab"), "Longer than the column"
        sheet.write_row(0, 0, [long, long])
        sheet.write(1, 0, long, book.add_format({"text_wrap": True}))
        sheet.write(2, 0, 0.028, book.add_format({"num_format": "0.000000000000"}))
        sheet.write(3, 0, 0.00934, book.add_format({"num_format": "0.00E+00"}))
    assert [cell for _, cell, _ in cut_off(tmp_path / "bad.xlsx")] == ["A1", "A2", "A3"]
    assert [cell for _, cell, _ in mixed_formats(tmp_path / "bad.xlsx")] == ["A3"]
