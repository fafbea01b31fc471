"""Screening: the list of tin, with a row for each distinct part and the cells in which a reviewer signs for it."""

from collections.abc import Iterator

from rollup.assess import materials
from rollup.assess.hazards import ARC_VOLTAGE_V
from rollup.inputs import dispositions
from rollup.inputs.dispositions import Signature, signed_for
from rollup.parts.part import Status
from rollup.report.excel.book import FIRST_ROW, NOT_KNOWN, NOTICE_ROW, Content, OutputBook, Page, cell, or_dash
from rollup.report.excel.short_forms import shortened
from rollup.report.excel.tables import Field, write_remarks, write_table
from rollup.report.signed_results import SIGNED_PROPERTY
from rollup.report.tabs.lines.problems import line_numbers
from rollup.report.tin_list import UNMATCHED, review_text, signatures_sentence, tin_sentence
from rollup.schema import layout
from rollup.schema.settings import SETTINGS, Settings
from rollup.studies.screening import PinskyScore, assembly_choices
from rollup.studies.studies import Studies
from rollup.studies.tin_list.grouping import Tin
from rollup.studies.tin_list.listing import TinList
from rollup.studies.tin_list.rows import Screened

# A longer list would slow the largest runs by more than they have to spare.
MOST_ROWS = 1000
_REFERENCE_CHARACTERS = 60
_REMARK_COLUMNS = 12

_FIELDS = {
    "part": Field(dispositions.PART, 30, "wrap text"),
    "package": Field("Package", 30, "wrap"),
    "finish": Field(dispositions.FINISH, 15, "wrap indent"),
    "evidence": Field(dispositions.EVIDENCE, 15, "small wrap"),
    "tin": Field("Tin", 9.5),
    "gap": Field("Smallest Gap (mm)", 10.5, "fixed decimals3"),
    "voltage": Field("Voltage (V)", 8.5, "fixed count"),
    "mitigations": Field("Mitigations in Place", 16, "wrap indent"),
    "humid": Field("Shorts: Solder in Humidity", 14, "fixed risk"),
    "long_term": Field("Shorts: Plating over Years", 15, "fixed risk"),
    "as_run": Field("Shorts: Own Exposure", 13, "fixed risk"),
    "flags": Field("Take Note", 25, "small wrap indent"),
    "signed_for": Field(dispositions.SIGNED_FOR, 14, "text"),
    "disposition": Field(dispositions.DISPOSITION, 24, "input text wrap"),
    "reviewer": Field(dispositions.REVIEWER, 15, "input text wrap"),
    "review": Field("Needs Review", 32, "wrap"),
    "earlier_disposition": Field(dispositions.EARLIER_DISPOSITION, 22, "text wrap"),
    "earlier_reviewer": Field(dispositions.EARLIER_REVIEWER, 14, "text wrap"),
    "references": Field("References", 28, "small wrap indent"),
    "fitted": Field("Fitted Parts", 7, "fixed count"),
    "pinsky": Field("Pinsky's Index", 9, "fixed decimals2"),
    "stated": Field("Factors from the Line", 20, "small wrap indent"),
    "lead_gap": Field("Gap between Leads (mm)", 14, "fixed decimals3"),
    "inemi": Field("iNEMI Length Limit (mm)", 15, "fixed decimals3 wrap"),
    "lines": Field("Lines", 10, "small wrap indent"),
}
_COLUMN = {key: column for column, key in enumerate(_FIELDS)}
_OF_A_REVIEW = ("review", "earlier_disposition", "earlier_reviewer")
_Cells = dict[str, Content]


def _flags(row: Screened) -> Iterator[str]:
    first = row.first
    if first.status is Status.NOT_ASSESSED:
        yield "NOT ASSESSED: see Problems."
    if first.status is Status.NO_JOINT:
        yield "No joint, so its whiskers are not counted."
    if row.use.other_metal:
        yield f"{row.use.other_metal.upper()} grows whiskers that the shorts do not measure."
    if row.use.may_arc:
        yield f"ARC: over {ARC_VOLTAGE_V:g} V."
    if first.status is Status.ASSUMED:
        yield "A dimension is guessed."
    basis = materials.self_mitigation_basis(first.part)
    if basis and first.solder.lead_free and row.listed.tin is not Tin.NO:
        yield f"Tin-lead solder would mitigate it ({basis})."


