"""Baseline: the lines that were added, removed or changed since an earlier revision."""

from rollup.assess.assessment import Assessment
from rollup.report.excel.book import FIRST_ROW, NOT_KNOWN, Content, OutputBook, Page
from rollup.report.excel.tables import Field, write_table
from rollup.report.tabs.lines.problems import MOST_ROWS, link_to_line
from rollup.report.wording import baseline_sentence
from rollup.studies.baseline import BaselineComparison, LineChange

_FIELDS = (
    Field("Change", 10),
    Field("Reference", 24, "wrap"),
    Field("Part", 36, "wrap"),
    Field("Cause", 56, "wrap"),
    Field("Shorts Before", 14, "fixed risk"),
    Field("Shorts After", 14, "fixed risk"),
    Field("Difference", 12, "fixed risk bold"),
    Field("Line", 12, "indent"),
)


def _row(change: LineChange) -> list[Content]:
    shorts = (change.shorts_before, change.shorts_after, change.shorts_change)
    figures: list[Content] = [NOT_KNOWN if each is None else each for each in shorts]
    return [change.change, change.references, change.part, change.cause, *figures, None]


def write_baseline(book: OutputBook, assessment: Assessment, comparison: BaselineComparison) -> Page:
    page = book.page("Baseline")
    for column, field in enumerate(_FIELDS):
        page.set_width(column, column, field.width)
    remarks = [
        f"{comparison.baseline.inputs.name}: {baseline_sentence(comparison, assessment)}",
        "Both revisions are assessed by this version of rollup, so the earlier total may differ from the one saved.",
        *(f"The setting {each.setting} changed from {each.before} to {each.after}." for each in comparison.settings),
    ]
    for row, remark in enumerate(remarks, FIRST_ROW):
        page.merged(row, 0, (1, len(_FIELDS)), remark, "bold wrap" if row == FIRST_ROW else "wrap")
    top = FIRST_ROW + len(remarks) + 1
    table = write_table(page, top, _FIELDS, map(_row, comparison.changes))
    page.sheet.repeat_rows(top)
    for row, change in enumerate(comparison.changes[:MOST_ROWS], table.first):
        if change.line is not None:
            link_to_line(page, row, len(_FIELDS) - 1, change.line)
    return page
