"""Sentences that the terminal and the workbooks share."""

from collections import Counter

from rollup.assess.assessment import Assessment
from rollup.assess.interpretation import Interpretation
from rollup.report.excel.short_forms import shortened
from rollup.studies.baseline import BaselineComparison
from rollup.studies.upper_estimate import UpperEstimate

_REFERENCE_CHARACTERS = 30


def first_references(interpretation: Interpretation) -> str:
    """As much of a line's designators as a table needs to tell the line."""
    return shortened(interpretation.line.texts.get("references", ""), _REFERENCE_CHARACTERS)


def counted(count: float, noun: str) -> str:
    return f"{count:,.10g} {noun}{'' if count == 1 else 's'}"


def baseline_sentence(comparison: BaselineComparison, assessment: Assessment) -> str:
    kinds = Counter(change.change for change in comparison.changes)
    lines = f"{kinds['added']:,} added, {kinds['removed']:,} removed and {kinds['changed']:,} changed"
    before, after = (
        figure(each.expected_shorts) + ("" if each.complete else " (incomplete)")
        for each in (comparison.baseline, assessment)
    )
    return f"{before} shorts before and {after} now; {lines if kinds else 'no line differs'}."


def upper_estimate_sentence(estimate: UpperEstimate) -> str:
    if not estimate.stand_ins:
        return "None, as no common part can stand in for what was left out."
    lines = sum(each.line is not None for each in estimate.not_covered)
    unread = len(estimate.not_covered) > lines
    left_out = " and ".join([counted(lines, "line")] * bool(lines) + ["what was not read"] * unread)
    return (
        f"{figure(estimate.shorts)} shorts, with the worst common part of its kind on"
        f" {counted(len(estimate.stand_ins), 'line')}." + (f" This still leaves out {left_out}." if left_out else "")
    )


def figure(shorts: float | None) -> str:
    return "unknown" if shorts is None else f"{shorts:.4g}"


def chance(probability: float | None) -> str:
    if probability is None:
        return "unknown"
    return "over 99.9 %" if probability > 0.999 else f"{100 * probability:.3g} %"
