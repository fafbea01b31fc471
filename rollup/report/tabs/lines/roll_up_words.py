"""Formulas that search a row's texts for what only rollup can judge. Each errs towards yes, which asks for a run."""

from collections.abc import Iterable, Mapping

from rollup.inputs.bom.left_off import marks
from rollup.report.excel.book import OutputBook, quoted
from rollup.report.tabs.live.packages import MINDS_ANY, MINDS_OTHER_NAMES

_MARKED_TEXTS = ("notes", "description", "value", "references", "part_number")
_CLAUSE_ENDS, _WORD_ENDS = ",;(", ":)-=./_[]!*"
# These count anywhere in a value, as in 10k/NC.
_SHORT_SUFFIXES = ("np", "nc")

# A description or a value with one of these may name another package, or give a chip more terminals.
_PACKAGE_WORDS = (
    *("sop", "soi", "so-", "so 8", "so8", "so1", "so2", "sot", "sod", "soj", " so ", "son ", "son-", "qf", "fn", "lcc"),
    *("bga", "csp", "lga", "pga", "mlf", "mlp", "dip", "dil", "sip", "pak", "pack", "cfp", "melf", "umax"),
    *("to-", "to2", "to9", "to 2", "to 9", "sc-", "sc7", "sc8", "sc 7", "do-", "do2", "sma ", "smb", "smc", "case"),
    *("0201", "0402", "0603", "0805", "1005", "1206", "1210", "1608", "1812", "201", "222", "251", "321", "322"),
    *("axial", "radial", "array", "network", "pin", "pad", "term", "pitch", "mm", "pos", "header", "conn"),
    *("balun", "coupler", "plexer", "splitter", "pass", "saw", "ltcc", "common", "cmc", "feed", "x2y", "rgb", "colo"),
    *("kelvin", "排阻"),
)
# A longer first word of a value, or one with a digit in a description, may be an ordering code. 100nF is none.
_LONGEST_PLAIN_VALUE = 5


def _holds_any(text: str, words: Iterable[str]) -> str:
    """COUNT skips the searches that fail. An array of words would need an array formula, which cannot be sorted."""
    return f"COUNT({','.join(f'SEARCH({quoted(word)},{text})' for word in words)})>0"


def _replaced(text: str, characters: str, by: str) -> str:
    for character in characters:
        text = f"SUBSTITUTE({text},{quoted(character)},{quoted(by)})"
    return text


def as_words(mark: str) -> str:
    """The mark as it stands in `LineWords`."""
    return " ".join(mark.translate(str.maketrans(dict.fromkeys(_WORD_ENDS, " "))).split())


def _define_marks(book: OutputBook, in_row: Mapping[str, str]) -> None:
    """`LineWords` is the row's texts, with a space between words and a bar between clauses."""
    joined = '"|"&' + '&"|"&'.join(in_row[key] for key in _MARKED_TEXTS) + '&"|"'
    clauses = _replaced(_replaced(f'SUBSTITUTE({joined},CHAR(10)," ")', _CLAUSE_ENDS, "|"), _WORD_ENDS, " ")
    book.define("LineWords", f'TRIM(SUBSTITUTE({clauses},"|"," | "))')
    words = "OwnWords"
    book.define(words, in_row["=words"])
    short = sorted({f"| {as_words(mark)} " for mark in marks.SHORT_MARKS}) + [f" {each} " for each in _SHORT_SUFFIXES]
    # Most stems are plain words, as in "surface mount", and count only beside a negation.
    negated = f"AND({_holds_any(words, marks.listed('negations'))},{_holds_any(words, marks.listed('stems'))})"
    book.define("MaySayNotFitted", f"OR({_holds_any(words, (*marks.listed('sure_clues'), *short))},{negated})")


def _first_word_end(text: str) -> str:
    return f'FIND(" ",SUBSTITUTE(TRIM({text}),"/"," ")&" ")'


def _first_digit(text: str) -> str:
    """The position of the text's first digit, or the one after its end."""
    positions = (f'FIND("{digit}",{text}&"{digit}")' for digit in range(10))
    return f"MIN({','.join(positions)})"


def _define_other_packages(book: OutputBook, in_row: Mapping[str, str]) -> None:
    """`MayNameAnotherPackage` is for a row whose package was looked up by name."""
    package, value, references = (in_row[key] for key in ("=package", "value", "references"))
    minds, remarks = f"INDEX(PackageMinds,{package})", f'{in_row["description"]}&" "&{value}'
    spaced = f'LOWER(" "&SUBSTITUTE({remarks},","," ")&" ")'
    own_name = f'LOWER(" "&TRIM({in_row["package"]})&" ")'
    book.define("LineRemarks", f'IF({minds}={MINDS_OTHER_NAMES},SUBSTITUTE({spaced},{own_name}," "),{spaced})')
    is_described = f"IF({minds}={MINDS_ANY},TRUE,{_holds_any('LineRemarks', _PACKAGE_WORDS)})"
    prefix = f'"|"&UPPER(TRIM(LEFT({references},{_first_digit(references)}-1)))&"|"'
    description = f"TRIM({in_row['description']})"
    code_end = _first_word_end(description)
    doubts = (
        f'{in_row["part_number"]}<>""',
        f"{_first_word_end(value)}>{_LONGEST_PLAIN_VALUE + 1}",
        f"AND({code_end}>{_LONGEST_PLAIN_VALUE + 1},{_first_digit(description)}<{code_end})",
        f"ISERROR(FIND({prefix},INDEX(PackagePrefixes,{package})))",
        f'IF(TRIM({remarks})="",FALSE,{is_described})',
    )
    book.define("MayNameAnotherPackage", f"OR({','.join(doubts)})")


def define_searches(book: OutputBook, in_row: Mapping[str, str]) -> None:
    """`in_row` has, by column key, a reference to the cell in the row of the formula that uses a name."""
    _define_marks(book, in_row)
    if book.is_template:
        _define_other_packages(book, in_row)
