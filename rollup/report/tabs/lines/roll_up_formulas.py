"""The formulas of one row of Roll Up. Each refers only to its own row and to names, so rows can be sorted.

A row first finds its package: the one of the run while its texts are unchanged, or else in a template one of that name.
It then takes that package's precomputed crossings, or a row on Joints. If neither will do, it needs a run.
In a formula here, a key in braces stands for that column's cell.
"""

import itertools
import math
from collections.abc import Iterable, Mapping, Sequence
from typing import NamedTuple

from rollup.inputs.grid import column_letter
from rollup.model.geometry.shapes import Source
from rollup.parts.finishes import Plating
from rollup.parts.part import Status
from rollup.problems import excerpt
from rollup.report.excel import formulas
from rollup.report.excel.book import DASH, NOT_APPLICABLE, UNKNOWN, Content, Formula, Page, in_own_row, quoted, storable
from rollup.report.excel.formulas import column_of, first_that_holds, match
from rollup.report.excel.short_forms import shortened_by_formula
from rollup.report.tabs.lines.roll_up_columns import SHORT_FORM_CHARACTERS, short_key
from rollup.report.tabs.lines.roll_up_words import define_searches
from rollup.report.tabs.live.joints import NEEDS_A_RUN
from rollup.report.tabs.live.outlines import ANY_KIND
from rollup.report.tabs.live.packages import KEY_MARK
from rollup.report.tabs.settings.lists import FINISH_CODES, TIN_LEAD_CODE
from rollup.schema.columns import BY_KEY, COLUMNS, Effect, Extra

_WHAT_TO_DO = ". Save the workbook, and give it to rollup run."
_TIE_BREAK = 1e-10
_MOST_EXPOSURES = 100_000
_SPAN_KEYS = ("span_length_mm", "lead_span_mm", "bend_height_mm")
_LEAD_KEYS = ("foot_length_mm", "lead_thickness_mm", "lead_width_mm")


def _keys(*effects: Effect, numeric: bool) -> tuple[str, ...]:
    return tuple(column.key for column in COLUMNS if column.effect in effects and column.is_numeric == numeric)


# A row is compared with its state at the run: the texts joined together, and a weighted sum of the dimensions.
# Notes have a column of their own, since they matter only if they may say that parts are not fitted.
_WATCHED_TEXTS = tuple(key for key in _keys(Effect.NEEDS_RUN, numeric=False) if key != "notes")
_DIMENSIONS = _keys(Effect.NEEDS_RUN, Effect.GULLWING, numeric=True)
_FOLLOWED_TEXTS, _FOLLOWED_NUMBERS = _keys(Effect.FOLLOWED, numeric=False), _keys(Effect.FOLLOWED, numeric=True)
# Unrelated weights make the sum change whenever one of the numbers does.
_WEIGHT_OF = {key: round(math.log(number + 2.5), 6) for number, key in enumerate(_DIMENSIONS)}
# A list of designators can fill a cell, and the joined texts must fit in one too.
_MOST_WATCHED_CHARACTERS = {"references": 8000}


class LineKind(NamedTuple):
    """A line that was not computed may depend on any of its texts. One that `is_marked` has texts that may say DNP.

    One that is `on_board` takes its shorts from Board Gaps, which holds the parts that were fitted at the run.
    """

    was_computed: bool = True
    is_marked: bool = False
    on_board: bool = False
    is_fully_coated: bool = False

    @property
    def watched_texts(self) -> tuple[str, ...]:
        return _WATCHED_TEXTS if self.was_computed else _WATCHED_TEXTS + _FOLLOWED_TEXTS


def rank_key(shorts: float | None, index: int) -> float:
    """Shorts, made distinct so that LARGE and MATCH can list equal lines one after the other."""
    return (shorts or 0) * (1 - (index + 1) * _TIE_BREAK)


