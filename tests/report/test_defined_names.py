"""Every name that a formula uses is defined. A spreadsheet would show #NAME? only once an edit leads to it."""

import re
import zipfile
from html import unescape

import pytest

import rollup
from tests.report.awkward import write_awkward, write_wordy
from tests.support import EXAMPLES, TEMPLATE, run_lines

pytestmark = pytest.mark.slow

_TEXT_OR_SHEET = re.compile(r""""[^"]*"|'[^']*'!""")
_WORD_THAT_IS_NO_FUNCTION = re.compile(r"(?<![\w.$])[A-Za-z_][\w.]*+(?![($!])")
_NO_NAME = re.compile(r"[A-Z]{1,3}\d+|TRUE|FALSE")
_RUNS = {
    "every family": lambda folder: rollup.run(write_awkward(folder / "bom.csv")),
    "long texts": lambda folder: rollup.run(write_wordy(folder / "bom.csv")),
    "no gull-wing": lambda folder: run_lines({"Package": "0402", "Quantity": 1}),
    "nothing assessed": lambda folder: run_lines({"Package": "Gizmo", "Quantity": 1}),
    "board": lambda folder: rollup.run(EXAMPLES / "sample-board-bom.csv", board=EXAMPLES / "sample-board.kicad_pcb"),
}


def _assert_names_are_defined(path):
    with zipfile.ZipFile(path) as archive:
        xml = "".join(archive.read(name).decode() for name in archive.namelist() if name.startswith("xl/work"))
    formulas = re.findall(r"<(?:f|formula1?|definedName)(?: [^>]*)?>([^<]*)<", xml)
    words = _WORD_THAT_IS_NO_FUNCTION.findall(" ".join(_TEXT_OR_SHEET.sub(" ", unescape(each)) for each in formulas))
    used = {word for word in words if not _NO_NAME.fullmatch(word)}
    assert "ExpectedShorts" in used
    assert sorted(used - set(re.findall(r'<definedName name="([^"]+)"', xml))) == []


def test_the_template():
    _assert_names_are_defined(TEMPLATE)


@pytest.mark.parametrize("name", _RUNS)
def test_results(tmp_path, name):
    _RUNS[name](tmp_path).save(tmp_path / "results.xlsx")
    _assert_names_are_defined(tmp_path / "results.xlsx")
