"""Changes: what has been edited since the run, and the notice that other tabs show when that matters."""

from collections import Counter
from collections.abc import Iterator
from enum import StrEnum
from typing import NamedTuple

from rollup.assess.assessment import Assessment
from rollup.assess.detail import Detail
from rollup.model.geometry.joint import JointDefaults
from rollup.model.geometry.shapes import Source
from rollup.report.excel.book import (
    FIRST_ROW,
    NOTICE_ROW,
    Content,
    Formula,
    OutputBook,
    Page,
    address,
    cell,
    input_content,
    quoted,
    storable,
)
from rollup.report.excel.formulas import column_of
from rollup.report.excel.tables import Field, write_table
from rollup.report.tabs.lines.roll_up_values import input_values
from rollup.report.tabs.live.joints import NEEDS_A_RUN
from rollup.report.tabs.settings.options import growth_rows
from rollup.report.tabs.settings.settings_block import setting_rows
from rollup.schema.columns import BY_KEY, Effect, Extra, ValueKind
from rollup.schema.settings import SETTINGS, Method, Section, Setting, Settings

CHANGES = "Changes"
CURRENT = "Up to date: no edit since the run affects these figures."
TOTAL_STALE = "RUN AGAIN: an edit is not in these figures. Save this workbook and give it to rollup run."
STUDIES_STALE = "The total follows your edits. Run again to update the grey figures and the studies."
THIS_STALE = "RUN AGAIN: inputs have been edited, and this tab still shows the last run."
TEMPLATE_CURRENT = "On Roll Up, give each line a package and a quantity, or a type such as QFP with leads and pitch."
TEMPLATE_STALE = "RUN ROLLUP: formulas cannot work out every line. Save this workbook and give it to rollup run."
# The defaults of Table 5 that no other family's joint is built from.
ONLY_FOR_GULLWINGS = ("pad_extra_length_mm", "exit_fraction", "least_bend_distance_mm", "bulge_height")

_BLANK = "blank"
_CONDITIONS = ("finish", "solder", "exposure", "voltage_v", "coating", "undipped")
# Each distinct text costs a formula, and a text in a formula has at most 255 characters.
_MOST_WATCHED, _LONGEST_WATCHED = 100, 120
_NOTICE_COLUMNS = 7
_FIELDS = (
    Field("What Is Watched", 44),
    Field("Makes Stale", 22),
    Field("Now", 22, "live count"),
    Field("At the Run", 22, "fixed count"),
    Field("Changed", 10, "live count"),
)


class _Scope(StrEnum):
    """What an edit puts out of date."""

    LINES = "every line"
    GULLWINGS = "gull-wing crossings"
    CROSSINGS = "all crossings"
    OTHERS = "other families' crossings"
    TOTAL = "total"
    STUDIES = "studies"


# Each name counts the edits in some scopes. Roll Up uses the first three, so those must not depend on it.
_COUNTS = {
    "SettingsChanged": ("Settings that no line can follow", (_Scope.LINES,)),
    "JointSettingsChanged": ("Settings that shape gull-wing joints", (_Scope.GULLWINGS, _Scope.CROSSINGS)),
    "OtherSettingsChanged": ("Settings that shape other joints", (_Scope.CROSSINGS, _Scope.OTHERS)),
    "TotalStale": ("Edits that the total does not follow", (_Scope.TOTAL,)),
    "AnyStale": ("All edits", tuple(_Scope)),
}


class _Watch(NamedTuple):
    label: str
    scope: _Scope
    formula: str
    value: str | float
    is_array: bool = False


def _scope_of(key: str, settings: Settings) -> _Scope:
    setting = SETTINGS[key]
    if key in JointDefaults._fields:
        return _Scope.GULLWINGS if key in ONLY_FOR_GULLWINGS else _Scope.CROSSINGS
    if key == "neighbour_gap_mm":
        return _Scope.OTHERS
    is_idle = setting.section is Section.TRACER and settings.method is not Method.TRACED
    return _Scope.LINES if setting.effect is Effect.NEEDS_RUN and not is_idle else _Scope.STUDIES


