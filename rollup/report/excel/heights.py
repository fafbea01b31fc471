"""Row heights that fit wrapped text. Spreadsheets do not fit merged cells, and not all of them fit rows on opening."""

from rollup.report.excel.text_size import PLAIN_POINTS, lettering, line_count

_DEFAULT_WIDTH = 8.43
_POINTS_PER_LINE = 15
_TALLEST_ROW = 409
# Even the tallest row shows no more of a text.
_MOST_CHARACTERS = 8000


class RowHeights:
    """Gathers a page's wrapped texts, to work out the height of each row.

    `spans` has the width, in columns, of each merged cell. A cell over several rows has a span of 0, and is ignored.
    """

    def __init__(self) -> None:
        self.widths: dict[int, float] = {}
        self.spans: dict[tuple[int, int], int] = {}
        self.least: dict[int, float] = {}
        self.extra: dict[int, float] = {}
        self._texts: list[tuple[int, int, str, str]] = []

    def note(self, row: int, column: int, text: str, style: str) -> None:
        if lettering(style).wraps:
            self._texts.append((row, column, text[:_MOST_CHARACTERS], style))

    def by_row(self) -> dict[int, float]:
        """The height in points of each row that needs more than one line."""
        heights = dict(self.least)
        for row, column, text, style in self._texts:
            columns = range(column, column + self.spans.get((row, column), 1))
            width = sum(self.widths.get(each, _DEFAULT_WIDTH) for each in columns)
            if columns and (lines := line_count(text, style, width)) > 1:
                points = lines * _POINTS_PER_LINE * lettering(style).points / PLAIN_POINTS + 2
                heights[row] = max(heights.get(row, _POINTS_PER_LINE), min(points, _TALLEST_ROW))
        return heights | {row: heights.get(row, _POINTS_PER_LINE) + more for row, more in self.extra.items()}
