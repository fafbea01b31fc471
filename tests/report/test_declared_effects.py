"""Each column and setting has the effect that it declares. Expected values are stored ones, or those of a fresh run.

These tests are generated from the declarations, so a new column or setting needs no test of its own here. If its trial
value changes nothing, declare a better one, or add a line on which it acts to `_LINES`.
"""

from types import SimpleNamespace

import pytest

import rollup
from rollup.report.tabs.lines import changes
from rollup.report.tabs.live.joints import NEEDS_A_RUN
from rollup.report.template import save_template
from rollup.schema.columns import COLUMNS, Effect, ValueKind
from rollup.schema.settings import SETTINGS, Section
from tests.office import Recalculation, Session
from tests.report.trials import Trials

_PLATES = {"length_mm": 2, "width_mm": 1, "spacing_mm": 0.2, "smaller_length_mm": 1, "smaller_width_mm": 0.5}
_LINES = [
    {"references": "U1", "quantity": 1, **cells}
    for cells in (
        {"package": "LQFP-64", "part_number": "STM32F405RGT6", "lead_span_mm": 12, "body_width_mm": 10},
        {"package": "QFP", "leads": 128, "pitch_mm": 0.4, "finish": "hot solder dip", "solder": "Sn63Pb37"},
        {"package": "0402"},
        {"package": "0603", "solder": "Sn63Pb37"},
        {"package": "unequal plates", **_PLATES},
        {"package": "Gizmo"},
        {"package": "MountingHole_3.2mm"},
    )
]
# Only its part number gives this line its pitch, so the manufacturer can change it.
_DECODED = {"references": "U1", "quantity": 1, "package": "LQFP-64", "part_number": "STM32F405RGT6"}
# Indexes of `_LINES`.
_GULLWINGS, _COMPUTED = range(2), range(5)
_COLUMN_TRIALS = {
    ValueKind.COUNT: 2,
    ValueKind.NUMBER: 3,
    ValueKind.LENGTH: 0.27,
    ValueKind.FRACTION: 0.75,
    ValueKind.VOLTAGE: -28,
    ValueKind.SWITCH: "no",
}
# Some settings act only when another is changed. Each is tried alone, and with these.
_COMPANIONS = ((), ("shorting_model",))


def _column_trial(column):
    return _COLUMN_TRIALS[column.kind] if column.trial is None else column.trial


def _setting_trial(setting):
    kind, default = setting.column.kind, setting.default
    if setting.trial is not None:
        return setting.trial
    if setting.choices:
        return str(next(choice for choice in setting.choices if choice != default))
    if kind is ValueKind.SWITCH:
        return "no" if default else "yes"
    if not default:
        return _COLUMN_TRIALS[kind]
    return default + 1 if kind is ValueKind.COUNT else default * 1.05


def _columns(*effects):
    return [pytest.param(column, id=column.key) for column in COLUMNS if column.effect in effects]


def _settings(*effects):
    return [key for key, setting in SETTINGS.items() if setting.effect in effects]


def _fill_column(column):
    def edit(editor):
        for number in range(1, len(_LINES) + 1):
            cell = editor.line(number, column.heading)
            cell.value = _column_trial(column)
            cell.number_format = "0.0%" if column.kind is ValueKind.FRACTION else "General"

    return edit


def _change_settings(*keys):
    return lambda editor: [editor.set(SETTINGS[key].column.heading, _setting_trial(SETTINGS[key])) for key in keys]


def _run(lines, path):
    save_template(path, lines=lines)
    return rollup.run(path)


def _outcomes(result):
    return [(line["status"], line["shorts"], line["subassembly"]) for line in result.to_dict()["lines"]]


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    return tmp_path_factory.mktemp("effects")


@pytest.fixture(scope="module")
def base(folder):
    result = _run(_LINES, folder / "bom.xlsx")
    result.save(folder / "base.xlsx")
    return result


