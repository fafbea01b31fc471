"""The line that Model, Whisker and Distribution Plots show, and the formulas that look it up."""

from dataclasses import dataclass

from rollup.assess.assessment import Assessment
from rollup.assess.detail import Detail, SourceDetail
from rollup.assess.interpretation import Interpretation
from rollup.model.geometry.shapes import Source
from rollup.report.excel.book import DASH, NOT_APPLICABLE, Formula
from rollup.report.excel.short_forms import shortened

_LABEL_CHARACTERS = 24


def line_label(index: int, interpretation: Interpretation) -> str:
    """A line's entry in the drop-down. Formulas take the line's number from before the colon."""
    references = shortened(" ".join(interpretation.line.texts.get("references", "").split()), _LABEL_CHARACTERS)
    return " ".join(filter(None, (f"{index + 1}:", references, f"({interpretation.part.description})")))


@dataclass(frozen=True)
class ShownLine:
    """The line that Model shows. `index` counts all lines, and `case` those that can be computed."""

    detail: Detail
    index: int
    case: int
    geometry: int
    exposure: int
    sources: dict[Source, SourceDetail]

    @property
    def assessment(self) -> Assessment:
        return self.detail.assessment

    @property
    def interpretation(self) -> Interpretation:
        return self.assessment.interpretations[self.index]


def line_to_show(detail: Detail) -> ShownLine | None:
    """The worst line, or None if no line can be computed."""
    assessment, scenario = detail.assessment, detail.scenario
    if not assessment.cases:
        return None
    index = next(iter(assessment.ranking or assessment.cases))
    case = assessment.cases[index]
    sources = {source: detail.of_source(case, source) for source in Source}
    return ShownLine(detail, index, case, int(scenario.geometry[case]), int(scenario.exposure[case]), sources)


def shown_choice(shown: ShownLine | None, *, is_template: bool) -> str | None:
    """What Model's cell for choosing a line holds. A template's lines change, so it goes by number alone."""
    if is_template:
        return str(shown.index + 1 if shown else 1)
    return line_label(shown.index, shown.interpretation) if shown else None


def shown_title(shown: ShownLine | None, *, is_template: bool) -> Formula:
    start = "As on Model: line "
    return Formula(f'"{start}"&ShownLine', start + (shown_choice(shown, is_template=is_template) or ""))


def of_line(name: str) -> str:
    """The shown line's cell in a named column of Roll Up."""
    return f"INDEX({name},ShownRow)"


def unless_absent(probe: str, text: str, value: str | float | None, *, is_array: bool = False) -> Formula:
    """The formula, changed to give a dash wherever the probed cell has one."""
    known = NOT_APPLICABLE if value is None or value != value else value
    return Formula(f"IF(ISTEXT({probe}),{DASH},{text})", known, is_array)


def if_computed(text: str, value: str | float | None) -> Formula:
    return unless_absent("ShownExposure", text, value)