def _stated(score: PinskyScore | None) -> str:
    choices = score.choices.items() if score else ()
    return "; ".join(
        f"{name.replace('_', ' ')}: {choice.text}"
        for name, choice in choices
        if choice.origin == "line" and name != "coating"
    )


def _known(figure: float | None) -> Content:
    return NOT_KNOWN if figure is None else figure


def _described(row: Screened, tin_list: TinList) -> _Cells:
    listed, rules = row.listed, row.rules
    is_assessed = listed.humid_shorts is not None
    return {
        "part": listed.name,
        "package": row.use.package,
        "references": shortened(row.references, _REFERENCE_CHARACTERS),
        "fitted": _known(row.fitted_quantity),
        "finish": row.finish_text,
        "evidence": row.evidence,
        "tin": listed.tin.value,
        "gap": _known(row.use.smallest_gap_mm),
        "voltage": row.use.voltage_v,
        "mitigations": "; ".join(row.use.mitigations) or "none",
        "humid": _known(listed.humid_shorts),
        "long_term": _known(listed.long_term_shorts),
        "as_run": _known(tin_list.shorts_as_run(listed)),
        "flags": " ".join(_flags(row)),
        "pinsky": or_dash(rules.pinsky and rules.pinsky.value) if is_assessed else NOT_KNOWN,
        "stated": _stated(rules.pinsky),
        "lead_gap": _known(row.use.lead_gap_mm),
        "inemi": rules.inemi_remark or rules.inemi_limit_mm,
        "lines": line_numbers(listed.lines),
    }


def _earlier(signature: Signature, review: str) -> _Cells:
    return {"review": review, "earlier_disposition": signature.disposition, "earlier_reviewer": signature.reviewer}


def _part_cells(tin_list: TinList, position: int) -> _Cells:
    row, signed = tin_list.row(position), tin_list.signed
    standing, outdated = signed.standing.get(position), signed.outdated.get(position)
    cells = _described(row, tin_list) | {"signed_for": signed_for(row.facts, row.designator, outdated)}
    if standing:
        cells |= {"disposition": standing.disposition, "reviewer": standing.reviewer}
    return cells | (_earlier(outdated, review_text(outdated, row)) if outdated else {})


def _unmatched_cells(signature: Signature) -> _Cells:
    facts = signature.facts
    return {
        "part": signature.part,
        "package": facts.get("Package", ""),
        "finish": facts.get("Finish", ""),
        "signed_for": signed_for(facts, signature.designator, signature),
        **_earlier(signature, UNMATCHED),
    }


def _positions(tin_list: TinList) -> list[int]:
    """Parts to review again come first, and then those that were not assessed. A signed part is never left out."""
    signed, parts = tin_list.signed, tin_list.parts
    order = sorted(
        range(len(parts)), key=lambda each: (each not in signed.outdated, parts[each].humid_shorts is not None)
    )
    return [
        each
        for rank, each in enumerate(order)
        if rank < MOST_ROWS or each in signed.standing or each in signed.outdated
    ]


def _general_factors(settings: Settings) -> str:
    factors: dict[str, list[str]] = {}
    for name, choice in assembly_choices(settings).items():
        label = SETTINGS[f"pinsky_{name}"].column.heading.removeprefix("Pinsky: ").lower()
        factors.setdefault(choice.origin, []).append(f"{label}: {choice.text}")
    titles = {"Options": "Set on Options", "default": "Defaults, which are assumptions"}
    return " ".join(f"{title}: {'; '.join(factors[origin])}." for origin, title in titles.items() if origin in factors)


def _remarks(studies: Studies) -> Iterator[str]:
    settings = studies.assessment.settings
    humid, long_term = studies.mechanisms
    yield (
        "Fill in Disposition and Reviewer. They are kept when this workbook is run again or given with --baseline, and"
        " are marked for review if the part has changed. This list shows compliance with no standard."
    )
    yield (
        f"The shorts are those of all the row's parts, under the exposures {humid.exposure} and {long_term.exposure}."
        f" ARC: above {ARC_VOLTAGE_V:g} V and a few amps, at low pressure, a short can start a metal vapour arc."
    )
    yield (
        "Pinsky's index is a relative risk on a log scale that ends at 10. A factor that the line does not state is as"
        f" follows. {_general_factors(settings)} iNEMI's limit is the longest whisker that a qualification test may"
        f" find, for class {settings.product_class}."
    )
    if life := studies.thermal_life:
        years = "" if life.years is None else f", or {life.years:.3g} years"
        yield (
            f"Okada's life: cycles of {life.range_c:g} °C grow a 50 µm whisker in {life.cycles:.3g} cycles{years}."
            " The rule was fitted on cycles that peak at 85 °C."
        )


