"""A BOM once it has been read: its lines, and the components that their designators name."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import NamedTuple

from rollup.problems import Problem
from rollup.schema.columns import Extra

# The names of the sub-assemblies around a line, outermost first. It is empty at the top level.
SubassemblyPath = tuple[str, ...]


@dataclass(slots=True)
class Line:
    """One part line. Quantities are for one assembly, and None where they could not be read.

    `texts` and `numbers` hold the line's other non-blank cells by column key: lengths in mm, fractions from 0 to 1,
    a switch as 1 or 0. `unreadable` holds, as found, each cell that keeps the line from being assessed; `problems`
    has an error for each. `letters` gives the sheet's column for each key, and is shared by the lines of a table.

    `designators` are spelt as in the BOM, with ranges expanded; in a sub-assembly they are those of one copy.
    `named_not_fitted` holds, in upper case, those that the BOM singles out as left off. To learn whether a part is
    fitted, ask `components`, which also weighs the quantities.
    """

    sheet: str
    row: int
    quantity: float | None
    fitted_quantity: float | None
    texts: dict[str, str]
    numbers: dict[str, float]
    letters: dict[str, str]
    why_not_fitted: str = ""
    unreadable: dict[str, str] = field(default_factory=dict)
    extras: tuple[Extra, ...] = ()
    problems: tuple[Problem, ...] = ()
    designators: Sequence[str] = ()
    named_not_fitted: frozenset[str] = frozenset()
    subassembly: SubassemblyPath = ()
    # For each key that a parts library filled in, that library's file and cell.
    from_library: dict[str, str] | None = None

    @property
    def place(self) -> str:
        """Where the line stands in the BOM. That of a board's bare pads stands in no row."""
        return f"row {self.row}" if self.row else "added"

    def cell(self, key: str) -> str | None:
        """The address of the line's cell in a column, or None if the BOM has no such column."""
        letter = self.letters.get(key)
        return f"{letter}{self.row}" if letter else None

    def components(self) -> list["Component"]:
        """One component for each designator. A line without designators has none, and keeps only its quantities."""
        if not self.designators:
            return []
        is_named = [designator.upper() in self.named_not_fitted for designator in self.designators]
        named, others = self._fitted_states(sum(is_named))
        return [
            Component(designator, self, named if singled_out else others)
            for designator, singled_out in zip(self.designators, is_named, strict=True)
        ]

    def _fitted_states(self, named_count: int) -> tuple[bool | None, bool | None]:
        """Whether the designators named as left off are fitted, and whether the others are. The quantities rule."""
        if self.quantity is None or self.fitted_quantity is None:
            return None, None
        if self.fitted_quantity == 0:
            return False, False
        # With fewer parts than designators, some designator has no part, and nothing says which.
        fitted = True if self.quantity >= len(self.designators) else None
        left_off = self.quantity - self.fitted_quantity
        if left_off == 0:
            return fitted, fitted
        copies = self.quantity / len(self.designators) if self.subassembly else 1
        if math.isclose(left_off, named_count * copies):
            return False, fitted
        return (False if left_off > named_count * copies else None), None


class Component(NamedTuple):
    """The part under one designator.

    `fitted` is None where the BOM does not tell: it says how many of the line's parts are left off but not which,
    or the quantity cannot be read. Such a part must never be taken for one that is left off.
    """

    designator: str
    line: Line
    fitted: bool | None


class ColumnUse(NamedTuple):
    """Which column was taken for what. `remark` states a unit or a choice."""

    sheet: str
    letter: str
    heading: str
    used_as: str
    remark: str = ""


@dataclass
class Bom:
    """Each line's `extras` follow `extra_headings`. `problems` holds those that belong to no single line."""

    lines: list[Line]
    columns: list[ColumnUse]
    extra_headings: tuple[str, ...]
    problems: list[Problem]
    # Indexes of the extras whose headings suggest text that may name a package.
    package_hints: tuple[int, ...] = ()

    @cached_property
    def components(self) -> dict[str, list[Component]]:
        """The components by designator in upper case, built on first use.

        A designator has several where sub-assemblies each have their own R1, or where the BOM lists it twice.
        """
        found: dict[str, list[Component]] = {}
        for line in self.lines:
            for component in line.components():
                found.setdefault(component.designator.upper(), []).append(component)
        return found
