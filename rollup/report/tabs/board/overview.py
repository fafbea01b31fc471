"""Board: a picture of each side, and the worst parts, gaps and pairs of nets."""

import io
import math
from collections.abc import Sequence
from typing import NamedTuple

from rollup.assembly.board import BoardSide
from rollup.assess.assessment import Assessment
from rollup.assess.board.results import BoardRisk, GapEnd
from rollup.report.board_map.facts import board_sentence, conditions_sentence, map_facts, share_text
from rollup.report.board_map.picture import WIDTH_PX, side_picture
from rollup.report.board_map.scene import part_name, scene_of
from rollup.report.excel.book import FIRST_ROW, NOT_APPLICABLE, NOT_KNOWN, Content, OutputBook, Page
from rollup.report.excel.tables import Field, write_remarks, write_table
from rollup.report.wording import counted
from rollup.schema import layout

_MOST_ROWS = 20
_LEAST_SAVED_SHARE = 0.001
_WIDTHS = (5, 23, 25, 30, 24, 12, 12, 12, 12, 12)
# On the screen, at 100 %. The two pictures together are as wide as the columns.
_PICTURE_PX, _BETWEEN_PX, _ROW_PX = 600, 12, 20

_NUMBER = Field("No.", style="left")
_SHORTS, _SHARE = Field("Shorts", style="risk"), Field("Share", style="share")
_VOLTAGE = Field("Voltage (V)", style="count")
_PICTURE_REMARK = (
    "A pad has half the shorts of each of its gaps, and a part those of the whiskers that grow on it. Shares are of"
    " the board's shorts. For a map that you can zoom and search, run with --map FILE.html."
)


class _Listing(NamedTuple):
    """One of the tab's tables. `rows` are the first of `all_rows`."""

    title: str
    fields: Sequence[Field]
    rows: Sequence[Sequence[Content]]
    all_rows: int
    remark: str = ""


def _texts(*headings: str) -> list[Field]:
    return [Field(heading, style="text wrap") for heading in headings]


def _with_share(shorts: float | None, risk: BoardRisk) -> list[Content]:
    return [shorts, (shorts or 0) / risk.shorts if risk.shorts else NOT_KNOWN]


def _worst_parts(risk: BoardRisk) -> _Listing:
    rows: list[list[Content]] = []
    for part in risk.worst_parts[:_MOST_ROWS]:
        footprint = risk.board.footprints[part.footprint]
        names = [part_name(footprint), footprint.value, footprint.name]
        state = ["fitted" if part.fitted else "bare pads", footprint.side.value, len(footprint.pads)]
        line = NOT_APPLICABLE if part.line is None else part.line + 1
        rows.append([*names, *state, line, *_with_share(part.shorts, risk)])
    fields = [*_texts("Part", "Value", "Footprint", "Assessed As", "Side"), Field("Pads", style="count")]
    return _Listing(
        "Worst parts", [*fields, Field("Line", style="count"), _SHORTS, _SHARE], rows, len(risk.worst_parts)
    )


def _net(end: GapEnd) -> str:
    return "(unconnected)" if end.unconnected else end.net or "(no net)"


def _worst_gaps(risk: BoardRisk) -> _Listing:
    rows: list[list[Content]] = []
    for gap in risk.worst_gaps[:_MOST_ROWS]:
        ends = [gap.a.label, gap.b.label, _net(gap.a), _net(gap.b), gap.side.value]
        rows.append([*ends, gap.gap_mm, gap.voltage_v, *_with_share(gap.shorts, risk)])
    fields = [*_texts("From Pad", "To Pad", "From Net", "To Net", "Side"), Field("Gap (mm)", style="decimals3")]
    return _Listing("Worst gaps", [*fields, _VOLTAGE, _SHORTS, _SHARE], rows, len(risk.worst_gaps))


def _worst_net_pairs(risk: BoardRisk) -> _Listing:
    rows: list[list[Content]] = []
    worst_by_nets = {gap.nets: gap for gap in reversed(risk.worst_gaps)}
    for pair in risk.net_pairs[:_MOST_ROWS]:
        worst = worst_by_nets[pair.net_a, pair.net_b]
        names = [pair.net_a, pair.net_b, worst.a.label, worst.b.label]
        rows.append([*names, pair.gaps, pair.least_gap_mm, pair.voltage_v, *_with_share(pair.shorts, risk)])
    fields = [*_texts("Net", "Other Net", "Worst Gap: From Pad", "To Pad"), Field("Gaps", style="count")]
    fields += [Field("Least Gap (mm)", style="decimals3"), _VOLTAGE, _SHORTS, _SHARE]
    remark = "Each row adds up all gaps between two nets. Its voltage is the highest of them." * bool(rows)
    return _Listing("Worst pairs of nets", fields, rows, len(risk.net_pairs), remark)


