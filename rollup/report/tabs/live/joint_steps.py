"""The steps from a line's cells to its joint, as formulas. They mirror `parts.build.gullwing` and `outline_choice`.

A key in braces stands for the cell of an earlier step in the same row. A dash marks what is not known.
"""

from collections.abc import Iterator
from functools import cache
from typing import NamedTuple

from rollup.parts.build.gullwing import QUAD_CORNERS_MM
from rollup.parts.build.outline_choice import SAME_PITCH_MM, SAME_PITCH_SHARE, SIZE_MISMATCH_SHARE, SIZE_STEP_MM
from rollup.parts.catalogue import HERMETIC_KINDS, QUAD_KINDS
from rollup.parts.pitches import PITCHES_MM
from rollup.report.excel.book import DASH, quoted
from rollup.report.excel.formulas import first_that_holds
from rollup.report.excel.joint_formulas import DERIVED
from rollup.report.tabs.live.outlines import ANY_KIND, SERIES_STEP
from rollup.report.tabs.live.packages import GULLWING_KEYS
from rollup.report.tabs.workings.geometry import dimension_heading
from rollup.schema.columns import BY_KEY, ValueKind

_FAR = "1E+15"
_IS_ANY_KIND = f"{{kind}}={quoted(ANY_KIND)}"
_IS_OWN = "(OutlineKinds={kind})*OutlineIsOwn"
_LEADS_OFF = "ABS(OutlineLeads-SUM({stated_leads}))"


class Step(NamedTuple):
    """A column of Joints. `name` is the defined name of its cells."""

    key: str
    heading: str
    formula: str
    name: str = ""
    is_array: bool = False


def typed(key: str) -> str:
    """The line's own cell on Roll Up."""
    return f"INDEX(Typed_{key},{{position}})"


def _stated(key: str) -> Step:
    """The line's cell, or else what its name says. A cell that a run might read differently gives an error."""
    column, own, in_name = BY_KEY[key], typed(key), f"INDEX(Named_{key},{{package}})"
    usable = f"MEDIAN({column.low:G},{own},{column.high:G})={own}"
    if column.kind is ValueKind.COUNT:
        usable = f"AND({usable},INT({own})={own})"
    cases = [
        (f"ISNUMBER({own})", f"IF({usable},{own},NA())"),
        (f'{own}<>""', "NA()"),
        (f"ISNUMBER({in_name})", in_name),
    ]
    return Step(f"stated_{key}", f"Stated {column.heading}", first_that_holds(cases, DASH), f"Stated_{key}")


def stated_steps() -> Iterator[Step]:
    yield Step("package", "Row on Packages", "INDEX(LinePackages,{position})")
    yield Step("kind", "Kind", "INDEX(PackageKinds,{package})")
    yield from map(_stated, GULLWING_KEYS)


def _row_of_least(score: str, condition: str) -> str:
    """The first row with the least score among those that meet the condition, or 0."""
    scores = f"IF({condition},{score},{_FAR})"
    return f"IF(MIN({scores})<{_FAR},MATCH(MIN({scores}),{scores},0),0)"


def _pitch_from_body() -> str:
    width, length = "{stated_body_width_mm}", "INDEX(Named_length_mm,{package})"
    room = f"({width}+IF(ISNUMBER({length}),{length},{width}))/2-{QUAD_CORNERS_MM}"
    is_plastic_quad = ",".join(f"{{kind}}={quoted(kind)}" for kind in sorted(QUAD_KINDS - HERMETIC_KINDS))
    fitting = [(f"{{stated_leads}}/4*{pitch}<={room}", str(pitch)) for pitch in sorted(PITCHES_MM["QFP"], reverse=True)]
    return f"IF(AND(OR({is_plastic_quad}),COUNT({width},{{stated_leads}})=2),{first_that_holds(fitting, DASH)},{DASH})"


def _is_staggered(outline: str) -> str:
    return f"{{stated_leads}}=INDEX(OutlineStaggeredLeads,{outline})"


def _by_size() -> str:
    """The outline that a stated size chooses among those of the nearest pitch, or 0."""
    has_span = "ISNUMBER({stated_lead_span_mm})"
    size = f"IF({has_span},{{stated_lead_span_mm}},{{stated_body_width_mm}})"
    steps = f"INT(ROUND(ABS(IF({has_span},OutlineLeadSpans,OutlineBodyWidths)-{size}),6)/{SIZE_STEP_MM})"
    pitch_off = "ROUND(ABS(OutlinePitches-INDEX(OutlinePitches,{by_pitch}))*1000,0)"
    # The three criteria in their order of weight, each in its own digits of one number.
    score = f"({steps}*10000+{pitch_off})*10000+IF({_LEADS_OFF}>9999,9999,{_LEADS_OFF})"
    settled = "AND(INDEX(OutlineIsSettled,{by_pitch})=1,{stated_leads}=INDEX(OutlineLeads,{by_pitch}))"
    cases = [("{by_pitch}=0", "0"), (f"OR(INDEX(OutlineIsQuad,{{by_pitch}})=1,{settled})", "0")]
    return first_that_holds(cases, _row_of_least(score, _within_reach()))


