"""`rollup run` on one BOM, `template` and `validate`."""

import errno
import os
import subprocess
import sys
import tempfile
from pathlib import Path

import pytest

from rollup.validation import suite
from rollup.validation.check import compare
from tests.support import EXAMPLES, ROOT, SMALL_BOM, Editor, cli, cli_json, write


@pytest.fixture
def bom(tmp_path):
    return write(tmp_path / "bom.csv", SMALL_BOM)


@pytest.fixture
def faulty(tmp_path):
    return write(tmp_path / "faulty.csv", SMALL_BOM + "U2,Gizmo,1\nU3,SOIC-8,many\n")


def test_the_terminal_shows_the_answer_and_where_the_workbook_is(bom):
    total = cli_json("run", bom)[1]["assemblies"][0]["expected_shorts"]
    done = cli("run", bom)
    assert done.exit_code == 0
    for text in (f"{total:.4g}", "P(at least one short)", "3 of 3", "U1", str(bom.with_name("bom-results.xlsx"))):
        assert text in done.stdout
    assert "INCOMPLETE" not in done.stdout


def test_bad_lines_are_all_reported_and_the_rest_computed(faulty):
    done = cli("run", faulty)
    assert done.exit_code == 0
    for text in ("INCOMPLETE: 2 lines", "B4", "'Gizmo'", "C5", "'many'", "Expected: a number"):
        assert text in done.stdout


def test_the_json(faulty):
    _, report = cli_json("run", faulty)
    (assembly,) = report["assemblies"]
    good, _, unknown, uncounted = assembly["lines"]
    assert (report["format"], assembly["complete"], assembly["source"]) == (1, False, str(faulty))
    expected = {"row": 2, "references": "U1", "quantity": 1, "fitted_quantity": 1, "package": "TSSOP-20"}
    expected |= {"family": "gullwing", "leads": 20, "pitch_mm": 0.65, "status": "assessed"}
    assert {key: good[key] for key in expected} == expected
    assert unknown["bridges_per_gap"] == {"lead": None, "solder": None, "pad": None}
    assert (unknown["shorts"], unknown["shorts_per_part"], uncounted["quantity"], uncounted["shorts"]) == (None,) * 4


@pytest.mark.parametrize(
    ("options", "of_bom", "of_faulty"),
    [([], 0, 0), (["--strict"], 0, 1), (["--max-shorts", "1e-9"], 1, 1), (["--max-shorts", "1"], 0, 0)],
)
@pytest.mark.slow
def test_the_exit_status(bom, faulty, options, of_bom, of_faulty):
    assert (cli("run", bom, *options).exit_code, cli("run", faulty, *options).exit_code) == (of_bom, of_faulty)


@pytest.mark.parametrize(
    "options",
    [
        ["--voltage", "nan"],
        ["--coating", "140"],
        ["--exposure", "wet"],
        ["--max-shorts", "-1"],
        ["--settings", "absent.xlsx"],
        ["--sheet"],
        ["--column", "x"],
        ["-o", "r.pdf"],
    ],
)
def test_an_unusable_option(bom, options):
    done = cli("run", bom, *options)
    assert (done.exit_code, done.stdout, list(bom.parent.iterdir())) == (2, "", [bom])


def test_an_unusable_file_is_named_in_text_and_json(tmp_path):
    done = cli("run", write(tmp_path / "empty.csv", ""))
    status, report = cli_json("run", tmp_path / "empty.csv")
    assert (done.exit_code, status, report["assemblies"]) == (2, 2, [])
    assert "empty.csv cannot be read: it is empty" in done.stderr
    assert report["failures"][0]["message"] in done.stderr


def test_no_input_and_no_file_of_the_users_is_overwritten(bom):
    own = write(bom.with_name("bom-results.xlsx"), "my own file")
    assert cli("run", bom).exit_code == 0
    results = bom.with_name("bom-2-results.xlsx")
    before = results.read_bytes()
    for arguments in ([results], [bom, "--settings", results]):
        done = cli("run", *arguments, "-o", results)
        assert (done.exit_code, "never overwritten" in done.stderr) == (2, True)
    assert (own.read_text(encoding="utf-8"), results.read_bytes()) == ("my own file", before)


