"""Settings from workbooks and arguments."""

import pytest

import rollup
from rollup.schema.settings import SETTINGS
from rollup.version import WORKBOOK_FORMAT
from tests.support import SAMPLES, TQFP128, run_lines, template_editor

_NEW = {"Distribution": "Weibull", "Density (per mm²)": 10}
_CLOSE = {"Short Fraction (%)": 0.1, "Short Length (mm)": 0.001, "Long Fraction (%)": 0.1001, "Long Length (mm)": 900}


def test_what_wins(tmp_path):
    bom = (
        template_editor(SAMPLES / "tqfp128.xlsx")
        .set("Voltage (V)", 7)
        .set("Solder", "SAC105")
        .set_line(2, {"Voltage (V)": 2})
    )
    shared = template_editor().set("Voltage (V)", 9).set("Solder", None).save(tmp_path / "shared.xlsx")
    path = bom.save(tmp_path / "bom.xlsx")
    runs = [rollup.run(path), rollup.run(path, settings=shared), rollup.run(path, settings=shared, voltage_v=11)]
    for result, volts in zip(runs, (7, 9, 11), strict=True):
        assert result.lines[0].shorts == pytest.approx(run_lines(TQFP128, voltage_v=volts).expected_shorts)
        assert result.lines[1].shorts == runs[0].lines[1].shorts
        assert result.to_dict()["settings"]["solder"] == "SAC105"
    assert [problem.code for problem in runs[1].problems if problem.severity == "warning"] == ["setting-overruled"]


def test_the_coating_argument_is_in_per_cent():
    assert run_lines(TQFP128, coating_percent=0.5).expected_shorts == pytest.approx(
        0.995 * run_lines(TQFP128).expected_shorts
    )


@pytest.mark.parametrize(
    ("label", "value"),
    [
        ("Pad Length over Foot Length (mm)", 0.8),
        ("Pad Width over Lead Width (mm)", 0.08),
        ("Pad Thickness (mm)", 0.035),
        ("Lead Exit Fraction (%)", 0.7),
        ("Minimum Bend Distance (mm)", 0.6),
        ("Solder Bulge (mm)", 0.02),
        ("Relative Height of Bulge (%)", 0.8),
        ("Geometric Mean for Midpoints", "no"),
    ],
)
@pytest.mark.slow
def test_each_default_of_table_5_takes_effect(tmp_path, label, value):
    path = template_editor().set(label, value).save(tmp_path / "s.xlsx")
    assert run_lines(TQFP128, settings=path).expected_shorts != pytest.approx(
        run_lines(TQFP128).expected_shorts, rel=1e-4
    )


@pytest.mark.parametrize(
    ("edit", "sheet", "says"),
    [
        (lambda editor: editor.set("Voltage (V)", "high"), "Model", "one voltage"),
        (lambda editor: editor.set("Coating (%)", "#REF!"), "Model", "percentage"),
        (lambda editor: editor.set("Exposure", "wet"), "Model", "humid-clean"),
        (lambda editor: editor.set("Lognormal σ", -1), "Shorting Prob.", "a number from"),
        (lambda editor: editor.set("Airflow (cm³/s)", 5), "Options", "Loose whiskers need"),
        (lambda editor: editor.set("Growth Data", "own table"), "Options", "empty"),
        (lambda editor: editor.set("Cycles per Day", 2), "Options", "range"),
        (lambda editor: editor.set_whisker("Population", "new", _NEW), "Whisker", "lengths are not defined"),
        (lambda editor: editor.set_whisker("Population", "new", _NEW | _CLOSE), "Whisker", "fractiles"),
        (lambda editor: editor.set_whisker("Population", "new", _NEW | {"Distribution": 1}), "Whisker", "No table"),
        (lambda editor: editor.set_table(1, "new", [(0.5, 0.1), (0.9, 0.2)]), "Whisker", "longest whiskers"),
        (lambda editor: editor.set_whisker("Exposure", "long-term", {"On Pads": "x"}), "Whisker", "No such population"),
    ],
)
@pytest.mark.slow
def test_a_bad_setting_is_refused_with_its_cell(tmp_path, edit, sheet, says):
    with pytest.raises(rollup.InputError) as raised:
        rollup.run(edit(template_editor(SAMPLES / "tqfp128.xlsx")).save(tmp_path / "bom.xlsx"))
    problem = raised.value.problems[0]
    assert (problem.sheet, bool(problem.cell), says in str(problem)) == (sheet, True, True), str(problem)


def test_all_problems_come_in_one_run(tmp_path):
    editor = (
        template_editor(SAMPLES / "tqfp128.xlsx")
        .set("Voltage (V)", "x")
        .set("Seed", "y")
        .set_line(1, {"Quantity": "z"})
    )
    with pytest.raises(rollup.InputError) as raised:
        rollup.run(editor.save(tmp_path / "bom.xlsx"))
    assert {problem.found for problem in raised.value.problems} >= {"x", "y", "z"}


def test_a_setting_whose_label_was_changed_is_not_dropped_in_silence(tmp_path):
    editor = template_editor().set("Voltage (V)", 48)
    editor.find("Voltage (V)", "Model").value = "Bus"
    result = run_lines(TQFP128, settings=editor.save(tmp_path / "s.xlsx"))
    assert any("'48'" in problem.message for problem in result.problems if problem.severity == "warning")


def test_a_newer_format_is_refused(tmp_path):
    editor = template_editor(SAMPLES / "tqfp128.xlsx")
    for sheet in editor.book:
        sheet["A2"] = f"rollup workbook: template, format {WORKBOOK_FORMAT + 1}"
    with pytest.raises(rollup.InputError, match="Upgrade"):
        rollup.run(editor.save(tmp_path / "bom.xlsx"))


def test_a_renamed_tab_is_still_read(tmp_path):
    editor = template_editor(SAMPLES / "tqfp128.xlsx").set("Voltage (V)", 28)
    editor.book["Model"].title = "Model rev B"
    assert rollup.run(editor.save(tmp_path / "bom.xlsx")).to_dict()["settings"]["voltage_v"] == 28


@pytest.mark.parametrize(
    ("edit", "says"),
    [
        (lambda editor: editor.book.remove(editor.book["Whisker"]), "no tab Whisker"),
        (lambda editor: editor.book["Model"].insert_cols(2), "column B"),
        (lambda editor: editor.set_line(1, {"Voltage (V)": 28}).set_line(0, {"Voltage (V)": "Bias"}), "'Voltage (V)'"),
        (lambda editor: editor.set_line(2, {"Reference": "U1"}), "also in row"),
    ],
)
@pytest.mark.slow
def test_an_edit_that_hides_an_input_gets_a_warning(tmp_path, edit, says):
    editor = template_editor(SAMPLES / "tqfp128.xlsx")
    edit(editor)
    problems = rollup.run(editor.save(tmp_path / "bom.xlsx")).problems
    assert [says in problem.message for problem in problems if problem.severity == "warning"] == [True]


def test_another_unit_in_a_tables_heading_is_refused(tmp_path):
    editor = template_editor()
    editor.find("Short Length (mm)", "Whisker").value = "Short Length (µm)"
    with pytest.raises(rollup.InputError) as raised:
        run_lines(TQFP128, settings=editor.save(tmp_path / "s.xlsx"))
    assert raised.value.problems[0].expected == "'Short Length (mm)'"


def test_no_choice_has_the_comma_that_separates_a_drop_downs_entries():
    assert [choice for setting in SETTINGS.values() for choice in setting.choices if "," in choice] == []
