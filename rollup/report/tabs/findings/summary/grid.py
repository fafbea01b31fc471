"""Summary's columns: two equal halves, each with room for a table of lines, or for a label and its figure."""

_HALF_WIDTHS = (22, 33, 6.5, 10.5, 7.5)
WIDTHS = (*_HALF_WIDTHS, 2, *_HALF_WIDTHS)
HALF, COLUMNS = len(_HALF_WIDTHS), len(WIDTHS)
LEFT, RIGHT = 0, HALF + 1
# A label spans the first columns of a half, and its figure the others.
LABEL_SPAN = 2
FIGURE_SPAN = HALF - LABEL_SPAN