@pytest.fixture(scope="module")
def changed_lines(folder, base):
    """For each column, the lines whose outcome in Python changes when the column holds its trial value."""
    lines = [*_LINES, _DECODED]
    outcomes = [*_outcomes(base), *_outcomes(_run([_DECODED], folder / "decoded.xlsx"))]
    tried = [
        (column.key, line | {column.key: _column_trial(column)}, before)
        for column in COLUMNS
        for line, before in zip(lines, outcomes, strict=True)
    ]
    result = _run([line for _, line, _ in tried], folder / "every-column.xlsx")
    changed = {column.key: [] for column in COLUMNS}
    for (key, line, before), after in zip(tried, _outcomes(result), strict=True):
        # A trial value that only spoils the line shows nothing about the column.
        if after != before and after[0] != "not assessed":
            changed[key].append(line)
    return changed


def _results_with_trial_values(folder, trials, changed_lines):
    """Results workbooks, by name, that were written with the trial values in place."""
    results = {"columns": _run([line for lines in changed_lines.values() for line in lines], folder / "filled.xlsx")}
    unfollowed = _settings(Effect.NEEDS_RUN, Effect.NONE)
    for name, keys in {
        # The trial finish and solder grow no whiskers, and would hide the effects of the rest.
        "followed settings": [key for key in _settings(Effect.FOLLOWED) if key not in ("finish", "solder")],
        "Table 5": _settings(Effect.GULLWING),
        "other settings": [key for key in unfollowed if key != "method"],
        "other settings, traced": unfollowed,
    }.items():
        results[name] = rollup.run(trials.saved(_change_settings(*keys), folder / "edited.xlsx"))
    for name, result in results.items():
        result.save(folder / f"{name}.xlsx")
    return {name: folder / f"{name}.xlsx" for name in results}


@pytest.fixture(scope="module")
def office(folder, base, changed_lines):
    session = Session(folder)
    trials = Trials(session, folder / "base.xlsx", len(_LINES))
    with session.opened(folder / "base.xlsx"):
        columns = {column.key: trials.shown(_fill_column(column)) for column in COLUMNS}
        settings = {(key,): trials.shown(_change_settings(key)) for key in SETTINGS}
        for keys in ((key, *more) for key in _settings(Effect.FOLLOWED) for more in _COMPANIONS if more):
            settings[keys] = trials.shown(_change_settings(*keys))
        restored = trials.shown()
    paths = _results_with_trial_values(folder, trials, changed_lines)
    written = {name: Recalculation(session, path) for name, path in paths.items()}
    session.run()
    assert restored.notice == [changes.CURRENT]
    return SimpleNamespace(
        columns=columns,
        settings=settings,
        written=written,
        run=lambda edit: rollup.run(trials.saved(edit, folder / "edited.xlsx")),
    )


def _assert_shows(shown, fresh, indexes=_COMPUTED):
    """These lines show the shorts of the fresh run, and the total leaves out only the lines that say so."""
    shorts = ["n/a" if line.shorts is None else pytest.approx(line.shorts, rel=1e-6, abs=0) for line in fresh.lines]
    assert [shown.line_shorts[index] for index in indexes] == [shorts[index] for index in indexes]
    kept = [line.shorts for line, status in zip(fresh.lines, shown.statuses, strict=True) if status != NEEDS_A_RUN]
    counted = [each for each in kept if each is not None]
    assert shown.total == [pytest.approx(sum(counted), rel=1e-6) if counted else "n/a"]


@pytest.mark.slow
@pytest.mark.parametrize("column", _columns(*Effect))
def test_a_column_changes_a_result_unless_it_declares_no_effect(changed_lines, column):
    assert bool(changed_lines[column.key]) == (column.effect is not Effect.NONE)


