"""Joints: a row for each distinct gull-wing joint that formulas work out, from its cells to its bridging areas.

A line takes a row only once it differs from the run. Until then a row shows dashes, and costs a spreadsheet nothing.
"""

from collections.abc import Iterable, Iterator, Mapping, Sequence

from rollup.inputs.grid import column_letter
from rollup.model.geometry.reach import EQUAL_WEIGHT, INTERVALS
from rollup.model.geometry.shapes import Source
from rollup.parts.part import Status
from rollup.report.excel import formulas, joint_formulas
from rollup.report.excel.book import (
    DASH,
    FIRST_ROW,
    NOT_APPLICABLE,
    Content,
    Formula,
    OutputBook,
    in_own_row,
    quoted,
)
from rollup.report.excel.formulas import first_that_holds
from rollup.report.excel.tables import Field, write_table
from rollup.report.tabs.live import joint_steps
from rollup.report.tabs.live.calculation import Calculation
from rollup.report.tabs.live.joint_steps import Step, typed
from rollup.report.tabs.live.outlines import ANY_KIND
from rollup.report.tabs.live.packages import GULLWING_KEYS
from rollup.report.tabs.settings.whisker import FREE_EXPOSURES
from rollup.report.tabs.workings.crossings import MEASURES, slot
from rollup.schema.columns import COLUMNS, Effect

JOINTS = "Joints"
NEEDS_A_RUN = "needs a run"
# Dimensions of other families. A run says that it did not use them, or that it cannot read them.
OTHER_KEYS = tuple(column.key for column in COLUMNS if column.is_numeric and column.effect is Effect.NEEDS_RUN)
_SLOT = "joint"
_LENGTH_PARAMETERS = ("Code", "Least", "First", "Second", "Table")
_WORKED_OUT = "Worked out by formulas, from the line's cells and the catalogue."
_GUESSED = "Worked out by formulas. Some dimensions are guesses: Model shows them."


class _Keys(dict[str, str]):
    """For `format_map`: renames some placeholders, and keeps the others."""

    def __missing__(self, key: str) -> str:
        return f"{{{key}}}"


def _when(gate: str, steps: Iterable[Step]) -> Iterator[Step]:
    """The steps, each giving a dash unless the gate's cell holds a number."""
    return (step._replace(formula=f"IF(ISNUMBER({{{gate}}}),{step.formula},{DASH})") for step in steps)


def _check_of_cells() -> Step:
    """1 if the joint can be built, and otherwise why not."""
    stated = f"{{stated_{GULLWING_KEYS[0]}}}:{{stated_{GULLWING_KEYS[-1]}}}"
    others = "&".join(map(typed, OTHER_KEYS))
    cases = [
        (f"IFERROR(SUM({stated})*0+LEN({others}),1)>0", quoted(NEEDS_A_RUN)),
        ("COUNT({stated_leads},{stated_gaps})=0", quoted("Give the number of leads.")),
        (f"AND({{kind}}={quoted(ANY_KIND)},ISTEXT({{stated_pitch_mm}}))", quoted("Give the pitch.")),
    ]
    return Step("complete", "Cells Suffice", first_that_holds(cases, "1"))


def _check_of_joint() -> Step:
    """1 if the joint can exist, and otherwise why not."""
    faults = (("{gaps}<=0", "it has no more leads than sides"), *joint_formulas.FAULTS)
    spaced = _Keys(pitch_mm="{distance_mm}")
    cases = [(condition.format_map(spaced), quoted(f"It cannot exist: {why}.")) for condition, why in faults]
    return Step("possible", "Can Exist", f"IF(ISTEXT({{complete}}),{{complete}},{first_that_holds(cases, '1')})")


def _keys_of(source: Source) -> _Keys:
    own = {key: f"{{{source}_{key}}}" for key in joint_formulas.measures(source)}
    return _Keys(own, pitch_mm="{distance_mm}", side_area_mm2="{lead_side_area_mm2}")


def _source_steps(source: Source) -> Iterator[Step]:
    """Tables 7 to 10, and the area of one gap from which every whisker bridges."""
    for key, formula in joint_formulas.measures(source).items():
        if key != "side_area_mm2" or source is Source.LEAD:
            heading = f"{source.title()}: {MEASURES[key].heading if key in MEASURES else 'View Factor'}"
            yield Step(f"{source}_{key}", heading, formula.format_map(_keys_of(source)))
    chance = f'IF(Integration="exact",Exact_{slot(_SLOT, source)},Rule_{slot(_SLOT, source)})'
    area = f"IF({{exposure}}=0,{DASH},{{{source}_area_mm2}}*{{{source}_view_factor}}*{chance})"
    name = f"Joint{source.title()}Areas"
    yield Step(f"{source}_bridging", f"{source.title()}: Bridging Area (mm²)", area, name, is_array=True)


