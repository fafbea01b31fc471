"""One line on Model, as the paper's Tables 6 to 10 and 14 show it.

For a gull-wing line, `ShownChain` is 1, and each figure is a formula over the figures above it. For any other line the
figures are looked up on Crossings.
"""

from collections.abc import Callable, Sequence

from rollup.assess.detail import Detail
from rollup.model.bridging import Integration
from rollup.model.geometry.reach import EQUAL_WEIGHT, INTERVALS
from rollup.model.geometry.shapes import Source
from rollup.parts.part import Origin
from rollup.report.excel import formulas, joint_formulas
from rollup.report.excel.book import DASH, FIRST_ROW, NOT_KNOWN, UNKNOWN, Formula, Page, cell, listed, quoted
from rollup.report.excel.formulas import first_that_holds
from rollup.report.tabs.live.joint_steps import dimensions_of_a_joint
from rollup.report.tabs.live.packages import GULLWING_KEYS
from rollup.report.tabs.workings.crossings import MEASURES, slot
from rollup.report.tabs.workings.geometry import DISTANCE, dimension_heading, dimension_keys, dimension_style
from rollup.report.tabs.workings.integrals import SHOWN
from rollup.report.tabs.workings.model_values import crossing_values, line_values
from rollup.report.tabs.workings.shown_line import ShownLine, if_computed, of_line, shown_choice, unless_absent
from rollup.schema.columns import DIMENSION_KEYS

LEFT = 3
_LEAST_COLUMNS = 4
_IS_JOINT, _IS_CHAIN = "ISNUMBER(ShownJoint)", "ShownChain=1"
_CHANCE = f"IF(Integration={quoted(Integration.EXACT)},{{exact}},{{spreadsheet}})"
_FIGURES = {key: (field.heading, field.name) for key, field in MEASURES.items()}
_FIGURES["view_factor"] = "View Factor", "CrossingViewFactors"
_MEASURE_TABLES = {
    "Table 7: joint parameters": ("spacing_mm", "thickness_ratio", "metric"),
    "Table 8: areas": ("area_mm2", "side_area_mm2"),
    "Table 9: view factors": ("view_factor",),
    "Table 10: spacing limits": ("minimum_mm", "maximum_mm"),
}


def _origin_on_joints(key: str) -> str:
    """Where a dimension of a row on Joints came from."""
    otherwise = f"IF(INDEX(JointIsGuess,ShownJoint)=1,{quoted(Origin.GUESS)},{quoted(Origin.CATALOGUE)})"
    if key == "span_length_mm":
        otherwise = f"IF(ISNUMBER(INDEX(Joint_lead_span_mm,ShownJoint)),{quoted(Origin.DERIVED)},{otherwise})"
    elif key in (*joint_formulas.DERIVED, "gaps"):
        otherwise = quoted(Origin.DERIVED)
    elif key in ("pad_thickness_mm", "bulge_mm"):
        otherwise = quoted(Origin.DEFAULT)
    cases = [
        (f"ISTEXT(INDEX(Joint_{key},ShownJoint))", DASH),
        (f"ISNUMBER({of_line(f'Typed_{key}')})", quoted(Origin.BOM)),
        (f"ISNUMBER(INDEX(Stated_{key},ShownJoint))", quoted(Origin.NAME)),
    ]
    return first_that_holds(cases, otherwise)


def _intervals(source: Source) -> tuple[str, str]:
    return f"ShownStarts_{source}", f"ShownEnds_{source}"


