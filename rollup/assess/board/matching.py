"""Which line of the BOM stands on which footprint. They are matched by designator."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from rollup.assembly.board import Board, Footprint
from rollup.assess.board.leads import pin_count
from rollup.assess.interpretation import Interpretation
from rollup.inputs.board_input import names_on
from rollup.inputs.board_lines import components_on, listed_name
from rollup.inputs.cells.text import in_natural_order
from rollup.parts.part import Status
from rollup.problems import Problem, Severity

_NAMES_IN_A_MESSAGE = 200

_Remark = tuple[Severity, str]
_ONLY_ON_BOM: _Remark = "warning", "On the BOM but without pads on the board, so assessed from the BOM alone"
_ONLY_ON_BOARD: _Remark = "warning", "On the board but not on the BOM, so taken as not fitted"
_BARE: _Remark = "note", "Not on the BOM, as is usual for test pads, marks and parts left off. Their bare pads count"
_FITTED_ANYWAY: _Remark = "warning", "The board marks these as not fitted, but the BOM fits them and is followed"
_REPEATED: _Remark = "warning", "These designators stand more than once on the board, and every one is counted"


class Seat(NamedTuple):
    """The line that names a footprint, by its index. A part that may be fitted counts as `fitted`."""

    line: int
    fitted: bool


@dataclass(frozen=True)
class Matching:
    """`seats` follows the board's footprints. `copies` is how many such boards the assembly has."""

    seats: list[Seat | None]
    copies: float
    only_on_bom: list[str]
    problems: list[Problem]


def listed(names: Iterable[str]) -> str:
    """Names for a message, each once and in order."""
    distinct = sorted(dict.fromkeys(names), key=in_natural_order)
    more = len(distinct) - _NAMES_IN_A_MESSAGE
    return ", ".join(distinct[:_NAMES_IN_A_MESSAGE]) + (f" and {more:,} more" if more > 0 else "")


def _seats_by_name(interpretations: Sequence[Interpretation], names: set[str]) -> dict[str, list[Seat]]:
    """The seats of the sub-assembly that shares the most designators with the board. Others have their own R1."""
    by_path: dict[tuple[str, ...], dict[str, list[Seat]]] = defaultdict(lambda: defaultdict(list))
    for index, interpretation in enumerate(interpretations):
        line = interpretation.line
        for component in components_on(line, names):
            by_path[line.subassembly][component.designator.upper()].append(Seat(index, component.fitted is not False))
    return max(by_path.values(), key=lambda seats: len(names & seats.keys()), default={})


def _choose(
    seats: list[Seat], footprint: Footprint, interpretations: Sequence[Interpretation], used: Counter[Seat]
) -> Seat:
    """Of the lines that share a designator: one that is still free, has a joint, names this footprint and is fitted."""
    offered = Counter(seats)

    def merit(seat: Seat) -> tuple[bool, ...]:
        interpretation = interpretations[seat.line]
        is_named = interpretation.line.texts.get("package") == footprint.name
        has_joint = interpretation.status_if_fitted is not Status.NO_JOINT
        return used[seat] < offered[seat], is_named, seat.fitted != footprint.do_not_populate, seat.fitted, has_joint

    return max(offered, key=merit)


def _copies(interpretations: Sequence[Interpretation], seats: Iterable[Seat | None]) -> float:
    """In a sub-assembly, a line's designators are those of one copy and its quantity is that of all."""
    lines = (interpretations[index].line for index in sorted({seat.line for seat in seats if seat}))
    ratios = Counter(
        line.quantity / len(line.designators)
        for line in lines
        if line.subassembly and line.quantity and line.designators
    )
    return ratios.most_common(1)[0][0] if ratios else 1.0


def _remark_on(footprint: Footprint, seat: Seat | None, times_seated: int) -> _Remark | None:
    """What the user should know of a footprint with pads, if anything."""
    if seat is None:
        is_expected = footprint.off_bom or footprint.do_not_populate or pin_count(footprint) == 1
        return _BARE if is_expected else _ONLY_ON_BOARD
    if seat.fitted and footprint.do_not_populate:
        return _FITTED_ANYWAY
    return _REPEATED if times_seated > 1 and not footprint.off_bom else None


def _only_on_bom(
    interpretations: Sequence[Interpretation], names: set[str], offered: dict[str, list[Seat]]
) -> list[str]:
    """The fitted parts with a joint that the board lacks. Those of other sub-assemblies are not expected on it."""
    paths = {interpretations[seat.line].line.subassembly for seats in offered.values() for seat in seats}
    missing = []
    for interpretation in interpretations:
        line = interpretation.line
        if line.subassembly in paths and interpretation.status not in (Status.NO_JOINT, Status.NOT_FITTED):
            components = components_on(line, names)
            missing += [
                each.designator
                for each in components
                if each.fitted is not False and each.designator.upper() not in names
            ]
            missing += [] if components else [f"row {line.row} (no designators)"]
    return missing


def match(board: Board, interpretations: Sequence[Interpretation]) -> Matching:
    """Seats the lines on the board's footprints, and reports the parts that only one of the two has."""
    names = names_on(board)
    offered = _seats_by_name(interpretations, names)
    used: dict[str, Counter[Seat]] = defaultdict(Counter)
    seats: list[Seat | None] = []
    only_on_bom = _only_on_bom(interpretations, names, offered)
    remarks = defaultdict(list, {_ONLY_ON_BOM: only_on_bom})
    for footprint in board.footprints:
        name, seat = listed_name(footprint).upper(), None
        if footprint.pads and name in offered:
            seat = _choose(offered[name], footprint, interpretations, used[name])
            used[name][seat] += 1
        seats.append(seat)
        if footprint.pads and (remark := _remark_on(footprint, seat, used[name].total())):
            remarks[remark].append(listed_name(footprint))
    problems = [
        Problem(severity, "board-mismatch", f"{message}: {listed(found)}.")
        for (severity, message), found in remarks.items()
        if found
    ]
    return Matching(seats, _copies(interpretations, seats), only_on_bom, problems)
