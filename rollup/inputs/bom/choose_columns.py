"""Decides which column of a table is taken for what. The rules that judge and rank columns are in `rules/`."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field

from rollup.inputs import limits
from rollup.inputs.bom.rules.column_contents import FREE_TEXT_KEYS, GEOMETRY_KEYS, ColumnClaim, cells_fit_heading, share
from rollup.inputs.bom.rules.rival_columns import column_rank, quantity_for_one_board
from rollup.inputs.bom.tables.find_tables import BomTable, cell_at
from rollup.inputs.cells.designators import looks_like_designators
from rollup.inputs.cells.headings import SHORTENED, Meaning, is_rating, meanings, squeezed
from rollup.inputs.cells.numbers import split_unit, units_of
from rollup.inputs.cells.text import cell_text, is_placeholder
from rollup.inputs.grid import column_index, column_letter
from rollup.problems import excerpt
from rollup.schema.aliases import STRUCTURE_ALIASES
from rollup.schema.columns import BY_KEY, COLUMNS, Column
from rollup.schema.layout import COMPUTED_HEADINGS

# Where a heading could mean two things, the earlier key has it.
_ORDER = ("references", "quantity", "package", "part_number", "description", "value")
_KEYS = (*_ORDER, *(key for key in (*BY_KEY, *STRUCTURE_ALIASES) if key not in _ORDER))
# Headings for these keys so often mean something else that passing one over is only a note.
_OFTEN_MISLEADING_KEYS = (*GEOMETRY_KEYS, "fitted", "leads")


@dataclass
class ColumnChoice:
    """For each key that the table has: its column's index, the unit in its heading, and what to say about it."""

    indexes: dict[str, int] = field(default_factory=dict)
    units: dict[str, str] = field(default_factory=dict)
    remarks: dict[str, str] = field(default_factory=dict)
    # Keys that the user chose, and keys whose heading has other meanings too.
    overruled: set[str] = field(default_factory=set)
    doubtful: set[str] = field(default_factory=set)

    def take(self, key: str, index: int, heading: str) -> None:
        self.indexes[key] = index
        unit = split_unit(heading)[1] or next((found.unit for found in meanings(heading) if found.key == key), "")
        if key in BY_KEY and unit in units_of(BY_KEY[key]):
            self.units[key] = unit


def requested_columns(columns: Mapping[str, str]) -> dict[str, str]:
    """The user's choices by column key. An empty heading means that no column is wanted."""
    requested = {}
    for name, heading in columns.items():
        found = sorted(meanings(name), key=lambda meaning: meaning.rank)
        if name not in _KEYS and not found:
            raise limits.Refusal(f"--column does not know {name!r}. It knows {', '.join(_KEYS)}")
        requested[name if name in _KEYS else found[0].key] = "" if squeezed(heading) == "none" else heading.strip()
    return requested


def requested_index(table: BomTable, wanted: str) -> int | None:
    """Finds the column that the user named: by its exact heading, by a looser spelling, or by its letter."""
    for same in (str.strip, str.casefold, squeezed):
        found = [index for index, heading in enumerate(table.headings) if heading and same(heading) == same(wanted)]
        if len(found) > 1:
            raise limits.Refusal(f"{wanted!r} could be {' or '.join(map(table.label, found))}. Give the letter")
        if found:
            return found[0]
    if re.fullmatch("[A-Za-z]{1,3}", wanted) and column_index(wanted) < len(table.headings):
        return column_index(wanted)
    return None


def check_requests(tables: list[BomTable], requested: Mapping[str, str]) -> None:
    """Refuses a column that the user named and none of the tables has."""
    for key, wanted in requested.items():
        if wanted and tables and all(requested_index(table, wanted) is None for table in tables):
            headings = ", ".join(repr(heading) for heading in tables[0].headings if heading)
            raise limits.Refusal(
                f"it has no column {wanted!r} to take as {key}. Its headings are {excerpt(headings, 600)}"
            )


def own_columns(table: BomTable) -> ColumnChoice:
    """Chooses the columns of one of our own workbooks, where only our exact headings count."""
    choice = ColumnChoice()
    for column in COLUMNS:
        found = [index for index, heading in enumerate(table.headings) if heading == column.heading]
        if len(found) > 1:
            raise limits.Refusal(f"a heading stands twice: {' and '.join(map(table.label, found))}")
        if found:
            choice.take(column.key, found[0], column.heading)
    return choice