class LineTables:
    """Writes downwards from `row`: labels in one column, and beside them a column for each crossing."""

    def __init__(self, page: Page, detail: Detail, shown: ShownLine | None) -> None:
        self.page, self.detail, self.shown, self.row = page, detail, shown, FIRST_ROW
        self.count = max((len(Source), *(len(part.crossings) for part in detail.crossings.parts)))
        self.width = max(self.count, _LEAST_COLUMNS)
        self._line = line_values(shown) if shown else {}
        self._crossings = crossing_values(shown) if shown else {}
        # The cell of each dimension, and the row of each figure of the crossings.
        self._dimension_at: dict[str, str] = {}
        self._row_of: dict[str, int] = {}

    def _label(self, label: str, style: str = "ruled") -> int:
        self.page.put(self.row, LEFT, label, style)
        self.row += 1
        return self.row - 1

    def _section(self, title: str) -> None:
        self.page.section(self.row, LEFT, title, self.width + 1)
        self.row += 1

    def _single(self, label: str, formula: Formula, style: str, name: str = "") -> str:
        row = self._label(label)
        self.page.put(row, LEFT + 1, formula, f"live {style} ruled")
        if name:
            self.page.define(name, row, LEFT + 1)
        return cell(row, LEFT + 1)

    def _wide(self, label: str, content: Formula | str | None, style: str, lines: int = 1) -> None:
        self.page.merged(self.row, LEFT + 1, (lines, self.width), content, style)
        self._label(label, "plain")
        self.row += lines - 1

    def _cells(self, offset: int) -> dict[str, str]:
        """What the chain's formulas refer to in one crossing's column."""
        own = {key: cell(row, LEFT + 1 + offset) for key, row in self._row_of.items()}
        return self._dimension_at | {"pitch_mm": self._dimension_at["distance_mm"]} | own

    def _by_crossing(
        self, key: str, label: str, text: str | Callable[[int], str], style: str, *, array: bool = False
    ) -> None:
        """Writes a row of the crossings. In `text`, a key in braces is that figure of the same crossing."""
        row = self._row_of[key] = self._label(label, "header" if "header" in style else "ruled")
        values = self._crossings.get(key, ())
        for offset in range(self.count):
            cells, value = self._cells(offset), values[offset] if offset < len(values) else None
            probe = "ShownExposure" if key == "row" else cells["row"]
            template = text if isinstance(text, str) else text(offset)
            formula = unless_absent(probe, template.format_map(cells), value, is_array=array)
            self.page.put(row, LEFT + 1 + offset, formula, style if "header" in style else f"live {style} ruled")

    @staticmethod
    def _chain_or(looked_up: str, in_chain: Callable[[Source], str]) -> Callable[[int], str]:
        sources = list(Source)
        return lambda offset: (
            f"IF({_IS_CHAIN},{in_chain(sources[offset])},{looked_up})" if offset < len(sources) else looked_up
        )

    def chooser(self) -> None:
        page, book = self.page, self.page.book
        self._section("One line in detail")
        page.define("ShownLine", self.row, LEFT + 1)
        if book.live and not book.is_template:
            rule = {"validate": "list", "source": "=LineChoices", "input_message": "Choose a line, or type its number."}
            page.sheet.data_validation(self.row, LEFT + 1, self.row, LEFT + 1, rule | {"show_error": False})
        label = "Type a line's number" if book.is_template else "Choose a line" if book.live else "The worst line"
        choice = shown_choice(self.shown, is_template=book.is_template)
        self._wide(label, choice, "input text bold left" if book.live else "bold")
        for key, label, name, style, lines in (
            ("read_as", "Read as", "LineParts", "live", 1),
            ("status", "Status", "LineStatuses", "live", 1),
            ("shorts", "Total shorts of the line", "LineShorts", "live risk bold left", 1),
            ("reason", "Reason", "LineReasons", "small wrap", 4),
        ):
            self._wide(label, unless_absent("ShownRow", of_line(name), self._line.get(key)), style, lines)
        source = f'IF({_IS_JOINT},"the catalogue, on the hidden tab Outlines",INDEX(GeometrySources,ShownGeometry))'
        self._wide("Source of the outline", if_computed(source, self._line.get("source")), "small wrap", lines=2)

    def dimensions(self) -> None:
        on_geometry = dimension_keys(self.detail.crossings.parts)
        needed = {*on_geometry, *(GULLWING_KEYS if self.page.book.live else ())}
        keys = [key for key in dict.fromkeys((*DIMENSION_KEYS, *on_geometry)) if key in needed]
        self._section("Table 6: dimensions, and where each came from")
        self._dimension_at = dict.fromkeys(GULLWING_KEYS, DASH)
        self._dimension_at |= {key: cell(row, LEFT + 1) for row, key in enumerate(keys, self.row)}
        for key in keys:
            self._dimension(key, on_geometry)
        distance = f"IF({_IS_JOINT},INDEX(Joint_distance_mm,ShownJoint),INDEX(GeometryDistances,ShownGeometry))"
        style = dimension_style("distance_mm", self.detail.assessment.settings.digits)
        found = if_computed(distance, self._line.get("distance_mm"))
        self._dimension_at["distance_mm"] = self._single(DISTANCE, found, style)

    def _dimension(self, key: str, on_geometry: Sequence[str]) -> None:
        at_run, live = [DASH, DASH], [DASH, DASH]
        if key in on_geometry:
            at_run = [f"INDEX(Dimensions,ShownGeometry,{2 * on_geometry.index(key) + each})" for each in (1, 2)]
        if key in dimensions_of_a_joint():
            live = [f"INDEX(Joint_{key},ShownJoint)", _origin_on_joints(key)]
        value, origin = (f"IF({_IS_JOINT},{now},{then})" for now, then in zip(live, at_run, strict=True))
        if key in joint_formulas.DERIVED:
            is_derived = f"AND({_IS_CHAIN},{cell(self.row, LEFT + 2)}={quoted(Origin.DERIVED)})"
            value = f"IF({is_derived},{joint_formulas.DERIVED[key].format_map(self._dimension_at)},{value})"
        style = dimension_style(key, self.detail.assessment.settings.digits)
        self._single(dimension_heading(key), if_computed(value, self._line.get(key)), style)
        self.page.put(
            self.row - 1, LEFT + 2, if_computed(origin, self._line.get(f"{key}_origin")), "small indent ruled"
        )

    def measures(self) -> None:
        def row(offset: int) -> str:
            exists = f"COUNTIF(CrossingGeometries,ShownGeometry)>{offset}"
            on_crossings = f"IF({exists},MATCH(ShownGeometry,CrossingGeometries,0)+{offset},{DASH})"
            return f"IF({_IS_JOINT},{0 if offset < len(Source) else DASH},{on_crossings})"

        self._by_crossing("row", "Row on Crossings", row, "small right")
        self.page.heights.least[self.row] = 32
        for key, label, style in (("label", "Crossing", "header right"), ("source", "Whiskers grow on", "right")):
            self._by_crossing(key, label, self._chain_or(f"INDEX(Crossing{key.title()}s,{{row}})", quoted), style)
        self._name_row("ShownSources", "source")
        # A metric refers to the areas below it, so every row has its place before any is written.
        places = [key for keys in _MEASURE_TABLES.values() for key in ("", *keys)]
        self._row_of |= {key: row for row, key in enumerate(places, self.row) if key}
        for title, keys in _MEASURE_TABLES.items():
            self._section(title)
            for key in keys:
                self._measure(key)

    def _measure(self, key: str) -> None:
        label, name = _FIGURES[key]
        text = self._chain_or(f"INDEX({name},{{row}})", lambda source: joint_formulas.measures(source)[key])
        self._by_crossing(key, label, text, "decimals6")

    def _name_row(self, name: str, key: str) -> None:
        self.page.define(name, self._row_of[key], LEFT + 1, self._row_of[key], LEFT + self.count)

    def bridging(self) -> None:
        def ruled(source: Source) -> str:
            extent = f"(MAX(ShownEnds_{source})-MIN(ShownStarts_{source}))"
            return formulas.spreadsheet_bridging(*_intervals(source), extent, str(EQUAL_WEIGHT), slot(SHOWN, source))

        def exact(source: Source) -> str:
            return formulas.exact_bridging(*_intervals(source), str(EQUAL_WEIGHT), slot(SHOWN, source))

        self._section("Whiskers (see Whisker for Tables 11 to 13)")
        sources = listed(Source).replace("{", "{{").replace("}", "}}")
        density = f"INDEX(ShownDensities,1,MATCH({{source}},{sources},0))"
        self._by_crossing("density", "Whisker density (per mm²)", density, "count")
        self._section("Bridging")
        for each, name, chance in ((Integration.SPREADSHEET, "Rule", ruled), (Integration.EXACT, "Exact", exact)):
            text = self._chain_or(f"INDEX({name}Chances,{{row}},ShownExposure)", chance)
            self._by_crossing(each.value, f"P(bridge), {each}", text, "risk", array=True)

    def shorts(self) -> None:
        self._section("Table 14: gaps and voltage")
        gaps = self._chain_or("INDEX(CrossingGaps,{row})", lambda _: of_line("LineGaps"))
        self._by_crossing("gaps", "Gaps (lead spaces)", gaps, "count")
        self._single("Applied voltage (V)", if_computed(of_line("LineVoltages"), self._line.get("voltage")), "count")
        self._single(
            "Shorting probability", if_computed(of_line("LineShortings"), self._line.get("shorting")), "chance"
        )
        self._section("Table 14: shorts")
        per_gap = f"{{area_mm2}}*{{density}}*{{view_factor}}*{of_line('LineUncoated')}*{_CHANCE}"
        self._by_crossing("per_gap", "Bridges per gap", per_gap, "risk")
        self._by_crossing("per_part", "Bridges per part", "{gaps}*{per_gap}", "risk")
        self._by_crossing("shorts", "Shorts per part", f"{{per_part}}*{of_line('LineShortings')}", "risk")
        first, last = (self._cells(offset)["shorts"] for offset in (0, self.count - 1))
        total = self._line.get("total")
        summed = Formula(
            f"IF(ISTEXT(ShownExposure),{UNKNOWN},SUM({first}:{last}))", NOT_KNOWN if total is None else total
        )
        # On a board this is the part on its commonest pads. The line's total, above, has the real gaps and nets.
        label = "Shorts per part, before nets" if self.detail.assessment.placed else "TOTAL SHORTS per part"
        self._single(label, summed, "risk bold result")

    def lookups(self) -> None:
        """What other tabs take from here. It is not printed."""
        self._section("Where the formulas look")
        number = 'VALUE(LEFT(ShownLine,FIND(":",ShownLine&":")-1))'
        row = f"MATCH({number},LineNumbers,0)"
        exposure = f"IF(ISNUMBER({of_line('LineGaps')}),{of_line('LineExposures')},{DASH})"
        is_chain = f"IF({_IS_JOINT},1,IF(ISNUMBER(INDEX(GeometryDistances,ShownGeometry)),1,0))"
        for name, label, probe, text in (
            ("ShownRow", "Position on Roll Up", "0", f"IFERROR(IF(INDEX(LineFilled,{row})>0,{row},{DASH}),{DASH})"),
            ("ShownExposure", "Exposure No.", "ShownRow", exposure),
            ("ShownGeometry", "Geometry No.", "ShownExposure", of_line("LineGeometries")),
            ("ShownJoint", "Row on Joints", "ShownExposure", of_line("LineJoints")),
            ("ShownChain", "Worked out here", "ShownExposure", is_chain),
        ):
            self._single(label, unless_absent(probe, text, self._line.get(name)), "count", name)
        for key, label, text in (
            ("growing", "Growing area per part (mm²)", "{gaps}*{area_mm2}"),
            ("aimed", "× view factor", "{growing}*{view_factor}"),
            ("bridging", "× P(bridge)", f"{{aimed}}*{_CHANCE}"),
        ):
            self._by_crossing(key, label, text, "risk")
            self._name_row(f"Shown{key.title()}Areas", key)
        self._section("Table 4: the spacings of each source's narrowest crossing")
        for offset, source in enumerate(Source):
            self._spacings(source, joint_formulas.unsorted_points(source).format_map(self._cells(offset)))

    def _spacings(self, source: Source, unsorted_points: str) -> None:
        page, reach = self.page, self.detail.crossings.reach
        narrowest = self.shown.sources[source].narrowest if self.shown else None
        plotted = (
            f'SUMIFS(CrossingNumbers,CrossingGeometries,ShownGeometry,CrossingSources,"{source}",CrossingPlotted,"yes")'
        )
        found = f"IF({_IS_JOINT},0,IF({plotted}>0,{plotted},{DASH}))"
        number = None if narrowest is None else narrowest + 1
        crossing = self._single(f"{source.title()}: row on Crossings", if_computed(found, number), "count")
        for label, name, table, in_chain, values in (
            ("points (mm)", "Points", "SpacingPoints", f"SMALL({unsorted_points},{{}})", reach.points_mm),
            ("weights", "Weights", "SpacingWeights", str(EQUAL_WEIGHT), reach.weights),
        ):
            row = self._label(f"{source.title()}: {label}")
            for rank in range(1, values.shape[1] + 1):
                text = f"IF({_IS_CHAIN},{in_chain.format(rank)},INDEX({table},{crossing},{rank}))"
                value = None if narrowest is None else values[narrowest, rank - 1]
                page.put(
                    row, LEFT + rank, unless_absent(crossing, text, value, is_array=name == "Points"), "live decimals4"
                )
            page.define(f"Shown{name}_{source}", row, LEFT + 1, row, LEFT + values.shape[1])
        for name, first in (("Starts", LEFT + 1), ("Ends", LEFT + 2)):
            page.define(f"Shown{name}_{source}", self.row - 2, first, self.row - 2, first + INTERVALS - 1)