def _wide_pads(risk: BoardRisk) -> _Listing:
    rows: list[list[Content]] = []
    worthwhile = [wide for wide in risk.wide_pads if wide.shorts_saved >= _LEAST_SAVED_SHARE * risk.shorts]
    for wide in worthwhile[:_MOST_ROWS]:
        footprint = risk.board.footprints[wide.footprint]
        names = [part_name(footprint), footprint.value, footprint.name, wide.package]
        widths_mm = [wide.lead_width_mm, wide.pad_width_mm, wide.needed_width_mm]
        rows.append([*names, *widths_mm, *_with_share(wide.shorts_saved, risk)])
    fields = _texts("Part", "Value", "Footprint", "Read As")
    fields += [Field(f"{what} Width (mm)", style="decimals3") for what in ("Lead", "Pad", "Needed")]
    fields += [Field("Shorts Saved", style="risk"), _SHARE]
    remark = (
        "The needed width is the lead's plus the Pad Margin setting, as in a plan. Check it against the part's data"
        " sheet and your soldering process before you narrow a pad."
    ) * bool(rows)
    if slight := len(risk.wide_pads) - len(worthwhile):
        remark += f" Not listed: {counted(slight, 'part')} whose saving is under {share_text(_LEAST_SAVED_SHARE)}."
    return _Listing("Pads that are wider than they need be", fields, rows, len(worthwhile), remark.strip())


def _write_listing(page: Page, top: int, listing: _Listing) -> int:
    """Returns the row for the next table."""
    of_all = f": the first {len(listing.rows)} of {listing.all_rows:,}" if listing.all_rows > len(listing.rows) else ""
    page.section(top, 0, listing.title + of_all, len(_WIDTHS))
    if not listing.rows:
        return write_remarks(page, top + 1, len(_WIDTHS), [listing.remark or "None was found."]) + 1
    numbered = ([number, *row] for number, row in enumerate(listing.rows, 1))
    table = write_table(page, top + 1, [_NUMBER, *listing.fields], numbered)
    return write_remarks(page, table.last + 1, len(_WIDTHS), filter(None, [listing.remark])) + 1


def _write_facts(page: Page, assessment: Assessment, risk: BoardRisk) -> int:
    """Returns the next free row."""
    row = FIRST_ROW
    for fact in map_facts(assessment, risk):
        page.put(row, 0, fact.label, "bold")
        page.put(row, 2, NOT_KNOWN if fact.shorts is None else fact.shorts, "risk bold")
        page.merged(row, 3, (1, len(_WIDTHS) - 3), fact.remark, "indent" + " alarm" * fact.is_alarm)
        row += 1
    if missing := [part.designator for part in risk.parts if part.shorts is None]:
        more = f" and {len(missing) - _MOST_ROWS:,} more" * (len(missing) > _MOST_ROWS)
        text = f"NOT ASSESSED, and so in none of the tables: {', '.join(missing[:_MOST_ROWS])}{more}"
        page.merged(row, 0, (1, len(_WIDTHS)), text, "alarm wrap")
        row += 1
    remarks = [f"{board_sentence(risk)}. {conditions_sentence(assessment, risk)}", _PICTURE_REMARK]
    return write_remarks(page, row, len(_WIDTHS), remarks)


def _place_pictures(page: Page, top: int, risk: BoardRisk, *, complete: bool) -> int:
    """Side by side. Returns the next free row."""
    scene, scale = scene_of(risk), _PICTURE_PX / WIDTH_PX
    pictures = [side_picture(scene, side, complete=complete) for side in BoardSide]
    for place, picture in enumerate(pictures):
        options = {"image_data": io.BytesIO(picture.png), "x_scale": scale, "y_scale": scale, "object_position": 2}
        options |= {"x_offset": place * (_PICTURE_PX + _BETWEEN_PX)}
        options |= {"description": f"{picture.title}: the board's pads, coloured by their expected shorts"}
        page.sheet.insert_image(top, 0, "board.png", options)
    return top + math.ceil(pictures[0].height_px * scale / _ROW_PX)


def write_board(book: OutputBook, assessment: Assessment, risk: BoardRisk) -> Page:
    page = book.page(layout.BOARD)
    page.widths(*_WIDTHS)
    row = _write_facts(page, assessment, risk)
    row = _place_pictures(page, row + 1, risk, complete=assessment.complete) + 1
    page_breaks = []
    for printed_together in ((_worst_parts,), (_worst_gaps,), (_worst_net_pairs, _wide_pads)):
        page_breaks.append(row)
        for listing in printed_together:
            row = _write_listing(page, row, listing(risk))
    page.sheet.set_h_pagebreaks(page_breaks)
    return page
