"""The tabs that calculate. The template and the results both have them, written by this one writer."""

from collections.abc import Iterator

from rollup.inputs.cells.text import in_natural_order
from rollup.parts.build.resolve import PACKAGE_CHOICES
from rollup.report.excel.book import FIRST_ROW, OutputBook, Page
from rollup.report.tabs.findings.summary import write_summary
from rollup.report.tabs.lines.changes import write_changes, write_notice
from rollup.report.tabs.lines.roll_up import write_roll_up
from rollup.report.tabs.live.calculation import Calculation
from rollup.report.tabs.live.joints import write_joints
from rollup.report.tabs.live.packages import write_packages
from rollup.report.tabs.settings.lists import write_lists
from rollup.report.tabs.settings.model import write_model
from rollup.report.tabs.settings.shorting import write_shorting
from rollup.report.tabs.settings.user_notes import write_user_notes
from rollup.report.tabs.settings.whisker import write_whisker
from rollup.report.tabs.workings.crossings import write_crossings
from rollup.report.tabs.workings.geometry import write_geometry
from rollup.report.tabs.workings.integrals import write_workings
from rollup.report.tabs.workings.plots import write_plots
from rollup.report.tabs.workings.shown_line import line_label, line_to_show
from rollup.report.tabs.workings.whisker_line import write_whisker_line
from rollup.schema import layout
from rollup.studies.studies import Studies


def _pages(book: OutputBook, calculation: Calculation, studies: Studies) -> Iterator[Page]:
    settings, shown = calculation.assessment.settings, line_to_show(calculation.detail)
    yield write_summary(book, studies)
    write_user_notes(book, settings)
    yield write_roll_up(book, calculation)
    yield write_model(book, calculation.detail, shown)
    whisker = book.page(layout.WHISKER)
    write_whisker(whisker, write_whisker_line(whisker, shown) if shown or book.live else FIRST_ROW, settings)
    yield whisker
    if shown or book.is_template:
        yield write_plots(book, settings, shown)
    yield write_shorting(book, settings)


def write_calculating_tabs(book: OutputBook, calculation: Calculation, studies: Studies, why_values: str = "") -> None:
    """Writes the tabs from Summary to Shorting Prob. `why_values` says why a workbook has no formulas."""
    for page in _pages(book, calculation, studies):
        write_notice(page, why_values)


def _write_lists(book: OutputBook, calculation: Calculation) -> None:
    settings, lines = calculation.assessment.settings, calculation.assessment.interpretations if book.live else []
    finishes = [settings.finish, *(each.finish_text.value for each in lines)]
    solders = [settings.solder, *(each.line.texts.get("solder", settings.solder) for each in lines)]
    if book.is_template:
        known = [row.common.name for row in calculation.packages if row.common]
        packages = sorted({*known, *PACKAGE_CHOICES}, key=lambda name: in_natural_order(name.lower()))
        write_lists(book, finishes, solders, packages=packages)
    else:
        write_lists(book, finishes, solders, [line_label(*each) for each in enumerate(lines)])


def write_working_tabs(book: OutputBook, calculation: Calculation, *, has_library: bool = False) -> None:
    """Writes the hidden tabs that the others rest on."""
    detail = calculation.detail
    if book.live or detail.crossings.parts:
        write_geometry(book, detail)
        write_crossings(book, detail)
    if book.live:
        shown = line_to_show(detail)
        write_joints(book, calculation)
        write_packages(book, calculation)
        write_workings(book, calculation.assessment, shown.exposure if shown else None)
        write_changes(book, detail, has_library=has_library)
    _write_lists(book, calculation)