def _within_reach() -> str:
    return f"{_IS_OWN}*(ABS(OutlinePitches-SUM({{single_pitch}}))<={{reach}})"


def _size_is_believed() -> str:
    off = (
        "IF(ISNUMBER({stated_lead_span_mm}),INDEX(OutlineLeadSpans,{by_size})/{stated_lead_span_mm},"
        "INDEX(OutlineBodyWidths,{by_size})/{stated_body_width_mm})"
    )
    return f"IF({{by_size}}=0,0,IF(OR(ISNUMBER({{known_pitch}}),ABS({off}-1)<={SIZE_MISMATCH_SHARE}),1,0))"


def outline_steps() -> Iterator[Step]:
    """From the stated dimensions to an outline, a series and a place in that series."""
    pitch = "{known_pitch}"
    known = f"IF(ISNUMBER({{stated_pitch_mm}}),{{stated_pitch_mm}},{_pitch_from_body()})"
    yield Step("known_pitch", "Pitch from Cell, Name or Body (mm)", known)
    yield Step("by_leads", "Outline by Leads", _row_of_least(_LEADS_OFF, _IS_OWN), is_array=True)
    is_double = f"AND({_is_staggered('{by_leads}')},ABS({pitch}/INDEX(OutlinePitches,{{by_leads}})-2)<0.2)"
    yield Step("single_pitch", "Single Pitch (mm)", f"IF(ISTEXT({pitch}),{DASH},{pitch}/IF({is_double},2,1))")
    nearest = f"MIN(IF(OutlineKinds={{kind}},ABS(OutlinePitches-{{single_pitch}}),{_FAR}))+{SAME_PITCH_MM}"
    yield Step("reach", "Pitches within (mm)", f"IF(ISTEXT({pitch}),1000,{nearest})", is_array=True)
    by_pitch = (
        f"IF(COUNT({{stated_lead_span_mm}},{{stated_body_width_mm}})=0,0,{_row_of_least(_LEADS_OFF, _within_reach())})"
    )
    yield Step("by_pitch", "Outline by Pitch", by_pitch, is_array=True)
    yield Step("by_size", "Outline by Size", _by_size(), is_array=True)
    yield Step("is_sized", "Size Decides", _size_is_believed())
    yield Step("outline", "Outline", "IF({is_sized}=1,{by_size},{by_leads})")
    is_named = f"OR({{is_sized}}=1,AND(NOT({_IS_ANY_KIND}),{{stated_leads}}=INDEX(OutlineLeads,{{outline}})))"
    yield Step(
        "series", "Series", f"IF({is_named},INDEX(OutlineSeries,{{outline}}),INDEX(OutlineKindSeries,{{outline}}))"
    )
    usual, staggered = "INDEX(OutlinePitches,{outline})", _is_staggered("{outline}")
    yield _dimension("pitch_mm", f"IF(ISNUMBER({pitch}),{pitch},{usual})")
    distance = f"IF({staggered},MAX({{pitch_mm}},2*MIN({{pitch_mm}},{usual})),{{pitch_mm}})"
    yield Step("distance_mm", "Lead to Lead (mm)", distance, "Joint_distance_mm")
    at = f"{{distance_mm}}/IF({staggered},2,1)"
    yield Step("profile", "Profile Below", f"MATCH({{series}}*{SERIES_STEP}+{at},ProfileKeys,1)")
    low, high = "INDEX(Profile_pitch_mm,{profile})", "INDEX(Profile_pitch_mm,{profile}+1)"
    share = f"IF(INDEX(ProfileSeries,{{profile}}+1)={{series}},({at}-{low})/({high}-{low}),0)"
    yield Step("share", "Share of the Next", share)
    single = "IF(ISNUMBER({single_pitch}),{single_pitch},{pitch_mm})"
    nearest = _row_of_least(f"ABS(ProfileOutlinePitches-{single})", "ProfileSeries={series}")
    yield Step("nearest", "Nearest Profile", nearest, is_array=True)
    differs = f"ABS({single}/INDEX(ProfileOutlinePitches,{{nearest}})-1)>{SAME_PITCH_SHARE}"
    yield Step("is_guess", "Only Resembles It", f"IF(OR({_IS_ANY_KIND},{differs}),1,0)", "JointIsGuess")


def _dimension(key: str, formula: str) -> Step:
    return Step(key, dimension_heading(key), formula, f"Joint_{key}")


def _stated_or(key: str, otherwise: str) -> Step:
    return _dimension(key, f"IF(ISNUMBER({{stated_{key}}}),{{stated_{key}}},{otherwise})")


def _from_profile(key: str) -> str:
    low, high = f"INDEX(Profile_{key},{{profile}})", f"INDEX(Profile_{key},{{profile}}+1)"
    return f"ROUND({low}+{{share}}*({high}-{low}),6)"


