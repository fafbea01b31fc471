"""A workbook and its pages, over XlsxWriter. Text is always written as text, and a formula always with its value."""

import io
import math
import re
from collections.abc import Iterable, Mapping, Sequence
from contextlib import nullcontext
from datetime import date, datetime
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

from xlsxwriter import Workbook
from xlsxwriter.exceptions import FileCreateError
from xlsxwriter.utility import xl_col_to_name

from rollup.inputs.cells.numbers import expectation
from rollup.report.excel.bulk_rows import BulkRows, is_plain, with_bulk_rows
from rollup.report.excel.content import Content as Content
from rollup.report.excel.content import Formula as Formula
from rollup.report.excel.heights import RowHeights
from rollup.report.excel.saving import explained, save_whole
from rollup.report.excel.styles import properties
from rollup.schema import layout
from rollup.schema.columns import Column, Extra, ValueKind
from rollup.version import VERSION, WORKBOOK_FORMAT

# Rows count from 0. Title, stamp and notice come first.
NOTICE_ROW = 2
FIRST_ROW = 4
NOT_APPLICABLE = "–"
NOT_KNOWN = "n/a"
DASH, UNKNOWN = f'"{NOT_APPLICABLE}"', f'"{NOT_KNOWN}"'

_A4 = 9
_NUMBERS = (float, int)
_NOT_IN_XML = re.compile("[\x00-\x08\x0b-\x1f\ud800-\udfff\ufffe\uffff]")


def storable(text: str) -> str:
    """The text without what XML cannot hold, and no longer than a cell."""
    return (text if text.isprintable() else _NOT_IN_XML.sub(" ", text))[:32767]


def or_dash(value: Extra) -> Extra:
    """The value, or a dash if the model gave None or NaN because the figure does not apply."""
    return NOT_APPLICABLE if value is None or value != value else value


def quoted(text: str) -> str:
    return '"' + text.replace('"', '""') + '"'


def listed(texts: Iterable[str]) -> str:
    """The texts as an array constant for a formula."""
    return "{" + ",".join(map(quoted, texts)) + "}"


def cell(row: int, column: int) -> str:
    return f"{xl_col_to_name(column)}{row + 1}"


def address(sheet: str, row: int, column: int, last_row: int | None = None, last_column: int | None = None) -> str:
    """An absolute reference to a cell or a range."""
    first = f"'{sheet}'!${xl_col_to_name(column)}${row + 1}"
    if last_row is None:
        return first
    return f"{first}:${xl_col_to_name(column if last_column is None else last_column)}${last_row + 1}"


def in_own_row(sheet: str, column: int, last_column: int | None = None) -> str:
    """For a defined name: cells in the row of the formula that uses it. A name's relative rows count from row 1."""
    first = f"'{sheet}'!${xl_col_to_name(column)}1"
    return first if last_column is None else f"{first}:${xl_col_to_name(last_column)}1"


class OutputBook:
    """A workbook that is being written. If `live` is false, each formula is written as its value."""

    def __init__(self, kind: str, *, live: bool = True) -> None:
        self.kind, self.live = kind, live
        self._content = io.BytesIO()
        # A workbook of values can be huge, and its XML is then better put together in temporary files.
        self.workbook: Any = Workbook(self._content, {"in_memory": live, "remove_timezone": True})
        self.workbook.set_properties({"title": f"Tin whisker risk: {kind}", "comments": f"rollup {VERSION}"})
        self.workbook.set_custom_property(layout.KIND_PROPERTY, kind)
        self.workbook.set_size(2400, 1400)
        self.workbook.set_tab_ratio(85)
        self._formats: dict[str, Any] = {}
        self._pages: list[Page] = []

    def format(self, style: str) -> Any:
        if style not in self._formats:
            self._formats[style] = self.workbook.add_format({"valign": "top", **properties(style)})
        return self._formats[style]

    @property
    def pages(self) -> Sequence["Page"]:
        """The pages so far, in the order of their tabs."""
        return self._pages

    @property
    def is_template(self) -> bool:
        return self.kind == "template"

    def define(self, name: str, formula: str) -> None:
        self.workbook.define_name(name, f"={formula}")

    def page(self, name: str, title: str = "", *, landscape: bool = True) -> "Page":
        page = Page(self, name)
        if tab := layout.TABS.get(name):
            page.sheet.set_tab_color(tab.purpose.value)
            if tab.purpose is layout.Purpose.WORKING:
                page.sheet.hide()
        page.sheet.hide_gridlines(2)
        page.sheet.ignore_errors({"number_stored_as_text": "A1:XFD1048576"})
        page.sheet.set_paper(_A4)
        if landscape:
            page.sheet.set_landscape()
        page.sheet.fit_to_pages(1, 0)
        page.sheet.set_margins(0.4, 0.4, 0.5, 0.6)
        page.sheet.set_footer(f"&L&8rollup {VERSION}&C&8&A&R&8Page &P of &N")
        page.heights.least[0] = 24
        self._pages.append(page)
        page.put(0, 0, title or name, "title")
        page.put(1, 0, f"{layout.STAMP} {self.kind}, format {WORKBOOK_FORMAT}", "small")
        return page

    def save(self, path: Path) -> None:
        for page in self._pages:
            page.write_bulk_pattern()
            # The top rows have a format of their own, or they would show that of their columns.
            for row, height in (dict.fromkeys(range(FIRST_ROW)) | page.heights.by_row()).items():
                page.sheet.set_row(row, height, self.format("plain") if row < FIRST_ROW else None)
        try:
            with nullcontext() if self.live else TemporaryDirectory(ignore_cleanup_errors=True) as self.workbook.tmpdir:
                self.workbook.close()
        except FileCreateError as error:
            raise explained(path, error.args[0]) from None
        except OSError as error:
            raise explained(path, error) from None
        bulk = {number: page.bulk for number, page in enumerate(self._pages, 1) if page.bulk}
        content = self._content.getvalue()
        save_whole(path, with_bulk_rows(content, bulk) if bulk else content)


