"""Summary's layout, and its head: the banner and the figures in large type."""

from typing import NamedTuple

from rollup.assess.assessment import COMPUTED, Assessment
from rollup.parts.part import Status
from rollup.report.excel.book import (
    FIRST_ROW,
    NOT_APPLICABLE,
    NOT_KNOWN,
    UNKNOWN,
    Content,
    Formula,
    OutputBook,
    Page,
    cell,
    quoted,
)
from rollup.report.excel.formulas import first_that_holds
from rollup.report.headline import span_words
from rollup.report.tabs.findings.summary.figures import (
    UNCOUNTED,
    from_total,
    lines_with,
    shown_total,
    write_count_chances,
    write_right_blocks,
)
from rollup.report.tabs.findings.summary.grid import COLUMNS, FIGURE_SPAN, HALF, LABEL_SPAN, LEFT, RIGHT, WIDTHS
from rollup.report.tabs.findings.summary.last_run import write_mechanisms, write_sentences, write_upper_estimate
from rollup.report.tabs.findings.summary.worst_lines import write_worst_lines
from rollup.report.tabs.lines.problems import PROBLEMS
from rollup.schema import layout
from rollup.schema.settings import SETTINGS
from rollup.studies.studies import Studies
from rollup.studies.uncertainty import Uncertainty

_BANNER, _HEADLINE = FIRST_ROW - 1, FIRST_ROW
_MEANING = (
    "Tin finishes and lead-free solder grow whiskers that can bridge to the next conductor. Expected shorts is the mean"
    " number of bridges that conduct, in one assembly, under the stated exposure. Use it to compare designs, parts and"
    " mitigations: it does not predict field life. Blue figures follow your edits; grey ones are fixed at the run."
)


class _Tile(NamedTuple):
    """A figure in large type, with its title above and a remark below."""

    title: str
    content: Content
    style: str
    remark: Content
    remark_style: str = ""


def _write_banner(page: Page, assessment: Assessment) -> None:
    """Also defines `LeftOut`, which is above 0 whenever the total is incomplete."""
    missing, count = assessment.lines_by_status[Status.NOT_ASSESSED], lines_with(*UNCOUNTED)
    if page.book.live:
        page.book.define("LeftOut", f"{lines_with(Status.NOT_ASSESSED)}+TotalStale+{assessment.unread_errors}")
    higher = f", so the true total may be higher. See {layout.ROLL_UP if page.book.is_template else PROBLEMS}."
    start, end, empty = "INCOMPLETE: ", f" not assessed{higher}", f"Fill in {layout.ROLL_UP}."
    otherwise = "Complete: every fitted part with a joint has a result."
    if assessment.unread_errors:
        otherwise = f"{start}part of the file could not be read{higher}"
    cases = [
        (f"{count}>0", f'{quoted(start)}&({count})&IF({count}=1," line"," lines")&{quoted(end)}'),
        ("TotalStale>0", quoted(f"{start}an edit is not in the total.")),
        ("SUM(LineFilled)=0", quoted(empty)),
    ]
    stored = otherwise if assessment.interpretations else empty
    if missing:
        stored = f"{start}{missing} {'line' if missing == 1 else 'lines'}{end}"
    page.put(_BANNER, 0, Formula(first_that_holds(cases, quoted(otherwise)), stored), "bold middle")
    page.highlight((_BANNER, 0, _BANNER, COLUMNS - 1), f'LEFT($A${_BANNER + 1},2)="IN"', "alarm")


def _total_tile(assessment: Assessment) -> _Tile:
    total = shown_total(assessment)
    text = f"IF(AND({lines_with(*COMPUTED)}=0,OR(LeftOut>0,SUM(LineFilled)=0)),{UNKNOWN},SUM(LineShorts))"
    before, after = "A count for one assembly, under ", " unless a line differs."
    remark = Formula(f"{quoted(before)}&Exposure&{quoted(after)}", before + assessment.settings.exposure + after)
    return _Tile(
        "Expected shorts", Formula(text, NOT_KNOWN if total is None else total), "live lone-risk result", remark
    )