def warn_of_retyped_headings(table: BomTable, choice: ColumnChoice) -> None:
    """Warns where a missing column of ours seems to be there under another heading."""
    missing = BY_KEY.keys() - choice.indexes.keys() - choice.overruled
    for index, heading in enumerate(table.headings):
        keys = [meaning.key for meaning in meanings(heading) if meaning.key in missing]
        if keys and index not in choice.indexes.values() and table.sample(index):
            message = f"{table.label(index)} is not used. In this workbook the heading is {BY_KEY[keys[0]].heading!r}."
            table.say("warning", "column-not-used", message, index)
        elif place := _displaced_column(table, choice, index, missing):
            message = f"{table.label(index)} is not used. It stands where {place.heading!r} was: is it that column?"
            table.say("warning", "column-not-used", message, index)


def _displaced_column(table: BomTable, choice: ColumnChoice, index: int, missing: set[str]) -> Column | None:
    """Returns the missing column of ours in whose place a filled column of the user's stands, if any."""
    if index in choice.indexes.values() or table.headings[index] in COMPUTED_HEADINGS.values():
        return None
    expected = _our_columns_from(choice, index)
    if not expected or expected[0].key not in missing:
        return None
    next_stands_right = len(expected) == 1 or choice.indexes.get(expected[1].key, -1) > index
    return expected[0] if next_stands_right and table.sample(index) else None


def _our_columns_from(choice: ColumnChoice, index: int) -> Sequence[Column]:
    """Returns the columns that the template has after the nearest of ours to the left of `index`."""
    keys_left = [key for key, taken in choice.indexes.items() if taken < index]
    if not keys_left:
        return COLUMNS
    nearest = max(keys_left, key=choice.indexes.__getitem__)
    return COLUMNS[COLUMNS.index(BY_KEY[nearest]) + 1 :]


def apply_requests(table: BomTable, choice: ColumnChoice, requested: Mapping[str, str]) -> None:
    """Gives each key the column that the user named for it, and takes that column from any other key."""
    for key, wanted in requested.items():
        choice.overruled.add(key)
        choice.indexes.pop(key, None)
        choice.units.pop(key, None)
        index = requested_index(table, wanted) if wanted else None
        if index is None:
            continue
        choice.indexes = {other: taken for other, taken in choice.indexes.items() if taken != index}
        choice.take(key, index, table.headings[index])
        choice.remarks[key] = "chosen with --column"
        if key == "voltage_v" and is_rating(table.headings[index]):
            table.say("warning", "rated-voltage", f"{table.label(index)} is used as asked, but it is a rating.", index)


def key_heading(key: str) -> str:
    """Returns the name under which messages speak of a key."""
    return BY_KEY[key].heading if key in BY_KEY else key.capitalize()


def choose_columns(table: BomTable, requested: Mapping[str, str]) -> ColumnChoice:
    """Chooses a column for each key of a supplier's table. The user's requests come first."""
    choice = ColumnChoice()
    apply_requests(table, choice, requested)
    _note_ratings(table, choice)
    headed = _columns_by_key(table)
    for key in _KEYS:
        if key not in requested and (claims := _supported_claims(table, choice, headed.get(key, []))):
            _choose(table, choice, key, claims)
    if not {"references", "quantity"} & {*choice.indexes, *requested}:
        _find_references_by_content(table, choice)
    elif "quantity" not in choice.indexes and "references" not in requested:
        _warn_of_more_designators(table, choice)
    return choice


def _note_ratings(table: BomTable, choice: ColumnChoice) -> None:
    for index, heading in enumerate(table.headings):
        if is_rating(heading) and index not in choice.indexes.values():
            message = f"{table.label(index)} is a rating, not the applied voltage, and is not used."
            table.say("note", "rated-voltage", message, index)


def _columns_by_key(table: BomTable) -> dict[str, list[tuple[int, Meaning]]]:
    """Lists for each key the columns whose heading may mean it."""
    columns: dict[str, list[tuple[int, Meaning]]] = {}
    for index, heading in enumerate(table.headings):
        for meaning in meanings(heading):
            columns.setdefault(meaning.key, []).append((index, meaning))
    return columns


def _supported_claims(table: BomTable, choice: ColumnChoice, columns: list[tuple[int, Meaning]]) -> list[ColumnClaim]:
    """Keeps the columns that are still free and whose cells fit their heading."""
    claims = []
    for index, meaning in columns:
        if index in choice.indexes.values():
            continue
        texts = [text for text in table.sample(index) if not is_placeholder(text)]
        claim = ColumnClaim(table, choice.indexes, index, meaning, texts)
        if cells_fit_heading(claim):
            claims.append(claim)
        else:
            _report_misfit(claim)
    return claims


