"""LibreOffice as the oracle for formulas.

Starting it, opening a workbook and saving one each take a second or more, and an edit takes milliseconds. So a
`Session` starts it once, edits open workbooks in place and reads their cells, through the macro beside this file.
"""

import math
import os
import re
import shutil
import subprocess
import zipfile
from contextlib import contextmanager
from pathlib import Path
from xml.etree import ElementTree
from xml.sax.saxutils import escape

import openpyxl
import pytest
from openpyxl.utils.cell import coordinate_to_tuple, get_column_letter

_USUAL = (r"C:\Program Files\LibreOffice\program", "/Applications/LibreOffice.app/Contents/MacOS")
SOFFICE = shutil.which("soffice") or shutil.which("soffice", path=os.pathsep.join(_USUAL))
# What is read from a cell that shows an error.
ERROR = "#ERROR"

_LIBRARY = 'xmlns:library="http://openoffice.org/2000/library"'
_MACRO = escape(Path(__file__).with_name("office_session.bas").read_text(encoding="utf-8"))
# A profile that always recalculates on opening, is not set up afresh, and holds the macro.
_PROFILE = {
    "registrymodifications.xcu": """<oor:items xmlns:oor="http://openoffice.org/2001/registry">
        <item oor:path="/org.openoffice.Office.Calc/Formula/Load">
        <prop oor:name="OOXMLRecalcMode" oor:op="fuse"><value>0</value></prop></item>
        <item oor:path="/org.openoffice.Setup/Office">
        <prop oor:name="ooSetupInstCompleted" oor:op="fuse"><value>true</value></prop></item>
        </oor:items>""",
    "basic/script.xlc": f"""<library:libraries {_LIBRARY}>
        <library:library library:name="Standard" library:link="false"/></library:libraries>""",
    "basic/Standard/script.xlb": f"""<library:library {_LIBRARY} library:name="Standard">
        <library:element library:name="Session"/></library:library>""",
    "basic/Standard/Session.xba": f"""<script:module xmlns:script="http://openoffice.org/2000/script"
        script:name="Session" script:language="StarBasic">{_MACRO}</script:module>""",
}
_SCALES = {"n": 1, "s": 1e200}
_MAIN = "{http://schemas.openxmlformats.org/spreadsheetml/2006/main}"


def require_office():
    if SOFFICE is None:
        if os.environ.get("ROLLUP_REQUIRE_LIBREOFFICE"):
            pytest.fail("LibreOffice is required, and soffice was not found")
        pytest.skip("LibreOffice is not installed")


def _run_office(folder, *arguments, **environment):
    require_office()
    profile = Path(folder, "profile")
    for name, text in {} if profile.exists() else _PROFILE.items():
        (profile / "user" / name).parent.mkdir(parents=True, exist_ok=True)
        (profile / "user" / name).write_text(text, encoding="utf-8")
    command = [SOFFICE, f"-env:UserInstallation={profile.as_uri()}", "--headless", "--norestore", *map(str, arguments)]
    subprocess.run(command, check=True, capture_output=True, timeout=900, env=os.environ | environment)


def convert(paths, folder, to="xlsx"):
    """Opens each workbook, recalculates all of it, and saves it in the folder. Returns the new paths."""
    _run_office(folder, "--convert-to", to, "--outdir", folder, *paths)
    return [Path(folder, f"{Path(path).stem}.{to}") for path in paths]


def _copy_without_charts(source, target):
    """Charts are slow to open, and no formula depends on one."""
    with zipfile.ZipFile(source) as whole, zipfile.ZipFile(target, "w") as copy:
        for name in whole.namelist():
            copy.writestr(name, re.sub(rb"<drawing [^>]*/>", b"", whole.read(name)))
    return target


def _decoded(value):
    kind, text = value[0], value[1:]
    if kind in _SCALES:
        return float(text) / _SCALES[kind]
    return text if kind == "t" else ERROR