@pytest.mark.parametrize(
    ("owner", "step", "failure", "status", "says"),
    [
        (Path, "replace", PermissionError(errno.EACCES, "in use"), 2, "open in Excel"),
        (os, "fsync", OSError(errno.ENOSPC, "full"), 2, "the disk is full"),
        (os, "fsync", KeyboardInterrupt(), 130, "Stopped"),
    ],
)
@pytest.mark.slow
def test_a_failed_write_leaves_the_old_workbook_and_nothing_else(bom, monkeypatch, owner, step, failure, status, says):
    cli("run", bom)
    before = {path: path.read_bytes() for path in bom.parent.iterdir()}

    def fail(*_):
        raise failure

    monkeypatch.setattr(owner, step, fail)
    done = cli("run", bom, "--voltage", "12")
    assert (done.exit_code, says in done.stderr) == (status, True)
    assert {path: path.read_bytes() for path in bom.parent.iterdir()} == before


@pytest.mark.slow
def test_a_files_text_cannot_steer_or_break_the_terminal(tmp_path):
    bom = write(tmp_path / "bom.csv", SMALL_BOM + "C1,0603,1\n" * 30 + "U\x1b[2J电阻,LQFP-64,1\nU2,\x1b[0m,1\n")
    environment = os.environ | {"PYTHONIOENCODING": "cp1252"}
    done = subprocess.run(
        [sys.executable, "-m", "rollup", "run", bom], capture_output=True, env=environment, cwd=ROOT, check=True
    )
    assert b"\x1b" not in done.stdout + done.stderr
    assert rb"\u7535" in done.stdout


def test_help_loads_no_numpy():
    code = "import sys, rollup.cli.main; sys.exit('numpy' in sys.modules)"
    assert subprocess.run([sys.executable, "-c", code], cwd=ROOT, check=False).returncode == 0


@pytest.mark.slow
def test_a_template_is_filled_in_run_and_not_overwritten(tmp_path):
    path = tmp_path / "t.xlsx"
    assert (cli("template", path).exit_code, cli("run", path).exit_code) == (0, 2)
    Editor(path).set_line(1, {"Package": "QFP", "Leads": 128, "Pitch (mm)": 0.4, "Quantity": 2}).save(path)
    assert cli("template", path).exit_code == 2
    assert cli_json("run", path)[1]["assemblies"][0]["expected_shorts"] == pytest.approx(1.2716, rel=0.004)
    assert cli("template", path, "--force").exit_code == 0


def test_validate_exits_with_1_on_an_unexpected_difference(monkeypatch):
    monkeypatch.setattr(suite, "run_checks", lambda: [compare("A paper", "a number", "1.00", 1.1)])
    done = cli("validate")
    assert (done.exit_code, "UNEXPECTED" in done.stdout) == (1, True)


@pytest.mark.slow
def test_no_command_replaces_a_template_with_something_else(bom):
    path = bom.with_name("filled.xlsx")
    cli("template", path)
    before = path.read_bytes()
    commands = (["run", bom], ["run", bom.parent], ["risk-map"], ["fit", EXAMPLES / "whisker-lengths.csv"])
    assert [cli(*arguments, "-o", path).exit_code for arguments in commands] == [2] * 4
    assert path.read_bytes() == before


def test_a_full_temporary_folder_gets_a_plain_message(bom, monkeypatch):
    def full(*_, **__):
        raise OSError(errno.ENOSPC, "full")

    monkeypatch.setattr(tempfile, "mkstemp", full)
    done = cli("run", bom, "--values-only")
    assert (done.exit_code, "the disk is full" in done.stderr, list(bom.parent.iterdir())) == (2, True, [bom])
