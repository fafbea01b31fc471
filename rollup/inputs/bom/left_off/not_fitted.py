"""What a short cell says about fitting, and which designators a mark applies to.

A mark is DNP or a word like it. In doubt a part counts as fitted, with a warning, so that no risk goes missing.
"""

import re
from collections.abc import Mapping, Sequence

from rollup.inputs.bom.draft import DraftLine
from rollup.inputs.bom.left_off.marks import FITTED_WORDS, MARK, NOT_FITTED, SHORT_MARKS
from rollup.inputs.bom.left_off.part_names import has_mark_in_name
from rollup.inputs.cells.designators import designators, is_designator
from rollup.inputs.cells.text import NO, YES, folded
from rollup.problems import excerpt

__all__ = ["NOT_FITTED"]

# Only this many characters of a remark are read.
LONGEST_REMARK = 2000

_WAY_OF_FITTING = re.compile(r"sm[dt]|tht?|pth|top|bottom|hand|manual|[\d.]+")
_SHORT_SUFFIX = re.compile(r"(?i)(?:^|[/_(\[ ,-])(N[PC])(?:$|[/_)\] ])")
_SHORT_MARK_STARTS = "".join(sorted({mark[0] for mark in SHORT_MARKS}))
_SHORT_MARK_FIRST = re.compile(
    rf"[,;|(] *(?i:(?=[{_SHORT_MARK_STARTS}])(?:{'|'.join(map(re.escape, sorted(SHORT_MARKS)))})(?![a-z0-9]))"
)
_LETTERS_THEN_LIST = re.compile(r"([A-Z][A-Z./]{1,3}) ?[(:\[= ] ?([^()\[\]]+)[)\]]?")
_PREFIXES_WITH_SHORT_SUFFIX = ("R", "C", "L", "D", "FB", "RN", "Q")
_LONGEST_REASON = 200


def says_fitted_or_not(text: str) -> bool:
    """Whether a cell could belong to a DNP or a Fitted column.

    >>> [says_fitted_or_not(text) for text in ("yes", "Populated", "N/P", "do not fit", "10k")]
    [True, True, True, True, False]
    """
    word = folded(text)
    is_word = word in YES or word in NO or word in FITTED_WORDS or word in SHORT_MARKS
    return is_word or NOT_FITTED.search(text) is not None


def is_mark(text: str) -> bool:
    """Whether a cell holds a mark and nothing else.

    >>> is_mark("(DNP)"), is_mark("DNP on rev A")
    (True, False)
    """
    return len(text) < 30 and NOT_FITTED.fullmatch(text.strip(" ()*!.")) is not None


def says_fitted(text: str) -> bool:
    """Whether a cell of a Fitted column says yes, or says how the part is fitted.

    >>> [says_fitted(text) for text in ("Y", "placed", "SMT", "variant B")]
    [True, True, True, False]
    """
    word = folded(text)
    return word in YES or word in FITTED_WORDS or _WAY_OF_FITTING.fullmatch(word) is not None


def says_both(text: str) -> bool:
    """Whether a cell says both fitted and not fitted. Altium joins the values of a line's parts in this way.

    >>> says_both("Fitted, Not Fitted"), says_both("Not Fitted")
    (True, False)
    """
    if not NOT_FITTED.search(text):
        return False
    return not FITTED_WORDS.isdisjoint(re.findall(r"\w+", NOT_FITTED.sub(" ", folded(text))))


def may_be_marked(texts: Mapping[str, str]) -> bool:
    """Whether a line's own texts might leave it off. It errs towards yes.

    >>> may_be_marked({"value": "10uF NP"}), may_be_marked({"notes": "was DNP"}), may_be_marked({"value": "10k"})
    (True, True, False)
    """
    value = texts.get("value", "")
    has_short_mark = value.lower() in SHORT_MARKS or _SHORT_SUFFIX.search(value)
    cells = "|" + "|".join(texts.values())
    return bool(
        has_short_mark
        or any(map(has_mark_in_name, texts.values()))
        or _SHORT_MARK_FIRST.search(cells)
        or NOT_FITTED.search(cells)
    )


def value_has_short_mark(value: str, first_designator: str) -> bool:
    """Whether a Value is a short mark or carries one.

    >>> value_has_short_mark("N.C.", "U1"), value_has_short_mark("10k/NC", "R1"), value_has_short_mark("0R (NP)", "R1")
    (True, True, True)

    The same letters also stand for nanofarad and for a non-polarised capacitor.

    >>> value_has_short_mark("nF", "C1"), value_has_short_mark("10uF NP", "C1")
    (False, False)
    """
    if value.lower() in SHORT_MARKS:
        return value != "nF"
    suffix = _SHORT_SUFFIX.search(value)
    if not suffix or (prefix := _prefix(first_designator)) not in _PREFIXES_WITH_SHORT_SUFFIX:
        return False
    is_non_polarised = suffix[1].upper() == "NP" and prefix == "C" and re.search("(?i)[uµμ]f?", value)
    return not is_non_polarised


def is_normally_closed(value: str, first_designator: str) -> bool:
    """On a switch or a relay, NC describes the contact and is no mark.

    >>> is_normally_closed("NC", "SW1"), is_normally_closed("NC", "R1")
    (True, False)
    """
    return value.upper() == "NC" and first_designator.upper().startswith(("S", "K"))


