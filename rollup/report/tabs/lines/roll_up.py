"""Roll Up: one row for each line, with its inputs, the values in use and its shorts."""

from collections.abc import Mapping, Sequence
from itertools import groupby

from rollup.inputs.bom.left_off.not_fitted import may_be_marked
from rollup.parts.part import Status
from rollup.report.excel.book import FIRST_ROW, NOT_KNOWN, Content, Formula, OutputBook, Page, address, cell, quoted
from rollup.report.excel.styles import PALE_ORANGE, properties
from rollup.report.excel.text_size import width_for
from rollup.report.tabs.lines.roll_up_columns import IN_USE, RollUpColumn, short_key
from rollup.report.tabs.lines.roll_up_formulas import LineFormulas, LineKind, state_at_run
from rollup.report.tabs.lines.roll_up_values import WorkingValues, computed_values, input_values, short_forms
from rollup.report.tabs.lines.roll_up_widths import fitted_columns
from rollup.report.tabs.live.calculation import Calculation
from rollup.report.tabs.live.joints import NEEDS_A_RUN
from rollup.schema import layout

HEADER_ROW = FIRST_ROW
# Rows under the last line that keep their help.
_SPARE_ROWS = 2000
_LAST_ROW = 1_048_575
# LibreOffice would make room for every line of a text, unless its row has a height of its own.
_ONE_LINE_POINTS = 15.25
_TITLE_STYLE = "small bold"
_CHOICES = {
    "package": "PackageChoices",
    "corrected_package": "PackageChoices",
    "finish": "FinishChoices",
    "solder": "SolderChoices",
    "exposure": "ExposureNames",
}
_NOT_AN_INPUT = "This value is worked out. Type yours in the green column: the + above the letters opens folded ones."
_ONLY_THE_START = "This only shows the start of the text. Type yours in the green column that the link above leads to."


def _heading_style(column: RollUpColumn) -> str:
    """A heading is aligned like the cells under it."""
    is_number = properties(column.style).get("align") == "right" or (column.declared and column.declared.is_numeric)
    return "header right" if is_number else "header indent" if "indent" in column.style else "header"


def _refuse_typing(page: Page, column: int, last_row: int, why: str) -> None:
    rule = {"validate": "custom", "value": "=FALSE", "error_message": why}
    page.sheet.data_validation(HEADER_ROW + 1, column, last_row, column, rule)


def _shortened_keys(column_of: Mapping[str, int]) -> list[str]:
    return [key for key in layout.SHORT_FORMS if short_key(key) in column_of]


def _link_short_forms(page: Page, column_of: Mapping[str, int], last_row: int) -> None:
    for key in _shortened_keys(column_of):
        short, in_full = column_of[short_key(key)], cell(HEADER_ROW, column_of[key])
        page.link(HEADER_ROW - 1, short, "Read or edit in full", page.name, in_full, "small link")
        _refuse_typing(page, short, last_row, _ONLY_THE_START)


def _write_group_titles(page: Page, columns: Sequence[RollUpColumn], hidden: Sequence[bool]) -> list[float]:
    """Each title stands over the first column of its group that is not hidden. Returns widths with room for them."""
    widths = [column.width for column in columns]
    for title, members in groupby(range(len(columns)), key=lambda index: columns[index].group):
        indexes = list(members)
        shown = [index for index in indexes if not hidden[index]] or indexes
        page.put(HEADER_ROW - 1, shown[0], title, _TITLE_STYLE)
        widths[shown[0]] += max(width_for([title], _TITLE_STYLE) - sum(widths[index] for index in shown), 0)
    return widths


def _write_columns(page: Page, columns: Sequence[RollUpColumn], used: set[str], last_row: int) -> None:
    """Sets up the columns. Inputs are styled by column, so a blank costs nothing and a new row matches."""
    page.sheet.outline_settings(True, True, False)
    hidden = [column.folds and column.key not in used for column in columns]
    widths = _write_group_titles(page, columns, hidden)
    for index, (column, next_is_hidden) in enumerate(zip(columns, [*hidden[1:], False], strict=True)):
        outline = {"level": int(hidden[index]), "hidden": hidden[index], "collapsed": next_is_hidden > hidden[index]}
        page.set_width(index, index, widths[index], column.style if column.declared else "", outline)
        if column.declared:
            page.guide((HEADER_ROW + 1, index, last_row, index), column.declared, _CHOICES.get(column.key, ()))
        elif column.group == IN_USE and page.book.live:
            _refuse_typing(page, index, last_row, _NOT_AN_INPUT)
    page.row(HEADER_ROW, 0, [column.heading for column in columns], list(map(_heading_style, columns)))


def _write_total(page: Page, calculation: Calculation, column_of: Mapping[str, int]) -> None:
    """The total stands in the title's row, which stays in view."""
    assessment, left = calculation.assessment, column_of["=status"]
    total = assessment.expected_shorts if assessment.interpretations else None
    page.put(0, left, "Total shorts", "bold middle indent")
    page.put(
        0, left + 1, Formula("ExpectedShorts", NOT_KNOWN if total is None else total), "live risk bold result middle"
    )
    warning = "INCOMPLETE: see the Status column"
    incomplete = Formula(f'IF(LeftOut>0,{quoted(warning)},"")', "" if assessment.complete else warning)
    page.put(0, left + 2, incomplete, "warning middle indent")


