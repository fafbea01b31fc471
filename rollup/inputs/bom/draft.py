"""A line while it is being read."""

from dataclasses import dataclass, replace

from rollup.assembly.lines import Line
from rollup.inputs.grid import Cell
from rollup.problems import Problem, Severity, excerpt

_LONGEST_QUOTE = 200
_MOST_PARTS_NAMED = 20


@dataclass(slots=True)
class DraftLine:
    """A line with the cells of its row.

    `names` holds the designators, and `section` the caption that marks the line's section as not fitted.
    `missing_quantity` is the error that the line has no quantity, for as long as that error stands.
    """

    line: Line
    cells: list[Cell]
    names: list[str]
    section: str = ""
    missing_quantity: Problem | None = None

    def say(
        self,
        severity: Severity,
        code: str,
        message: str,
        key: str = "",
        found: str | None = None,
        expected: str | None = None,
    ) -> None:
        """Adds a problem to the line, at its cell in the column `key` if one is given."""
        line = self.line
        found = found and excerpt(found, _LONGEST_QUOTE)
        line.problems += (
            Problem(severity, code, message, line.sheet or None, line.cell(key), line.row, found, expected),
        )

    def reject(self, key: str, message: str, found: str, expected: str, cell_key: str = "") -> None:
        """Keeps the line from being assessed."""
        self.line.unreadable[key] = found
        self.say("error", "unreadable-cell", message, cell_key or key, found, expected)

    def set_quantity(self, quantity: float) -> None:
        """Gives the line a quantity, all of it fitted."""
        self.line.quantity = self.line.fitted_quantity = quantity

    def reject_quantity(self, message: str, found: str, expected: str, cell_key: str = "") -> None:
        """Makes the quantity unknown, which keeps the line from being assessed."""
        self.line.quantity = self.line.fitted_quantity = None
        self.reject("quantity", message, found, expected, cell_key)

    def reject_missing_quantity(self, found: str, cell_key: str) -> None:
        """Rejects a line that has neither a quantity nor designators. `excuse_quantity` withdraws this error."""
        self.reject_quantity("The line has no quantity.", found, "a quantity, or designators to count", cell_key)
        self.missing_quantity = self.line.problems[-1]

    def excuse_quantity(self) -> None:
        """For a line that turns out to need no quantity: a blank is no fault, and a bad cell only a warning."""
        line = self.line
        if line.unreadable.pop("quantity", None) is None:
            return
        cells = (line.cell("quantity"), line.cell("level"))
        line.problems = tuple(
            replace(problem, severity="warning") if problem.severity == "error" and problem.cell in cells else problem
            for problem in line.problems
            if problem is not self.missing_quantity
        )
        self.missing_quantity = None

    def list_as_left_off(self, source: str, words: str, parts: list[str]) -> None:
        """Says which parts free text has taken out of the total, and by which words."""
        listed = ", ".join(parts[:_MOST_PARTS_NAMED]) + (" and more" if len(parts) > _MOST_PARTS_NAMED else "")
        self.say("note", "left-off", f"{source} leaves {listed or 'this line'} out of the total.", found=words)

    def leave_off(self, why: str, count: float | None = None) -> None:
        """Marks `count` parts of the line as not fitted, or all of them.

        Counts do not add up, as two cells may speak of the same parts. The largest stands, with its first reason.
        """
        line = self.line
        if line.quantity is None and count is None:
            line.quantity = float(len(self.names))
            self.excuse_quantity()
        if line.quantity is None:
            return
        fitted = 0.0 if count is None else max(0.0, line.quantity - count)
        lacks_reason = fitted == 0 and not line.why_not_fitted
        if line.fitted_quantity is None or fitted < line.fitted_quantity or lacks_reason:
            line.fitted_quantity, line.why_not_fitted = fitted, why