def state_at_run(inputs: Mapping[str, Extra], kind: LineKind) -> dict[str, Extra]:
    """What the formulas find while nothing has been edited."""
    words = [str(inputs.get(key, ""))[: _MOST_WATCHED_CHARACTERS.get(key)] for key in kind.watched_texts]
    total = float(sum(isinstance(inputs.get(key), str) for key in _FOLLOWED_NUMBERS))
    for key, value in inputs.items():
        if key in _WEIGHT_OF:
            total += 1 + (value * _WEIGHT_OF[key] if isinstance(value, float | int) else 0)
    notes = {"=notes_at_run": inputs["notes"]} if "notes" in inputs else {}
    return {"=text_at_run": "|".join(map(storable, words)), "=sum_at_run": total, **notes}


def _cells(keys: Iterable[str]) -> str:
    return ",".join(f"{{{key}}}" for key in keys)


def _own_or(key: str, otherwise: str) -> str:
    return f'IF({{{key}}}="",{otherwise},{{{key}}})'


def _of_package(name: str) -> str:
    return f"INDEX(Package{name},{{=package}})"


def _joint_or_package(of_joint: str, of_package: str) -> str:
    return f"IF(ISNUMBER({{=joint}}),INDEX({of_joint},{{=joint}}),{_of_package(of_package)})"


def _package(kind: LineKind, *, is_template: bool) -> str:
    most = _MOST_WATCHED_CHARACTERS
    texts = (f"LEFT({{{key}}},{most[key]})" if key in most else f"{{{key}}}" for key in kind.watched_texts)
    # A whole drawing makes a gull-wing part without any name.
    is_drawn = f"AND(COUNT({_cells(_SPAN_KEYS)})>0,COUNT({_cells(_LEAD_KEYS)})={len(_LEAD_KEYS)})"
    unnamed = f'IF({is_drawn},{quoted(ANY_KIND)},"")'
    name = f"{quoted(KEY_MARK)}&TRIM({_own_or('corrected_package', _own_or('package', unnamed))})"
    otherwise = match(name, "PackageKeys") if is_template else "0"
    joined = '&"|"&'.join(texts)
    return f"IFERROR(IF(EXACT({joined},{{=text_at_run}}),{{=package_at_run}},{otherwise}),0)"


def _route(kind: LineKind, *, is_template: bool) -> dict[str, str]:
    """The formulas that decide where the line's crossings come from."""
    as_at_run = "{=package}={=package_at_run}"
    differs = f"OR({{=edited}}=1,JointSettingsChanged>0,NOT({as_at_run}))"
    is_live = f"AND({_of_package('Kinds')}<>{DASH},{differs})"
    return {
        "=package": _package(kind, is_template=is_template),
        "=edited": f"IFERROR(IF(ABS(LineDimensionSum-IF({as_at_run},{{=sum_at_run}},0))<0.000001,0,1),1)",
        "=live_row": f"IF({{=package}}=0,{DASH},IF({is_live},ROW()-ROW(LineHeader)+1,{DASH}))",
        "=geometry": f"IF(OR({{=package}}=0,ISNUMBER({{=live_row}})),{DASH},{_of_package('Geometries')})",
        "=words": f"IFERROR(IF(AND({as_at_run},EXACT({{notes}},{{=notes_at_run}})),{DASH},LineWords),{quoted('DNP')})",
    }


def _shared_joint() -> dict[str, str]:
    """Lines of one package and exposure share a row on Joints, unless they have dimensions. So edits stay quick."""
    shared = f"{{=package}}*{_MOST_EXPOSURES}+{{=exposure}}"
    first = "MATCH({=joint_key},LineJointKeys,0)"
    found = {
        "=joint_key": f"IF(COUNTA({_cells(_DIMENSIONS)})=0,{shared},-{{=live_row}})",
        "=first_of_joint": f"IF({first}={{=live_row}},{{=live_row}},{DASH})",
        "=joint": f"IFERROR(MATCH({first},JointPositions,0),{DASH})",
    }
    return {key: f"IF(ISTEXT({{=live_row}}),{DASH},{formula})" for key, formula in found.items()}