def _report_misfit(claim: ColumnClaim) -> None:
    """Says that a column is passed over, if it has a well-known heading and could have changed a number."""
    table, key, index = claim.table, claim.key, claim.column
    if not claim.texts or key in (*FREE_TEXT_KEYS, "quantity") or claim.meaning.rank >= SHORTENED:
        return
    example = excerpt(claim.texts[0], 40)
    message = (
        f"{table.label(index)} is not used: with cells such as {example!r} it does not seem to mean "
        f"{key_heading(key)}. To use it, give --column {key}={column_letter(index)}."
    )
    table.say("note" if key in _OFTEN_MISLEADING_KEYS else "warning", "column-not-used", message, index)


def _choose(table: BomTable, choice: ColumnChoice, key: str, claims: list[ColumnClaim]) -> None:
    """Takes the best of the columns that claim a key."""
    ranks = {claim.column: column_rank(claim, claims) for claim in claims}
    claims = sorted(claims, key=lambda claim: (ranks[claim.column], -len(claim.texts)))
    usable = [claim.column for claim in claims if not ranks[claim.column].is_last_resort]
    best = [claim.column for claim in claims if ranks[claim.column] == ranks[claims[0].column]]
    best = _break_tie(claims[0], usable, best)
    _refuse_if_ambiguous(table, key, best)
    _take_claim(choice, next(claim for claim in claims if claim.column == best[0]), usable)


def _break_tie(first: ColumnClaim, usable: list[int], best: list[int]) -> list[int]:
    if first.key == "quantity" and len(usable) > 1:
        return quantity_for_one_board(first.table, first.chosen, usable, best)
    if first.key == "not_fitted" and first.meaning.rank < SHORTENED:  # every plain DNP column is applied later
        return best[:1]
    return best


def _refuse_if_ambiguous(table: BomTable, key: str, best: list[int]) -> None:
    """Equally good columns that could give different numbers are for the user to choose between."""
    if key not in FREE_TEXT_KEYS and any(_all_texts(table, other) != _all_texts(table, best[0]) for other in best[1:]):
        labels = " or ".join(map(table.label, best))
        raise limits.Refusal(f"{key} could be {labels}. Choose with --column {key}={column_letter(best[0])}")


def _all_texts(table: BomTable, index: int) -> list[str]:
    return [cell_text(cell_at(cells, index)) for _, cells in table.rows]


def _take_claim(choice: ColumnChoice, claim: ColumnClaim, usable: list[int]) -> None:
    table, key, index = claim.table, claim.key, claim.column
    choice.take(key, index, table.headings[index])
    others = [other for other in usable if other != index]
    if others and key not in ("item", "not_fitted"):
        choice.remarks[key] = f"preferred to {', '.join(map(table.label, others))}"
    if claim.meaning.doubtful and not claim.meaning.unit:
        choice.doubtful.add(key)
        if key == "voltage_v" and usable:
            message = (
                f"{table.label(index)} is used as the applied voltage. In a CAD export it is often the part's rating; "
                "if so, give --column voltage=none."
            )
            table.say("warning", "bare-voltage", message, index)


def _find_references_by_content(table: BomTable, choice: ColumnChoice) -> None:
    """Takes the one free column that holds designators, whatever its heading.

    >>> from rollup.inputs.bom.rules.rule import example_table
    >>> choose_columns(example_table("Where|Package", "R1, R2|0603"), {}).indexes["references"]
    0
    """
    guess = Meaning("references", 0, doubtful=True)
    free = sorted(table.filled_columns - set(choice.indexes.values()))
    found = [
        index
        for index in free
        if cells_fit_heading(ColumnClaim(table, choice.indexes, index, guess, table.sample(index)))
    ]
    if len(found) == 1:
        choice.take("references", found[0], "")
        choice.remarks["references"] = "told by its cells"
        table.say("warning", "column-guessed", f"{table.label(found[0])} is taken for the designators.", found[0])


def _warn_of_more_designators(table: BomTable, choice: ColumnChoice) -> None:
    """Without a quantity column, designators in a second column would be lost in silence."""
    for index, heading in enumerate(table.headings):
        is_named = re.search("designator|refdes|^ref|位号", squeezed(heading)) and index not in choice.indexes.values()
        if is_named and share(table.sample(index), looks_like_designators) > 0.6:
            table.say("warning", "column-not-used", f"The designators in {table.label(index)} are not counted.", index)
