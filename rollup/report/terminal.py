"""Results as text for the terminal."""

from collections.abc import Iterator, Sequence

from rollup.assess.assessment import Assessment
from rollup.parts.part import Status
from rollup.report.board.records import board_facts, worst_gap_rows
from rollup.report.headline import NOT_A_RANGE, mechanism_rows, range_facts, wanted_rows
from rollup.report.message_groups import message_groups
from rollup.report.plan import plan_facts, plan_lines
from rollup.report.tin_list import tin_list_facts
from rollup.report.wording import baseline_sentence, chance, counted, figure, upper_estimate_sentence
from rollup.studies.baseline import BaselineComparison
from rollup.studies.studies import Studies

_WORST_LINES = 5
_MOST_CHANGES = 10
_MOST_OF_A_KIND = 5
_WIDEST = 36


def _short(text: str) -> str:
    text = " ".join(text.split())
    return text if len(text) <= _WIDEST else text[: _WIDEST - 3] + "..."


def aligned(rows: Sequence[Sequence[str]], indent: str = "  ") -> list[str]:
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    return [indent + "  ".join(map(str.ljust, row, widths)).rstrip() for row in rows]


def _facts(studies: Studies) -> Iterator[tuple[str, str]]:
    assessment, settings = studies.assessment, studies.assessment.settings
    total, missing = assessment.expected_shorts, assessment.lines_by_status[Status.NOT_ASSESSED]
    left_out = f"{counted(missing, 'line')} not assessed" if missing else "part of the file was not read"
    yield "Expected shorts", figure(total) + ("" if assessment.complete else f"  INCOMPLETE: {left_out}")
    if studies.upper_estimate:
        yield "Upper estimate", upper_estimate_sentence(studies.upper_estimate)
    yield "P(at least one short)", chance(assessment.probability_of_short)
    yield from range_facts(studies.uncertainty)
    guessed = assessment.parts_by_status[Status.ASSUMED]
    assessed = f"{assessment.assessed_parts:,.10g} of {assessment.parts_with_joints:,.10g}"
    yield "Fitted parts assessed", assessed + (f" ({guessed:,.10g} on a guessed dimension)" if guessed else "")
    yield "Unless a line differs", settings.conditions
    yield from board_facts(assessment)
    if (traced := assessment.traced) and total and traced.simplified_total:
        simplified = (
            f"{total / traced.simplified_total:.2f} times the simplified model's {figure(traced.simplified_total)}"
        )
        yield "Traced", f"standard error {traced.total_error:.2g}; {simplified}"
    if assessment.within_limit is False:
        yield "Limit", f"{settings.max_shorts:g} is NOT MET"
    elif studies.misses_limit_elsewhere:
        yield "Limit", f"{settings.max_shorts:g} is met under the chosen exposure, but NOT MET under another"
    yield from plan_facts(studies)
    yield from tin_list_facts(studies.screening)


def _line(assessment: Assessment, index: int) -> tuple[str, ...]:
    interpretation = assessment.interpretations[index]
    part = f"{interpretation.line.fitted_quantity:.10g} x {_short(interpretation.part.description)}"
    return interpretation.line.place, _short(interpretation.line.texts.get("references", "")), part


def _baseline(comparison: BaselineComparison, assessment: Assessment) -> Iterator[str]:
    yield f"Since {comparison.baseline.inputs.name}"
    yield f"  {baseline_sentence(comparison, assessment)}"
    yield from (f"  The setting {name} changed from {old} to {new}." for name, old, new in comparison.settings)
    rows = []
    for each in comparison.changes[:_MOST_CHANGES]:
        shorts = "unknown" if each.shorts_change is None else f"{each.shorts_change:+.3g}"
        rows.append((shorts, each.change, _short(each.references), _short(each.part), each.cause))
    yield from aligned(rows)
    if (more := len(comparison.changes) - _MOST_CHANGES) > 0:
        yield f"  and {more:,} more on the Baseline tab"


def _problems(assessment: Assessment) -> Iterator[str]:
    for severity, code, messages in message_groups(assessment):
        if severity != "note":
            yield from (f"  {severity}: {problem}" for problem, _ in messages[:_MOST_OF_A_KIND])
            if (more := len(messages) - _MOST_OF_A_KIND) > 0:
                yield f"    and {more:,} more of this kind ({code}) on the Problems tab"


def assembly_text(studies: Studies) -> list[str]:
    assessment = studies.assessment
    lines = [assessment.inputs.name, *aligned(list(_facts(studies)))]
    if worst := assessment.ranking[:_WORST_LINES]:
        rows = [(figure(assessment.line_shorts(index)), *_line(assessment, index)) for index in worst]
        lines += ["Worst lines", *aligned(rows)]
    if gaps := worst_gap_rows(assessment):
        lines += ["Worst gaps", *aligned([tuple(map(_short, row)) for row in gaps])]
    if rows := mechanism_rows(assessment):
        lines += [f"Two mechanisms. {NOT_A_RANGE}", *aligned(rows)]
    if rows := wanted_rows(studies.uncertainty, assessment):
        lines += ["Inputs that would narrow the range most", *aligned(rows)]
    lines += plan_lines(studies, _MOST_CHANGES, lambda rows: aligned([[*map(_short, row)] for row in rows]))
    if studies.baseline:
        lines += _baseline(studies.baseline, assessment)
    if problems := list(_problems(assessment)):
        lines += ["Problems", *problems]
    return lines
