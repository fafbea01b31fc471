"""Times how long LibreOffice takes to answer an edit in a full template: python -m benchmarks.editing [CASE...]"""

import statistics
import time
from functools import partial
from pathlib import Path

from benchmarks.speed import Cases, main
from rollup.report.tabs.live.calculation import TEMPLATE_ROWS
from rollup.schema import layout
from tests.office import Session
from tests.support import TEMPLATE, Editor, template_editor

_GULLWINGS = (
    *("TSSOP-14", "TSSOP-20", "SOIC-8", "SOIC-14", "SOIC-16"),
    *("LQFP-48", "LQFP-64", "SOT-23-5", "MSOP-10", "SSOP-28"),
)
_EDITS = 20


def _seconds(folder: Path, path: Path, edits: int) -> float:
    """To open the template, and then to change a pitch and read the total so many times."""
    editor, session = template_editor(), Session(folder)
    pitch, total = editor.line(1, "Pitch (mm)").coordinate, editor.named("ExpectedShorts").coordinate
    with session.opened(path):
        totals = [session.read(layout.SUMMARY, total)]
        for edit in range(edits):
            session.type(layout.ROLL_UP, pitch, 0.6 + edit / 1000)
            totals.append(session.read(layout.SUMMARY, total))
    start = time.perf_counter()
    session.run()
    seconds = time.perf_counter() - start
    if len({each for (each,) in totals}) <= edits:
        raise SystemExit("the total did not follow every edit")
    return seconds


def _case(folder: Path, repeats: int, *, drawn: int) -> str:
    """Every line is a gull-wing part, and so many have a dimension of their own."""
    path = folder / "template.xlsx"
    # Lines that rollup writes into a template are precomputed. Typed ones are left to the formulas.
    editor = Editor(TEMPLATE)
    for row in range(TEMPLATE_ROWS):
        own = {"Foot Length (mm)": 0.4 + row / 2000} if row < drawn else {}
        editor.set_line(row + 1, {"Package": _GULLWINGS[row % len(_GULLWINGS)], "Quantity": 1, **own})
    editor.save(path)
    opening, with_edits = (
        statistics.median(_seconds(folder, path, edits) for _ in range(repeats)) for edits in (0, _EDITS)
    )
    return f"{(with_edits - opening) / _EDITS:.2f} s an edit; {opening:.1f} s to start, open and recalculate everything"


_CASES: Cases = {str(count): (partial(_case, drawn=count), 3) for count in (0, 50, TEMPLATE_ROWS)}

if __name__ == "__main__":
    main(_CASES, __doc__)
