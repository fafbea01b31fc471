"""The Parts Library tab of the results."""

import pytest

import rollup
from tests.support import EXAMPLES, Editor, write

pytestmark = pytest.mark.slow


def test_it_lists_a_part_to_correct_but_not_the_boards_bare_pads(tmp_path):
    bom = write(tmp_path / "b.csv", "Reference,Package,Quantity\nR1,0402,1\nX99,WIDGET,1\n")
    result = rollup.run(bom, board=EXAMPLES / "sample-board.kicad_pcb")
    assert result.lines[-1].package == "bare pads of the board"
    result.save(tmp_path / "r.xlsx")
    footprints = [cell.value for cell in Editor(tmp_path / "r.xlsx", values=True).book["Parts Library"]["B"]]
    assert "WIDGET" in footprints and "bare pads of the board" not in footprints