def _span_steps() -> Iterator[Step]:
    """Lead span and body width give the span length if both are known, or if the outline can supply the other."""
    quad, tab, hermetic = (f"INDEX(Profile{flag},{{nearest}})=1" for flag in ("IsQuad", "HasTab", "IsHermetic"))
    is_typed = f"COUNT({typed('lead_span_mm')},{typed('body_width_mm')})>0"
    ratio = f"({{stated_lead_span_mm}}-{{stated_body_width_mm}})/2/{_from_profile('span_length_mm')}"
    with_both = f"OR({is_typed},AND({ratio}>0.5,{ratio}<2,NOT({tab})))"
    with_one = f"AND({is_typed},OR({{is_guess}}=0,{hermetic}),NOT(OR({quad},{tab})))"
    usable = f"IF(COUNT({{stated_lead_span_mm}},{{stated_body_width_mm}})=2,{with_both},{with_one})"
    yield Step("uses_sizes", "Sizes Give the Span", f"IF(ISNUMBER({{stated_span_length_mm}}),0,IF({usable},1,0))")
    for key in ("lead_span_mm", "body_width_mm"):
        size = _stated_or(key, f"INDEX(Profile_{key},{{nearest}})")
        yield size._replace(formula=f"IF({{uses_sizes}}=1,{size.formula},{DASH})")
    span = f"IF({{uses_sizes}}=1,{DERIVED['span_length_mm']},{_from_profile('span_length_mm')})"
    yield _stated_or("span_length_mm", span)


def _package_height() -> str:
    """A name gives the greatest height above the board, which includes the greatest seating plane."""
    stated, usual = "{stated_package_height_mm}", _from_profile("package_height_mm")
    body = f"ROUND({stated}-2*{_from_profile('seating_plane_mm')},6)"
    cases = [(f"ISTEXT({stated})", usual), (f"ISNUMBER({typed('package_height_mm')})", stated)]
    return first_that_holds([*cases, (f"{body}>2*{_from_profile('lead_thickness_mm')}", body)], usual)


def dimension_steps() -> Iterator[Step]:
    """Table 6."""
    yield _dimension("leads", "{stated_leads}")
    sides = "IF({stated_leads}=3,INDEX(OutlineSidesOfThree,{outline}),INDEX(OutlineSides,{outline}))"
    yield _stated_or("sides", sides)
    yield _stated_or("gaps", "{leads}-{sides}")
    yield from _span_steps()
    seat = _stated_or("seating_plane_mm", _from_profile("seating_plane_mm"))
    for step in (seat, _dimension("package_height_mm", _package_height())):
        yield step._replace(formula=f"IF(ISNUMBER({{stated_bend_height_mm}}),{DASH},{step.formula})")
    yield _stated_or("bend_height_mm", DERIVED["bend_height_mm"])
    yield _stated_or("foot_length_mm", f"MIN({_from_profile('foot_length_mm')},MAX({{span_length_mm}},0))")
    for key in ("lead_thickness_mm", "lead_width_mm"):
        yield _stated_or(key, _from_profile(key))
    yield _dimension("lead_angle_deg", "{stated_lead_angle_deg}")
    for key in ("bend_distance_mm", "pad_length_mm", "pad_width_mm"):
        yield _stated_or(key, DERIVED[key])
    yield _stated_or("pad_thickness_mm", "PadThickness")
    yield _stated_or("bulge_mm", "Bulge")


@cache
def dimensions_of_a_joint() -> frozenset[str]:
    """The keys for which Joints has a column of the dimension in use."""
    return frozenset(step.key for step in (*outline_steps(), *dimension_steps()) if step.name == f"Joint_{step.key}")


def rests_on_a_guess() -> str:
    """A condition for the status `assumed`. It errs towards yes."""
    lead = "COUNT({stated_foot_length_mm},{stated_lead_thickness_mm},{stated_lead_width_mm})=3"
    span = "OR(ISNUMBER({stated_span_length_mm}),COUNT({stated_lead_span_mm},{stated_body_width_mm})=2)"
    height = "OR(ISNUMBER({stated_bend_height_mm}),COUNT({stated_seating_plane_mm},{stated_package_height_mm})=2)"
    borrows = f"AND(OR({{is_guess}}=1,INDEX(ProfileIsHermetic,{{nearest}})=1),NOT(AND({lead},{span},{height})))"
    is_listed = "INDEX(OutlineIsCertain,{by_leads})=1,{stated_leads}=INDEX(OutlineLeads,{by_leads})"
    size_agrees = 'OR({by_size}=0,AND({is_sized}=1,{stated_leads}=INDEX(OutlineLeads,{outline})),{kind}="SOIC")'
    is_certain = f"AND({is_listed},{size_agrees})"
    pitch = f"AND(ISTEXT({{known_pitch}}),NOT(AND({is_certain},{{pitch_mm}}=INDEX(OutlinePitches,{{by_leads}}))))"
    sides = f"AND({_IS_ANY_KIND},COUNT({{stated_sides}},{{stated_gaps}})=0)"
    return f"OR({borrows},{pitch},{sides},INDEX(PackageDoubts,{{package}})=1)"
