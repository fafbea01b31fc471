"""Whisker: the exposures, the populations and their numerical tables."""

from collections.abc import Collection, Sequence

from rollup.model.geometry.shapes import Source
from rollup.model.whiskers.lengths import Distribution
from rollup.model.whiskers.populations import EXPOSURES, POPULATIONS, Population
from rollup.report.excel import formulas
from rollup.report.excel.book import DASH, NOT_APPLICABLE, Formula, Page, cell, input_style, listed
from rollup.schema.columns import Extra, ValueKind
from rollup.schema.settings import Settings
from rollup.schema.settings_tables import (
    EXPOSURE_TABLE,
    LENGTH_TABLE,
    POPULATION_TABLE,
    TABLE_OWNER,
    TABLE_POINTS,
    SettingsTable,
)

FREE_EXPOSURES = 1
_FREE_POPULATIONS = 3
_LEAST_TABLES = 3
_KEYS = [column.key for column in POPULATION_TABLE.columns]
_USED = len(_KEYS)
_LAST_COLUMN = _USED + 2
_CHOICES: dict[str, Sequence[str]] = {source.value: "PopulationNames" for source in Source}
_CHOICES["distribution"] = list(Distribution)


def tabulated(settings: Settings) -> list[Population | None]:
    """The population of each numerical table, and None for a free table."""
    owners: list[Population | None] = [each for each in settings.populations if each.table]
    return owners + [None] * max(_LEAST_TABLES - len(owners), 0)


def _write_table(
    page: Page, top: int, table: SettingsTable, rows: Sequence[Sequence[Extra]], shipped: Collection[str], free: int
) -> int:
    """Returns the first row under the headings."""
    page.section(top, 0, table.title, _LAST_COLUMN + 1)
    page.put(top + 1, 0, table.help, "small")
    first, last = top + 3, top + 2 + len(rows) + free
    for offset, column in enumerate(table.columns):
        choices = _CHOICES.get(column.key, ())
        page.guide((first, offset, last, offset), column, choices, only=bool(choices))
        for index, row in enumerate(range(first - 1, last + 1), -1):
            known = 0 <= index < len(rows)
            value = rows[index][offset] if known else None
            style = input_style(
                column, "default" if known and rows[index][0] in shipped else "input", live=page.book.live
            )
            style += {ValueKind.FRACTION: " fine-percent", ValueKind.TEXT: " wrap"}.get(column.kind, "")
            content, style = (column.heading, "header" + " right" * column.is_numeric) if index < 0 else (value, style)
            if column.key == "remark":
                page.merged(row, offset, (1, _USED - offset), content, style)
            else:
                page.put(row, offset, content, style)
    return first


def _population_row(population: Population) -> list[Extra]:
    fractiles = [number for point in population.fractiles for number in point] if population.fractiles else [None] * 4
    return [
        population.name,
        population.distribution.value,
        population.density_per_mm2,
        population.matte_density_per_mm2,
        population.minimum_mm or None,
        *(population.parameters or (None, None)),
        *fractiles,
        population.source,
    ]


def _parameters_in_use(row: int, population: Population | None) -> list[Formula]:
    """The distribution's code and two parameters, which come from the fractiles where they are not given."""
    at = {key: cell(row, column) for column, key in enumerate(_KEYS)}
    code, second = cell(row, _USED), cell(row, _USED + 2)
    low, high = (f"IF({code}=4,{at[key]},LN({at[key]}-{at['minimum']}))" for key in ("short_length", "long_length"))
    short, long = (
        f"CHOOSE({code},{','.join(formulas.standard_quantiles(at[key]).values())})"
        for key in ("short_fraction", "long_fraction")
    )
    fitted = {
        "first": f"IF({code}=5,EXP({low}-{short}/{second}),{low}-{second}*{short})",
        "second": f"(({high}-{low})/({long}-{short}))^IF({code}=5,-1,1)",
    }
    chosen = at["distribution"]
    given = f"COUNT({at['first']}:{at['second']})=2"
    enough = f"COUNT({at['short_fraction']}:{at['long_length']})=4"
    lengths = population.lengths if population and not population.table else None
    return [
        Formula(
            f'IF({chosen}="",{DASH},IFERROR(MATCH({chosen},{listed(Distribution)},0),{chosen}+0))',
            list(Distribution).index(population.distribution) + 1 if population else NOT_APPLICABLE,
        ),
        *(
            Formula(
                f"IF(SUM({code})<2,{DASH},IF({given},{at[key]},IF({enough},{formula},{DASH})))",
                getattr(lengths, key) if lengths else NOT_APPLICABLE,
            )
            for key, formula in fitted.items()
        ),
    ]