def _chance_tile(assessment: Assessment) -> _Tile:
    chance = from_total(
        "IF(ExpectedShorts<0.00000001,ExpectedShorts,1-EXP(-ExpectedShorts))",
        None if shown_total(assessment) is None else assessment.probability_of_short,
    )
    return _Tile("Probability of at least one", chance, "live chance result", "If whiskers grow independently.")


def _range_tile(study: Uncertainty, *, complete: bool) -> _Tile:
    remark = "Under the same exposure, at the last run. It is not a confidence interval."
    remark += "" if complete else "\nIt leaves out what was not assessed."
    return _Tile("Range of these expected shorts", span_words(study.low, study.high), "fixed", remark)


def _verdict(assessment: Assessment) -> str:
    if assessment.settings.max_shorts is None:
        return NOT_APPLICABLE
    if not assessment.within_limit and assessment.expected_shorts is not None:
        return "EXCEEDED"
    return "met" if assessment.within_limit and assessment.complete and assessment.interpretations else "incomplete"


def _limit_tile(assessment: Assessment) -> _Tile:
    limit, none = assessment.settings.max_shorts, f"None is set on {SETTINGS['max_shorts'].section.tab}."
    met = f'IF(LEFT({cell(_BANNER, 0)},2)="IN","incomplete","met")'
    judged = f'IF(ISTEXT(ExpectedShorts),"incomplete",IF(ExpectedShorts>Limit,"EXCEEDED",{met}))'
    verdict = Formula(f"IF(ISNUMBER(Limit),{judged},{quoted(NOT_APPLICABLE)})", _verdict(assessment))
    shown = Formula(f"IF(ISNUMBER(Limit),Limit,{quoted(none)})", none if limit is None else limit)
    return _Tile("Your limit on shorts", verdict, "live", shown, "limit")


def _write_tile(page: Page, left: int, width: int, tile: _Tile) -> None:
    page.section(_HEADLINE, left, tile.title, width)
    page.merged(_HEADLINE + 1, left, (1, width), tile.content, f"{tile.style} big left")
    page.merged(_HEADLINE + 2, left, (1, width), tile.remark, f"small wrap left {tile.remark_style}")


def _write_headline(page: Page, studies: Studies) -> int:
    """Returns the next free row."""
    assessment, study = studies.assessment, None if page.book.is_template else studies.uncertainty
    page.heights.least |= {_BANNER: 22, _HEADLINE + 1: 32, _HEADLINE + 2: 27}
    _write_tile(page, LEFT, LABEL_SPAN, _total_tile(assessment))
    _write_tile(page, LEFT + LABEL_SPAN, FIGURE_SPAN, _chance_tile(assessment))
    page.define("ExpectedShorts", _HEADLINE + 1, LEFT)
    page.define("ProbabilityOfShort", _HEADLINE + 1, LEFT + LABEL_SPAN)
    if study:
        _write_tile(page, RIGHT, LABEL_SPAN, _range_tile(study, complete=assessment.complete))
    left, width = (RIGHT + LABEL_SPAN, FIGURE_SPAN) if study else (RIGHT, HALF)
    _write_tile(page, left, width, _limit_tile(assessment))
    verdict_area = _HEADLINE + 1, left, _HEADLINE + 1, COLUMNS - 1
    page.highlight(verdict_area, f'${cell(_HEADLINE + 1, left)}="EXCEEDED"', "alarm")
    return _HEADLINE + 3


def write_summary(book: OutputBook, studies: Studies) -> Page:
    """Writes all of Summary but its links to the other tabs, which `write_tab_links` adds."""
    assessment = studies.assessment
    original = assessment.inputs.kept.original
    name = original[0] if original else assessment.inputs.name
    title = "Tin whisker risk" + ("" if book.is_template else f": {name}")
    page = book.page(layout.SUMMARY, title, landscape=False)
    page.widths(*WIDTHS)
    _write_banner(page, assessment)
    row = write_upper_estimate(page, _write_headline(page, studies), studies) + 1
    row = write_mechanisms(page, row, assessment)
    top = write_sentences(page, row, studies)
    row = write_worst_lines(page, top, assessment) if assessment.cases or book.is_template else top
    row = max(write_count_chances(page, row, assessment), write_right_blocks(page, top, assessment))
    page.merged(row, LEFT, (1, COLUMNS), _MEANING, "small wrap")
    page.sheet.fit_to_pages(1, 1)
    return page
