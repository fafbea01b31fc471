"""Searches the sheets of a supplier's file for its BOM, and reads the tables that make it up."""

from collections.abc import Mapping

from rollup.inputs import limits
from rollup.inputs.bom.choose_columns import check_requests
from rollup.inputs.bom.left_off.captions import is_doubtful_caption, not_fitted_caption
from rollup.inputs.bom.read_table import DesignatorBudget, TableLines, read_supplier_table
from rollup.inputs.bom.tables.choose_tables import SheetTables, choose_tables
from rollup.inputs.bom.tables.find_headers import COUNTING_KEYS, columns_meaning, has_key
from rollup.inputs.bom.tables.find_tables import (
    CAPTION_REACH_ROWS,
    DESCRIBING_KEYS,
    SAMPLE_ROWS,
    BomTable,
    filled,
    find_tables,
    table_under_first_row,
)
from rollup.inputs.cells.designators import starts_with_usual_designator
from rollup.inputs.cells.headings import squeezed
from rollup.inputs.grid import InputBook, Sheet
from rollup.problems import Problem, Severity, excerpt
from rollup.schema import layout
from rollup.schema.export_words import is_listed


def sheet_named(book: InputBook, name: str) -> Sheet:
    """Returns the sheet, or refuses the file. A text file's only sheet answers to any name."""
    found = book.sheet(name) or book.sheet("")
    found = found or next((sheet for sheet in book.sheets if sheet.name.strip() == name.strip()), None)
    if found is None:
        raise limits.Refusal(f"it has no sheet {name!r}. Its sheets are {', '.join(repr(s.name) for s in book.sheets)}")
    return found


def read_supplier_tables(
    book: InputBook, sheet_name: str | None, requested: Mapping[str, str]
) -> tuple[list[TableLines], list[Problem]]:
    """Returns the tables of the first group of sheets that has any lines, or refuses the file."""
    groups = _groups_to_search(book, sheet_name)
    seen: list[BomTable] = []
    for group in groups:
        found = _find_in_group(group, groups, requested)
        found, set_aside = _without_other_subjects(found)
        read, problems = _read_sheets(_sheets_meant(found, requested), requested, is_chosen=sheet_name is not None)
        if read:
            chosen, choice_problems = choose_tables(read)
            check_requests([lines.table for lines in chosen], requested)
            return chosen, set_aside + problems + choice_problems + _note_sheets_used(book, sheet_name, chosen)
        seen += [table for tables in found for table in tables]
    check_requests(seen, requested)
    raise limits.Refusal(_why_no_table([sheet for group in groups for sheet in group], seen))


def _groups_to_search(book: InputBook, sheet_name: str | None) -> list[list[Sheet]]:
    """Returns the sheet that the user named, or else: one named as ours is, the visible ones, the hidden ones."""
    if sheet_name:
        return [[sheet_named(book, sheet_name)]]
    roll_up = book.sheet(layout.ROLL_UP)
    visible = [sheet for sheet in book.sheets if not sheet.hidden]
    hidden = [sheet for sheet in book.sheets if sheet.hidden]
    return [[roll_up] if roll_up else [], visible, hidden]


def _find_in_group(group: list[Sheet], groups: list[list[Sheet]], requested: Mapping[str, str]) -> list[list[BomTable]]:
    """Returns the tables of each sheet. If no header is recognised, it tries a looser search."""
    named = list(filter(None, requested.values()))
    found = [find_tables(sheet, named) for sheet in group]
    if any(found):
        return found
    if named:  # the user may have given column letters
        return [[table_under_first_row(sheet)] for sheet in group if sheet.rows][:1]
    if group is groups[-1]:  # designators under a heading that says nothing can still be told by their cells
        sheets = [sheet for each in groups for sheet in each if sheet.rows]
        found = [find_tables(sheet, needs_count=False) for sheet in sheets]
        return found if any(found) else list(map(_table_under_weak_header, sheets))
    return found


def _table_under_weak_header(sheet: Sheet) -> list[BomTable]:
    """The last resort is a list without a header, or one whose headings all have other meanings too."""
    table = table_under_first_row(sheet)
    if not table.headings and any(_names_most_rows(table, index) for index in table.filled_columns):
        table.say("warning", "column-guessed", "No header was found. Name the columns, as in --column package=C.")
        return [table]
    counting = columns_meaning(table.headings, COUNTING_KEYS)
    describing = columns_meaning(table.headings, DESCRIBING_KEYS)
    if not (counting and describing and len({*counting, *describing}) > 1):
        return []
    table.say("warning", "column-guessed", f"Row {table.header_row} is taken for the header. Check the columns.")
    return [table]


def _names_most_rows(table: BomTable, column: int) -> bool:
    """Designators differ from row to row, unlike a count such as X1."""
    names = set(filter(starts_with_usual_designator, table.sample(column)))
    return len(names) * 2 > min(len(table.rows), SAMPLE_ROWS)