def _materials() -> dict[str, str]:
    """The formulas for what the line's cells and the settings say, wherever the line has a joint. 0 is for unknown."""
    coded = _of_package("Finishes")

    def code(listed: str, text: str) -> str:
        return f"IFERROR(INDEX({listed}Codes,{match(text, f'{listed}Names')}),0)"

    found = {
        "=finish_used": _own_or("finish", f'IF({coded}={DASH},Finish&"",{coded})'),
        "=finish": code("Finish", "{=finish_used}"),
        "=alloy": code("Solder", _own_or("solder", "Solder")),
        "=exposure": f"IFERROR({match(_own_or('exposure', 'Exposure'), 'ExposureNames')},0)",
    }
    return {key: f"IF(COUNT({{=geometry}},{{=live_row}})=0,{DASH},{formula})" for key, formula in found.items()}


def _none_is_logical(keys: Iterable[str]) -> str:
    """LibreOffice takes TRUE for the number 1, and a run refuses it."""
    return f"NOT(OR({','.join(f'ISLOGICAL({{{key}}})' for key in keys)}))"


def _numbers_in_range() -> str:
    """A condition: each followed number of the row is blank, or a number that a run takes as it is."""
    cells = _cells(_FOLLOWED_NUMBERS)
    within = (f"{{{key}}}>={BY_KEY[key].low:G},{{{key}}}<={BY_KEY[key].high:G}" for key in _FOLLOWED_NUMBERS)
    return f"AND(COUNTA({cells})=COUNT({cells}),{_none_is_logical(_FOLLOWED_NUMBERS)},{','.join(within)})"


def _why_run(kind: LineKind, *, is_template: bool) -> str:
    """Why the line needs a run, in a few words, or else a dash."""
    is_live, changed = (
        "ISNUMBER({=live_row})",
        f"IF({_of_package('IsGullwing')}=1,JointSettingsChanged,OtherSettingsChanged)",
    )
    may_be_marked = "TRUE" if kind.is_marked else f"IF({{=words}}={DASH},FALSE,MaySayNotFitted)"
    rival = "IF({=package}={=package_at_run},FALSE,MayNameAnotherPackage)"
    cases = [
        ("{=package}=0", "Package is not in the list" if is_template else "A text has been edited"),
        *([("{=fitted}<>{fitted_at_run}", "The board's parts have changed")] if kind.on_board else []),
        ("SettingsChanged>0", "A setting is not followed"),
        (f'IF({{not_fitted}}="",{may_be_marked},FALSE)', "A text may say not fitted"),
        *([(rival, "A text may name the part")] if is_template else []),
        (f"IF({is_live},ISTEXT({{=joint}}),FALSE)", "Too many edited lines"),
        (
            f"IF({is_live},INDEX(JointStatuses,{{=joint}})={quoted(NEEDS_A_RUN)},{{=edited}}=1)",
            "A number is not followed",
        ),
        (f"IF({is_live},FALSE,ISTEXT({{=geometry}}))", ""),
        (f"IF({is_live},FALSE,{changed}>0)", "A setting is not followed"),
        ("NOT(LineNumbersInRange)", "A number is out of range"),
        # A run reads a 1 without a % sign as 1 %, and formulas cannot see the sign.
        *([] if kind.is_fully_coated else [("{coating}=1", "Coating may be 1 % or 100 %")]),
        ("ISTEXT({=fitted})", "Check the quantities"),
        ("{=finish}=0", "Finish is not in the list"),
        ("{=alloy}=0", "Solder is not in the list"),
        ("{=exposure}=0", "Exposure is not in the list"),
    ]
    why = first_that_holds([(condition, quoted(text) if text else DASH) for condition, text in cases], DASH)
    return f"IFERROR({why},{quoted('A cell holds an error')})"


