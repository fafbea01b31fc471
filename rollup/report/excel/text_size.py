"""The room that a text takes in a cell. A width is in digits of the plain font, as a column's is."""

import heapq
import math
import re
import unicodedata
from collections.abc import Iterable
from functools import cache, lru_cache
from typing import NamedTuple

from xlsxwriter.utility import xl_pixel_width

from rollup.report.excel.styles import properties

WIDEST_COLUMN = 255
PLAIN_POINTS = 11
_DIGIT_PIXELS, _FULL_WIDTH_PIXELS, _ELLIPSIS_PIXELS, _INDENT_PIXELS = 7, 15, 11, 9
_BOLD_FACTOR = 1.05
# For other zooms and for printers, at which letters are rounded differently.
_SPARE = 0.3
# Of many texts, the widest is among the longest.
_MOST_MEASURED = 100
_AFTER_SPACES, _AFTER_HYPHENS_TOO = re.compile(r"(?<= )"), re.compile(r"(?<=[ -])")


class Lettering(NamedTuple):
    """`scale` is the width of a style's letters over that of plain ones, and `margin` the room that they cannot use."""

    points: int
    scale: float
    margin: float
    wraps: bool


@cache
def lettering(style: str) -> Lettering:
    look = properties(style)
    points = int(look.get("font_size", PLAIN_POINTS))
    scale = points / PLAIN_POINTS * (_BOLD_FACTOR if look.get("bold") else 1)
    margin = _SPARE + int(look.get("indent", 0)) * _INDENT_PIXELS / _DIGIT_PIXELS
    return Lettering(points, scale, margin, bool(look.get("text_wrap")))


def _pixels(letter: str) -> int:
    if unicodedata.east_asian_width(letter) in ("W", "F"):
        return _FULL_WIDTH_PIXELS
    return _ELLIPSIS_PIXELS if letter == "…" else xl_pixel_width(letter)


@lru_cache(maxsize=8192)
def _plain_width(text: str) -> float:
    pixels: int = xl_pixel_width(text) if text.isascii() else sum(map(_pixels, text))
    return pixels / _DIGIT_PIXELS


def width_for(texts: Iterable[str], style: str) -> float:
    """The width of a column that shows each of the texts on one line.

    >>> width_for(["0402", "1206"], "plain"), width_for(["MMMM"], "plain"), width_for(["电容电容"], "plain")
    (5, 8, 9)
    """
    letters, longest = lettering(style), heapq.nlargest(_MOST_MEASURED, dict.fromkeys(texts), key=len)
    return math.ceil(max(map(_plain_width, longest), default=0) * letters.scale + letters.margin)


def _lines_of(words: Iterable[str], room: float) -> int:
    lines, used = 1, 0.0
    for word in words:
        width = _plain_width(word.rstrip(" "))
        if used and used + width > room:
            lines, used = lines + 1, 0
        if width > room:
            # A word that is too long breaks at a letter, which leaves a little of each line unused.
            more, used = divmod(width, max(room - 1, 1))
            lines, used = lines + int(more), used - width
        used += _plain_width(word)
    return lines


@lru_cache(maxsize=8192)
def line_count(text: str, style: str, width: float) -> int:
    """The lines that the text takes when it wraps. Spreadsheets differ on hyphens, so it is the greater count.

    >>> line_count("0402 0603 0805", "wrap", 10), line_count("0402 0603 0805", "wrap", 15)
    (2, 1)
    """
    letters = lettering(style)
    room = (width - letters.margin) / letters.scale
    if "\n" not in text and _plain_width(text) <= room:
        return 1
    breaks = (_AFTER_SPACES, _AFTER_HYPHENS_TOO) if "-" in text else (_AFTER_SPACES,)
    return sum(max(_lines_of(each.split(paragraph), room) for each in breaks) for paragraph in text.split("\n"))