def _is_usable(setting: Setting) -> str:
    """A condition: formulas take the setting as a run does. A run takes a blank for the default, and they for zero."""
    name, column = setting.name, setting.column
    if column.kind is ValueKind.SWITCH:
        return f'OR({name}="yes",{name}="no",{name}="")'
    is_number = f"ISNUMBER({name})" if setting.default else f"NOT(ISTEXT({name}))"
    return f"AND({is_number},{name}>={column.low:G},{name}<={column.high:G})"


def _settings(settings: Settings) -> Iterator[_Watch]:
    for key, setting in SETTINGS.items():
        typed = address(setting.section.tab, setting_rows(setting.section.tab)[key], 1)
        value = input_content(setting.column, getattr(settings, key))
        at_run = value if isinstance(value, str | float | int) else _BLANK
        yield _Watch(setting.column.heading, _scope_of(key, settings), f'IF({typed}="","{_BLANK}",{typed})', at_run)
    followed = (each for each in SETTINGS.values() if each.name and each.default is not None)
    usable = ",".join(_is_usable(each) for each in followed if each.column.kind is not ValueKind.TEXT)
    yield _Watch("Settings are numbers in their ranges", _Scope.LINES, f"IF(AND({usable}),1,0)", 1)
    # A run reads a 1 without a % sign as 1 %, and formulas cannot see the sign.
    yield _Watch("Coating is 100 %", _Scope.LINES, "IF(Coating=1,1,0)", int(settings.coating == 1))
    yield _Watch("Own growth table", _Scope.STUDIES, "SUM(OwnGrowth)", sum(map(sum, growth_rows(settings))))


def _lines(has_library: bool) -> Iterator[_Watch]:
    total = _Scope.TOTAL
    yield _Watch("Lines that need a run", total, f"COUNTIF(LineStatuses,{quoted(NEEDS_A_RUN)})", 0)
    yield _Watch("Rows without formulas", total, "ROWS(LineFilled)-1-COUNT(LineFilled)+COUNTA(NewLines)", 0)
    products = "SUMPRODUCT(LineFitted,LineShortsPerPart)"
    yield _Watch("Totals typed over", total, f"IF(ABS(SUM(LineShorts)-{products})>0.000000001*{products},1,0)", 0)
    # Gnumeric gives an error for ISFORMULA of a range, so there only the check above applies.
    sees_formulas = "ISNUMBER(SUMPRODUCT(1-_xlfn.ISFORMULA(LineFilled)))"
    yield _Watch("Formulas typed over", total, f"IF({sees_formulas},FormulasTypedOver,0)", 0)
    if has_library:
        yield _Watch("Corrections on Parts Library", total, "COUNTA(Corrections)", 0)


def _figures(detail: Detail) -> Iterator[_Watch]:
    """Sums that move with any edit that the studies would follow."""
    assessment, studies = detail.assessment, _Scope.STUDIES
    lines = list(enumerate(assessment.interpretations))
    yield _Watch("Lines", studies, "COUNT(LineNumbers)", len(lines))
    fitted = sum((interpretation.line.fitted_quantity or 0) * (index + 1) for index, interpretation in lines)
    yield _Watch("Fitted parts, weighted by line", studies, "SUMPRODUCT(LineFitted,LineNumbers)", fitted)
    shorts = sum((assessment.line_shorts(index) or 0) * (index + 1) for index, _ in lines)
    yield _Watch("Shorts, weighted by line", studies, "SUMPRODUCT(LineShorts,LineNumbers)", shorts)
    yield _Watch("Joints that formulas work out", studies, "JointsInUse", 0)
    for exposure, by_source in enumerate(assessment.scenario.populations):
        number, areas = exposure + 1, float(detail.bridging(exposure) @ detail.aimed_area_mm2)
        yield _Watch(f"Lengths of exposure {number}", studies, f"SUM({column_of('BridgingAreas', number)})", areas)
        on_matte = by_source[Source.LEAD].density_on(matte=True)
        densities = on_matte + sum(each.density_per_mm2 for each in by_source.values())
        indexed = ",".join(f"INDEX({name}Densities,{number})" for name in ("Lead", "Matte", "Solder", "Pad"))
        yield _Watch(f"Densities of exposure {number}", studies, f"SUM({indexed})", densities)


def _as_stored(value: Extra) -> Extra:
    return storable(value) if isinstance(value, str) else value