class Session:
    """Gathers steps for `run` to carry out. A step that reads returns a list, which `run` fills."""

    def __init__(self, folder):
        self._folder = folder
        self._steps, self._answers = [], []

    def _add(self, *fields):
        self._steps.append("\t".join(map(str, fields)))

    @contextmanager
    def opened(self, path):
        self._add("open", _copy_without_charts(path, self._folder / f"opened-{len(self._steps)}.xlsx").as_uri())
        yield
        self._add("close")

    def type(self, sheet, address, value):
        self._add("clear" if value is None else "text" if isinstance(value, str) else "number", sheet, address, value)

    @contextmanager
    def edited(self, values):
        """Types the values, given by (sheet, address), and takes them back afterwards."""
        assert values
        self._add("keep")
        for (sheet, address), value in values.items():
            self.type(sheet, address, value)
        yield
        self._add("restore")

    def read(self, sheet, area):
        """The values of a cell or a range, row by row."""
        self._add("read", sheet, area)
        self._answers.append(([], lambda answer: map(_decoded, answer.split("\x1f")[:-1])))
        return self._answers[-1][0]

    def error_cells(self):
        self._add("errors")
        self._answers.append(([], lambda answer: filter(None, answer.split(";"))))
        return self._answers[-1][0]

    def run(self):
        steps, answers = self._folder / "steps.txt", self._folder / "answers.txt"
        steps.write_text("".join(f"{step}\n" for step in self._steps), encoding="utf-8")
        # The macro would write over the start of earlier answers, and leave their end.
        answers.unlink(missing_ok=True)
        macro = "macro:///Standard.Session.RunSteps"
        _run_office(self._folder, macro, OFFICE_STEPS=steps.as_uri(), OFFICE_ANSWERS=answers.as_uri())
        *given, ending = answers.read_text(encoding="utf-8").split("\x1e")
        assert ending == "done"
        for (values, decode), answer in zip(self._answers, given, strict=True):
            values.extend(decode(answer))


def stored_values(path):
    """The value stored with each formula of a workbook that rollup wrote, by sheet and (row, column)."""
    stored = {}
    with zipfile.ZipFile(path) as archive:
        for number, sheet in enumerate(
            ElementTree.fromstring(archive.read("xl/workbook.xml")).iter(f"{_MAIN}sheet"), 1
        ):
            for cell in ElementTree.fromstring(archive.read(f"xl/worksheets/sheet{number}.xml")).iter(f"{_MAIN}c"):
                if cell.find(f"{_MAIN}f") is not None:
                    text = cell.findtext(f"{_MAIN}v")
                    value = text if cell.get("t") in ("str", "e") or not text else float(text)
                    stored.setdefault(sheet.get("name"), {})[coordinate_to_tuple(cell.get("r"))] = value
    return stored


def agree(stored, computed):
    if isinstance(stored, float) and isinstance(computed, float):
        return math.isclose(stored, computed, rel_tol=1e-6, abs_tol=1e-100)
    return stored == computed


class Recalculation:
    """Every formula of a workbook, as it is stored and as LibreOffice computes it once the session has run."""

    def __init__(self, session, path):
        self._sheets = []
        with session.opened(path):
            for sheet, stored in stored_values(path).items():
                rows, columns = map(max, zip(*stored, strict=True))
                computed = session.read(sheet, f"A1:{get_column_letter(columns)}{rows}")
                self._sheets.append((sheet, stored, columns, computed))
            self.error_cells = session.error_cells()
        self.formula_count = sum(len(stored) for _, stored, _, _ in self._sheets)

    def differences(self):
        """(sheet, address, stored, computed) for each formula whose two values differ by more than 1e-6."""
        wrong = []
        for sheet, stored, columns, computed in self._sheets:
            for (row, column), ours in stored.items():
                theirs = computed[(row - 1) * columns + column - 1]
                if not agree(ours, theirs):
                    wrong.append((sheet, f"{get_column_letter(column)}{row}", ours, theirs))
        return wrong


def cells(path, *, formulas=False):
    book = openpyxl.load_workbook(path, read_only=True, data_only=not formulas)
    found = {
        (sheet.title, cell.coordinate): cell
        for sheet in book
        for row in sheet.iter_rows()
        for cell in row
        if cell.value is not None
    }
    book.close()
    return found
