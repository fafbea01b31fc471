"""Picks a table's part rows, and reports its other rows. The rules that tell them apart are in `rules/`."""

import re
from itertools import pairwise
from typing import assert_never

from rollup.inputs import limits
from rollup.inputs.bom.choose_columns import ColumnChoice
from rollup.inputs.bom.left_off.captions import is_doubtful_caption
from rollup.inputs.bom.rules.continued_rows import is_plain_second_source
from rollup.inputs.bom.rules.row_kinds import ROW_RULES, RowKind
from rollup.inputs.bom.rules.table_row import PartRow, RowsAbove, TableRow
from rollup.inputs.bom.tables.find_tables import BomTable, Row
from rollup.inputs.cells.designators import looks_like_designators
from rollup.inputs.cells.headings import squeezed
from rollup.problems import Problem, Severity, excerpt

_SOURCE_HEADING = re.compile(
    "mfr|mpn|suppl|vendor|distrib|source|partno|order|sku|maker|brand|herst|liefer|fabric|fourn|厂|商|品牌"
    "|prove|forn|produtt|型番|メーカ|производ|поставщ|артикул"
)
_MOST_ROWS_NAMED = 20
_END_OF_TABLE: Row = (0, [])


class RowSorter:
    """Goes through a table's rows once. `section` is the caption that marks the whole table as not fitted, if any."""

    def __init__(self, table: BomTable, choice: ColumnChoice, section: str) -> None:
        sources = [index for index, text in enumerate(table.headings) if _SOURCE_HEADING.search(squeezed(text[:80]))]
        self._table = table
        self._above = RowsAbove(choice.indexes, sources)
        self._table_section = self._section = section
        self._plain_second_sources: list[int] = []

    def part_rows(self) -> list[PartRow]:
        above = self._above
        for (number, cells), (_, next_cells) in pairwise([*self._table.rows, _END_OF_TABLE]):
            references, quantity = above.text(cells, "references"), above.text(cells, "quantity")
            if self._is_plain_part(references, quantity):
                above.add_part(PartRow(number, cells, self._section), quantity)
            else:
                row = TableRow(number, cells, above, next_cells)
                self._take(row, ROW_RULES.decide(row))
        self._note_plain_second_sources()
        return above.parts

    def _is_plain_part(self, references: str, quantity: str) -> bool:
        """Recognises the usual row, with new designators and a quantity. For speed, no rule is asked about it."""
        above = self._above
        if not references[-1:].isdigit() or (not quantity and "quantity" in above.indexes):
            return False
        previous = above.text(above.parts[-1].cells, "references") if above.parts else ""
        may_continue = references == previous or (not quantity and previous.endswith((",", ";")))
        return not may_continue and looks_like_designators(references)

    def _take(self, row: TableRow, kind: RowKind) -> None:
        above = self._above
        match kind:
            case RowKind.PART:
                above.add_part(PartRow(row.number, row.cells, self._section), row.quantity)
            case RowKind.WRAPPED:
                self._join_to_part_above(row)
                self._report(row, "note", "wrapped-row", f"Read as the rest of row {above.parts[-1].number}.")
            case RowKind.SECOND_SOURCE:
                self._take_second_source(row)
            case RowKind.TOTAL:
                above.last_total_row = row.number
                self._report(row, "note", "total-row", "Not counted: taken as a total.")
            case RowKind.FURTHER_TOTAL:
                above.last_total_row = row.number
                self._report(row, "warning", "total-row", "Not counted: taken as one more of the totals above.")
            case RowKind.NOT_FITTED_CAPTION:
                self._section, above.last_not_fitted_caption_row = row.texts[0], row.number
                self._report(row, "note", "not-fitted-section", "The lines under this caption are not fitted.")
            case RowKind.STRAY_NOT_FITTED_MARK:
                message = f"This may belong to row {above.parts[-1].number} or to the lines below; all is counted."
                self._report(row, "warning", "fitted-in-doubt", message)
            case RowKind.TEXT:
                self._take_text(row)
            case RowKind.DECORATION:
                pass
            case unhandled:
                assert_never(unhandled)

    def _take_second_source(self, row: TableRow) -> None:
        self._above.last_part_row = row.number
        if is_plain_second_source(row):
            self._plain_second_sources.append(row.number)
        else:
            message = f"Not counted: taken as a second source or more text for row {self._above.parts[-1].number}."
            self._report(row, "warning", "alternate-row", message)

    def _note_plain_second_sources(self) -> None:
        if rows := self._plain_second_sources:
            named = ", ".join(map(str, rows[:_MOST_ROWS_NAMED]))
            more = f" and {len(rows) - _MOST_ROWS_NAMED} more" if len(rows) > _MOST_ROWS_NAMED else ""
            message = f"Not counted: a second source for the line above stands in row {named}{more}."
            self._table.problems.append(
                Problem("note", "alternate-row", message, self._table.sheet or None, row=rows[0])
            )

    def _take_text(self, row: TableRow) -> None:
        if row.is_one_text:  # a new caption ends a section of parts that are not fitted
            self._section = self._table_section
            if is_doubtful_caption(row.texts[0]):
                self._report(row, "warning", "fitted-in-doubt", "This caption leaves open what is fitted below it.")
                return
        may_be_part = (row.package or row.quantity or row.text("part_number")) and not row.texts[0].endswith(":")
        self._report(
            row, "warning" if may_be_part else "note", "text-row", "Not counted: taken as a caption or a note."
        )

    def _join_to_part_above(self, row: TableRow) -> None:
        above = self._above
        part = above.parts[-1]
        merged = part.cells + [None] * (len(row.cells) - len(part.cells))
        for key in ("references", "description"):
            before, more = above.text(merged, key), row.text(key)
            if more and more != before:
                separator = ", " if key == "references" and before and before[-1] not in ",;-" else " "
                merged[above.indexes[key]] = f"{before}{separator}{more}".strip()
                limits.CELL_CHARACTERS.check(len(before))
        part.cells, above.last_part_row = merged, row.number
        above.count_wrapped_designators(row.references)

    def _report(self, row: TableRow, severity: Severity, code: str, message: str) -> None:
        found = excerpt(" | ".join(row.texts), 120)
        self._table.problems.append(
            Problem(severity, code, message, self._table.sheet or None, row=row.number, found=found)
        )