def _without_other_subjects(found: list[list[BomTable]]) -> tuple[list[list[BomTable]], list[Problem]]:
    """Sets aside Where Used tables, change logs and their like, unless the file has nothing else."""
    kept = [[table for table in tables if not _other_subject(table)] for tables in found]
    others = [table for tables in found for table in tables if _other_subject(table)]
    if kept_rows := sum(len(table.rows) for tables in kept for table in tables if not _not_fitted_section(table)):
        return kept, [_set_aside_problem(table, kept_rows) for table in others if table.rows]
    for table in others:
        table.say("warning", "sheet-chosen", f"The only parts stand under {_other_subject(table)!r}. Is this a BOM?")
    return found, []


def _other_subject(table: BomTable) -> str:
    return table.other_subject or (table.sheet if is_listed(table.sheet.strip(), "other_table") else "")


def _set_aside_problem(table: BomTable, kept_rows: int) -> Problem:
    """A table is worth a check if it has packages, or more rows than the BOM."""
    is_like_bom = has_key(table.headings, frozenset({"package"})) or len(table.rows) > kept_rows
    severity: Severity = "warning" if is_like_bom else "note"
    message = f"The table under {_other_subject(table)!r} is taken for no list of parts, and is not counted."
    rows = f"rows {table.header_row} to {table.rows[-1][0]}"
    return Problem(severity, "table-not-read", f"{message} It fills {rows}.", table.sheet or None, row=table.header_row)


def _sheets_meant(found: list[list[BomTable]], requested: Mapping[str, str]) -> list[list[BomTable]]:
    """If only some sheets have the user's headings, keeps those and any that list parts that are not fitted."""
    if not any(requested.values()):
        return found
    asked = set(map(squeezed, requested.values()))

    def has_asked_heading(tables: list[BomTable]) -> bool:
        return any(squeezed(text) in asked for table in tables for text in table.headings)

    if not any(map(has_asked_heading, found)):
        return found
    return [tables for tables in found if has_asked_heading(tables) or any(map(_not_fitted_section, tables))]


def _read_sheets(
    found: list[list[BomTable]], requested: Mapping[str, str], is_chosen: bool
) -> tuple[list[SheetTables], list[Problem]]:
    """Reads every table. Returns those with lines, by sheet, and a warning for each other one that has rows."""
    trusts_captions = is_chosen or not all(_not_fitted_section(table) for tables in found for table in tables)
    budget = DesignatorBudget()
    read, problems = [], []
    for tables in found:
        with_lines = []
        for table in tables:
            lines = read_supplier_table(table, requested, _section_to_apply(table, trusts_captions), budget)
            if lines.drafts:
                with_lines.append(lines)
            elif table.rows:
                problems.append(_unread_table_problem(table))
        if with_lines:
            read.append(with_lines)
    return read, problems


def _section_to_apply(table: BomTable, trusts_captions: bool) -> str:
    """Captions that would leave the whole file not fitted are more likely misread, so they only get a warning."""
    section = _not_fitted_section(table)
    if section and not trusts_captions:
        table.say("warning", "fitted-in-doubt", f"The only parts are listed under {section}. They are counted.")
        return ""
    if not section and (doubtful := next(filter(is_doubtful_caption, (table.sheet, _caption(table))), None)):
        table.say("warning", "fitted-in-doubt", f"{doubtful!r} leaves open what is fitted; the parts are counted.")
    return section


def _not_fitted_section(table: BomTable) -> str:
    """Returns the sheet's name, or the caption above the header, if it marks the parts as not fitted.

    >>> _not_fitted_section(BomTable("DNP", 1, [], [])), _not_fitted_section(BomTable("", 2, [], [(1, ["DNP"])]))
    ('sheet DNP', 'DNP')
    """
    if not_fitted_caption(table.sheet):
        return f"sheet {table.sheet}"
    return not_fitted_caption(_caption(table))


def _caption(table: BomTable) -> str:
    """Returns the lone text just above the header, if there is one."""
    if not table.above or table.header_row - table.above[-1][0] > CAPTION_REACH_ROWS:
        return ""
    texts = filled(table.above[-1][1])
    return texts[0] if len(texts) == 1 else ""


def _unread_table_problem(table: BomTable) -> Problem:
    message = f"The table at row {table.header_row} is not read: it has no quantities or designators."
    return Problem("warning", "table-not-read", message, table.sheet or None, row=table.header_row)


def _note_sheets_used(book: InputBook, sheet_name: str | None, chosen: list[TableLines]) -> list[Problem]:
    if len(book.sheets) == 1 or sheet_name is not None:
        return []
    used = ", ".join(dict.fromkeys(repr(lines.table.sheet) for lines in chosen))
    return [Problem("note", "sheet-chosen", f"Of {len(book.sheets)} sheets, the BOM is read from {used}.")]


def _why_no_table(sheets: list[Sheet], tables: list[BomTable]) -> str:
    if tables and not any(table.rows for table in tables):
        return f"it has a header in row {tables[0].header_row}, but no lines under it"
    tables = tables or [table_under_first_row(sheet) for sheet in sheets if sheet.rows]
    found = _quote_header(tables[0]) if tables else ""
    return (
        "no table of parts was found. A BOM needs a header with Quantity or Reference, a column such as Package or "
        f'Description, and lines under it.{found} Other headings can be named: --column quantity="HEADING"'
    )


def _quote_header(table: BomTable) -> str:
    headings = ", ".join(repr(excerpt(text, 40)) for text in table.headings[:20] if text)
    return f" Row {table.header_row} has {headings}." if headings else ""
