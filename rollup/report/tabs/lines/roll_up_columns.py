"""The columns of Roll Up: their order, look and defined names."""

from collections.abc import Collection, Iterable, Sequence
from typing import NamedTuple

from rollup.report.excel.book import OutputBook, input_style
from rollup.schema import layout
from rollup.schema.columns import BY_KEY, COLUMNS, BomColumn, Effect, Group

IN_USE = "Values in use"
_WORKINGS = "Workings"
_IN_FULL = "In full"
SHORT_FORM_CHARACTERS = {"references": 20, "description": 34, "part_number": 24, "value": 18, "package": 34}
_PART = ("references", "description", "part_number", "value", "package", "quantity", "leads", "pitch_mm")
_NEVER_FOLDED = ("references", "package", "quantity")
_WIDTHS = {"references": 12, "description": 13, "package": 12, "finish": 13, "solder": 11, "exposure": 20, "notes": 20}
_WIDTHS |= {"part_number": 14, "value": 8, "corrected_package": 18, "subassembly": 16}
_TEMPLATE_WIDTHS = _WIDTHS | {"references": 14, "description": 22, "package": 24}
_FIGURES = (
    ("fitted", "count", "LineFitted"),
    ("gaps", "count", "LineGaps"),
    ("lead", "risk", "LineLeadBridges"),
    ("solder", "risk", "LineSolderBridges"),
    ("pad", "risk", "LinePadBridges"),
    ("shorting", "chance", "LineShortings"),
)
_FOR_FORMULAS = (
    ("uncoated", "live percent", "LineUncoated"),
    ("finish", "live count", "LineFinishCodes"),
    ("tin", "live percent", "LineTinShares"),
    ("alloy", "live count", ""),
    ("solder_share", "live percent", "LineSolderShares"),
    ("rank", "live risk", "LineRankKeys"),
    ("stale", "live", ""),
    ("joint", "live count", "LineJoints"),
    ("words", "live", ""),
    ("package_at_run", "fixed count", ""),
    ("sum_at_run", "fixed count", ""),
    ("text_at_run", "fixed", ""),
    ("notes_at_run", "fixed", ""),
    # Joints and Crossings depend on the columns below, and the formulas above on those tabs. LibreOffice calculates
    # neighbouring columns of formulas together, and would report a circle if no constants stood between them.
    ("filled", "live count", "LineFilled"),
    ("package", "live count", "LinePackages"),
    ("edited", "live count", ""),
    ("live_row", "live count", ""),
    ("exposure", "live count", "LineExposures"),
    ("joint_key", "live count", "LineJointKeys"),
    ("first_of_joint", "live count", "LineLiveRows"),
)


class RollUpColumn(NamedTuple):
    """A column of the tab. The key of a computed one starts with =, and that of the user's own with +.

    A column that `folds` is hidden unless a line fills it in.
    """

    key: str
    heading: str
    group: str
    width: float
    style: str
    folds: bool = False
    name: str = ""
    declared: BomColumn | None = None


def _inputs(book: OutputBook, columns: Iterable[BomColumn], group: str = "") -> list[RollUpColumn]:
    widths = _TEMPLATE_WIDTHS if book.is_template else _WIDTHS

    def column_for(column: BomColumn) -> RollUpColumn:
        # The template looks its packages up, so it follows the texts too.
        live = book.live and (column.effect is not Effect.NEEDS_RUN or (book.is_template and not column.is_numeric))
        is_open = column.group is Group.MAIN if book.is_template else column.key in _NEVER_FOLDED
        width = widths.get(column.key, max(8, *(len(word) + 2 for word in column.heading.split())))
        style, name = input_style(column, live=live), f"Typed_{column.key}"
        return RollUpColumn(
            column.key, column.heading, group or column.group.value, width, style, not is_open, name, column
        )

    return list(map(column_for, columns))


def _computed(key: str, group: str, width: float, style: str, name: str = "") -> RollUpColumn:
    heading = layout.COMPUTED_HEADINGS[key]
    return RollUpColumn(f"={key}", heading, group, width, f"{style} ruled", group == _WORKINGS, name)


def short_key(key: str) -> str:
    """The key of the column with this input's short form."""
    return f"=short_{key}"


def _part_columns(book: OutputBook, too_long: Collection[str]) -> list[RollUpColumn]:
    return [
        _computed(short_key(each.key)[1:], each.group, each.width, "live") if each.key in too_long else each
        for each in _inputs(book, map(BY_KEY.__getitem__, _PART), Group.MAIN.value)
    ]


def roll_up_columns(book: OutputBook, extra_headings: Sequence[str], too_long: Collection[str]) -> list[RollUpColumn]:
    """The inputs whose keys are in `too_long` stand at the far right, and short forms take their places."""
    # Reference comes last, where even a list that is longer than the widest column runs on.
    in_full = [BY_KEY[key] for key in reversed(_PART) if key in too_long]
    others = [column for column in COLUMNS if column.key not in _PART]
    workings = [(key, f"live {style}", name) for key, style, name in _FIGURES]
    workings += _FOR_FORMULAS if book.live else ()
    workings.append(("geometry", "live count", "LineGeometries"))
    from_bom = [
        _computed("source_row", "From the BOM", 7, "fixed count"),
        *(
            RollUpColumn(f"+{index}", heading, "From the BOM", 12, "ruled left")
            for index, heading in enumerate(extra_headings)
        ),
    ]
    return [
        _computed("line", Group.MAIN.value, 6, "fixed left", "LineNumbers"),
        *_part_columns(book, too_long),
        _computed("status", "Result", 13, "live indent", "LineStatuses"),
        _computed("shorts", "Result", 10, "live risk bold", "LineShorts"),
        _computed("share", "Result", 11, "live share"),
        _computed("shorts_per_part", "Result", 10, "live risk", "LineShortsPerPart"),
        _computed("read_as", "Result", 27, "live indent shrink", "LineParts"),
        _computed("leads_used", IN_USE, 7, "live count"),
        _computed("pitch_used", IN_USE, 8, "live decimals3"),
        _computed("pad_gap_used", IN_USE, 9, "live decimals3"),
        _computed("finish_used", IN_USE, 13, "live indent shrink"),
        _computed("voltage_used", IN_USE, 9, "live decimals2", "LineVoltages"),
        _computed("coating_used", IN_USE, 9, "live percent"),
        *_inputs(book, (column for column in others if column.group is Group.MAIN), "The line's own settings"),
        _computed("reason", "Why", 70, "small shrink", "LineReasons"),
        *_inputs(book, (column for column in others if column.group is not Group.MAIN)),
        *(() if book.is_template else from_bom),
        *(_computed(key, _WORKINGS, 12, style, name) for key, style, name in workings),
        *_inputs(book, in_full, _IN_FULL),
    ]
