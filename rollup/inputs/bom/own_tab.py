"""Reads the tab of lines in a template or a results workbook, whose headings are ours."""

import re
from collections.abc import Mapping

from rollup.inputs import limits
from rollup.inputs.bom.choose_columns import check_requests
from rollup.inputs.bom.left_off.not_fitted import is_mark
from rollup.inputs.bom.read_table import COMPUTED, DesignatorBudget, TableLines, read_own_table
from rollup.inputs.bom.tables.find_tables import BomTable, cell_at
from rollup.inputs.cells.headings import meanings
from rollup.inputs.cells.text import NO, YES, cell_text
from rollup.inputs.grid import Broken, Cell, Sheet
from rollup.problems import ELLIPSIS, Problem, excerpt
from rollup.schema import layout
from rollup.schema.columns import BY_KEY, COLUMNS

_OUR_HEADINGS = frozenset(column.heading for column in COLUMNS)
_MOST_ROWS_BEFORE_HEADER = 100
_FEWEST_HEADINGS = 2
_INPUTS_SINCE_FORMAT_2 = ("Pad Gap (mm)",)
_WORDS_FOR_LEFT_OFF = {"not_fitted": YES, "fitted": NO}
_FORMAT_1 = re.compile(rf"{layout.STAMP}.*format\s+1\b")


def read_own_tab(sheet: Sheet, requested: Mapping[str, str]) -> tuple[list[TableLines], list[Problem]]:
    """Returns the tab's one table, and a warning for each row that has text but no input."""
    table = _find_own_table(sheet)
    _keep_own_columns_of_format_1(table)
    lines = read_own_table(table, requested, DesignatorBudget())
    check_requests([table], requested)
    if not lines.drafts:
        raise limits.Refusal(f"it has no lines yet. Fill in its {layout.ROLL_UP} tab")
    _warn_of_own_marks(lines)
    _warn_of_typed_short_forms(lines)
    return [lines], _rows_without_input(lines)


def _find_own_table(sheet: Sheet) -> BomTable:
    """The header is the first row with the most of our headings."""
    rows = list(sheet.rows.items())
    matches = [sum(cell_text(cell) in _OUR_HEADINGS for cell in cells) for _, cells in rows[:_MOST_ROWS_BEFORE_HEADER]]
    if max(matches, default=0) < _FEWEST_HEADINGS:
        raise limits.Refusal(f"the header row of its {layout.ROLL_UP} tab is missing")
    position = matches.index(max(matches))
    number, cells = rows[position]
    return BomTable(sheet.name, number, [cell_text(cell) for cell in cells], rows[:position], rows[position + 1 :])


def _keep_own_columns_of_format_1(table: BomTable) -> None:
    """Renames a column of the user's whose heading now stands for a computed column or a dimension."""
    if any(_FORMAT_1.search(cell_text(cell)) for _, cells in table.above for cell in cells):
        taken = {*layout.COMPUTED_SINCE_FORMAT_2.values(), *_INPUTS_SINCE_FORMAT_2}
        table.headings = [f"{heading} (2)" if heading in taken else heading for heading in table.headings]


def _warn_of_own_marks(lines: TableLines) -> None:
    """A column of the user's, such as DNP, leaves nothing off. Warns of each line on which it seems meant to."""
    table, inputs = lines.table, lines.choice.indexes
    for index in sorted(table.filled_columns - set(inputs.values())):
        heading = table.headings[index]
        keys = {meaning.key for meaning in meanings(heading) if not meaning.doubtful} & _WORDS_FOR_LEFT_OFF.keys()
        for draft in lines.drafts if keys and heading not in COMPUTED else ():
            text = cell_text(cell_at(draft.cells, index))
            is_marked = is_mark(text) or any(text.lower() in _WORDS_FOR_LEFT_OFF[key] for key in keys)
            is_counted = draft.line.fitted_quantity and draft.line.fitted_quantity == draft.line.quantity
            if is_marked and is_counted and not cell_text(cell_at(draft.cells, inputs.get("not_fitted"))):
                message = f"Your column {heading!r} leaves nothing off. Enter the count under Not Fitted, or 0."
                draft.say("warning", "fitted-in-doubt", message, "not_fitted", text)


def _short_text(cell: Cell) -> str:
    """The text of a short form. A formula without a stored value was not typed."""
    return "" if isinstance(cell, Broken) else cell_text(cell)


def _is_short_form(short: str, whole: str) -> bool:
    """Whether a cell shows the text or its start, as rollup wrote it.

    >>> _is_short_form("R1 R…", "R1 R2 R3"), _is_short_form("R1", "R1"), _is_short_form("R1", "R1 R2")
    (True, True, False)
    """
    short, whole = "".join(short.split()), "".join(whole.split())
    return whole.startswith(short[:-1]) if short.endswith(ELLIPSIS) else short == whole


def _warn_of_typed_short_forms(lines: TableLines) -> None:
    """A short form stands where its input would, so an edit may have gone there. Only the text in full is read."""
    headings, inputs = lines.table.headings, lines.choice.indexes
    for key, heading in layout.SHORT_FORMS.items():
        message = f"{heading!r} differs from {BY_KEY[key].heading!r} at the far right, and only that one is read."
        for draft in lines.drafts if heading in headings else ():
            short = _short_text(cell_at(draft.cells, headings.index(heading)))
            if short and not _is_short_form(short, cell_text(cell_at(draft.cells, inputs.get(key)))):
                draft.say("warning", "column-not-used", message, key, short)


def _rows_without_input(lines: TableLines) -> list[Problem]:
    table = lines.table
    counted = {draft.line.row for draft in lines.drafts}
    own = [index for index in sorted(table.filled_columns) if table.headings[index] not in COMPUTED]
    short = [index for index, heading in enumerate(table.headings) if heading in layout.SHORT_FORMS.values()]

    def typed(cells: list[Cell]) -> str:
        texts = [_short_text(cell_at(cells, index)) for index in short]
        return " ".join([*texts, *(cell_text(cell_at(cells, index)) for index in own)]).strip()

    message = "Not counted: the row has no input."
    return [
        Problem("warning", "text-row", message, table.sheet, row=number, found=excerpt(text, 120))
        for number, cells in table.rows
        if number not in counted and (text := typed(cells))
    ]
