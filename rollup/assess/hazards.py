"""Hazards that the count of shorts does not capture: whiskers of zinc or cadmium, and metal vapour arcs."""

import re
from collections.abc import Iterator, Sequence
from functools import lru_cache
from typing import TYPE_CHECKING

import numpy as np

from rollup.assess.interpretation import Interpretation
from rollup.parts.part import Origin, Status
from rollup.parts.text import Pattern, normalise
from rollup.problems import Problem

if TYPE_CHECKING:
    from rollup.assess.assessment import Assessment

# Fang 2005, section 2.1: an arc needs more than this, more than a few amps, and a vacuum or a low pressure.
ARC_VOLTAGE_V = 12.0
_MOST_NAMED = 5

# Each metal as a finish names it, and as a description does. There the bare word is too often a ferrite or a cell.
_METALS = {
    "zinc": (r"<(?:ZINC|ZINK|ZN|ZNNI|GALVANI[SZ]ED|VERZINKT)>|锌", r"<(?:GALVANI[SZ]ED|VERZINKT)>|镀锌", "ZINC|ZN"),
    "cadmium": (r"<(?:CADMIUM|KADMIUM|CAD|CD)>|镉", r"<OLIVE DRAB CAD(?:MIUM)?>|镀镉", "CADMIUM|CAD|CD"),
}
_IN_FINISH = {metal: Pattern(as_finish) for metal, (as_finish, _, _) in _METALS.items()}
_IN_DESCRIPTION = {
    metal: Pattern(
        rf"{words}|<(?:{names})(?:[-/ ]NICKEL|[-/ ]NI)?[- ](?:PLAT(?:ED?|ING)|PLTD?|FINISH|COAT(?:ED|ING))>"
        rf"|<STEEL[ ,/-]+(?:{names})>"
    )
    for metal, (_, words, names) in _METALS.items()
}
_NOT_THE_SURFACE = Pattern(r"<(?:OVER|ON|AUF) (?:ZINC|ZINK|ZN)>|<(?:NO|NON)[- ]\w+|\w+[- ](?:FREE|FREI)>")
# Rules out most texts at little cost.
_ANY_NAME = re.compile("ZIN|ZN|[CK]AD|CD|GALV|锌|镉")


def _named(text: str, patterns: dict[str, Pattern]) -> str:
    if not _ANY_NAME.search(text.upper()):
        return ""
    surface = _NOT_THE_SURFACE.regex.sub(" ", normalise(text))
    return " or ".join(metal for metal, pattern in patterns.items() if pattern.search(surface))


@lru_cache(maxsize=4096)
def metal_in_finish(text: str) -> str:
    """Zinc or cadmium if the finish has it on its surface, and otherwise empty.

    >>> metal_in_finish("Cd over Ni"), metal_in_finish("gold over zinc"), metal_in_finish("cadmium-free")
    ('cadmium', '', '')
    """
    return _named(text, _IN_FINISH)


def metal_in_description(text: str) -> str:
    """Zinc or cadmium if the description says that the part is plated with it, and otherwise empty.

    >>> metal_in_description("Screw M3, zinc plated"), metal_in_description("Varistor, zinc oxide")
    ('zinc', '')
    """
    return _named(text, _IN_DESCRIPTION)


def other_metal(interpretation: Interpretation) -> str:
    """The zinc or cadmium on a line's part. A description counts beside a finish, as a shell's plating may differ."""
    finish = interpretation.finish_text
    metal = metal_in_finish(finish.value)
    # The assembly's setting is the finish of leads, which hardware lacks.
    if metal and (finish.origin is not Origin.SETTING or interpretation.status_if_fitted is not Status.NO_JOINT):
        return metal
    return metal_in_description(interpretation.line.texts.get("description", ""))


def highest_voltages_v(assessment: "Assessment") -> list[float]:
    """Each line's voltage, without its sign. On a board, it is the highest across the line's gaps.

    A net that is filled in counts beside one that is blank, since a signal may be at 0 V.
    """
    otherwise_v, scenario = assessment.settings.voltage_v, assessment.scenario
    voltages_v = np.fabs([each.line.numbers.get("voltage_v", otherwise_v) for each in assessment.interpretations])
    if (spans := scenario.spans) and assessment.placed:
        lines = np.array(list(assessment.cases), dtype=np.intp)[spans.case]
        if_unknown_v = np.maximum(voltages_v[lines], assessment.placed.highest_net_voltages_v())
        across_v = np.where(np.isnan(spans.voltage_v), if_unknown_v, spans.voltage_v)
        voltages_v[lines] = 0
        np.maximum.at(voltages_v, lines, across_v)
    return list(voltages_v.tolist())


def may_arc(assessment: "Assessment", index: int, voltage_v: float) -> bool:
    """Whether a whisker on this line could start an arc. Current and pressure are left to the reviewer."""
    return voltage_v > ARC_VOLTAGE_V and assessment.line_shorts(index) != 0


def _some(interpretations: Sequence[Interpretation]) -> str:
    """Names each of the first lines by its first designator."""
    lines = (each.line for each in interpretations[:_MOST_NAMED])
    named = ", ".join(line.designators[0] if line.designators else line.place for line in lines)
    count = len(interpretations)
    return f"{count:,} lines, such as {named}" if count > 1 else named


def _other_metal_warnings(interpretations: Sequence[Interpretation]) -> Iterator[Problem]:
    by_metal: dict[str, list[Interpretation]] = {}
    for each in interpretations:
        if each.line.fitted_quantity != 0 and (metal := other_metal(each)):
            by_metal.setdefault(metal, []).append(each)
    for metal, plated in by_metal.items():
        message = (
            f"Parts are plated with {metal} ({_some(plated)}). It grows whiskers too, but the model has data only for"
            " tin, so the total does not measure this risk."
        )
        yield Problem("warning", "other-whiskers", message)


def _arc_warnings(assessment: "Assessment") -> Iterator[Problem]:
    voltages_v, interpretations = highest_voltages_v(assessment), assessment.interpretations
    at_risk = [index for index, voltage_v in enumerate(voltages_v) if may_arc(assessment, index, voltage_v)]
    if at_risk:
        at_risk.sort(key=lambda index: (-voltages_v[index], -(assessment.line_shorts(index) or 0)))
        message = (
            f"Parts that can grow whiskers are at up to {voltages_v[at_risk[0]]:g} V"
            f" ({_some([interpretations[index] for index in at_risk])}). Above {ARC_VOLTAGE_V:g} V and a few amps, at"
            " low pressure, a short can start a metal vapour arc. The total counts shorts, not the harm that they do."
        )
        yield Problem("warning", "vapour-arc", message)


def hazard_warnings(assessment: "Assessment") -> list[Problem]:
    """One warning for each metal, and one for all the parts that could start an arc."""
    return [*_other_metal_warnings(assessment.interpretations), *_arc_warnings(assessment)]