def _outcome(kind: LineKind) -> dict[str, str]:
    """The formulas that every filled row has a value for."""
    is_stale, none_fitted = f"{{=stale}}<>{DASH}", "{=fitted}=0"
    per_part = "({=lead}+{=solder}+{=pad})*{=gaps}*{=shorting}"
    if kind.on_board:
        none_fitted = "AND({=fitted}=0,{fitted_at_run}=0)"
        per_part = "IF({=fitted}=0,0,SUMIF(BoardGapLines,{=line},BoardGapShorts)/{=fitted})"
    counted = "AND(ISNUMBER({quantity}),NOT(ISTEXT({not_fitted})),{quantity}>=SUM({not_fitted}),SUM({not_fitted})>=0)"
    counted = f"AND({counted},NOT(ISLOGICAL({{not_fitted}})))"
    status = [(none_fitted, quoted(Status.NOT_FITTED)), (is_stale, quoted(NEEDS_A_RUN))]
    nothing = f"OR({{=status}}={quoted(Status.NOT_FITTED)},{{=status}}={quoted(Status.NO_JOINT)})"
    no_joint = f"IF({is_stale},FALSE,{_joint_or_package('JointStatuses', 'Statuses')}={quoted(Status.NO_JOINT)})"
    reason = [(none_fitted, "{why_not_fitted}"), (is_stale, f"{{=stale}}&{quoted(_WHAT_TO_DO)}")]
    return {
        "=fitted": f"IFERROR(IF({counted},{{quantity}}-SUM({{not_fitted}}),{UNKNOWN}),{UNKNOWN})",
        "=status": first_that_holds(status, _joint_or_package("JointStatuses", "Statuses")),
        "=read_as": f"IF({is_stale},{{=stale}},{_joint_or_package('JointParts', 'Parts')})",
        "=reason": first_that_holds(reason, _joint_or_package("JointReasons", "Reasons")),
        "=gaps": f"IF({is_stale},{DASH},{_joint_or_package('JointGaps', 'Gaps')})",
        "=shorts_per_part": f"IF(ISNUMBER({{=gaps}}),{per_part},IF({no_joint},0,{UNKNOWN}))",
        "=shorts": f"IF({nothing},0,IF(ISNUMBER({{=gaps}}),{{=fitted}}*{{=shorts_per_part}},{UNKNOWN}))",
        "=share": f"IF(ISNUMBER({{=shorts}}),IF({{=shorts}}>0,{{=shorts}}/SUM(LineShorts),0),{DASH})",
        "=rank": f"SUM({{=shorts}})*(1-{{=line}}*{_TIE_BREAK:.0E})",
    }


def _bridges(source: Source, whiskers: str) -> str:
    areas = column_of("BridgingAreas", "{=exposure}")
    precomputed = f'SUMIFS({areas},CrossingGeometries,{{=geometry}},CrossingSources,"{source}")/{{=gaps}}'
    area = f"IF(ISNUMBER({{=joint}}),INDEX(Joint{source.title()}Areas,{{=joint}}),{precomputed})"
    return f"{area}*{whiskers}*{{=uncoated}}"


def _figures() -> dict[str, str]:
    """The formulas of a line that can be computed. Those for tin and solder mirror `assess.materials`."""
    code, tin_lead = FINISH_CODES, f"{{=alloy}}={TIN_LEAD_CODE}"
    is_dipped, is_matte = (f"{{=finish}}={code[plating]}" for plating in (Plating.DIPPED, Plating.MATTE_TIN))
    tin = [
        (f'AND({tin_lead},CreditSelfMitigation="yes",{_of_package("Mitigates")}=1)', "0"),
        (is_dipped, _own_or("undipped", "Undipped+0")),
        (f"OR({is_matte},{{=finish}}={code[Plating.TIN]})", "1"),
    ]
    lead_free_balls = f"AND({_of_package('HasBalls')}=1,NOT(OR({is_dipped},{{=finish}}={code[Plating.TIN_LEAD]})))"
    lead_density = f"IF({is_matte},INDEX(MatteDensities,{{=exposure}}),INDEX(LeadDensities,{{=exposure}}))"
    found = {
        "=leads_used": _joint_or_package("Joint_leads", "Leads"),
        "=pitch_used": _joint_or_package("Joint_pitch_mm", "Pitches"),
        "=pad_gap_used": _joint_or_package("JointPadGaps", "PadGaps"),
        "=voltage_used": 'IF({voltage_v}="",Volts,ABS({voltage_v}))',
        "=coating_used": _own_or("coating", f"Coating*{_of_package('TakesCoating')}"),
        "=uncoated": "1-{=coating_used}",
        "=tin": first_that_holds(tin, "0"),
        "=solder_share": f"IF(OR(NOT({tin_lead}),{lead_free_balls}),1,0)",
        "=lead": _bridges(Source.LEAD, f"{lead_density}*{{=tin}}"),
        "=solder": _bridges(Source.SOLDER, "INDEX(SolderDensities,{=exposure})*{=solder_share}"),
        "=pad": _bridges(Source.PAD, "INDEX(PadDensities,{=exposure})*{=solder_share}"),
        "=shorting": 'IF({voltage_v}="",Shorting,ShortingAtLineVoltage)',
    }
    return {key: f"IF(ISNUMBER({{=gaps}}),{formula},{DASH})" for key, formula in found.items()}


