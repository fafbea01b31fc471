"""The Problems tab, and the links to lines."""

import re

import pytest

import rollup
from tests.gnumeric import Recalculated
from tests.office import Session
from tests.support import EXAMPLES, Editor, write

pytestmark = pytest.mark.slow

HEADER = "Reference,Package,Quantity\n"


def rows_of(path):
    return list(Editor(path, values=True).book["Problems"].iter_rows(min_row=6, values_only=True))


def test_many_of_one_kind_do_not_bury_the_others_and_none_is_lost(tmp_path):
    unknown = "".join(f"U{number},Gizmo,1\n" for number in range(1, 41))
    result = rollup.run(write(tmp_path / "bom.csv", f"{HEADER}{unknown}U50,SOIC-8,2\n"))
    result.save(tmp_path / "r.xlsx", values_only=True)
    rows = rows_of(tmp_path / "r.xlsx")
    assert [row[1] for row in rows[:12]] == ["unknown-package"] * 11 + ["quantity-mismatch"]
    assert rows[10][5] == "… and 30 more of this kind, further down."
    for kind in ("error", "stand-in"):
        assert {row[2] for row in rows if row[0] == kind} == {None, *(f"line {number}" for number in range(1, 41))}
    assert result.to_dict()["upper_estimate"]["stand_ins"][0]["part"] in rows[12][5]


def _show_targets(editor):
    """Gives each link its own target as its label, for a spreadsheet to work out. Returns where, and the line."""
    links = {}
    for sheet in ("Problems", "Baseline"):
        for cell in (cell for row in editor.book[sheet].iter_rows() for cell in row):
            if link := re.fullmatch(r'=HYPERLINK\((.*),"line (\d+)"\)', str(cell.value)):
                cell.value, links[sheet, cell.coordinate] = f"=HYPERLINK({link[1]},{link[1]})", int(link[2])
    return links


@pytest.mark.parametrize("oracle", ["LibreOffice", "Gnumeric"])
@pytest.mark.parametrize("values_only", [False, True])
def test_links_find_their_lines_after_a_sort(tmp_path, values_only, oracle):
    bom = write(tmp_path / "bom.csv", f"{HEADER}U1,Gizmo,1\nU2,SOIC-8,2\nU3,Widget,1\nU4,Gadget,1\n")
    earlier = write(tmp_path / "earlier.csv", f"{HEADER}U2,SOIC-14,1\n")
    rollup.run(bom, baseline=earlier).save(tmp_path / "r.xlsx", values_only=values_only)
    editor = Editor(tmp_path / "r.xlsx").set_line(4, {"Line": None}).reverse_lines(3)
    links, path = _show_targets(editor), editor.save(tmp_path / "sorted.xlsx")
    if oracle == "Gnumeric":
        book = Recalculated(path)
        targets = [book.read(*place) for place in links]
    else:
        session = Session(tmp_path)
        with session.opened(path):
            targets = [session.read(*place) for place in links]
        session.run()
    assert {sheet for sheet, _ in links} == {"Problems", "Baseline"}
    # Line 2 has not moved, and line 4 is gone, so its link leads to the headings.
    row_of_line = {1: 8, 2: 7, 3: 6, 4: 5}
    assert set(links.values()) == row_of_line.keys()
    assert targets == [[f"#'Roll Up'!A{row_of_line[line]}"] for line in links.values()]


def test_the_line_of_a_boards_bare_pads_claims_no_row_of_the_bom(tmp_path):
    result = rollup.run(EXAMPLES / "sample-board-bom.csv", board=EXAMPLES / "sample-board.kicad_pcb")
    result.save(tmp_path / "r.xlsx")
    assert [row[4] for row in rows_of(tmp_path / "r.xlsx") if row[2] == f"line {len(result.lines)}"] == ["added"]