def _mark_lines(page: Page, column_of: Mapping[str, int], last: int) -> None:
    first, status, share = HEADER_ROW + 1, column_of["=status"], column_of["=share"]
    marks = {Status.NOT_ASSESSED: "alarm", NEEDS_A_RUN: "alarm", Status.NOT_FITTED: "muted", Status.NO_JOINT: "muted"}
    for marked, style in marks.items():
        page.highlight((first, 0, last, column_of["=read_as"]), f"${cell(first, status)}={quoted(marked)}", style)
    page.highlight((first, status, last, status), f"${cell(first, status)}={quoted(Status.ASSUMED)}", "caution")
    bar = {"type": "data_bar", "bar_color": PALE_ORANGE, "min_type": "num", "min_value": 0, "min_length": 1}
    page.sheet.conditional_format(first, share, last, share, bar)


def _write_lines(page: Page, columns: Sequence[RollUpColumn], calculation: Calculation) -> set[str]:
    """Writes a row for each line, and any blank rows. Returns the keys of the input columns that are in use."""
    assessment, styles, used = calculation.assessment, [column.style for column in columns], set[str]()
    column_of = {column.key: index for index, column in enumerate(columns)}
    formulas, workings = LineFormulas(page, column_of) if page.book.live else None, WorkingValues(calculation)
    shortened_keys = _shortened_keys(column_of)

    def write(index: int, contents: Mapping[str, Content]) -> None:
        cells = {column_of[key]: each for key, each in contents.items() if key in column_of}
        page.sparse_row(HEADER_ROW + 1 + index, cells, styles, in_bulk=True)

    for index, interpretation in enumerate(assessment.interpretations):
        line, row = interpretation.line, HEADER_ROW + 1 + index
        inputs, values = input_values(line), computed_values(calculation, index)
        used.update(inputs)
        values |= short_forms(inputs, shortened_keys)
        if any("\n" in each for each in inputs.values() if isinstance(each, str)):
            page.heights.least[row] = _ONE_LINE_POINTS
        if not formulas:
            write(index, inputs | values)
            continue
        is_marked = isinstance(inputs.get("not_fitted"), float | int) and may_be_marked(line.texts)
        kind = LineKind(
            was_computed=index in assessment.cases,
            is_marked=is_marked,
            on_board=interpretation.on_board,
            is_fully_coated=inputs.get("coating") == 1,
        )
        values |= workings.of_line(index) | state_at_run(inputs, kind)
        values["=filled"] = sum(not key.startswith("+") for key in inputs)
        write(index, inputs | formulas.of_row(row, kind, values, line.why_not_fitted * (line.fitted_quantity == 0)))
    if formulas:
        for index in range(len(assessment.interpretations), calculation.row_count):
            write(index, formulas.of_row(HEADER_ROW + 1 + index, LineKind(), {"=line": index + 1, "=filled": 0}))
    return used


def _define_typed_over(page: Page, columns: Sequence[RollUpColumn], last: int) -> None:
    """`FormulasTypedOver` counts the cells of computed columns that have lost their formula.

    It goes column by column, since the user may insert columns. Each heading is one cell without a formula.
    """
    computed = [index for index, each in enumerate(columns) if each.key[0] == "=" and "fixed" not in each.style]
    areas = [address(page.name, HEADER_ROW, index, last) for index in computed]
    counts = "+".join(f"SUMPRODUCT(1-_xlfn.ISFORMULA({area}))" for area in areas)
    page.book.define("FormulasTypedOver", f"{counts}-{len(areas)}")


def _define_names(page: Page, columns: Sequence[RollUpColumn], last: int) -> None:
    """Each name starts at its heading. So it is never a single cell, and it grows with a row inserted at the top."""
    page.define("LineHeader", HEADER_ROW, 0)
    for index, column in enumerate(columns):
        if column.name:
            page.define(column.name, HEADER_ROW, index, last)
    page.define("NewLines", last + 1, 0, _LAST_ROW, len(columns) - 1)
    _define_typed_over(page, columns, last)


def write_roll_up(book: OutputBook, calculation: Calculation) -> Page:
    page, columns = book.page(layout.ROLL_UP), fitted_columns(book, calculation)
    column_of = {column.key: index for index, column in enumerate(columns)}
    last = HEADER_ROW + calculation.row_count
    _write_columns(page, columns, _write_lines(page, columns, calculation), last + _SPARE_ROWS)
    _link_short_forms(page, column_of, last + _SPARE_ROWS)
    _write_total(page, calculation, column_of)
    _mark_lines(page, column_of, last)
    page.filter_header(HEADER_ROW, last, len(columns) - 1, frozen_columns=2)
    page.sheet.print_area(0, 0, last, column_of["=coating_used"])
    if book.live:
        _define_names(page, columns, last)
    return page
