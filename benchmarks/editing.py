"""Times how long LibreOffice takes to answer an edit in a full template: python -m benchmarks.editing [CASE...]"""

import statistics
import time
from functools import partial
from pathlib import Path

from benchmarks.speed import Cases, main
from rollup.report.tabs.live.calculation import TEMPLATE_ROWS
from rollup.report.template import save_template
from rollup.schema import layout
from tests.office import Session
from tests.support import template_editor

_GULLWINGS = ("TSSOP-20", "SOIC-8", "LQFP-64", "SOT-23-5", "MSOP-10")
_EDITS = 50


def _seconds(folder: Path, path: Path, edits: int) -> float:
    """To open the template, and then to change a pitch and read the total so many times."""
    editor, session = template_editor(path), Session(folder)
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


def _case(folder: Path, repeats: int, *, gullwings: int) -> str:
    path = folder / "template.xlsx"
    packages = [_GULLWINGS[row % len(_GULLWINGS)] if row < gullwings else "0402" for row in range(TEMPLATE_ROWS)]
    save_template(path, lines=[{"package": package, "quantity": 1} for package in packages])
    opening, with_edits = (
        statistics.median(_seconds(folder, path, edits) for _ in range(repeats)) for edits in (0, _EDITS)
    )
    return f"{(with_edits - opening) / _EDITS:.2f} s an edit; {opening:.1f} s to start, open and recalculate everything"


# Each case is named by how many of the lines are gull-wing parts. The others are chips.
_CASES: Cases = {str(count): (partial(_case, gullwings=count), 3) for count in (25, 75, TEMPLATE_ROWS)}

if __name__ == "__main__":
    main(_CASES, __doc__)
