"""Applies to a line what one of its cells says about parts that are not fitted."""

import re
from collections.abc import Mapping
from itertools import compress

from rollup.inputs.bom.draft import DraftLine
from rollup.inputs.bom.left_off import not_fitted, remarks
from rollup.inputs.bom.left_off.marks import AMBIGUOUS_SHORT_MARKS, FITTED_WORDS, NOT_FITTED, NOT_NEEDED, SHORT_MARKS
from rollup.inputs.bom.left_off.part_names import name_may_say_not_fitted, name_says_not_fitted
from rollup.inputs.bom.left_off.remarks import Writing
from rollup.inputs.cells.designators import designators, is_designator
from rollup.inputs.cells.numbers import Unreadable, read_number
from rollup.inputs.cells.text import NO, YES, cell_text, folded, is_error, is_placeholder
from rollup.inputs.grid import Cell
from rollup.problems import excerpt
from rollup.schema.columns import BY_KEY

# The first text that leaves a line off gives the reason, so the order matters.
_SEARCHED_TEXTS = ("value", "references", "notes", "description", "part_number", "package", "manufacturer")
_PROSE = {"notes": Writing.NOTE, "description": Writing.DESCRIPTION}
_SERIES_LIKE_A_MARK = re.compile(r"(?i)dn[pfi]-\d")
_LONGEST_QUOTE = 60


def _listed(designators: list[str]) -> str:
    return excerpt(", ".join(designators), _LONGEST_QUOTE)


def read_dnp_cell(draft: DraftLine, cell: Cell, heading: str, is_count: bool, boards: float = 1) -> bool:
    """Applies a cell of a DNP column. Returns whether it gave a count of the parts that are left off."""
    text = cell_text(cell)
    if not text or is_placeholder(text):
        return False
    count = _count_for_one_board(cell, boards) if is_count else None
    quantity = draft.line.quantity
    if count is None or (quantity is not None and count > quantity):
        _read_dnp_text(draft, text, heading, is_count)
        return False
    if count:
        draft.leave_off(f"{heading} is {text}", count)
    return True


def _count_for_one_board(cell: Cell, boards: float) -> float | None:
    """A count is for all the boards of the BOM if it divides evenly among them.

    >>> _count_for_one_board("20", boards=10), _count_for_one_board("2", boards=10), _count_for_one_board("R2", 10)
    (2.0, 2.0, None)
    """
    try:
        count = read_number(cell, BY_KEY["not_fitted"])
    except Unreadable:
        return None
    return count / boards if count and count % boards == 0 else count


def _read_dnp_text(draft: DraftLine, text: str, heading: str, is_count: bool) -> None:
    word = folded(text)
    if word in NO or word in FITTED_WORDS or _read_list(draft, text, heading, in_dnp_column=True):
        return
    if _is_ticked(word, heading):
        draft.leave_off(f"{heading} is {text}")
    elif not is_error(text) and (read_remark(draft, text, heading) or _read_bare_names(draft, text, heading)):
        return
    elif is_count or is_error(text):
        expected = "how many parts are left off, at most the quantity" if is_count else "yes or no"
        draft.reject("not_fitted", f"{heading} cannot be read.", text, expected)
    else:
        warn_of_doubt(draft, heading, text)


def _read_bare_names(draft: DraftLine, text: str, heading: str) -> bool:
    """In a DNP column designators need no mark, but with other words, as in "all but R2", they may mean anything."""
    listed = designators(re.sub(r"[()\[\]]", " ", text[: not_fitted.LONGEST_REMARK]).strip(" ."))
    return all(is_designator(name) or name.lower() == "only" for name in listed) and bool(
        _leave_off_named(draft, text, heading)
    )


def _is_ticked(word: str, heading: str) -> bool:
    """Whether a folded cell of a DNP column says yes. KiCad repeats the heading to say so.

    >>> [_is_ticked(word, "Omit") for word in ("x", "np", "omit", "excluded from board", "variant b")]
    [True, True, True, True, False]
    """
    return word in YES or word in SHORT_MARKS or word == folded(heading) or word.startswith("exclude")


def read_fitted_cell(draft: DraftLine, cell: Cell, heading: str) -> None:
    """Applies a cell of a Fitted column."""
    text = cell_text(cell)
    word = folded(text)
    if is_error(text):
        draft.reject("not_fitted", f"{heading} cannot be read.", text, "yes or no", cell_key="fitted")
    elif _read_list(draft, text, heading):
        return
    elif not_fitted.says_both(text):
        warn_of_doubt(draft, heading, text)
    elif word in NO or word in SHORT_MARKS:
        draft.leave_off(f"{heading} is {text}")
    elif text and not not_fitted.says_fitted(text) and not read_remark(draft, text, heading):
        warn_of_doubt(draft, heading, text)


def read_line_texts(draft: DraftLine, headings: Mapping[str, str]) -> None:
    """Applies the marks in the line's own texts, such as its Value and its Notes."""
    texts = draft.line.texts
    has_mark = NOT_FITTED.search("|".join(texts.values()))
    for key in _SEARCHED_TEXTS:
        if has_mark and key in texts and NOT_FITTED.search(texts[key]):
            _read_marked_text(draft, key, headings[key])
        elif key in texts and key in _PROSE:
            read_short_remark(draft, texts[key], headings[key])
    value, first_designator = texts.get("value"), draft.names[0] if draft.names else ""
    if value and not_fitted.value_has_short_mark(value, first_designator):
        if not not_fitted.is_normally_closed(value, first_designator):
            leave_off_by_words(draft, headings["value"], value, verb="is")
    elif texts.get("package", "").upper().endswith(("_DNP", "-DNP")) and draft.line.fitted_quantity:
        warn_of_doubt(draft, headings["package"], texts["package"])
    elif draft.line.fitted_quantity:
        _read_part_name(draft, headings, first_designator)


