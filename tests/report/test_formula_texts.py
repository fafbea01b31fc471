"""Faults that recalculation does not show: a name that is undefined on a branch not taken, and a formula too long."""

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
# Excel's limit, which LibreOffice and Gnumeric do not have.
_MOST_CHARACTERS = 8192
_RUNS = {
    "every family": lambda folder: rollup.run(write_awkward(folder / "bom.csv")),
    "long texts": lambda folder: rollup.run(write_wordy(folder / "bom.csv")),
    "no gull-wing": lambda folder: run_lines({"Package": "0402", "Quantity": 1}),
    "nothing assessed": lambda folder: run_lines({"Package": "Gizmo", "Quantity": 1}),
    "board": lambda folder: rollup.run(EXAMPLES / "sample-board-bom.csv", board=EXAMPLES / "sample-board.kicad_pcb"),
}


def _assert_formulas_are_sound(path):
    with zipfile.ZipFile(path) as archive:
        xml = "".join(archive.read(name).decode() for name in archive.namelist() if name.startswith("xl/work"))
    formulas = re.findall(r"<(?:f|formula1?|definedName)(?: [^>]*)?>([^<]*)<", xml)
    words = _WORD_THAT_IS_NO_FUNCTION.findall(" ".join(_TEXT_OR_SHEET.sub(" ", unescape(each)) for each in formulas))
    used = {word for word in words if not _NO_NAME.fullmatch(word)}
    assert max(len(unescape(each)) for each in formulas) < _MOST_CHARACTERS
    assert "ExpectedShorts" in used
    assert sorted(used - set(re.findall(r'<definedName name="([^"]+)"', xml))) == []


def test_the_template():
    _assert_formulas_are_sound(TEMPLATE)


@pytest.mark.parametrize("name", _RUNS)
def test_results(tmp_path, name):
    _RUNS[name](tmp_path).save(tmp_path / "results.xlsx")
    _assert_formulas_are_sound(tmp_path / "results.xlsx")
