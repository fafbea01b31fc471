"""A cell as text, and the texts that say yes, no, nothing or error."""

import re
import unicodedata
from datetime import datetime, time

from rollup.inputs.grid import Broken, Cell, Percent

YES = frozenset(
    {"yes", "y", "true", "1", "x", "ja", "j", "wahr", "oui", "vrai", "是", "✓", "✔", "√"}
    | {"sí", "si", "sì", "sim", "verdadero", "verdadeiro", "vero", "да", "истина", "はい", "有"}
)
NO = frozenset(
    {"no", "n", "false", "0", "nein", "falsch", "non", "faux", "否"}
    | {"não", "nao", "falso", "нет", "ложь", "いいえ", "無"}
)

_ERROR = re.compile(
    r"#(N/A|NV|(REF|VALUE|DIV/0|NUM|NULL|SPILL|CALC|BEZUG|WERT|ZAHL|VALEUR|NOMBRE|ERROR)!|(NAME|NOM)\?|#{2,})$"
    r"|Err:\d{3}$|=.",
    re.IGNORECASE,
)


def cell_text(cell: Cell) -> str:
    """A cell as the user would write it.

    >>> cell_text(3.0), cell_text(Percent(0.4)), cell_text(None)
    ('3', '40 %', '')
    """
    if isinstance(cell, str):
        return cell.strip()
    if cell is None:
        return ""
    if isinstance(cell, bool):
        return "TRUE" if cell else "FALSE"
    if isinstance(cell, Percent):
        return f"{cell * 100:.12g} %"
    if isinstance(cell, float | int):
        return f"{cell:.15g}"
    if isinstance(cell, Broken):
        return cell.text
    if isinstance(cell, datetime) and cell.time() == time():
        return str(cell.date())
    return str(cell)


def is_error(text: str) -> bool:
    """Whether a cell's text is a spreadsheet's error, or a formula in place of its value.

    >>> is_error("#REF!"), is_error("=B2*2"), is_error("#4 screw")
    (True, True, False)
    """
    return text.startswith(("#", "=", "Err:")) and _ERROR.match(text) is not None


def is_placeholder(text: str) -> bool:
    """Whether a cell's text only says that there is nothing to say."""
    return len(text) < 5 and text.lower() in ("-", "--", "---", "–", "—", "~", "/", "n/a", "na", "n.a.", "null", "nan")


def folded(text: str) -> str:
    """Text in lower case, with full-width and other variant characters made plain."""
    return text.lower() if text.isascii() else unicodedata.normalize("NFKC", text).lower()


def in_natural_order(name: str) -> list[str]:
    """A key that sorts names by their numbers.

    >>> sorted(["SOIC-14", "SOIC-8", "R10", "R2"], key=in_natural_order)
    ['R2', 'R10', 'SOIC-8', 'SOIC-14']
    """
    return [piece.zfill(12) if piece.isdigit() else piece for piece in re.split(r"(\d+)", name)]