def _write_points(page: Page, first: int, left: int, points: Sequence[Sequence[float]]) -> None:
    """Writes one table's points, and blank input cells for the rest."""
    for offset, column in enumerate(LENGTH_TABLE.columns):
        page.guide((first, left + offset, first + TABLE_POINTS - 1, left + offset), column)
        style = input_style(column, live=page.book.live) + ("" if offset else " fine-percent")
        for point in range(TABLE_POINTS):
            page.put(first + point, left + offset, points[point][offset] if point < len(points) else None, style)


def _write_length_tables(page: Page, top: int, settings: Settings) -> int:
    """Writes the numerical distributions side by side, and returns the last filled row."""
    owners, first = tabulated(settings), top + 4
    last = first + TABLE_POINTS - 1
    page.section(top, 0, LENGTH_TABLE.title, _LAST_COLUMN + 1)
    page.put(top + 1, 0, LENGTH_TABLE.help, "small")
    page.put(top + 2, 0, TABLE_OWNER, "bold")
    for index, owner in enumerate(owners):
        left = 1 + 2 * index
        page.merged(top + 2, left, (1, 2), owner.name if owner else None, "input text")
        page.guide((top + 2, left, top + 2, left), POPULATION_TABLE.columns[0], "PopulationNames")
        page.row(top + 3, left, [column.heading for column in LENGTH_TABLE.columns], "header right")
        _write_points(page, first, left, owner.table if owner else ())
    page.define("TableOwners", top + 2, 1, top + 2, 2 * len(owners))
    page.define("TablePoints", first, 1, last, 2 * len(owners))
    return first + max(len(owner.table) for owner in owners if owner) if any(owners) else first


def write_whisker(page: Page, top: int, settings: Settings) -> None:
    page.widths(30, 20, 20, 20, *[11] * 7, 62, 7, 11, 11)
    first = _write_table(
        page, top, EXPOSURE_TABLE, settings.exposures, [each.name for each in EXPOSURES], FREE_EXPOSURES
    )
    last = first + len(settings.exposures) + FREE_EXPOSURES - 1
    page.define("ExposureNames", first, 0, last)
    page.define("ExposurePopulations", first, 1, last, len(Source))

    rows = [_population_row(population) for population in settings.populations]
    first = _write_table(page, last + 2, POPULATION_TABLE, rows, [each.name for each in POPULATIONS], _FREE_POPULATIONS)
    last = first + len(rows) + _FREE_POPULATIONS - 1
    page.row(first - 1, _USED, ("Code", "Parameter 1 in Use", "Parameter 2 in Use"), "header right")
    for row, population in enumerate((*settings.populations, *[None] * _FREE_POPULATIONS), first):
        page.row(row, _USED, _parameters_in_use(row, population), ("live count", "live decimals4", "live decimals4"))
    columns = {"Names": 0, "Codes": _USED, "Firsts": _USED + 1, "Seconds": _USED + 2}
    columns |= {"Densities": _KEYS.index("density"), "Mattes": _KEYS.index("matte_density")}
    for name, column in (columns | {"Minimums": _KEYS.index("minimum")}).items():
        page.define(f"Population{name}", first, column, last)

    filled = _write_length_tables(page, last + 2, settings)
    page.sheet.set_h_pagebreaks([last + 2])
    page.sheet.print_area(0, 0, filled, _LAST_COLUMN)
