"""Long texts on Roll Up stand in full at the far right, and a short form shows their start."""

import pytest

import rollup
from rollup.schema.layout import SHORT_FORMS
from tests.gnumeric import Recalculated
from tests.office import Recalculation, Session
from tests.report.awkward import LONG_TEXTS, SHORT_TEXTS, write_wordy
from tests.support import Editor, run_lines

pytestmark = pytest.mark.slow


@pytest.fixture(scope="module")
def result(tmp_path_factory):
    return rollup.run(write_wordy(tmp_path_factory.mktemp("wordy") / "bom.csv"))


@pytest.fixture(scope="module")
def path(result, tmp_path_factory):
    path = tmp_path_factory.mktemp("wordy") / "results.xlsx"
    result.save(path)
    return path


def _outcome(result):
    lines = [(line.references, line.status, line.shorts) for line in result.lines]
    return lines, [problem.code for problem in result.problems]


def test_each_text_is_there_in_short_and_in_full_on_one_line(path):
    editor = Editor(path, values=True)
    sheet, shorts = editor.book["Roll Up"], editor.line(1, "Total Shorts").column
    for heading, short_heading in zip(SHORT_TEXTS, SHORT_FORMS.values(), strict=True):
        whole, short = editor.line(1, heading), editor.line(1, short_heading)
        assert whole.value == LONG_TEXTS[heading]
        assert short.value == whole.value[: len(short.value) - 1] + "…"
        assert short.column < shorts < whole.column
        assert short.offset(-2).hyperlink.location == f"'Roll Up'!{whole.offset(-1).coordinate}"
        assert editor.line(2, short_heading).value == SHORT_TEXTS[heading]
    assert [sheet.row_dimensions[row].height for row in (6, 7, 8)] == [None] * 3


def test_texts_that_fit_keep_their_places(tmp_path):
    run_lines(SHORT_TEXTS | {"Quantity": 1}).save(tmp_path / "r.xlsx")
    headings = [cell.value for cell in Editor(tmp_path / "r.xlsx").book["Roll Up"][5]]
    assert headings[1:6] == list(SHORT_TEXTS)
    assert not set(SHORT_FORMS.values()) & set(headings)


@pytest.mark.parametrize("values_only", [False, True])
def test_results_run_again_to_the_same_lines_and_columns(result, tmp_path, values_only):
    result.save(tmp_path / "first.xlsx", values_only=values_only)
    again = rollup.run(tmp_path / "first.xlsx")
    again.save(tmp_path / "again.xlsx", values_only=values_only)
    assert _outcome(again) == _outcome(result)
    first, second = (Editor(tmp_path / name).book["Roll Up"][5] for name in ("first.xlsx", "again.xlsx"))
    assert [cell.value for cell in second] == [cell.value for cell in first]


def test_what_is_typed_into_a_short_form_is_not_lost_in_silence(path, tmp_path):
    editor = Editor(path).set_line(2, {"Package, Shortened": "SOIC-8"}).set_line(4, {"Reference, Shortened": "U9"})
    edited = rollup.run(editor.save(tmp_path / "edited.xlsx"))
    warnings = [(each.code, each.found) for each in edited.problems if each.severity == "warning"]
    assert {("column-not-used", "SOIC-8"), ("text-row", "U9")} <= set(warnings)
    assert edited.lines[1].read_as.startswith("TSSOP-20")


def test_emptying_a_line_gives_no_warning(result, path, tmp_path):
    editor = Editor(path).set_line(2, dict.fromkeys([*SHORT_TEXTS, "Quantity"]))
    edited = rollup.run(editor.save(tmp_path / "edited.xlsx"))
    assert (len(edited.lines), _outcome(edited)[1]) == (2, _outcome(result)[1])


def test_both_spreadsheets_compute_the_short_forms_and_notice_edits(path, tmp_path):
    editor, session = Editor(path), Session(tmp_path)
    recalculation, banners = Recalculation(session, path), []
    with session.opened(path):
        for line, heading in ((2, "Package"), (2, "Package, Shortened"), (4, "Reference")):
            with session.edited({("Roll Up", editor.line(line, heading).coordinate): "SOIC-8"}):
                banners.append(session.read("Summary", "A3"))
    session.run()
    assert recalculation.differences()[:5] == Recalculated(path).differences()[:5] == []
    assert [banner[:9] for (banner,) in banners] == ["RUN AGAIN"] * 3