def _write_headline(page: Page, tin_list: TinList, shown: int) -> int:
    """Returns the next free row."""
    row = FIRST_ROW - 1
    page.put(row, 0, f"{tin_list.assessment.inputs.name}: {tin_sentence(tin_list)}", "bold")
    if sentence := signatures_sentence(tin_list):
        row += 1
        page.put(row, 0, f"At the last run: {sentence}", "warning" if tin_list.signed.outdated else "bold")
    if shown < len(tin_list.parts):
        notice = (
            f"NOT THE WHOLE LIST: only {shown:,} of the {len(tin_list.parts):,} parts are here. Those left out have"
            " the fewest shorts. The JSON has them all, and a run of each sub-assembly gives lists that can be signed."
        )
        row += 1
        page.merged(row, 0, (1, _REMARK_COLUMNS), notice, "alarm wrap")
    return row + 1


def _mark(page: Page, first: int, last: int) -> None:
    def here(key: str) -> str:
        return f"${cell(first, _COLUMN[key])}"

    def area(key: str) -> tuple[int, int, int, int]:
        return first, _COLUMN[key], last, _COLUMN[key]

    page.highlight(area("tin"), f'{here("tin")}="{Tin.UNKNOWN}"', "caution")
    is_open = f'OR({here("disposition")}="",{here("reviewer")}="")'
    for key in ("part", "review"):
        page.highlight(area(key), f'AND({here("review")}<>"",{here("tin")}<>"",{is_open})', "alarm")
    # Flags that ask for a decision are in capitals, and come first.
    page.highlight(
        area("flags"),
        f'AND({here("flags")}<>"",EXACT(LEFT({here("flags")},3),UPPER(LEFT({here("flags")},3))))',
        "caution",
    )
    if page.book.live:
        page.highlight(
            (first, _COLUMN["disposition"], last, _COLUMN["reviewer"]), f'LEFT($A${NOTICE_ROW + 1},4)="RUN "', "alarm"
        )


def _write_rows(page: Page, top: int, rows: list[_Cells]) -> int:
    """Returns the last row."""
    fields = list(_FIELDS.values())
    write_table(page, top, fields, ())
    styles = [f"{field.style} ruled" for field in fields]
    wrapped = [column for column, field in enumerate(fields) if "wrap" in field.style]
    for row, cells in enumerate(rows, top + 1):
        by_column = dict(enumerate(map(cells.get, _FIELDS)))
        page.sparse_row(row, by_column, styles, in_bulk=True)
        for column in wrapped:
            if isinstance(text := by_column[column], str):
                page.heights.note(row, column, text, styles[column])
    return top + len(rows)


def write_screening(book: OutputBook, studies: Studies) -> Page:
    page, tin_list = book.page(layout.SCREENING), studies.screening
    positions, signed = _positions(tin_list), tin_list.signed
    if signed:
        book.workbook.set_custom_property(SIGNED_PROPERTY, "yes")
    top = write_remarks(page, _write_headline(page, tin_list, len(positions)), _REMARK_COLUMNS, _remarks(studies))
    rows = [*(_part_cells(tin_list, each) for each in positions), *map(_unmatched_cells, signed.unmatched)]
    hidden = {"signed_for", *(() if signed.outdated or signed.unmatched else _OF_A_REVIEW)}
    hidden |= set() if tin_list.has_own_exposures else {"as_run"}
    last = _write_rows(page, top, rows)
    for key in hidden:
        page.set_width(_COLUMN[key], _COLUMN[key], _FIELDS[key].width, outline={"hidden": True})
    _mark(page, top + 1, last)
    page.filter_header(top, last, len(_FIELDS) - 1, frozen_columns=1)
    # The further columns would make the print too small to read.
    page.sheet.print_area(0, 0, last, _COLUMN["references"])
    return page