def _short_forms(column_of: Mapping[str, int]) -> dict[str, str]:
    shown = {key: most for key, most in SHORT_FORM_CHARACTERS.items() if short_key(key) in column_of}
    return {short_key(key): shortened_by_formula(f"{{{key}}}", most) for key, most in shown.items()}


def _side_by_side(keys: Sequence[str], column_of: Mapping[str, int]) -> list[str]:
    """The fewest cells and ranges that cover these columns."""
    ordered = enumerate(sorted(keys, key=column_of.__getitem__))
    runs = ([key for _, key in run] for _, run in itertools.groupby(ordered, lambda each: column_of[each[1]] - each[0]))
    return [f"{{{run[0]}}}:{{{run[-1]}}}" if len(run) > 1 else f"{{{run[0]}}}" for run in runs]


def _dimension_sum() -> str:
    """The weighted dimensions, plus one for each that is filled and one for each followed number that holds text."""
    weighted = "+".join(f"{weight}*SUM({{{key}}})" for key, weight in _WEIGHT_OF.items())
    dimensions, followed = _cells(_DIMENSIONS), _cells(_FOLLOWED_NUMBERS)
    return f"{weighted}+COUNTA({dimensions})+COUNTA({followed})-COUNT({followed})"


class LineFormulas:
    def __init__(self, page: Page, column_of: Mapping[str, int]) -> None:
        book = page.book
        # Field 0 is the row's number, field 1 says why none of its parts is fitted, and field 2 how many are.
        cells = {key: f"{column_letter(index)}{{0}}" for key, index in column_of.items()}
        cells |= {"why_not_fitted": "{1}", "fitted_at_run": "{2}"}
        self._templates = {}
        for kind in itertools.starmap(LineKind, itertools.product((False, True), repeat=len(LineKind._fields))):
            found = _route(kind, is_template=book.is_template) | _shared_joint()
            found |= _materials() | _outcome(kind) | _figures()
            found["=stale"] = _why_run(kind, is_template=book.is_template)
            found = {key: f'IF({{=filled}}=0,"",{formula})' for key, formula in found.items()}
            found["=filled"] = f"COUNTA({','.join(_side_by_side(list(BY_KEY), column_of))})"
            found |= _short_forms(column_of)
            if book.is_template:
                found["=line"] = "ROW()-ROW(LineHeader)"
            self._templates[kind] = {key: formula.format_map(cells) for key, formula in found.items()}
        in_row = {key: in_own_row(page.name, index) for key, index in column_of.items()}
        book.define("LineVoltage", in_row["voltage_v"])
        book.define("ShortingAtLineVoltage", formulas.shorting("ABS(LineVoltage)"))
        book.define("LineDimensionSum", _dimension_sum().format_map(in_row))
        book.define("LineNumbersInRange", _numbers_in_range().format_map(in_row))
        define_searches(book, in_row)

    def of_row(
        self, row: int, kind: LineKind, values: Mapping[str, Extra], why_not_fitted: str = ""
    ) -> dict[str, Content]:
        """The row's computed cells, each with its formula if it has one. A row without inputs shows nothing."""
        # A text in a formula holds at most 255 characters.
        printable = "".join(filter(str.isprintable, excerpt(why_not_fitted, 200)))
        why = quoted(printable or "None of the line's parts is fitted.")
        fitted = f"{count:.15G}" if isinstance(count := values.get("=fitted"), float | int) else UNKNOWN
        contents: dict[str, Content] = dict(values)
        missing = NOT_APPLICABLE if values["=filled"] else ""
        for key, template in self._templates[kind].items():
            value = values.get(key, missing)
            assert isinstance(value, str | float | int)
            contents[key] = Formula(template.format(row + 1, why, fitted), value)
        return contents
