"""Parts Library: the lines that were not understood or rest on a guess, ready to fill in."""

from rollup.assess.assessment import Assessment
from rollup.assess.interpretation import Interpretation
from rollup.inputs.board_lines import is_bare_line
from rollup.inputs.parts_library import CORRECTIONS, FOOTPRINT, footprint_of
from rollup.parts.part import Status
from rollup.report.excel.book import FIRST_ROW, OutputBook, input_style
from rollup.report.excel.tables import Field, write_table
from rollup.schema import layout
from rollup.schema.columns import BY_KEY, Group

_SPARE_ROWS = 1000
_CHOICES = {"package": "PackageChoices", "finish": "FinishChoices"}
_ABOUT = (
    "Fill in the green cells and run this workbook again. To use them for every BOM, give it, or a copy of this tab,"
    " with --parts."
)


def unresolved(assessment: Assessment) -> dict[tuple[str, str], Interpretation]:
    """The first line of each part number and footprint."""
    found: dict[tuple[str, str], Interpretation] = {}
    for interpretation in assessment.interpretations:
        if is_bare_line(interpretation.line):
            continue
        unknown = interpretation.part.status in (Status.NOT_ASSESSED, Status.ASSUMED) or not interpretation.finish.known
        key = interpretation.line.texts.get("part_number", ""), footprint_of(interpretation.line)
        if unknown and any(key) and interpretation.status not in (Status.NOT_FITTED, Status.NO_JOINT):
            found.setdefault(key, interpretation)
    return found


def write_parts_library(book: OutputBook, parts: dict[tuple[str, str], Interpretation]) -> None:
    page = book.page(layout.PARTS_LIBRARY)
    page.put(2, 0, _ABOUT, "small")
    known = [
        Field(BY_KEY["part_number"].heading, 24, "wrap text"),
        Field(FOOTPRINT.heading, 38, "wrap text"),
        Field("Why It Is Listed", 60, "small wrap"),
    ]
    table = write_table(
        page, FIRST_ROW, known, ([*key, interpretation.reason] for key, interpretation in parts.items())
    )
    columns = sorted((BY_KEY[key] for key in CORRECTIONS), key=lambda column: column.group is not Group.MAIN)
    page.sheet.outline_settings(True, True, False)
    for index, column in enumerate(columns, len(known)):
        folded = column.group is not Group.MAIN
        options = {"level": int(folded), "hidden": folded, "collapsed": column.key == "pitch_mm"}
        style = input_style(column, live=False)
        page.set_width(index, index, 20 if column.key in _CHOICES else 14, style, options)
        page.put(FIRST_ROW, index, column.heading, "header")
        page.guide((table.first, index, table.last + _SPARE_ROWS, index), column, _CHOICES.get(column.key, ()))
    last_column = len(known) + len(columns) - 1
    page.define("Corrections", table.first, len(known), table.last + _SPARE_ROWS, last_column)
    page.filter_header(FIRST_ROW, table.last, last_column, frozen_columns=2)
    page.sheet.print_area(0, 0, table.last, last_column)