def _read_part_name(draft: DraftLine, headings: Mapping[str, str], first_designator: str) -> None:
    """A line without a Value has the part's name in its description or its part number."""
    key = next((key for key in ("value", "description", "part_number") if key in draft.line.texts), None)
    if key is None:
        return
    name = draft.line.texts[key][: not_fitted.LONGEST_REMARK]
    if name_says_not_fitted(name, first_designator):
        leave_off_by_words(draft, headings[key], name, verb="is")
    elif name_may_say_not_fitted(name, first_designator):
        warn_of_doubt(draft, headings[key], name)


def _read_marked_text(draft: DraftLine, key: str, heading: str) -> None:
    text = draft.line.texts[key]
    if key == "references":
        if named := list(dict.fromkeys(not_fitted.marked_designators(text, draft.names))):
            not_fitted.leave_off_designators(draft, named, f"marked as not fitted: {_listed(named)}")
            draft.list_as_left_off(heading, text, named)
    elif key == "part_number" and _SERIES_LIKE_A_MARK.match(text):
        warn_of_doubt(draft, heading, text)
    # A mark within the name of a package or of a maker may be a part of that name.
    elif key not in ("package", "manufacturer") or NOT_FITTED.fullmatch(text):
        read_remark(draft, text, heading, _PROSE.get(key, Writing.VALUE))


def read_remark(draft: DraftLine, text: str, heading: str, writing: Writing = Writing.NOTE) -> bool:
    """Applies a text's marks to the designators that they name, or else to the line. Returns whether it has any."""
    text = text[: not_fitted.LONGEST_REMARK]
    if not NOT_FITTED.search(text):
        return read_short_remark(draft, text, heading)
    if _read_list(draft, text, heading):
        return True
    marked = [clause for clause in remarks.clauses(text) if NOT_FITTED.search(clause)]
    if remarks.is_hedged(text, writing, draft.names):
        warn_of_doubt(draft, heading, text)
    elif named := _leave_off_named(draft, ",".join(map(remarks.beside_marks, marked)), heading):
        draft.list_as_left_off(heading, text, named)
    elif writing is not Writing.VALUE and any(remarks.may_mean_other_parts(clause, draft.names) for clause in marked):
        warn_of_doubt(draft, heading, text)
    else:
        leave_off_by_words(draft, heading, text)
    return True


def read_short_remark(draft: DraftLine, text: str, heading: str) -> bool:
    """Applies a remark such as NI or NF(C2 C4). Returns whether it is one."""
    if not_fitted.is_short_mark(text):
        if text.strip("()").lower() in AMBIGUOUS_SHORT_MARKS:
            warn_of_doubt(draft, heading, text)
        else:
            leave_off_by_words(draft, heading, text)
        return True
    if NOT_NEEDED.fullmatch(text) and draft.line.fitted_quantity:
        warn_of_doubt(draft, heading, text)
        return True
    return read_short_mark_with_names(draft, text, heading)


def read_short_mark_with_names(draft: DraftLine, text: str, heading: str) -> bool:
    """With the line's own designators after it, a short mark is clear in any column. Returns whether it is one."""
    listed = not_fitted.after_short_mark(text)
    if not listed or not_fitted.is_normally_closed(text[:2], listed):
        return False
    if named := _leave_off_named(draft, listed, heading):
        draft.list_as_left_off(heading, text, named)
    return bool(named)


def _read_list(draft: DraftLine, text: str, heading: str, in_dnp_column: bool = False) -> bool:
    """Applies a cell with an entry for each part, such as ",,,DNI". Returns whether it is one."""
    size = len(draft.names) or int(draft.line.quantity or 0)
    marks = not_fitted.marks_by_position(text, size, in_dnp_column)
    if marks is None or not any(marks):
        return marks is not None
    if all(marks):
        leave_off_by_words(draft, heading, text)
    elif len(marks) != size:
        warn_of_doubt(draft, heading, text)
    elif named := list(compress(draft.names, marks)):
        not_fitted.leave_off_designators(draft, named, f"{heading} marks {_listed(named)}")
        draft.list_as_left_off(heading, text, named)
    else:
        draft.leave_off(f"{heading} says {excerpt(text, _LONGEST_QUOTE)}", sum(marks))
        draft.list_as_left_off(heading, text, [f"{sum(marks)} of {size}"])
    return True


def leave_off_by_words(draft: DraftLine, heading: str, text: str, verb: str = "says") -> None:
    """Leaves the whole line off, and lists it unless it was off already."""
    if draft.line.fitted_quantity != 0:
        draft.list_as_left_off(heading, text, draft.names)
    draft.leave_off(f"{heading} {verb} {excerpt(text, _LONGEST_QUOTE)}")


def _leave_off_named(draft: DraftLine, text: str, heading: str) -> list[str]:
    """Leaves off those of the line's parts that the text names, and returns them."""
    named = not_fitted.own_designators_in(text, draft.names)
    if named:
        not_fitted.leave_off_designators(draft, named, f"{heading} names {_listed(named)}")
    return named


def warn_of_doubt(draft: DraftLine, heading: str, text: str) -> None:
    """Reports a cell that may mean not fitted. The parts stay counted."""
    draft.say("warning", "fitted-in-doubt", f"{heading} leaves open what is fitted; all is counted.", found=text)
