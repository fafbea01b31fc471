"""A plan in words: what it achieves, what each change asks of the factory, and what to beware of."""

from collections.abc import Iterator, Sequence

import numpy as np

from rollup.assess.interpretation import Interpretation
from rollup.report.excel.short_forms import shortened
from rollup.report.wording import counted, figure
from rollup.studies.mitigations.changes import Change
from rollup.studies.mitigations.measures import TYPICAL_COATING, Measure, Scope, coating_share, measure_name
from rollup.studies.mitigations.plan import Plan
from rollup.studies.mitigations.what_ifs import WhatIfs

_MOST_NAMED = 5
_MOST_CHARACTERS = 120
_TIN_LEAD_PASTE = "Sn63Pb37"
_ADVICE = {
    Measure.CLEAN: "Clean the parts and boards of ionic contamination.",
    Measure.TIN_LEAD: "Solder the whole assembly with tin-lead.",
    Measure.DIP: "Dip the leads in tin-lead solder.",
    Measure.FULL_DIP: "Replace all the tin on the terminals by a tin-lead dip.",
    Measure.TIN_FREE: "Buy a version without tin, such as NiPdAu or gold, if one is made.",
    Measure.REBALL: "Buy it with tin-lead balls, or have it reballed. These need tin-lead paste.",
}
_OR_DIP = " A full solder dip leaves the same total."


