"""Using rollup as its users do: from files, the command line and a spreadsheet."""

import json
import re
import textwrap
from functools import cache
from io import BytesIO
from pathlib import Path
from zipfile import ZipFile

import openpyxl
import pandas as pd
from click.testing import CliRunner

import rollup
from rollup.cli.main import commands

ROOT = Path(__file__).parents[1]
SAMPLES = ROOT / "sample_workbooks"
EXAMPLES = ROOT / "docs" / "examples"
TEMPLATE = ROOT / "templates" / "rollup-template.xlsx"
TQFP128 = {"Package": "QFP", "Leads": 128, "Pitch (mm)": 0.4, "Quantity": 1}
SMALL_BOM = "Reference,Package,Quantity\nU1,TSSOP-20,1\nR1 R2,0603,2\n"
_HEADER_ROW = 5


def run_lines(*lines, **options):
    """Each line is a dict of cells by heading."""
    frame = pd.DataFrame([{"Reference": f"U{number}", **line} for number, line in enumerate(lines, 1)])
    if "Quantity" in frame and (frame["Quantity"] != 1).any():
        frame = frame.drop(columns="Reference")
    return rollup.run(frame, **options)


def write(path, text):
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_text(textwrap.dedent(text).removeprefix("\n"), encoding="utf-8")
    return path


def cli(*arguments):
    return CliRunner().invoke(commands, [str(argument) for argument in arguments], catch_exceptions=False)


def cli_json(*arguments):
    done = cli(*arguments, "--json")
    return done.exit_code, json.loads(done.stdout)


class Editor:
    """Edits a workbook by its labels, as a user would."""

    def __init__(self, path, *, values=False):
        self.book = openpyxl.load_workbook(path, data_only=values)
        # Where Pillow is installed, openpyxl keeps pictures, and can then save only once.
        for sheet in self.book:
            sheet._images.clear()

    def named(self, name):
        ((sheet, address),) = self.book.defined_names[name].destinations
        return self.book[sheet][address.replace("$", "")]

    def find(self, text, *sheets):
        rows = (row for sheet in sheets for row in self.book[sheet].iter_rows())
        return next(cell for row in rows for cell in row if cell.value == text)

    def line(self, number, heading, sheet="Roll Up"):
        column = next(cell.column for cell in self.book[sheet][_HEADER_ROW] if cell.value == heading)
        return self.book[sheet].cell(_HEADER_ROW + number, column)

    def set_line(self, number, cells, sheet="Roll Up"):
        for heading, value in cells.items():
            self.line(number, heading, sheet).value = value
        return self

    def reverse_lines(self, count):
        """Turns the typed cells of the first lines upside down, as a sort would."""
        rows = self.book["Roll Up"].iter_rows(_HEADER_ROW + 1, _HEADER_ROW + count)
        for column in zip(*rows, strict=True):
            if all(cell.data_type != "f" for cell in column):
                for cell, value in zip(column, [cell.value for cell in reversed(column)], strict=True):
                    cell.value = value
        return self

    def set(self, label, value):
        self.find(label, "Model", "Shorting Prob.", "Options").offset(column=1).value = value
        return self

    def set_whisker(self, table, name, cells):
        """`table` is Population or Exposure. A new name takes the first free row."""
        sheet = self.book["Whisker"]
        top = next(cell.row for cell in sheet["A"] if cell.value == table)
        row = next(cell.row for cell in sheet["A"][top:] if cell.value in (name, None))
        headings = {cell.value: cell.column for cell in sheet[top]}
        for heading, value in {table: name, **cells}.items():
            sheet.cell(row, headings[heading]).value = value
        return self

    def set_table(self, index, owner, points):
        """A numerical distribution, from (fraction, length) points."""
        corner = self.find("Table for population", "Whisker").offset(column=1 + 2 * index)
        corner.value = owner
        for row, point in enumerate(points, 2):
            corner.offset(row).value, corner.offset(row, 1).value = point
        return self

    def save(self, path):
        self.book.save(path)
        return path


@cache
def _inputs_of(path):
    """The workbook with its hidden tabs emptied, and no more than 20 lines."""
    content = BytesIO()
    with ZipFile(path) as whole, ZipFile(content, "w") as trimmed:
        parts = {name: whole.read(name) for name in whole.namelist()}
        for number, sheet in enumerate(re.findall(rb"<sheet [^>]*>", parts["xl/workbook.xml"]), 1):
            if b'state="hidden"' in sheet or b'name="Roll Up"' in sheet:
                name, last = f"xl/worksheets/sheet{number}.xml", _HEADER_ROW + 20 if b"Roll Up" in sheet else 1
                start, end = parts[name].index(b'<row r="%d"' % (last + 1)), parts[name].index(b"</sheetData>")
                parts[name] = parts[name][:start] + parts[name][end:]
        for name, xml in parts.items():
            trimmed.writestr(name, xml)
    return content.getvalue()


def template_editor(path=TEMPLATE):
    """A template to fill in and run. It lacks the working cells and the later lines, which take seconds to load."""
    return Editor(BytesIO(_inputs_of(path)))