def _prefix(designator: str) -> str:
    return designator.rstrip("0123456789").upper()


def after_short_mark(text: str) -> str:
    """The designators that follow a short mark, or "" if the text is anything else.

    >>> after_short_mark("NF(C2 C4)"), after_short_mark("NI: R1-R3"), after_short_mark("NC contact of K1")
    ('C2 C4', 'R1-R3', '')
    """
    found = _LETTERS_THEN_LIST.fullmatch(text[:LONGEST_REMARK])
    is_list = found and found[1].lower() in SHORT_MARKS and all(map(is_designator, designators(found[2])))
    return found[2] if found and is_list else ""


def is_short_mark(text: str) -> bool:
    """Whether a cell is a short mark in capitals, which nickel and nanofarad are not.

    >>> [is_short_mark(text) for text in ("NI", "(N/F)", "Ni", "nF")]
    [True, True, False, False]
    """
    return text.isupper() and text.strip("()").lower() in SHORT_MARKS


def marks_by_position(text: str, size: int, in_dnp_column: bool = False) -> list[bool] | None:
    """For a cell with an entry for each of `size` parts, which entries say not fitted. None for any other cell.

    >>> marks_by_position(",,DNI", 3), marks_by_position("1k,DNP,1k", 3), marks_by_position("1k, DNP", 2)
    ([False, False, True], [False, True, False], None)

    A list of the wrong length is returned too, for the caller to doubt.
    """
    entries = [folded(entry.strip()) for entry in re.split("[,;|]", text[:LONGEST_REMARK])]
    if len(entries) < 2:
        return None
    marks = [is_mark(entry) or entry in SHORT_MARKS or (in_dnp_column and entry in YES) for entry in entries]
    others = {entry for entry, marked in zip(entries, marks, strict=True) if not marked}
    are_states = all(not entry or entry in FITTED_WORDS or (in_dnp_column and entry in NO) for entry in others)
    repeats_a_value = len(entries) == size and len(others) == 1 and marks.count(False) > 1
    return marks if are_states or repeats_a_value else None


def own_designators_in(text: str, names: Sequence[str]) -> list[str]:
    """Those of a line's designators that a text names, each once and as the text spells it.

    >>> own_designators_in("(r1-r2), C5", ["R1", "R2", "R3"])
    ['r1', 'r2']
    """
    own = {name.upper() for name in names}
    listed = designators(re.sub(r"[():=\[\]]", " ", text[:LONGEST_REMARK]).strip(" .-"))
    return [name for name in dict.fromkeys(listed) if is_designator(name) and name.upper() in own]


def marked_designators(references: str, names: Sequence[str]) -> list[str]:
    """The designators that a Reference cell marks. `names` are all that it lists.

    A mark applies to what shares its brackets, to all that follow its colon, or to the designator before it.
    A mark with nothing before it applies to all.

    >>> cells = "R1, R2 (DNP: R2)", "R1; DNP: R2", "R1 (DNP), R2", "DNP R1, R2"
    >>> [marked_designators(cell, ["R1", "R2"]) for cell in cells]
    [['R2'], ['R2'], ['R1'], ['R1', 'R2']]
    """
    text = NOT_FITTED.sub(MARK, references)
    named: list[str] = []
    for bracketed in re.findall(r"\(([^()]*)\)", text):
        if MARK in bracketed:
            named += designators(bracketed.replace(MARK, " ").replace(":", " "))
    text = re.sub(rf"[(\[] ?{MARK} ?[)\]]", MARK, text)
    before_colon, colon, after_colon = re.sub(r"\([^()]*\)", " ", text).partition(f"{MARK}:")
    if colon:
        named += designators(after_colon.replace(MARK, " "))
    for before_mark in before_colon.split(MARK)[:-1]:
        last = re.split(r"[,;]|(?<=\d) (?=[A-Za-z]+\d)", before_mark.strip(" -_"))[-1]
        named += designators(last) if before_mark.strip() else names
    return named


def without_marks(references: str) -> str:
    """A Reference cell with a comma in place of each mark, so that its designators can be read.

    >>> without_marks("R1_DNP R2")
    'R1, R2'
    """
    if not NOT_FITTED.search(references):
        return references
    return re.sub(rf"[-_]?{MARK}:?", ",", NOT_FITTED.sub(MARK, references))


def leave_off_designators(draft: DraftLine, named: list[str], why: str) -> None:
    """Marks the named parts of a line as not fitted, besides any that other cells have named, and keeps their names."""
    line, listed = draft.line, len(draft.names)
    earlier = line.named_not_fitted
    line.named_not_fitted |= {name.upper() for name in named}
    count = len(line.named_not_fitted)
    if earlier and line.why_not_fitted and count > len(earlier):
        why = f"{excerpt(line.why_not_fitted, _LONGEST_REASON)}; {why}"
    if count >= listed:
        draft.leave_off(why)
    elif line.quantity is not None:
        # A quantity that is short of the designators may have left these parts out already.
        if listed - count <= line.quantity < listed:
            line.quantity, line.why_not_fitted = float(listed), line.why_not_fitted or why
        if line.quantity >= listed:
            draft.leave_off(why, count)