def _outcome_steps() -> Iterator[Step]:
    is_possible, guessed = "ISNUMBER({possible})", joint_steps.rests_on_a_guess()
    failed = f"IF({{possible}}={quoted(NEEDS_A_RUN)},{{possible}},{quoted(Status.NOT_ASSESSED)})"
    status = f"IF({is_possible},IF({guessed},{quoted(Status.ASSUMED)},{quoted(Status.ASSESSED)}),{failed})"
    yield Step("status", "Status", status, "JointStatuses")
    how = f"IF({{status}}={quoted(Status.ASSUMED)},{quoted(_GUESSED)},{quoted(_WORKED_OUT)})"
    yield Step("reason", "Reason", f"IF({is_possible},{how},{{possible}})", "JointReasons")
    described = '{kind}&IF(ISNUMBER({leads}),"-"&{leads},"")&", "&{pitch_mm}&" mm"'
    yield Step("read_as", "Read As", f"IF({is_possible},{described},{{possible}})", "JointParts")


def _steps() -> list[Step]:
    chain = [
        Step("exposure", "Exposure No.", "SUM(INDEX(LineExposures,{position}))"),
        Step("counted_gaps", "Gaps Counted", "{gaps}", "JointGaps"),
        *(step for source in Source for step in _source_steps(source)),
        Step("pad_gap", "Pad Gap (mm)", "{pad_spacing_mm}", "JointPadGaps"),
    ]
    position = f"IF({{number}}<=JointsInUse,SMALL(LineLiveRows,{{number}}),{DASH})"
    return [
        Step("position", "Position on Roll Up", position, "JointPositions"),
        *_when("position", (*joint_steps.stated_steps(), _check_of_cells())),
        *_when("complete", (*joint_steps.outline_steps(), *joint_steps.dimension_steps())),
        _check_of_joint(),
        *_when("possible", chain),
        *_when("position", _outcome_steps()),
    ]


def _define_integrals(book: OutputBook, source: Source, exposure_column: int, points_column: int, count: int) -> None:
    """Names such as `Exact_joint_lead`, over the spacings and the exposure of the row that uses them.

    `count` is the number of exposures.
    """
    name, weight = slot(_SLOT, source), str(EQUAL_WEIGHT)
    for parameter in _LENGTH_PARAMETERS:
        by_exposure = ",".join(f"{parameter}_{slot(exposure, source)}" for exposure in range(count))
        book.define(f"{parameter}_{name}", f"CHOOSE({in_own_row(JOINTS, exposure_column)},{by_exposure})")
    low, high = f"Starts_{name}", f"Ends_{name}"
    for offset, ends in enumerate((low, high)):
        book.define(ends, in_own_row(JOINTS, points_column + offset, points_column + offset + INTERVALS - 1))
    book.define(f"Exact_{name}", formulas.exact_bridging(low, high, weight, name))
    book.define(f"Rule_{name}", formulas.spreadsheet_bridging(low, high, f"(MAX({high})-MIN({low}))", weight, name))


def _points(source: Source) -> str:
    """One formula for a source's spacings in a row. It gives 0 while the row is free."""
    points = joint_formulas.unsorted_points(source).format_map(_keys_of(source))
    return f"IF(ISNUMBER({{possible}}),SMALL({points},Ranks),0)"


def _rows(steps: Sequence[Step], column_of: Mapping[str, int], count: int) -> Iterator[list[Content]]:
    # Splitting each formula once at its row numbers is far quicker than formatting it for every row.
    cells = {key: f"{column_letter(column)}\0" for key, column in column_of.items()}
    of_steps = [(step.formula.format_map(cells).split("\0"), step.is_array) for step in steps]
    of_points = [_points(source).format_map(cells).split("\0") for source in Source]
    for number in range(1, count + 1):
        in_row, row = str(FIRST_ROW + 1 + number).join, list[Content]([number])
        row += (Formula(in_row(pieces), NOT_APPLICABLE, is_array) for pieces, is_array in of_steps)
        for pieces in of_points:
            row += [Formula(in_row(pieces), 0, is_array=True, width=INTERVALS + 1), *[0] * INTERVALS]
        yield row


def write_joints(book: OutputBook, calculation: Calculation) -> None:
    page, steps, count = book.page(JOINTS), _steps(), calculation.joint_count
    page.put(2, 0, "A gull-wing line takes a row here once formulas must work it out. Model shows the steps.", "small")
    page.put(3, 0, "In use", "small")
    page.named("JointsInUse", 3, 1, Formula("COUNT(LineLiveRows)", 0))
    column_of = {key: column for column, key in enumerate(("number", *(step.key for step in steps)))}
    fields = [Field("No.", 6, "fixed left"), *(Field(step.heading, 12, "live count", step.name) for step in steps)]
    exposures = len(calculation.assessment.settings.exposures) + FREE_EXPOSURES
    for source in Source:
        _define_integrals(book, source, column_of["exposure"], len(fields), exposures)
        fields += (Field(f"{source.title()}: Point {each} (mm)", 9, "live decimals4") for each in range(INTERVALS + 1))
    write_table(page, FIRST_ROW, fields, _rows(steps, column_of, count), in_bulk=True)
    page.freeze_header(FIRST_ROW, frozen_columns=2)
