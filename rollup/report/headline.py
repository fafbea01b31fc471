"""The two mechanisms, the range and what it rests on: as sentences, as records for JSON and as terminal text."""

import heapq
import textwrap
from collections.abc import Iterator
from itertools import zip_longest
from typing import Any

from rollup.assess.assessment import Assessment
from rollup.report.wording import counted, figure
from rollup.schema.columns import BY_KEY
from rollup.studies.mechanisms import PLATING_OVER_YEARS, SOLDER_IN_HUMIDITY, MechanismShorts, shorts_by_mechanism
from rollup.studies.uncertainty import Uncertainty
from rollup.studies.uncertainty.unknowns import Unknowns, Wanted

WHEN_IT_APPLIES = {
    SOLDER_IN_HUMIDITY: "This applies where lead-free joints meet warm, humid air, above all with residues on them.",
    PLATING_OVER_YEARS: "This applies where tin-plated leads are stored or in service for years, even in dry air.",
}
NOT_A_RANGE = "These are two separate cases, not the ends of a range. Do not add them."
WORST_OF_A_MECHANISM = 5
_WORST_IN_TERMINAL = 3
_TERMINAL_COLUMN = 52
_WANTED_IN_TERMINAL = 3
_NAMED_LINES = 3
_REFERENCE_CHARACTERS, _PART_CHARACTERS = 12, 25


def mechanisms_of(assessment: Assessment) -> tuple[MechanismShorts, ...]:
    """Both mechanisms, or none if no line has a result."""
    return shorts_by_mechanism(assessment) if assessment.has_result else ()


def worst_lines(shorts: MechanismShorts, most: int = WORST_OF_A_MECHANISM) -> list[int]:
    """The indices of the lines with the most shorts under a mechanism. Lines without risk are left out."""
    at_risk = {index: each for index, each in enumerate(shorts.by_line) if each}
    return heapq.nlargest(most, at_risk, key=at_risk.__getitem__)


def exposure_words(shorts: MechanismShorts) -> str:
    return f"{shorts.exposure}, the chosen exposure" if shorts.is_chosen else shorts.exposure


def _clipped(text: str, most: int) -> str:
    text = " ".join(text.split())
    return text if len(text) <= most else text[: most - 3] + "..."


def _line_name(assessment: Assessment, index: int) -> str:
    """A line's first designators, or else its row."""
    line = assessment.interpretations[index].line
    return _clipped(line.texts.get("references", ""), _REFERENCE_CHARACTERS) or line.place


def _percent(share: float) -> str:
    """A share that is neither none nor all is never rounded to either.

    >>> [_percent(share) for share in (0, 0.001, 0.5, 0.999, 1)]
    ['0 %', 'under 1 %', '50 %', 'over 99 %', '100 %']
    """
    share = round(share, 12)
    return "under 1 %" if 0 < share < 0.01 else "over 99 %" if 0.99 < share < 1 else f"{100 * share:.0f} %"


def span_words(low: float, high: float) -> str:
    """Both ends have one notation.

    >>> span_words(0.00469, 0.218), span_words(0.0000671, 0.00654), span_words(0, 0.218)
    ('0.00469 to 0.218', '6.71e-05 to 6.54e-03', '0 to 0.218')
    """
    plain = f"{low:.3g} to {high:.3g}"
    return " to ".join(f"{end:.2e}" if end else "0" for end in (low, high)) if "e" in plain else plain


def guesses_sentence(unknowns: Unknowns) -> str:
    return (
        f"Of the risk, {_percent(unknowns.guessed_share)} rests on a guessed package or dimension,"
        f" and {_percent(unknowns.default_pad_share)} on pads that were not given."
    )


def open_span_sentence(unknowns: Unknowns) -> str:
    """The part of the range that the user can narrow, or nothing if every dimension is given."""
    return f"The dimensions that were not given leave {span_words(*unknowns.together)}." if unknowns.together else ""


def wanted_column(wanted: Wanted) -> str:
    return BY_KEY[wanted.key].heading


def wanted_lines(wanted: Wanted, assessment: Assessment) -> str:
    """The first few lines that lack the input, and their part."""
    if wanted.key == "neighbour_gap_mm":
        return f"{counted(len(wanted.lines), 'line')} of two-terminal parts"
    names = ", ".join(_line_name(assessment, index) for index in wanted.lines[:_NAMED_LINES])
    if (more := len(wanted.lines) - _NAMED_LINES) > 0:
        names += f" and {counted(more, 'more line')}"
    part = assessment.interpretations[wanted.lines[0]].part.description
    return f"{names} ({part})"


def mechanism_records(assessment: Assessment) -> list[dict[str, Any]]:
    """The list `mechanisms` of an assembly's JSON."""
    return [
        {
            "mechanism": each.mechanism.key,
            "title": each.mechanism.title,
            "applies": WHEN_IT_APPLIES[each.mechanism],
            "exposure": each.exposure,
            "chosen": each.is_chosen,
            "expected_shorts": each.total,
            "worst_lines": [
                {
                    "line": index + 1,
                    "references": assessment.interpretations[index].line.texts.get("references", ""),
                    "shorts": each.by_line[index],
                }
                for index in worst_lines(each)
            ],
        }
        for each in mechanisms_of(assessment)
    ]


def unknowns_record(unknowns: Unknowns) -> dict[str, Any]:
    """The keys of the JSON's `uncertainty` that say what the range rests on."""
    return {
        "guessed_share": unknowns.guessed_share,
        "default_pad_share": unknowns.default_pad_share,
        "inputs_to_give": [
            {
                "column": wanted_column(each),
                "lines": [index + 1 for index in each.lines],
                "low": each.low,
                "high": each.high,
            }
            for each in unknowns.wanted
        ],
    }


def range_facts(study: Uncertainty | None) -> Iterator[tuple[str, str]]:
    """Labels and texts for the top of the terminal's report."""
    if study:
        span = f"{span_words(study.low, study.high)}, under the same exposure."
        yield "Range", f"{span} {open_span_sentence(study.unknowns)}".strip()
        yield "Guesses", guesses_sentence(study.unknowns)


def _mechanism_column(shorts: MechanismShorts, assessment: Assessment) -> list[str]:
    total = figure(shorts.total) + (" shorts" if assessment.complete else " shorts (incomplete)")
    column = [f"{shorts.mechanism.title.capitalize()}: {total}", f"({exposure_words(shorts)})"]
    column += textwrap.wrap(WHEN_IT_APPLIES[shorts.mechanism], _TERMINAL_COLUMN)
    for index in worst_lines(shorts, _WORST_IN_TERMINAL):
        part = _clipped(assessment.interpretations[index].part.description, _PART_CHARACTERS)
        name = _line_name(assessment, index).ljust(_REFERENCE_CHARACTERS)
        column.append(f"  {figure(shorts.by_line[index]):<9}  {name}  {part}")
    return column


def mechanism_rows(assessment: Assessment) -> list[tuple[str, ...]]:
    """The two mechanisms side by side, as rows of two cells for the terminal."""
    columns = [_mechanism_column(each, assessment) for each in mechanisms_of(assessment)]
    return list(zip_longest(*columns, fillvalue=""))


def wanted_rows(study: Uncertainty | None, assessment: Assessment) -> list[tuple[str, ...]]:
    """The column, the totals that it leaves open and the lines of the inputs most worth giving, for the terminal."""
    return [
        (wanted_column(each), f"total {span_words(each.low, each.high)}", wanted_lines(each, assessment))
        for each in (study.unknowns.wanted[:_WANTED_IN_TERMINAL] if study else ())
    ]
