"""The lines of a run that has a board and no BOM, made from the board's parts."""

from collections.abc import Iterable, Set
from dataclasses import replace

from rollup.assembly.board import Footprint
from rollup.assembly.lines import Bom, Component, Line
from rollup.inputs.bom.reader import read_bom
from rollup.inputs.cells.text import in_natural_order, is_error
from rollup.inputs.grid import Cell, InputBook, Sheet
from rollup.inputs.nets import net_key
from rollup.schema import layout
from rollup.schema.columns import BY_KEY
from rollup.version import WORKBOOK_FORMAT

# The package of the line that a run adds for the pads without a part.
BARE_PADS = "bare pads of the board"
_KEYS = ("references", "package", "value", "part_number", "quantity", "not_fitted")
# A line's designators must fit in one cell.
_MOST_PARTS_IN_A_LINE = 250
_LONGEST_DESIGNATOR = 100
# The codes of messages that say how a value such as "DNP" was read.
_OF_FITTING = ("left-off", "fitted-in-doubt")


def is_bare_line(line: Line) -> bool:
    """Whether this is the line that a run adds for the bare pads."""
    return line.texts.get("package") == BARE_PADS and "references" not in line.texts


def _as_text(name: str) -> str:
    """A name that would pass for a formula or a spreadsheet's error is put in quotes."""
    text = net_key(name)
    return f'"{text}"' if is_error(text) else text


def listed_name(footprint: Footprint) -> str:
    """The footprint's designator as it stands in a list of references."""
    return _as_text(footprint.designator[:_LONGEST_DESIGNATOR].replace(",", "_")) or "unnamed"


def _rows(footprints: Iterable[Footprint]) -> Iterable[list[Cell]]:
    groups: dict[tuple[str, str, str, bool], list[str]] = {}
    for each in sorted(footprints, key=lambda footprint: in_natural_order(footprint.designator)):
        if each.pads:
            key = each.name, each.value, each.part_number, each.do_not_populate
            groups.setdefault(key, []).append(listed_name(each))
    for (package, value, part_number, left_off), names in groups.items():
        for start in range(0, len(names), _MOST_PARTS_IN_A_LINE):
            some = names[start : start + _MOST_PARTS_IN_A_LINE]
            texts = (_as_text(text) or None for text in (package, value, part_number))
            yield [", ".join(some), *texts, float(len(some)), float(len(some)) if left_off else None]


def bom_of_parts(name: str, footprints: Iterable[Footprint]) -> Bom:
    """One line for each footprint, value and part number. A part without bare pads, such as a logo, has none.

    The lines are read as our own tab is, so that the results give the same lines when they are run again.
    """
    top: list[list[Cell]] = [[f"{layout.STAMP} template, format {WORKBOOK_FORMAT}"], [BY_KEY[k].heading for k in _KEYS]]
    sheet = Sheet(layout.ROLL_UP, dict(enumerate([*top, *_rows(footprints)], 1)))
    bom = read_bom(InputBook(name, "", [sheet]))
    for number, line in enumerate(bom.lines, 1):
        # These lines stand in no file. What the reader remarks on its rows and designators is of no use.
        line.sheet, line.row, line.letters = "", number, {}
        kept = (each for each in line.problems if each.severity == "error" or each.code in _OF_FITTING)
        line.problems = tuple(replace(each, sheet=None, cell=None, row=number) for each in kept)
    return Bom(bom.lines, [], (), [])


def components_on(line: Line, names: Set[str]) -> list[Component]:
    """The line's components, for a board with these `listed_name`s in upper case.

    A board may have a designator such as "R1-R3" or "LED A", which a BOM's reader takes apart. The references are
    then taken as they stand between their commas.
    """
    if line.designators and all(designator.upper() in names for designator in line.designators):
        return line.components()
    whole = [name.strip() for name in line.texts.get("references", "").split(",")]
    found = [sum(name.upper() in names for name in each) for each in (whole, line.designators)]
    return (replace(line, designators=whole) if found[0] > found[1] else line).components()
