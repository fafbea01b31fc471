"""Problems: errors, warnings, assumptions and notes, each with a link to its line."""

from collections.abc import Iterator, Sequence
from itertools import groupby
from typing import NamedTuple

from rollup.assess.assessment import Assessment
from rollup.report.excel.book import FIRST_ROW, OutputBook, Page, cell, quoted
from rollup.report.excel.tables import Field, write_table
from rollup.report.message_groups import MessageGroup, message_groups
from rollup.report.tabs.lines.roll_up import HEADER_ROW
from rollup.report.wording import figure, first_references
from rollup.schema import layout
from rollup.studies.studies import Studies
from rollup.studies.upper_estimate import UpperEstimate

PROBLEMS = layout.PROBLEMS
MOST_ROWS = 10_000
# The entries of one kind beyond this number go to the end of the tab.
_FIRST_OF_A_KIND = 10
_MOST_RUNS = 20
_FIELDS = (
    Field("Kind", 12),
    Field("Code", 23),
    Field("Line", 12, "indent"),
    Field("Reference", 22, "wrap"),
    Field("In the Input", 30, "wrap"),
    Field("What", 72, "wrap indent"),
    Field("Found", 22, "wrap"),
    Field("Expected", 26, "wrap"),
)
_LINE_COLUMN = 2
_THE_REST = "The other entries of each kind"
_ABOUT = "An error keeps something out of the total. A warning asks for a check. An assumption is in the total."


class _Entry(NamedTuple):
    kind: str
    code: str
    lines: Sequence[int]
    place: str
    message: str
    found: str | None = None
    expected: str | None = None


def line_numbers(lines: Sequence[int]) -> str:
    """The numbers of the lines with these indexes. Three or more in a row are given as a range.

    >>> line_numbers([0, 1, 2, 3, 6, 7, 9])
    '1 to 4, 7, 8, 10'
    """
    runs = [[index + 1 for _, index in run] for _, run in groupby(enumerate(lines), lambda pair: pair[1] - pair[0])]
    texts = (f"{run[0]} to {run[-1]}" if len(run) > 2 else ", ".join(map(str, run)) for run in runs[:_MOST_RUNS])
    more = sum(map(len, runs[_MOST_RUNS:]))
    return ", ".join(texts) + (f" and {more:,} more" if more else "")


def link_to_line(page: Page, row: int, column: int, index: int) -> None:
    """Writes a link that finds the line by its number, wherever a sort has put it.

    It is a formula even in a workbook of values. It leads to the headings if the line was deleted.
    """
    number, numbers = index + 1, f"'{layout.ROLL_UP}'!$A:$A"
    written_in, label = HEADER_ROW + 1 + number, f"line {number}"
    # A search through a long BOM is slow, so the row in which the line was written is tried first.
    search = f"IFERROR(MATCH({number},{numbers},0),{HEADER_ROW + 1})"
    target = quoted(f"#'{layout.ROLL_UP}'!A") + f"&IF(INDEX({numbers},{written_in})={number},{written_in},{search})"
    page.sheet.write_formula(
        row, column, f"HYPERLINK({target},{quoted(label)})", page.book.format("link indent"), label
    )


def _messages(group: MessageGroup) -> Iterator[_Entry]:
    for problem, index in group.messages:
        lines = () if index is None else (index,)
        yield _Entry(group.severity, group.code, lines, problem.place, problem.message, problem.found, problem.expected)


def _stand_ins(estimate: UpperEstimate) -> Iterator[_Entry]:
    """What the upper estimate cannot cover, and then its stand-ins, the worst first."""
    for each in estimate.not_covered:
        lines = () if each.line is None else (each.line,)
        yield _Entry("stand-in", "", lines, "", f"Not in the upper estimate either. {each.reason}")
    for stand_in in sorted(estimate.stand_ins, key=lambda each: -each.shorts):
        message = f"The upper estimate counts {figure(stand_in.shorts)} shorts for this line, as {stand_in.part}"
        yield _Entry("stand-in", "", (stand_in.line,), "", f"{message} ({stand_in.kind}).")


def _assumptions(assessment: Assessment) -> Iterator[_Entry]:
    """One entry for each assumption, with the most shorts at stake first. Its link leads to its worst line."""

    def shorts(index: int) -> float:
        return assessment.line_shorts(index) or 0.0

    for text, lines in sorted(assessment.assumptions.items(), key=lambda item: -sum(map(shorts, item[1]))):
        if len(lines) > 1:
            worst_first = sorted(lines, key=shorts, reverse=True)
            yield _Entry("assumption", "", worst_first, "", f"{text} Lines {line_numbers(lines)}.")
        else:
            yield _Entry("assumption", "", lines, assessment.interpretations[lines[0]].line.place, text)


def _kinds(studies: Studies) -> list[list[_Entry]]:
    """The entries of each kind, with the kinds that matter most first."""
    groups, estimate = message_groups(studies.assessment), studies.upper_estimate
    return [
        *(list(_messages(group)) for group in groups if group.severity != "note"),
        list(_stand_ins(estimate)) if estimate else [],
        list(_assumptions(studies.assessment)),
        *(list(_messages(group)) for group in groups if group.severity == "note"),
    ]


def _entries(studies: Studies) -> tuple[list[_Entry], int]:
    """The first entries of every kind and then the others, and the number for which there is no room."""
    first, others = list[_Entry](), list[_Entry]()
    for entries in _kinds(studies):
        # A single entry takes no more room than the row that would point to it.
        shown = _FIRST_OF_A_KIND + (len(entries) == _FIRST_OF_A_KIND + 1)
        first += entries[:shown]
        if rest := entries[shown:]:
            others += rest
            first.append(_Entry(*rest[0][:2], (), "", f"… and {len(rest):,} more of this kind, further down."))
    first += [_Entry("", "", (), "", _THE_REST)] if others else []
    return (first + others)[:MOST_ROWS], max(len(first) + len(others) - MOST_ROWS, 0)


def write_problems(book: OutputBook, studies: Studies) -> None:
    page, (entries, unlisted) = book.page(PROBLEMS, "Problems and assumptions"), _entries(studies)
    about = _ABOUT + (" A stand-in is only in the upper estimate." if studies.upper_estimate else "")
    if unlisted:
        about += f" The last {unlisted:,} are not listed: every line's reason is on Roll Up, and --json has them all."
    page.put(2, 0, about if entries else "There are none.", "small")

    def references(lines: Sequence[int]) -> str:
        if len(lines) == 1:
            return first_references(studies.assessment.interpretations[lines[0]])
        return f"{len(lines):,} lines" if lines else ""

    rows = ([entry.kind, entry.code, None, references(entry.lines), *entry[3:]] for entry in entries)
    table = write_table(page, FIRST_ROW, _FIELDS, rows)
    for row, entry in enumerate(entries, table.first):
        if entry.lines:
            link_to_line(page, row, _LINE_COLUMN, entry.lines[0])
    page.filter_header(FIRST_ROW, table.last, len(_FIELDS) - 1)
    for kind, style in (("error", "alarm"), ("warning", "caution")) if entries else ():
        page.highlight((table.first, 0, table.last, 0), f'{cell(table.first, 0)}="{kind}"', style)
    if entries:
        page.highlight((table.first, 0, table.last, len(_FIELDS) - 1), f'${cell(table.first, 0)}=""', "muted bold")