class Advice:
    """The words for one plan."""

    def __init__(self, plan: Plan, what_ifs: WhatIfs) -> None:
        self.plan, self.what_ifs = plan, what_ifs
        self._settings = what_ifs.settings
        self.line_of_case = list(what_ifs.assessment.cases)

    def interpretation(self, case: int) -> Interpretation:
        return self.what_ifs.assessment.interpretations[self.line_of_case[case]]

    def name(self, change: Change) -> str:
        return measure_name(change.measure, self._settings)

    def _pad_width_mm(self, case: int) -> float:
        return float(self.what_ifs.pad_widths_mm[self.what_ifs.scenario.geometry[case]])

    def cells(self, measure: Measure, case: int) -> dict[str, str | float]:
        """What to enter on a line, by column heading, to state that the measure is made."""
        settings, what_ifs = self._settings, self.what_ifs
        match measure:
            case Measure.CLEAN:
                return {
                    "Exposure": settings.exposures[what_ifs.cleaned_exposure[what_ifs.scenario.exposure[case]]].name
                }
            case Measure.SPRAY | Measure.COAT:
                return {"Coating (%)": f"{coating_share(measure, settings) * 100:.10g} %"}
            case Measure.TIN_LEAD:
                return {"Solder": _TIN_LEAD_PASTE}
            case Measure.DIP:
                return {"Lead Finish": "hot solder dip", "Undipped (%)": f"{settings.undipped * 100:.10g} %"}
            case Measure.FULL_DIP:
                return {"Lead Finish": "full solder dip"}
            case Measure.TIN_FREE:
                return {"Lead Finish": "tin-free"}
            case Measure.REBALL:
                return {"Lead Finish": _TIN_LEAD_PASTE}
            case Measure.PADS:
                # A board's own pads win over the cell.
                return {} if self.interpretation(case).on_board else {"Pad Width (mm)": self._pad_width_mm(case)}

    def action(self, measure: Measure, case: int) -> str:
        """What the factory is to do."""
        if measure is Measure.PADS:
            sizes = self.interpretation(case).part.dimensions
            return (
                f"Narrow the pads from {sizes['pad_width_mm'].value:.3g} to {self._pad_width_mm(case):g} mm,"
                f" for leads {sizes['lead_width_mm'].value:.3g} mm wide."
            )
        if measure in (Measure.SPRAY, Measure.COAT):
            return (
                f"Coat the whole assembly so that {coating_share(measure, self._settings) * 100:g} % of bridges are"
                f" stopped. A typical spray stops {TYPICAL_COATING * 100:g} %."
            )
        may_be_dipped = Measure.FULL_DIP in self.what_ifs.allowed and self.what_ifs.reach[Measure.FULL_DIP][case]
        return _ADVICE[measure] + (_OR_DIP if measure is Measure.TIN_FREE and may_be_dipped else "")

    def label(self, change: Change) -> str:
        """The measure's name, with the new width of pads."""
        width = f" ({self._pad_width_mm(change.cases[0]):g} mm)" if change.measure is Measure.PADS else ""
        return self.name(change) + width

    def left_after(self, change: Change) -> str:
        """The highest total after this change, of those that have to meet the limit."""
        highest = figure(max(change.totals[self.what_ifs.limited_views]))
        return f"leaves at most {highest}" if self._settings.all_exposures else f"leaves {highest}"

    def references(self, cases: Sequence[int]) -> str:
        """The designators of the first few of these lines, or else their rows."""
        lines = [self.interpretation(case).line for case in cases[:_MOST_NAMED]]
        named = ", ".join(line.texts.get("references") or line.place for line in lines)
        named, more = shortened(" ".join(named.split()), _MOST_CHARACTERS), len(cases) - _MOST_NAMED
        return f"{named} and {counted(more, 'more line')}" if more > 0 else named

    def place(self, change: Change) -> str:
        return "whole assembly" if change.measure.scope is Scope.ASSEMBLY else self.references(change.cases)

    @property
    def sentence(self) -> str:
        """Whether and how the limit can be met."""
        plan, changes = self.plan, counted(len(self.plan.changes), "change")
        limit = f"the limit of {plan.limit:g}" + (" under every exposure" if self._settings.all_exposures else "")
        scope = "" if self.what_ifs.assessment.complete else " This leaves out what was not assessed."
        if not plan.meets_limit:
            left = max(plan.totals[self.what_ifs.limited_views])
            return f"No list of the allowed changes meets {limit}: with all of them, {left:.3g} shorts are left."
        if not plan.changes:
            return f"The assembly meets {limit} as it is.{scope}"
        if plan.is_shortest:
            return f"The shortest list that meets {limit} has {changes}.{scope}"
        return f"A list of {changes} meets {limit}. None can have fewer than {plan.fewest_possible}.{scope}"

    @property
    def exposure_warning(self) -> str:
        """A sentence if the limit is met under only some exposures."""
        plan = self.plan
        totals = self.what_ifs.by_exposure(plan.totals).items()
        missed = [f"{name} ({figure(shorts)} shorts)" for name, shorts in totals if shorts > plan.limit]
        if not plan.meets_limit or not missed or self._settings.all_exposures:
            return ""
        start = "After these changes the limit is still" if plan.changes else "The limit is"
        return f"{start} not met under {' or '.join(missed)}. Use --all-exposures to plan for every exposure."

    def _cases_with(self, *measures: Measure) -> list[int]:
        return [case for change in self.plan.changes if change.measure in measures for case in change.cases]

    def cautions(self) -> Iterator[str]:
        """What the factory must check, and what the totals leave out."""
        reach, made = self.what_ifs.reach, {change.measure for change in self.plan.changes}
        if Measure.TIN_LEAD in made:
            mixed = sorted(set(np.flatnonzero(reach[Measure.REBALL]).tolist()) - set(self._cases_with(Measure.REBALL)))
            if mixed:
                yield (
                    f"The balls of {self.references(mixed)} stay lead-free in tin-lead paste. The total counts their"
                    " whiskers, but not the mixed joints: reball these parts, or qualify the process."
                )
        elif dipped := [
            case for case in self._cases_with(Measure.DIP, Measure.FULL_DIP) if reach[Measure.TIN_LEAD][case]
        ]:
            yield f"The dip puts tin-lead on {self.references(dipped)}, in lead-free paste. Qualify these mixed joints."
        if Measure.COAT in made and not self.what_ifs.scenario.coating_reaches.all():
            yield "The coating is given no credit on BGAs, no-lead packages and connectors."
        if Measure.PADS in made:
            yield (
                "Before you narrow a pad, check its real width, the widest lead that the drawing allows, and your"
                " placement tolerance."
            )

    @property
    def warnings(self) -> list[str]:
        """All that the reader must know before acting on the plan."""
        return [*filter(None, [self.exposure_warning]), *self.cautions()]
