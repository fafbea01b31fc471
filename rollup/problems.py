"""What went wrong with an input, and where."""

from collections.abc import Iterable
from dataclasses import dataclass
from typing import Literal

Severity = Literal["error", "warning", "note"]
ELLIPSIS = "…"


def excerpt(text: str, most: int) -> str:
    """The text in at most so many characters, with an ellipsis where there was more.

    >>> excerpt("R1 R2", 5), excerpt("R1 R20", 5)
    ('R1 R2', 'R1 R…')
    """
    return text if len(text) <= most else text[: most - 1] + ELLIPSIS


@dataclass(frozen=True, slots=True)
class Problem:
    """An error keeps something out of the total, a warning asks for a check, a note states a choice that was made.

    `file` is set only on a message that was kept from an earlier run, whose place is in the file that it names.
    """

    severity: Severity
    code: str
    message: str
    sheet: str | None = None
    cell: str | None = None
    row: int | None = None
    found: str | None = None
    expected: str | None = None
    file: str | None = None

    @property
    def place(self) -> str:
        spot = self.cell or (f"row {self.row}" if self.row else None)
        return ", ".join(filter(None, (self.file, " ".join(filter(None, (self.sheet, spot))))))

    @property
    def text(self) -> str:
        found = "" if self.found is None else f" Found: {self.found!r}."
        expected = "" if self.expected is None else f" Expected: {self.expected}."
        return f"{self.message}{found}{expected}"

    def __str__(self) -> str:
        return f"{self.place}: {self.text}" if self.place else self.text


class RollupError(Exception):
    """Base of the errors that rollup raises. The message is written for the user."""


class InputError(RollupError):
    """An input cannot be used at all. `problems` holds the cells at fault, where there are any."""

    def __init__(self, message: str, problems: Iterable[Problem] = ()) -> None:
        super().__init__(message)
        self.problems = tuple(problems)


class OutputError(RollupError):
    """A file could not be written. Whatever was at its path is unchanged."""
