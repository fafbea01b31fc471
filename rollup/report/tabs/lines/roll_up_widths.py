"""Fits the columns of Roll Up to their texts, so that each row is one line and nothing is cut off.

The shorts must stay on the first screen and on the printed page. So a column whose texts are too long to stand before
them moves to the far right, where it can be as wide as it needs, and a short form takes its place.
"""

from collections import defaultdict
from collections.abc import Mapping, Sequence

from rollup.parts.finishes import FINISH_CHOICES
from rollup.report.excel.book import OutputBook
from rollup.report.excel.short_forms import shortened
from rollup.report.excel.text_size import WIDEST_COLUMN, line_count, width_for
from rollup.report.tabs.lines.roll_up_columns import SHORT_FORM_CHARACTERS, RollUpColumn, roll_up_columns, short_key
from rollup.report.tabs.live.calculation import Calculation

# By column key.
_Texts = Mapping[str, Sequence[str]]

_ROOM_BEFORE_RESULTS = 115
# Reference stays in view while the rest scrolls.
_WIDEST_REFERENCE = 30
_HEADING_LINES = 2
# Smaller letters could not be read.
_MOST_SHRINKING = 1.5


def _texts(calculation: Calculation) -> _Texts:
    """The texts that each column holds, or that its formulas may come to show."""
    interpretations, texts = calculation.assessment.interpretations, defaultdict[str, list[str]](list)
    for interpretation in interpretations:
        line = interpretation.line
        for cells in (line.texts, line.unreadable):
            for key, text in cells.items():
                texts[key].append(text)
        for index, extra in enumerate(line.extras):
            if extra is not None and not isinstance(extra, float):
                texts[f"+{index}"].append(str(extra))
    lines_and_packages = [*interpretations, *(calculation.packages if calculation.is_template else ())]
    texts["=read_as"] = [each.part.description for each in lines_and_packages]
    texts["=reason"] = [each.reason for each in lines_and_packages]
    texts["=finish_used"] = [each.finish_text.value for each in interpretations]
    if calculation.is_template:
        texts["=finish_used"] += FINISH_CHOICES
    for key, most in SHORT_FORM_CHARACTERS.items():
        texts[short_key(key)] = [shortened(text, most) for text in dict.fromkeys(texts[key])]
    return texts


def _too_long(texts: _Texts) -> list[str]:
    """The keys of the columns that give way to a short form. Those that gain most by it go first."""
    whole = {key: width_for(texts[key], "plain") for key in SHORT_FORM_CHARACTERS}
    gain = {key: whole[key] - width_for(texts[short_key(key)], "plain") for key in whole}
    moved = ["references"] if whole["references"] > _WIDEST_REFERENCE and gain["references"] > 0 else []
    for key in sorted(gain, key=gain.__getitem__, reverse=True):
        taken = sum(whole.values()) - sum(gain[each] for each in moved)
        if taken > _ROOM_BEFORE_RESULTS and gain[key] > 0 and key not in moved:
            moved.append(key)
    return moved


def _fitted(column: RollUpColumn, texts: Sequence[str]) -> RollUpColumn:
    width = max(column.width, width_for(texts, column.style), width_for(column.heading.split(), "header indent") - 1)
    while width < WIDEST_COLUMN and line_count(column.heading, "header", width) > _HEADING_LINES:
        width += 1
    shrinks = WIDEST_COLUMN < width <= _MOST_SHRINKING * WIDEST_COLUMN
    return column._replace(width=min(width, WIDEST_COLUMN), style=column.style + " shrink" * shrinks)


def fitted_columns(book: OutputBook, calculation: Calculation) -> list[RollUpColumn]:
    """A template is for typing into, so its inputs keep their places."""
    texts, extra_headings = _texts(calculation), calculation.assessment.inputs.bom.extra_headings
    columns = roll_up_columns(book, extra_headings, too_long=() if book.is_template else _too_long(texts))
    return [_fitted(column, texts[column.key]) for column in columns]