class Page:
    def __init__(self, book: OutputBook, name: str) -> None:
        self.book, self.name = book, name
        self.sheet: Any = book.workbook.add_worksheet(name)
        self.heights = RowHeights()
        self.bulk: BulkRows = {}
        self._bulk_styles: Sequence[str] = ()

    def put(self, row: int, column: int, content: Content, style: str = "plain") -> None:
        cell_format = self.book.format(style)
        if isinstance(content, str):
            self._put_text(row, column, content, cell_format)
            self.heights.note(row, column, content, style)
        elif isinstance(content, bool):
            self.sheet.write_boolean(row, column, content, cell_format)
        elif isinstance(content, _NUMBERS):
            if math.isfinite(content):
                self.sheet.write_number(row, column, content, cell_format)
            else:
                self._put_text(row, column, NOT_KNOWN, cell_format)
        elif isinstance(content, Formula):
            self._put_formula(row, column, content, style)
        elif content is None:
            self.sheet.write_blank(row, column, None, cell_format)
        else:
            shown = "datetime" if isinstance(content, datetime) else "date" if isinstance(content, date) else "time"
            self.sheet.write_datetime(row, column, content, self.book.format(f"{style} {shown}"))

    def _put_formula(self, row: int, column: int, formula: Formula, style: str) -> None:
        value = storable(formula.value) if isinstance(formula.value, str) else float(formula.value)
        if not (self.book.live and (isinstance(value, str) or math.isfinite(value))):
            self.put(row, column, value, style)
            return
        if isinstance(value, str):
            self.heights.note(row, column, value, style)
        if formula.is_array:
            last = column + formula.width - 1
            self.sheet.write_array_formula(row, column, row, last, formula.text, self.book.format(style), value)
        else:
            self.sheet.write_formula(row, column, formula.text, self.book.format(style), value)

    def _put_text(self, row: int, column: int, text: str, cell_format: Any) -> None:
        text = storable(text)
        if text.startswith("<r>") and text.endswith("</r>"):
            # XlsxWriter would copy such text into the file as markup.
            self.sheet.write_rich_string(row, column, text[0], self.book.format("plain"), text[1:], cell_format)
        elif text:
            self.sheet.write_string(row, column, text, cell_format)
        else:
            self.sheet.write_blank(row, column, None, cell_format)

    def row(self, row: int, column: int, contents: Sequence[Content], styles: str | Sequence[str] = "plain") -> None:
        for offset, content in enumerate(contents):
            self.put(row, column + offset, content, styles if isinstance(styles, str) else styles[offset])

    def sparse_row(self, row: int, cells: Mapping[int, Content], styles: Sequence[str], *, in_bulk: bool) -> None:
        """Writes cells by column. Rows `in_bulk` are faster, but share their styles and keep the default height."""
        if in_bulk and is_plain(cells.values(), formulas=self.book.live):
            self.bulk[row], self._bulk_styles = cells, styles
        else:
            for column, content in cells.items():
                self.put(row, column, content, styles[column])

    def write_bulk_pattern(self) -> None:
        """Fills the last bulk row with styled blanks, from which `with_bulk_rows` learns the number of each style."""
        if self.bulk:
            self.row(max(self.bulk), 0, [None] * len(self._bulk_styles), self._bulk_styles)

    def header(self, row: int, column: int, headings: Sequence[Content]) -> None:
        self.row(row, column, headings, "header")

    def section(self, row: int, column: int, title: str, width: int) -> None:
        self.row(row, column, [title, *[None] * (width - 1)], "section")

    def merged(self, row: int, column: int, size: tuple[int, int], content: Content, style: str = "wrap") -> None:
        """Writes one merged cell of `size` rows and columns."""
        self.sheet.merge_range(row, column, row + size[0] - 1, column + size[1] - 1, "", self.book.format(style))
        self.heights.spans[row, column] = size[1] if size[0] == 1 else 0
        self.put(row, column, content, style)

    def set_width(
        self, first: int, last: int, width: float, style: str = "", outline: dict[str, int] | None = None
    ) -> None:
        self.sheet.set_column(first, last, width, self.book.format(style) if style else None, outline or {})
        self.heights.widths |= dict.fromkeys(range(first, last + 1), width)

    def widths(self, *widths: float) -> None:
        for column, width in enumerate(widths):
            self.set_width(column, column, width)

    def define(
        self, name: str, row: int, column: int, last_row: int | None = None, last_column: int | None = None
    ) -> None:
        self.book.define(name, address(self.name, row, column, last_row, last_column))

    def named(self, name: str, row: int, column: int, content: Content, style: str = "live") -> None:
        self.put(row, column, content, style)
        self.define(name, row, column)

    def link(self, row: int, column: int, text: str, sheet: str, target: str = "A1", style: str = "link") -> None:
        self.sheet.write_url(row, column, f"internal:'{sheet}'!{target}", self.book.format(style), text)

    def highlight(self, area: tuple[int, int, int, int], condition: str, style: str) -> None:
        """Styles each cell of the area for which the formula, written for its first cell, holds."""
        marked = self.book.workbook.add_format(properties(style))
        self.sheet.conditional_format(*area, {"type": "formula", "criteria": f"={condition}", "format": marked})

    def freeze_header(self, row: int, frozen_columns: int = 0) -> None:
        """Keeps the row in view, and repeats it on every printed page."""
        self.sheet.freeze_panes(row + 1, frozen_columns)
        self.sheet.repeat_rows(row)

    def filter_header(self, row: int, last_row: int, last_column: int, frozen_columns: int = 0) -> None:
        """Freezes the header and adds filter buttons. Use it only on tables that may be sorted."""
        self.freeze_header(row, frozen_columns)
        # Room for the buttons, under the headings.
        self.heights.extra[row] = 14
        self.sheet.autofilter(row, 0, max(last_row, row), last_column)

    def guide(
        self, area: tuple[int, int, int, int], column: Column, choices: Sequence[str] | str = (), *, only: bool = False
    ) -> None:
        """Help and a check for input cells. `choices` is a list or a defined name; with `only`, nothing else passes."""
        rule: dict[str, object] = {"validate": "any", "input_title": column.heading[:32], "input_message": column.help}
        if column.kind is ValueKind.SWITCH:
            choices, only = ("yes", "no"), True
        if choices:
            source = f"={choices}" if isinstance(choices, str) else [str(choice) for choice in choices]
            # While blanks are ignored, Excel accepts anything from a list that has a blank row.
            rule |= {"validate": "list", "source": source, "show_error": only, "ignore_blank": not only}
        elif column.kind is not ValueKind.TEXT:
            rule |= {
                "validate": "integer" if column.kind is ValueKind.COUNT else "decimal",
                "criteria": "between",
                "minimum": column.low,
                "maximum": column.high,
                "error_message": f"Expected: {expectation(column)}.",
            }
        self.sheet.data_validation(*area, rule)


def input_style(column: Column, fill: str = "input", *, live: bool = True) -> str:
    shown = {ValueKind.TEXT: " text", ValueKind.FRACTION: " percent"}.get(column.kind, "")
    return f"{fill}{shown}{'' if live else ' rerun'}"


def input_content(column: Column, value: Extra) -> Extra:
    if column.kind is ValueKind.SWITCH and value is not None:
        return "yes" if value else "no"
    return str(value) if isinstance(value, str) else value
