"""The parts of Summary that only a run can work out: the two mechanisms, and a sentence on each study that matters."""

from collections.abc import Iterator

from rollup.assess.assessment import Assessment
from rollup.assess.board.results import BoardRisk
from rollup.report import headline
from rollup.report.excel.book import Page
from rollup.report.plan import advice_of
from rollup.report.tabs.findings.summary.grid import COLUMNS, FIGURE_SPAN, HALF, LABEL_SPAN, LEFT, RIGHT
from rollup.report.tabs.findings.summary.worst_lines import write_fixed_lines
from rollup.report.wording import baseline_sentence, counted, figure, upper_estimate_sentence
from rollup.studies.mechanisms import MechanismShorts
from rollup.studies.studies import Studies
from rollup.studies.uncertainty.unknowns import Unknowns

_MOST_WANTED = 3
_NEITHER_IS_CHOSEN = " The total above is neither, since it uses your own exposure, or lines under both mechanisms."
_IN_A_TEMPLATE = (
    "Whiskers grow in two ways, whose totals often differ a hundredfold. To see each, change Exposure on Model: the"
    " humid exposures stand for lead-free solder in humidity, and long-term for tin plating over years."
)


def _write_sentence(page: Page, row: int, label: str, sentence: str, style: str) -> None:
    page.put(row, LEFT, label, f"{style} bold")
    page.merged(row, LEFT + 1, (1, COLUMNS - 1), sentence, f"{style} wrap")


def write_upper_estimate(page: Page, row: int, studies: Studies) -> int:
    """Returns the next free row."""
    if page.book.is_template or not (estimate := studies.upper_estimate):
        return row
    _write_sentence(page, row, "Upper estimate", f"At the last run: {upper_estimate_sentence(estimate)}", "caution")
    return row + 1


def _write_mechanism(page: Page, top: int, left: int, shorts: MechanismShorts, assessment: Assessment) -> int:
    """Returns the last row."""
    page.heights.least[top] = 30
    page.merged(top, left, (1, LABEL_SPAN), shorts.mechanism.title.capitalize(), "bold middle")
    page.merged(top, left + LABEL_SPAN, (1, FIGURE_SPAN), shorts.total, "fixed risk big")
    about = f"{headline.WHEN_IT_APPLIES[shorts.mechanism]} Computed under {headline.exposure_words(shorts)}."
    page.merged(top + 1, left, (1, HALF), about)
    worst = {index: shorts.by_line[index] or 0 for index in headline.worst_lines(shorts)}
    return write_fixed_lines(page, top + 2, left, assessment, worst, shorts.total or 0) if worst else top + 1


def write_mechanisms(page: Page, top: int, assessment: Assessment) -> int:
    """Returns the row for the next section. A template has no figures of a run, and says how to get them."""
    if page.book.is_template:
        page.merged(top, LEFT, (1, COLUMNS), _IN_A_TEMPLATE)
        return top + 2
    if not (mechanisms := headline.mechanisms_of(assessment)):
        return top
    scope = "" if assessment.complete else ", without what was not assessed"
    page.section(top, LEFT, f"Expected shorts by mechanism, at the last run{scope}", COLUMNS)
    neither = "" if any(each.is_chosen for each in mechanisms) else _NEITHER_IS_CHOSEN
    page.merged(top + 1, LEFT, (1, COLUMNS), headline.NOT_A_RANGE + neither, "small wrap")
    halves = zip((LEFT, RIGHT), mechanisms, strict=True)
    return max(_write_mechanism(page, top + 2, left, shorts, assessment) for left, shorts in halves) + 2


def _board_sentence(risk: BoardRisk) -> str:
    sentence = f"The pads are those of {risk.board.name}, with {counted(len(risk.gaps), 'gap')}."
    if not risk.worst_gaps:
        return sentence
    gap = risk.worst_gaps[0]
    return f"{sentence} The worst is {gap.a.label} to {gap.b.label}: {gap.gap_mm:.3g} mm, {figure(gap.shorts)} shorts."


def _wanted_sentence(unknowns: Unknowns, assessment: Assessment) -> str:
    by_column: dict[str, list[str]] = {}
    for each in unknowns.wanted[:_MOST_WANTED]:
        by_column.setdefault(headline.wanted_column(each), []).append(headline.wanted_lines(each, assessment))
    inputs = (f"{column} for {'; '.join(lines)}." for column, lines in by_column.items())
    return f"{headline.open_span_sentence(unknowns)} These would narrow that most: {' '.join(inputs)}"


def _sentences(studies: Studies) -> Iterator[tuple[str, str]]:
    assessment = studies.assessment
    if assessment.board:
        yield "Board", _board_sentence(assessment.board)
    if comparison := studies.baseline:
        yield "Baseline", f"Since {comparison.baseline.inputs.name}: {baseline_sentence(comparison, assessment)}"
    if advice := advice_of(studies):
        yield "Plan", " ".join(filter(None, (advice.sentence, advice.exposure_warning)))
    if study := studies.uncertainty:
        yield "Guesses", headline.guesses_sentence(study.unknowns)
        if study.unknowns.wanted:
            yield "Inputs to give", _wanted_sentence(study.unknowns, assessment)


def write_sentences(page: Page, top: int, studies: Studies) -> int:
    """Returns the row for the next section."""
    if page.book.is_template or not (sentences := list(_sentences(studies))):
        return top
    page.section(top, LEFT, "Also found at the last run", COLUMNS)
    for row, (label, sentence) in enumerate(sentences, top + 1):
        _write_sentence(page, row, label, sentence, "ruled")
    return top + len(sentences) + 2
