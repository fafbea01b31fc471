"""Summary's tables of the worst lines, and the Pareto chart of the one that follows edits."""

import heapq
from collections.abc import Iterator, Mapping
from itertools import accumulate

from rollup.assess.assessment import Assessment
from rollup.report.excel import charts
from rollup.report.excel.book import DASH, NOT_APPLICABLE, Formula, Page, cell
from rollup.report.excel.formulas import first_that_holds
from rollup.report.excel.short_forms import shortened, shortened_by_formula
from rollup.report.excel.styles import BLUE, ORANGE
from rollup.report.excel.tables import Field, Written, write_table
from rollup.report.tabs.findings.summary.grid import COLUMNS, HALF, LEFT
from rollup.report.tabs.lines.roll_up_formulas import rank_key
from rollup.report.tabs.lines.roll_up_values import input_values

_LISTED = 8
_NAME_CHARACTERS = 16
# A line goes by the first of these texts that it has.
_NAMING_KEYS = ("references", "part_number", "value")
_CHART, _CHART_ROWS = (580, 330), 18
# The chart's line is drawn from a hidden column beside the page.
_CUMULATIVE_COLUMN = COLUMNS + 1
_HEADINGS_AND_STYLES = (
    ("Line and Reference", "shrink"),
    ("Part", "shrink"),
    ("Fitted", "count"),
    ("Shorts", "risk"),
    ("Share", "share"),
)


def _fields(look: str) -> list[Field]:
    return [Field(heading, style=f"{look} {style}") for heading, style in _HEADINGS_AND_STYLES]


def _described(assessment: Assessment, index: int) -> list[str | float]:
    """The label, part and fitted parts of a line."""
    interpretation = assessment.interpretations[index]
    cells = input_values(interpretation.line)
    name = next((str(cells[key]) for key in _NAMING_KEYS if cells.get(key)), "")
    label = f"{index + 1}: {shortened(name, _NAME_CHARACTERS)}" if name else f"line {index + 1}"
    return [label, interpretation.part.description, interpretation.line.fitted_quantity or 0]


def write_fixed_lines(
    page: Page, top: int, left: int, assessment: Assessment, shorts: Mapping[int, float], total: float
) -> int:
    """Writes these lines with their shorts as values. Returns the last row."""
    rows = ([*_described(assessment, index), each, each / total] for index, each in shorts.items())
    return write_table(page, top, _fields("fixed"), rows, left=left).last


def _stored(assessment: Assessment, index: int | None) -> list[str | float]:
    """The label, part, fitted parts and shorts of a line. A place without a line at risk shows dashes."""
    if index is None or not (shorts := assessment.line_shorts(index)):
        return [NOT_APPLICABLE] * 4
    return [*_described(assessment, index), shorts]


def _label_formula(position: str) -> str:
    number, names = f"INDEX(LineNumbers,{position})", (f"INDEX(Typed_{key},{position})" for key in _NAMING_KEYS)
    cases = [(f'{name}<>""', f'{number}&": "&{shortened_by_formula(name, _NAME_CHARACTERS)}') for name in names]
    return first_that_holds(cases, f'"line "&{number}')


def _rows(assessment: Assessment, first: int, count: int) -> Iterator[list[Formula]]:
    keys = {index: rank_key(assessment.line_shorts(index), index) for index in assessment.cases}
    worst: list[int | None] = [*heapq.nlargest(count, keys, key=keys.__getitem__), *[None] * count]
    total = assessment.expected_shorts or 0
    for rank, index in enumerate(worst[:count], 1):
        row, key = first + rank - 1, f"LARGE(LineRankKeys,{rank})"
        position = f"MATCH({key},LineRankKeys,0)"
        part, fitted, line_shorts = (f"INDEX({name},{position})" for name in ("LineParts", "LineFitted", "LineShorts"))
        label = _label_formula(position)
        *described, shorts = _stored(assessment, index)
        share = NOT_APPLICABLE if isinstance(shorts, str) else shorts / total
        # IFERROR is for a list with fewer lines left than ranks.
        risky = f"IFERROR({key},0)>0"
        yield [
            *map(Formula, (f"IF({risky},{text},{DASH})" for text in (label, part, fitted)), described),
            Formula(f"IF(ISERROR(ExpectedShorts),NA(),IF({risky},{line_shorts},{DASH}))", shorts),
            Formula(f"IF(ISTEXT({cell(row, LEFT + 3)}),{DASH},{cell(row, LEFT + 3)}/ExpectedShorts)", share),
        ]


def _pareto(page: Page, table: Written, cumulative: Written) -> object:
    labels = f"={table.column(0)}"
    bars, line = charts.new_chart(page, "column"), page.book.workbook.add_chart({"type": "line"})
    bars.add_series(
        {
            "name": "Expected shorts",
            "categories": labels,
            "values": f"={table.column(3)}",
            "fill": {"color": BLUE},
            "gap": 60,
        }
    )
    marker = {"type": "circle", "size": 5, "fill": {"color": ORANGE}, "border": {"color": ORANGE}}
    look = {"line": {"color": ORANGE, "width": 1.5}, "marker": marker, "y2_axis": True}
    line.add_series({"name": "Cumulative share", "categories": labels, "values": f"={cumulative.column(0)}", **look})
    bars.combine(line)
    bars.set_legend({"position": "top", "font": {"size": 9}})
    bars.set_x_axis(charts.axis("BOM line", major_gridlines={"visible": False}))
    bars.set_y_axis(charts.axis("Expected shorts (count)", min=0))
    line.set_y2_axis(
        charts.axis("Cumulative share (%)", num_format="0%", min=0, max=1, major_gridlines={"visible": False})
    )
    return bars


def _write_cumulative(page: Page, table: Written, shares: list[str | float]) -> Written:
    numbers = (0 if isinstance(share, str) else share for share in shares)
    first = cell(table.first, LEFT + HALF - 1)
    sums = (
        [Formula(f"SUM({first}:{cell(row, LEFT + HALF - 1)})", so_far)]
        for row, so_far in enumerate(accumulate(numbers), table.first)
    )
    page.set_width(_CUMULATIVE_COLUMN, _CUMULATIVE_COLUMN, 12, outline={"hidden": True})
    return write_table(
        page, table.first - 1, [Field("Cumulative", style="live percent")], sums, left=_CUMULATIVE_COLUMN
    )


def write_worst_lines(page: Page, top: int, assessment: Assessment) -> int:
    """Returns the row for the next section."""
    page.section(top, LEFT, "Worst lines under the chosen exposure", HALF)
    count = _LISTED if page.book.is_template else min(_LISTED, len(assessment.cases))
    rows = list(_rows(assessment, top + 2, count))
    table = write_table(page, top + 1, _fields("live"), rows, left=LEFT)
    cumulative = _write_cumulative(page, table, [row[-1].value for row in rows])
    charts.place(page, _pareto(page, table, cumulative), table.last + 1, LEFT, _CHART)
    return table.last + 1 + _CHART_ROWS
