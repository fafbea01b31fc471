"""Mitigations: the fewest changes that meet the limit, and the total under each measure and exposure."""

from rollup.report.advice import Advice
from rollup.report.excel.book import FIRST_ROW, NOT_APPLICABLE, Content, OutputBook, Page, cell, or_dash
from rollup.report.excel.tables import Field, write_remarks, write_table, yes_or_no
from rollup.report.plan import advice_of
from rollup.report.tabs.lines.problems import MOST_ROWS, link_to_line
from rollup.studies.mitigations.changes import Change
from rollup.studies.mitigations.measures import Scope
from rollup.studies.studies import Studies

_FIRST_TOTAL = 2
_SCOPES = {Scope.ASSEMBLY: "whole assembly", Scope.LINE: "wherever it can be made"}
_WITH_A_LIMIT = " So do Shorts Saved and Meets Limit. A shaded total is over the limit."
_REMARKS = (
    "Expected Shorts has each line under its own exposure. The columns after it put every line under one."
    " Share Left goes by the first.{limit}",
    "Coating gets no credit on BGAs, no-lead packages and connectors. Lead-free balls stay so in tin-lead paste. BGAs,"
    " connectors and switches are not dipped. Only the humid-contaminated exposure has been measured clean as well.",
    "A hot solder dip leaves {undipped:g} % of each lead as tin, and a full one none. Narrower pads stay"
    " {margin:g} mm wider than the lead.",
    "A total of 0 means that the model has no source of whiskers left, not that nothing can fail.",
)


def _exposure_fields(studies: Studies) -> list[Field]:
    return [Field(each.name, 15, "fixed risk") for each in studies.assessment.settings.exposures]


def _mark_over_limit(page: Page, first: int, last: int, totals: int, limit: float) -> None:
    """Shades the totals in these rows that are over the limit."""
    area = first, _FIRST_TOTAL, last, _FIRST_TOTAL + totals - 1
    page.highlight(area, f"{cell(first, _FIRST_TOTAL)}>{limit:.15G}", "caution")


def _change_row(advice: Advice, change: Change) -> list[Content]:
    case = change.cases[0]
    where, line = advice.place(change), NOT_APPLICABLE
    if change.measure.scope is Scope.LINE:
        interpretation = advice.interpretation(case)
        names = where, interpretation.line.texts.get("part_number"), interpretation.part.description
        where, line = "\n".join(filter(None, names)), f"line {advice.line_of_case[case] + 1}"
    return [advice.action(change.measure, case), where, *change.totals, sum(change.shorts_saved), line]


def _write_plan(page: Page, advice: Advice, exposures: list[Field]) -> int:
    """Returns the next free row."""
    fields = [
        *(Field("Change", style="wrap"), Field("Where", style="wrap"), Field("Total After It", style="fixed risk")),
        *exposures,
        *(Field("Shorts Saved", style="fixed risk"), Field("Line", style="indent")),
    ]
    page.section(FIRST_ROW, 0, "Meeting the limit", len(fields))
    page.put(FIRST_ROW + 1, 0, advice.sentence, "bold")
    top, changes = FIRST_ROW + 2, advice.plan.changes
    for warning in advice.warnings:
        page.merged(top, 0, (1, len(fields)), warning, "caution wrap")
        top += 1
    if not changes:
        return top + 1
    table = write_table(page, top, fields, (_change_row(advice, change) for change in changes))
    for row, change in enumerate(changes[:MOST_ROWS], table.first):
        if change.measure.scope is Scope.LINE:
            link_to_line(page, row, len(fields) - 1, advice.line_of_case[change.cases[0]])
    _mark_over_limit(page, table.first, table.last, 1 + len(exposures), advice.plan.limit)
    return table.last + 2


def _ranking_rows(studies: Studies) -> list[list[Content]]:
    assessment = studies.assessment
    rows: list[list[Content]] = [
        [
            each.measures,
            _SCOPES[each.scope],
            each.expected_shorts,
            *each.shorts_by_exposure.values(),
            or_dash(each.share_left),
            yes_or_no(each.within_limit),
        ]
        for each in studies.mitigations
    ]
    today = studies.what_ifs.totals(())
    share, within = or_dash(1 if today[0] else None), yes_or_no(assessment.within_limit)
    return [*rows, ["none: the assembly as it is", NOT_APPLICABLE, *today, share, within]]


def write_mitigations(book: OutputBook, studies: Studies) -> Page:
    page, settings, exposures = book.page("Mitigations"), studies.assessment.settings, _exposure_fields(studies)
    advice = advice_of(studies)
    top = _write_plan(page, advice, exposures) if advice else FIRST_ROW
    fields = [Field("Measure", 58), Field("Where", 36), Field("Expected Shorts", 15, "fixed risk"), *exposures]
    fields += [Field("Share Left", 13, "fixed chance")]
    fields += [Field("Meets Limit", 12, "fixed right")] if advice else []
    page.section(top, 0, "Each measure under every exposure, the lowest total first", len(fields))
    table = write_table(page, top + 1, fields, (row[: len(fields)] for row in _ranking_rows(studies)))
    if advice:
        _mark_over_limit(page, table.first, table.last, 1 + len(exposures), advice.plan.limit)
    blanks = {"undipped": settings.undipped * 100, "margin": settings.pad_margin_mm}
    remarks = (each.format(limit=_WITH_A_LIMIT if advice else "", **blanks) for each in _REMARKS)
    write_remarks(page, table.last + 1, len(fields), remarks)
    return page