@pytest.mark.slow
@pytest.mark.parametrize("column", _columns(Effect.FOLLOWED, Effect.NONE))
def test_an_edit_to_a_column_gives_the_total_of_a_fresh_run(office, column):
    shown, fresh = office.columns[column.key], office.run(_fill_column(column))
    _assert_shows(shown, fresh)
    assert [shown.statuses[index] for index in _COMPUTED] == [fresh.lines[index].status for index in _COMPUTED]


@pytest.mark.slow
@pytest.mark.parametrize("column", _columns(Effect.GULLWING))
def test_an_edit_to_a_dimension_is_followed_on_gullwing_lines_alone(office, column):
    shown = office.columns[column.key]
    _assert_shows(shown, office.run(_fill_column(column)), _GULLWINGS)
    assert shown.statuses[len(_GULLWINGS) :] == [NEEDS_A_RUN] * (len(_LINES) - len(_GULLWINGS))


@pytest.mark.slow
@pytest.mark.parametrize("column", _columns(Effect.NEEDS_RUN))
def test_an_edit_to_a_column_asks_for_a_run(office, column):
    shown = office.columns[column.key]
    assert (shown.statuses, shown.line_shorts) == ([NEEDS_A_RUN] * len(_LINES), ["n/a"] * len(_LINES))
    assert shown.notice == [changes.TOTAL_STALE]


@pytest.mark.slow
@pytest.mark.parametrize("key", _settings(Effect.GULLWING))
def test_an_edit_to_table_5_is_followed_on_gullwing_lines(office, base, key):
    shown, fresh = office.settings[key,], office.run(_change_settings(key))
    assert fresh.lines[0].shorts != base.lines[0].shorts
    is_for_all = key in (*changes.ONLY_FOR_GULLWINGS, "geometric_mean")
    _assert_shows(shown, fresh, _COMPUTED if is_for_all else _GULLWINGS)
    assert shown.notice == [changes.STUDIES_STALE if is_for_all else changes.TOTAL_STALE]


@pytest.mark.slow
@pytest.mark.parametrize("key", _settings(Effect.FOLLOWED))
def test_an_edit_to_a_setting_gives_the_total_of_a_fresh_run(office, base, key):
    def outcome(result):
        return result.to_dict()["within_limit"], _outcomes(result)

    has_effect = False
    for more in _COMPANIONS:
        shown, fresh = office.settings[key, *more], office.run(_change_settings(key, *more))
        _assert_shows(shown, fresh)
        assert (shown.notice, shown.study_notice) == ([changes.STUDIES_STALE], [changes.THIS_STALE])
        has_effect = has_effect or outcome(fresh) != outcome(office.run(_change_settings(*more)) if more else base)
    assert has_effect


@pytest.mark.slow
@pytest.mark.parametrize("key", _settings(Effect.NEEDS_RUN, Effect.NONE))
def test_an_edit_to_a_setting_asks_for_a_run(office, key):
    shown = office.settings[key,]
    # The tracer's settings do not touch the results of the simplified model.
    matters = SETTINGS[key].effect is Effect.NEEDS_RUN and SETTINGS[key].section is not Section.TRACER
    notice = changes.TOTAL_STALE if matters else changes.STUDIES_STALE
    assert (shown.notice, shown.study_notice) == ([notice], [changes.THIS_STALE])


@pytest.mark.slow
def test_settings_that_declare_no_effect_have_none(folder, base):
    """They are changed together, since some are valid only with others."""
    trials = Trials(None, folder / "base.xlsx", len(_LINES))
    fresh = rollup.run(trials.saved(_change_settings(*_settings(Effect.NONE)), folder / "studies.xlsx"))
    assert _outcomes(fresh) == _outcomes(base)


@pytest.mark.slow
def test_results_written_with_the_trial_values_recalculate_to_what_they_store(office):
    for name, recalculation in office.written.items():
        assert recalculation.formula_count > 1000
        assert (name, recalculation.differences()[:5], recalculation.error_cells) == (name, [], [])