def _conditions(assessment: Assessment) -> Iterator[_Watch]:
    """An edit of a line's conditions may leave its shorts as they were, and yet outdate a signature on Screening."""
    cells = [input_values(each.line) for each in assessment.interpretations]
    for column in map(BY_KEY.__getitem__, _CONDITIONS):
        name, studies = f"Typed_{column.key}", _Scope.STUDIES
        typed = [(number, _as_stored(each[column.key])) for number, each in enumerate(cells, 1) if column.key in each]
        filled = f'SUMPRODUCT(({name}<>"")*1,LineNumbers)'
        yield _Watch(f"Lines with a {column.heading}", studies, filled, sum(number for number, _ in typed))
        if column.is_numeric:
            weighted = sum(number * value for number, value in typed if isinstance(value, float | int))
            yield _Watch(f"{column.heading}, weighted by line", studies, f"SUMPRODUCT({name},LineNumbers)", weighted)
            continue
        texts = Counter(text for _, text in typed if isinstance(text, str) and text.isprintable())
        for text in [text for text, _ in texts.most_common() if len(text) <= _LONGEST_WATCHED][:_MOST_WATCHED]:
            lines = f"SUMPRODUCT(EXACT({name},{quoted(text)})*1,LineNumbers)"
            at_run = sum(number for number, each in typed if each == text)
            yield _Watch(f"Lines with {text}", studies, lines, at_run, is_array=True)


def write_changes(book: OutputBook, detail: Detail, *, has_library: bool) -> None:
    page = book.page(CHANGES, landscape=False)
    watches = [*_lines(has_library), *_settings(detail.assessment.settings)]
    if detail.assessment.placed:
        watches.append(_Watch("Nets that cannot be read, and deleted lines", _Scope.TOTAL, "BoardEdits", 0))
    watches += () if book.is_template else (*_figures(detail), *_conditions(detail.assessment))
    watches.sort(key=lambda watch: list(_Scope).index(watch.scope))
    top, rows, changed_cells = FIRST_ROW + len(_COUNTS) + 1, list[list[Content]](), dict[_Scope, list[str]]()
    for row, watch in enumerate(watches, top + 1):
        now, then = cell(row, 2), cell(row, 3)
        changed = f"IFERROR(IF(ISNUMBER({then}),ABS({now}-{then})>0.0000001*ABS({then}),{now}<>{then})+0,1)"
        stored = Formula(watch.formula, watch.value, watch.is_array), watch.value, Formula(changed, 0)
        rows.append([watch.label, watch.scope.value, *stored])
        changed_cells.setdefault(watch.scope, []).append(cell(row, 4))
    write_table(page, top, _FIELDS, rows)
    for row, (name, (label, scopes)) in enumerate(_COUNTS.items(), FIRST_ROW):
        ranges = ",".join(f"{changed_cells[scope][0]}:{changed_cells[scope][-1]}" for scope in scopes)
        page.put(row, 0, label)
        page.named(name, row, 1, Formula(f"SUM({ranges})", 0))


def _notice(page: Page, *, follows_edits: bool) -> Formula:
    if page.book.is_template:
        return Formula(f"IF(TotalStale>0,{quoted(TEMPLATE_STALE)},{quoted(TEMPLATE_CURRENT)})", TEMPLATE_CURRENT)
    text = f"IF(AnyStale>0,{quoted(STUDIES_STALE if follows_edits else THIS_STALE)},{quoted(CURRENT)})"
    return Formula(f"IF(TotalStale>0,{quoted(TOTAL_STALE)},{text})" if follows_edits else text, CURRENT)


def write_notice(page: Page, why_values_only: str, *, follows_edits: bool = True) -> None:
    """Writes the line that says whether the tab is up to date. A tab follows edits, or shows the last run."""
    if why_values_only:
        page.put(
            NOTICE_ROW, 0, f"Values only, since {why_values_only}. After an edit, save and run again.", "small bold"
        )
        return
    page.put(NOTICE_ROW, 0, _notice(page, follows_edits=follows_edits), "small")
    area, notice = (NOTICE_ROW, 0, NOTICE_ROW, _NOTICE_COLUMNS - 1), f"$A${NOTICE_ROW + 1}"
    page.highlight(area, f'LEFT({notice},4)="RUN "', "alarm")
    page.highlight(area, f"{notice}={quoted(STUDIES_STALE)}", "caution")
