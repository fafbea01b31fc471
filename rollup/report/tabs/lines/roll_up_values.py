"""The cells of one row of Roll Up, by the key of their column."""

from collections.abc import Iterable, Mapping

from rollup.assembly.lines import Line
from rollup.inputs.bom.left_off.not_fitted import may_be_marked
from rollup.model.geometry.shapes import Source
from rollup.parts.part import Status
from rollup.report.excel.book import NOT_KNOWN, input_content, or_dash
from rollup.report.excel.short_forms import shortened
from rollup.report.tabs.lines.roll_up_columns import SHORT_FORM_CHARACTERS, short_key
from rollup.report.tabs.lines.roll_up_formulas import rank_key
from rollup.report.tabs.live.calculation import Calculation
from rollup.report.tabs.settings.lists import FINISH_CODES, solder_code
from rollup.schema.columns import BY_KEY, COLUMNS, Extra, ValueKind

_SWITCHES = [column for column in COLUMNS if column.kind is ValueKind.SWITCH]


def _quantities(line: Line) -> dict[str, Extra]:
    quantity, fitted = line.quantity, line.fitted_quantity
    if fitted is None:
        return {"quantity": "?"} if quantity is None else {"quantity": quantity, "not_fitted": "?"}
    total = quantity or fitted
    # A filled Not Fitted, even with 0, overrules a DNP in the line's texts.
    if total > fitted or may_be_marked(line.texts):
        return {"quantity": total, "not_fitted": total - fitted}
    return {"quantity": total}


def input_values(line: Line) -> dict[str, Extra]:
    """Cells that read back to the same line. What could not be read is written as it was found."""
    values: dict[str, Extra] = {**line.texts, **line.numbers, **_quantities(line)}
    for column in _SWITCHES:
        if column.key in values:
            values[column.key] = input_content(column, values[column.key])
    for key, found in line.unreadable.items():
        if key in BY_KEY and (line.fitted_quantity is None or key not in ("quantity", "not_fitted")):
            values[key] = found or "?"
    for index, extra in enumerate(line.extras):
        if extra is not None:
            values[f"+{index}"] = extra
    return values


def short_forms(inputs: Mapping[str, Extra], keys: Iterable[str]) -> dict[str, Extra]:
    return {short_key(key): shortened(str(inputs.get(key, "")), SHORT_FORM_CHARACTERS[key]) for key in keys}


def computed_values(calculation: Calculation, index: int) -> dict[str, Extra]:
    """The figures that every workbook shows. Those that a line lacks are left out."""
    assessment = calculation.assessment
    interpretation, figures = assessment.interpretations[index], assessment.figures[index]
    part, fitted, shorts = interpretation.part, interpretation.line.fitted_quantity, assessment.line_shorts(index)
    values: dict[str, Extra] = {
        "=line": index + 1,
        "=status": interpretation.status.value,
        "=shorts": NOT_KNOWN if shorts is None else shorts,
        "=share": or_dash(shorts and shorts / (assessment.expected_shorts or shorts)),
        "=shorts_per_part": 0 if interpretation.status_if_fitted is Status.NO_JOINT else NOT_KNOWN,
        "=read_as": part.description,
        "=reason": interpretation.reason,
        "=source_row": interpretation.line.row,
        "=fitted": NOT_KNOWN if fitted is None else fitted,
    }
    if figures and interpretation.geometry is not None:
        scenario, case = assessment.scenario, assessment.cases[index]
        values["=lead"], values["=solder"], values["=pad"] = figures.bridges_per_gap
        values["=shorts_per_part"], values["=shorting"] = figures.shorts_per_part, figures.shorting_probability
        values["=gaps"], values["=geometry"] = part.gaps, interpretation.geometry + 1
        values["=leads_used"], values["=pitch_used"] = or_dash(part.leads), or_dash(part.pitch_mm)
        values["=pad_gap_used"] = or_dash(calculation.pad_gaps_mm[interpretation.geometry])
        values["=finish_used"] = interpretation.finish_text.value
        values["=voltage_used"], values["=coating_used"] = abs(scenario.voltage_v[case]), scenario.coating[case]
    return values


class WorkingValues:
    """The stored values of the columns that only formulas need."""

    def __init__(self, calculation: Calculation) -> None:
        self._calculation = calculation
        scenario = calculation.assessment.scenario
        self._tin, self._solder = (scenario.material_share(each).tolist() for each in (Source.LEAD, Source.SOLDER))

    def of_line(self, index: int) -> dict[str, Extra]:
        assessment, package = self._calculation.assessment, self._calculation.package_number(index)
        interpretation, case = assessment.interpretations[index], assessment.cases.get(index)
        values: dict[str, Extra] = {
            "=package": package,
            "=package_at_run": package,
            "=edited": 0,
            "=rank": rank_key(assessment.line_shorts(index), index),
        }
        if case is not None:
            values |= {
                "=uncoated": 1 - assessment.scenario.coating[case],
                "=finish": FINISH_CODES[interpretation.finish.plating],
                "=tin": self._tin[case],
                "=alloy": solder_code(interpretation.solder),
                "=solder_share": self._solder[case],
                "=exposure": int(assessment.scenario.exposure[case]) + 1,
            }
        return values
