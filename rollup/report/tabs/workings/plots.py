"""Distribution Plots: the spacing, length and bridging densities of the line that Model shows."""

from collections.abc import Iterator

import numpy as np

from rollup.model import densities
from rollup.model.densities import LEAST_CHANCE, LEAST_WIDTH_MM, PLOT_STEPS
from rollup.model.geometry.reach import INTERVALS, Floats
from rollup.model.geometry.shapes import Source
from rollup.report.excel import charts, formulas
from rollup.report.excel.book import FIRST_ROW, Formula, OutputBook, Page, cell
from rollup.report.excel.tables import Written
from rollup.report.tabs.workings.crossings import slot
from rollup.report.tabs.workings.integrals import SHOWN
from rollup.report.tabs.workings.shown_line import ShownLine, shown_title
from rollup.schema.settings import Settings

_CHART_ROWS = 19
_ABOUT = FIRST_ROW + _CHART_ROWS + 3
_HEADER = _ABOUT + 5
_TOP = _HEADER + 1
_HEADINGS = (
    "Spacing (mm)",
    "Density (per mm)",
    "Weight",
    "Length (mm)",
    "Density (per mm)",
    "Excess (mm)",
    "Density (per mm)",
)
# Each chart's title, the title of its x axis, and the offset of its x column.
_CHARTS = (
    ("Spacing", "Distance to the next conductor (mm)", 0),
    ("Whisker length", "Length (mm)", 3),
    ("Bridging, of the whiskers that bridge", "Length beyond the spacing (mm)", 5),
)


def _formulas(source: Source, left: int) -> Iterator[list[str]]:
    """The formulas under each of `_HEADINGS`."""
    name, intervals, steps = slot(SHOWN, source), range(INTERVALS), range(PLOT_STEPS + 1)
    start, end, chance = (cell(_ABOUT + offset, left + 2) for offset in (1, 2, 3))
    point = [f"INDEX(ShownPoints_{source},1,{step + 1})" for step in range(INTERVALS + 1)]

    def bridging(step: int) -> str:
        lengths = f"({cell(_TOP + step, left + 5)}+{_intervals(left)})"
        sums = formulas.weighted(formulas.densities(lengths, name), _intervals(left + 2))
        return f"IF({chance}<{LEAST_CHANCE:.0E},0,{formulas.by_distribution(name, sums)}/{chance})"

    yield [f"({point[step]}+{point[step + 1]})/2" for step in intervals]
    widths = [f"MAX({point[step + 1]}-{point[step]},{LEAST_WIDTH_MM:.0E})" for step in intervals]
    yield [f"{cell(_TOP + step, left + 2)}/{widths[step]}" for step in intervals]
    yield [f"INDEX(ShownWeights_{source},1,{step + 1})" for step in intervals]
    yield [f"{start}+({end}-{start})*{step}/{PLOT_STEPS}" for step in steps]
    yield [formulas.by_distribution(name, formulas.densities(cell(_TOP + step, left + 3), name)) for step in steps]
    yield [f"{point[0]}*{step}/{PLOT_STEPS}" for step in steps]
    yield list(map(bridging, steps))


def _intervals(column: int) -> str:
    return f"{cell(_TOP, column)}:{cell(_TOP + INTERVALS - 1, column)}"


def _values(shown: ShownLine | None, source: Source) -> tuple[list[Floats], float]:
    """The values under each of `_HEADINGS`, and P(bridge) at the middles. All are 0 if the line lacks the source."""
    if shown is None or (narrowest := shown.sources[source].narrowest) is None:
        return [np.zeros(max(PLOT_STEPS + 1, INTERVALS))] * len(_HEADINGS), 0
    settings, reach = shown.assessment.settings, shown.detail.crossings.reach
    points, shares, lengths = (
        reach.points_mm[narrowest],
        reach.weights[narrowest],
        shown.sources[source].population.lengths,
    )
    spacing = densities.spacing_density(points, shares)
    length = densities.length_density(lengths, settings.plot_from, settings.plot_to)
    excess = densities.bridging_density(points, shares, lengths)
    return [*spacing, shares, *length, *excess], float(np.dot(lengths.survival(spacing[0]), shares))


def _write_source(page: Page, settings: Settings, shown: ShownLine | None, source: Source, left: int) -> None:
    """A source that the line lacks has every point at the origin, since a chart would plot text as 1, 2, 3."""
    name, present, (columns, chance) = slot(SHOWN, source), cell(_ABOUT, left + 2), _values(shown, source)

    def put(row: int, column: int, text: str, value: float) -> None:
        formula = Formula(f"IF({present}=0,0,{text})", value, is_array="SUMPRODUCT" in text)
        page.put(row, left + column, formula, "live risk ruled")

    page.section(_ABOUT - 1, left, f"Whiskers on the {source}", len(_HEADINGS))
    page.row(_HEADER, left, _HEADINGS, "header right")
    for column, texts in enumerate(_formulas(source, left)):
        for step, text in enumerate(texts):
            put(_TOP + step, column, text, columns[column][step])
    for offset, label in enumerate(
        ("Present (1: yes)", "Lengths from (mm)", "Lengths to (mm)", "P(bridge) at middles")
    ):
        page.put(_ABOUT + offset, left, label)
    has_source = Formula(f"MIN(1,COUNT(ShownPoints_{source}))", int(columns[0].any()))
    page.put(_ABOUT, left + 2, has_source, "live count ruled")
    for offset, fraction, end in ((1, settings.plot_from, 0), (2, settings.plot_to, -1)):
        put(_ABOUT + offset, 2, f"MAX(0,{formulas.quantile(fraction, name)})", columns[3][end])
    at_middles = formulas.weighted(formulas.survivals(_intervals(left), name), _intervals(left + 2))
    put(_ABOUT + 3, 2, formulas.by_distribution(name, at_middles), chance)


def write_plots(book: OutputBook, settings: Settings, shown: ShownLine | None) -> Page:
    page, width = book.page("Distribution Plots"), len(_HEADINGS)
    page.set_width(0, len(Source) * width, 9.3)
    page.section(FIRST_ROW - 1, 0, "", len(Source) * width)
    page.put(FIRST_ROW - 1, 0, shown_title(shown, is_template=book.is_template), "section")
    remark = "Each curve is for the narrowest crossing from its source. A source that the part lacks has no curve."
    page.put(FIRST_ROW + _CHART_ROWS, 0, remark, "small")
    for index, source in enumerate(Source):
        _write_source(page, settings, shown, source, index * width)
    for position, (title, x_title, offset) in enumerate(_CHARTS):
        last = _TOP + (PLOT_STEPS if offset else INTERVALS - 1)
        points = Written(page.name, _TOP, last, offset)
        series = [
            charts.Series(source.value, points.column(index * width), points.column(index * width + 1))
            for index, source in enumerate(Source)
        ]
        axes = charts.axis(x_title, min=0), charts.axis("Probability density (per mm)", min=0)
        charts.place(page, charts.curves(page, title, *axes, series), FIRST_ROW, 0, (420, 360), offset=428 * position)
    page.sheet.fit_to_pages(1, 1)
    return page
