"""Finds what a reader of a workbook could not read, from the file alone.

Texts are measured with the font Carlito, whose letters are as wide as Calibri's. The writer does not use it.
"""

import os
import re
from functools import cache
from itertools import groupby

import openpyxl
import pytest
from openpyxl.utils import get_column_letter
from PIL import ImageFont

_FONT_UNITS = 256
_DEFAULT_WIDTH, _DEFAULT_POINTS = 9.14, 15
_LINE_SPACING = 1.22
# In widths of a digit.
_MARGINS, _INDENT = 0.4, 1.3


@cache
def _font(is_bold):
    try:
        name = "Carlito-Bold.ttf" if is_bold else "Carlito-Regular.ttf"
        return ImageFont.truetype(name, _FONT_UNITS, layout_engine=ImageFont.Layout.BASIC)
    except OSError:
        if os.environ.get("ROLLUP_REQUIRE_CARLITO"):
            pytest.fail("The font Carlito is required, and was not found")
        pytest.skip("The font Carlito is not installed")


@cache
def _letter_width(letter, is_bold):
    return _font(is_bold).getlength(letter) / _font(False).getlength("0")


def _width(text, font):
    """In widths of a plain digit, the unit of a column's width."""
    return sum(_letter_width(letter, font.b) for letter in text) * font.sz / 11


def _line_count(text, font, room):
    count = 0
    for paragraph in text.split("\n"):
        count, line = count + 1, ""
        for word in re.split(r"(?<=[ -])", paragraph):
            if line and _width((line + word).rstrip(), font) > room:
                count, line = count + 1, ""
            for letter in word:
                if letter != " " and _width(line + letter, font) > room:
                    count, line = count + 1, ""
                line += letter
    return count


def _as_shown(cell):
    """A text as wide as the cell's. A number in the general format takes fewer decimals if it must."""
    if isinstance(cell.value, str):
        return cell.value
    if not isinstance(cell.value, float | int) or cell.number_format == "General":
        return ""
    decimals = len(re.search(r"\.?(0*)#*(E|%|$)", cell.number_format.split(";")[-1])[1])
    kind = "E" if "E+" in cell.number_format else "%" if "%" in cell.number_format else "f"
    return f"{cell.value:.{decimals}{kind}}"


class _Tab:
    def __init__(self, sheet):
        self.sheet = sheet
        self.widths = {
            column: 0 if each.hidden else each.width
            for each in sheet.column_dimensions.values()
            for column in range(each.min, each.max + 1)
        }
        self.merged = {(area.min_row, area.min_col): area for area in sheet.merged_cells.ranges}
        self.filled = {(cell.row, cell.column) for row in sheet for cell in row if cell.value is not None}
        self.filled |= {place for area in self.merged.values() for place in area.cells}

    def width(self, columns):
        return sum(self.widths.get(column, _DEFAULT_WIDTH) for column in columns)

    def _free_beside(self, cell):
        """The width of the empty cells over which a text runs on."""
        step = -1 if cell.alignment.horizontal == "right" else 1
        column, width = cell.column + step, 0
        while column > 0 and (cell.row, column) not in self.filled:
            if column > self.sheet.max_column:
                return float("inf")
            column, width = column + step, width + self.width([column])
        return width

    def is_cut_off(self, cell):
        area, text, look = self.merged.get((cell.row, cell.column)), _as_shown(cell), cell.alignment
        width = self.width(range(cell.column, (area.max_col if area else cell.column) + 1))
        if not (text and width):
            return False
        room = width - _MARGINS - _INDENT * look.indent
        if look.wrap_text and isinstance(cell.value, str):
            rows = range(cell.row, (area.max_row if area else cell.row) + 1)
            points = sum(self.sheet.row_dimensions[row].height or _DEFAULT_POINTS for row in rows)
            return _line_count(text, cell.font, room) * cell.font.sz * _LINE_SPACING > points + 1
        if look.shrink_to_fit:
            # Below two thirds of its size, a text is as good as lost.
            room *= 1.5
        elif isinstance(cell.value, str) and not area:
            room += self._free_beside(cell)
        return _width(text, cell.font) > room


def _visible(path):
    return [sheet for sheet in openpyxl.load_workbook(path, data_only=True) if sheet.sheet_state == "visible"]


def cut_off(path):
    """(tab, cell, start of the text) for each text or number that does not fit."""
    tabs = map(_Tab, _visible(path))
    cells = ((tab, cell) for tab in tabs for row in tab.sheet for cell in row if cell.value is not None)
    return [(tab.sheet.title, cell.coordinate, str(cell.value)[:50]) for tab, cell in cells if tab.is_cut_off(cell)]


def _is_figure(cell):
    return cell.value in ("–", "n/a") or isinstance(cell.value, float | int)


def _is_count(cell):
    return cell.number_format == "General" and cell.value == int(cell.value)


def mixed_formats(path):
    """(tab, first cell, formats) wherever figures that stand above each other differ in format.

    Counts may stand among measures, and so may percentages, since they are told apart at a glance.
    """
    found = []
    for sheet in _visible(path):
        for column in sheet.iter_cols():
            for run in (list(run) for is_figure, run in groupby(column, _is_figure) if is_figure):
                formats = {cell.number_format for cell in run if not (isinstance(cell.value, str) or _is_count(cell))}
                percentages = {each for each in formats if "%" in each}
                if len(percentages) > 1 or len(formats - percentages) > 1:
                    found.append((sheet.title, f"{get_column_letter(run[0].column)}{run[0].row}", sorted(formats)))
    return found
