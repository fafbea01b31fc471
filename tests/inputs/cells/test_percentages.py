"""One rule reads a share without a % sign. The expected shares follow from that rule as the manual states it."""

import pytest

import rollup
from rollup.inputs.load import Options, load_inputs, make_options, open_book
from tests.inputs.samples import book_of
from tests.support import SAMPLES, template_editor

_LINE = "Package,Quantity\nSOIC-8,1\n"


def _told(inputs):
    return [problem.severity for problem in inputs.problems if problem.code == "fraction-scale"]


def _with_settings(editor, tmp_path):
    return load_inputs(book_of(_LINE), Options(settings=open_book(editor.save(tmp_path / "settings.xlsx"))))


def _general(editor, label, value):
    """Sets a setting as a plain number, in a cell that has lost its percent format."""
    editor.set(label, value).find(label, "Model").offset(0, 1).number_format = "General"
    return editor


@pytest.mark.parametrize(
    ("cell", "share", "told"),
    [(0.3, 0.3, ["note"]), (30, 0.3, ["note"]), (1, 1, ["warning"]), (0, 0, []), ("0.3 %", 0.003, [])],
)
@pytest.mark.slow
def test_a_bom_a_library_and_a_setting_agree(tmp_path, cell, share, told):
    bom = load_inputs(book_of(f"Package,Quantity,Undipped (%)\nSOIC-8,1,{cell}\n"), Options())
    library = load_inputs(book_of(_LINE), Options(parts=(book_of(f"Footprint,Undipped (%)\nSOIC-8,{cell}\n"),)))
    setting = _with_settings(_general(template_editor(), "Undipped (%)", cell), tmp_path)
    shares = [each.bom.lines[0].numbers["undipped"] for each in (bom, library)] + [setting.settings.undipped]
    assert shares == [share] * 3
    assert [_told(each) for each in (bom, library, setting)] == [told] * 3


@pytest.mark.parametrize(
    ("heading", "cells", "shares", "told"),
    [
        ("Undipped (%)", (0.3, 50), [0.003, 0.5], "warning"),
        ("Undipped", (0.3, "50 %"), [0.3, 0.5], "note"),
        ("Undipped (fraction)", (0.3, 1), [0.3, 1], "note"),
    ],
)
def test_a_column_has_one_scale_in_a_bom_and_in_a_library(heading, cells, shares, told):
    rows = "SOIC-8,1,{}\nSOIC-14,1,{}\n".format(*cells)
    bom = load_inputs(book_of(f"Package,Quantity,{heading}\n{rows}"), Options())
    parts = book_of(f"Footprint,Quantity,{heading}\n{rows}")
    library = load_inputs(book_of(f"{_LINE}SOIC-14,1\n"), Options(parts=(parts,)))
    for inputs in (bom, library):
        assert ([line.numbers["undipped"] for line in inputs.bom.lines], _told(inputs)) == (shares, [told])


def test_a_lone_1_is_not_taken_for_full_coating(tmp_path):
    bom = load_inputs(book_of("Package,Quantity,Coating (%)\nSOIC-8,1,1\n"), Options())
    setting = _with_settings(_general(template_editor(), "Coating (%)", 1), tmp_path)
    assert (bom.bom.lines[0].numbers["coating"], setting.settings.coating) == (0.01, 0.01)
    assert _told(bom) == _told(setting) == ["warning"]


@pytest.mark.parametrize(
    ("option", "share", "told"), [(40, 0.4, []), (1, 0.01, []), (0.4, 0.004, ["warning"]), ("0.4 %", 0.004, [])]
)
def test_the_coating_option_is_always_in_per_cent(option, share, told):
    inputs = load_inputs(book_of(_LINE), make_options(None, (), {"coating": option}, None, {}))
    assert (inputs.settings.coating, _told(inputs)) == (share, told)


@pytest.mark.parametrize(
    ("typed", "shares", "told"), [(("0.5", "99"), (0.005, 0.99), []), (("0.5", "0.9"), (0.005, 0.009), ["warning"])]
)
def test_fractiles_are_always_in_per_cent(tmp_path, typed, shares, told):
    row = {"Distribution": "lognormal", "Density (per mm²)": 10, "Short Length (mm)": 0.01, "Long Length (mm)": 0.02}
    row |= {"Short Fraction (%)": typed[0], "Long Fraction (%)": typed[1]}
    inputs = _with_settings(template_editor().set_whisker("Population", "new", row), tmp_path)
    assert inputs.settings.population("new").fractiles == ((shares[0], 0.01), (shares[1], 0.02))
    assert _told(inputs) == told


def test_a_cumulative_table_is_always_in_per_cent(tmp_path):
    editor = template_editor().set_whisker("Population", "new", {"Distribution": "numerical", "Density (per mm²)": 10})
    inputs = _with_settings(editor.set_table(1, "new", [("0.5", 0.01), ("1", 0.02), ("100", 0.5)]), tmp_path)
    assert (inputs.settings.population("new").table, _told(inputs)) == (((0.005, 0.01), (0.01, 0.02), (1, 0.5)), [])


def test_the_warning_for_a_setting_reaches_the_result(tmp_path):
    path = _general(template_editor(SAMPLES / "tqfp128.xlsx"), "Coating (%)", 1).save(tmp_path / "bom.xlsx")
    (problem,) = (each for each in rollup.run(path).problems if each.code == "fraction-scale")
    assert (problem.sheet, problem.found, "1 is 1 %" in problem.message) == ("Model", "1", True)
