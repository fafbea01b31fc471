"""The top of Whisker: the paper's Tables 11 to 13 for the line that Model shows."""

from itertools import count

from rollup.model.geometry.shapes import Source
from rollup.model.whiskers.lengths import Distribution
from rollup.parts.finishes import Plating
from rollup.report.excel.book import DASH, FIRST_ROW, Page, cell, listed
from rollup.report.tabs.settings.lists import FINISH_CODES
from rollup.report.tabs.workings.crossings import slot
from rollup.report.tabs.workings.integrals import SHOWN, slot_values
from rollup.report.tabs.workings.shown_line import ShownLine, if_computed, of_line, shown_title

_HEADER = FIRST_ROW + 1
# The figures of one gap stand under a heading of their own, since they have another notation.
_DENSITY = _HEADER + 6
_AREA = _DENSITY + 3
_ONE_GAP = _AREA - 1
_PARAMETERS = {"Least": "Minimum length (mm)", "First": "Parameter 1", "Second": "Parameter 2"}


def _density(source: Source, name: str) -> str:
    if source is not Source.LEAD:
        return f"Density_{name}*{of_line('LineSolderShares')}"
    matte = f"{of_line('LineFinishCodes')}={FINISH_CODES[Plating.MATTE_TIN]}"
    return f"IF({matte},Matte_{name},Density_{name})*{of_line('LineTinShares')}"


def _rows(source: Source, column: int) -> dict[str, tuple[str, str, str]]:
    """The label, formula and style of each row. Where a part has several crossings from a source, they add up."""
    name = slot(SHOWN, source)
    growing, aimed, bridging = (
        f'SUMIF(ShownSources,"{source}",Shown{each}Areas)' for each in ("Growing", "Aimed", "Bridging")
    )
    bridges = of_line(f"Line{source.title()}Bridges")
    return {
        "Population": ("Population in use", f"Population_{name}", "right"),
        "distribution": ("Distribution in use", f"INDEX({listed(Distribution)},1,Code_{name})", "right"),
        **{key: (label, f"{key}_{name}", "count") for key, label in _PARAMETERS.items()},
        "density": ("Whisker density (per mm²)", _density(source, name), "count"),
        "coating": ("Coating effectiveness", f"1-{of_line('LineUncoated')}", "percent"),
        "area": ("Whiskerable area per gap (mm²)", f"{growing}/{of_line('LineGaps')}", "risk"),
        "generated": ("Total whiskers generated", f"{cell(_DENSITY, column)}*{cell(_AREA, column)}", "risk"),
        "bridging": ("Whisker bridging fraction", f"IF({aimed}>0,{bridging}/{aimed},{DASH})", "risk"),
        "view": ("Whisker view factor", f"IF({growing}>0,{aimed}/{growing},{DASH})", "risk"),
        "bridges": ("Total whiskers bridging, per gap", bridges, "risk bold result"),
    }


def _values(shown: ShownLine, source: Source) -> dict[str, str | float | None]:
    found, figures = shown.sources[source], shown.assessment.figures[shown.index]
    assert figures
    return {
        **slot_values(shown.assessment, found.population),
        "distribution": found.population.distribution.value,
        "density": found.density_per_mm2,
        "area": found.area_mm2,
        "generated": found.density_per_mm2 * found.area_mm2,
        "bridging": found.bridging,
        "view": found.view_factor,
        "coating": shown.detail.scenario.coating[shown.case],
        "bridges": figures.bridges_per_gap[list(Source).index(source)],
    }


def write_whisker_line(page: Page, shown: ShownLine | None) -> int:
    """Returns the next free row."""
    page.section(FIRST_ROW, 0, "", len(Source) + 1)
    page.put(FIRST_ROW, 0, shown_title(shown, is_template=page.book.is_template), "section")
    page.header(_HEADER, 0, ["Source"])
    page.section(_ONE_GAP, 0, "In one gap", len(Source) + 1)
    row = _HEADER
    for column, source in enumerate(Source, 1):
        values = _values(shown, source) if shown else {}
        page.put(_HEADER, column, f"{source.title()} (Table {10 + column})", "header right")
        places = (each for each in count(_HEADER + 1) if each != _ONE_GAP)
        for (key, (label, text, style)), row in zip(_rows(source, column).items(), places, strict=False):
            page.put(row, 0, label, "ruled")
            page.put(row, column, if_computed(text, values.get(key)), f"live {style} ruled")
    page.define("ShownDensities", _DENSITY, 1, _DENSITY, len(Source))
    return row + 2
