"""Two spreadsheets recalculate what rollup wrote. Every expected value is a stored one, or that of a fresh run.

The edits here are combinations, tables and slips. test_declared_effects.py tries each column and setting by itself.
"""

import math
import zipfile
from types import SimpleNamespace

import pytest

import rollup
from rollup.report.tabs.lines import changes
from rollup.report.template import save_template
from rollup.schema.settings import Settings
from tests.gnumeric import Recalculated
from tests.office import ERROR, Recalculation, Session, convert
from tests.report.awkward import write_awkward
from tests.report.trials import Trials
from tests.support import EXAMPLES, SAMPLES, Editor, write

pytestmark = pytest.mark.slow

_SOLDER, _LEAD = "solder, contaminated", "lead, contaminated"
_NO_PARAMETERS = {"Parameter 1": None, "Parameter 2": None}
_FRACTILES = {"Short Fraction (%)": 0.5, "Short Length (mm)": 0.02, "Long Fraction (%)": 0.998, "Long Length (mm)": 0.2}
_BY_PARAMETERS = {"lognormal": (-4, 0.8), "log-Cauchy": (-4, 0.3), "Cauchy": (0.02, 0.004), "Weibull": (0.03, 1.3)}
_BOM = """
    Reference,Package,Quantity,Lead Finish,Solder
    U1,LQFP-64,1,,
    U2 U3,TSSOP-20,2,matte tin,Sn63Pb37
    "C1-C3, C4 (DNP)",0402,4,,
    U4,SOIC-8,0,hot solder dip,
    H1,MountingHole_3.2mm,1,,
    """
# Names that are equal in a cell, or as patterns, and the parts that coating or tin-lead paste treat differently.
_MATERIALS = """
    Reference,Package,Quantity,Lead Finish,Solder
    U1,SOIC-8,1,matte tin,SAC305 T4
    U2,SOIC-8,1,matte\x01tin,SAC305\x01T4
    U3,SOIC-8,1,MATTE TIN,sac305 t4
    U4,SOIC-8,1,*,Sn6?Pb3~
    U5,BGA-256_P1.0mm,1,,Sn63Pb37
    U6,BGA-256_P1.0mm,1,Sn63Pb37,Sn63Pb37
    """
_FILLED = (
    {"references": "U1", "package": "TQFP-128_14x14mm_P0.4mm"},
    {"package": "0603", "quantity": 2, "solder": "Sn63Pb37"},
    {"package": "SOT-23", "quantity": 1, "notes": "DNP"},
)


def _results(source, path, **options):
    rollup.run(source, **options).save(path)
    return path


def _population(name, cells):
    return lambda editor: editor.set_whisker("Population", name, cells)


def _lengths(distribution, *, by_fractiles, minimum=None):
    given = dict(zip(_NO_PARAMETERS, _BY_PARAMETERS[distribution], strict=True))
    cells = _NO_PARAMETERS | _FRACTILES if by_fractiles else given
    return _population(_SOLDER, {"Distribution": distribution, "Minimum Length (mm)": minimum, **cells})


def _own_table(editor):
    editor.set_whisker("Population", "mine", {"Distribution": "numerical", "Density (per mm²)": 50})
    editor.set_table(1, "mine", [(0.3, 0.02), (0.9, 0.11), (0.9, 0.2), (1, 0.7)])
    editor.set_whisker("Exposure", "ours", {"On Leads": "mine", "On Solder": "tabulated example", "On Pads": _LEAD})
    return editor.set("Exposure", "ours")


LIVE_EDITS = {
    "finish": lambda editor: editor.set("Lead Finish", "NiPdAu").set("Exposure", "long-term"),
    "quantity": lambda editor: editor.set_line(1, {"Quantity": 7}).set_line(4, {"Quantity": 900}),
    "line voltage": lambda editor: editor.set_line(1, {"Voltage (V)": 1.8}).set_line(3, {"Voltage (V)": 0}),
    "line coating": lambda editor: editor.set("Coating (%)", 0.9).set_line(1, {"Coating (%)": 0.2}),
    "line materials": lambda editor: editor.set_line(1, {"Solder": "Sn63Pb37", "Lead Finish": "matte tin"}),
    "dip": lambda editor: (
        editor.set("Lead Finish", "hot solder dip")
        .set("Undipped (%)", 0.3)
        .set("Exposure", "long-term")
        .set_line(1, {"Undipped (%)": 0.05})
    ),
    "density": _population(_SOLDER, {"Density (per mm²)": 300}),
    "matte density": _population(_LEAD, {"Density on Matte Tin (per mm²)": 5000}),
    **{f"{name} by parameters": _lengths(name, by_fractiles=False) for name in _BY_PARAMETERS},
    **{f"{name} by fractiles": _lengths(name, by_fractiles=True, minimum=0.005) for name in _BY_PARAMETERS},
    "lognormal with a minimum beyond the gap": _lengths("lognormal", by_fractiles=False, minimum=0.2),
    "very wide lognormal": _population(_SOLDER, {"Parameter 2": 40}),
    "own table and exposure": _own_table,
    "lognormal shorting": lambda editor: editor.set("Lognormal μ (ln V)", 2.5).set("Lognormal σ", 1.1),
    "inverse Gaussian": lambda editor: (
        editor.set("Shorting Model", "inverse Gaussian")
        .set("Inverse Gaussian λ (V)", 20)
        .set("Inverse Gaussian μ (V)", 12)
        .set("Inverse Gaussian γ (V)", -1)
        .set_line(1, {"Voltage (V)": 9})
    ),
    "dimension of zero": lambda editor: editor.set_line(1, {"Solder Bulge (mm)": 0}),
    "harmless note": lambda editor: editor.set_line(1, {"Notes": "Surface mount, checked", "Quantity": 2}),
    "pitch under an own table": lambda editor: _own_table(editor).set_line(1, {"Pitch (mm)": 0.45}),
    "exact integral": lambda editor: editor.set("Integration", "exact").set_line(1, {"Pad Width (mm)": 0.25}),
    "always": lambda editor: editor.set("Shorting Model", "always"),
}

STALE_EDITS = {
    "dimension of a chip": lambda editor: editor.set_line(3, {"Solder Bulge (mm)": 0}),
    "dimension with its unit": lambda editor: editor.set_line(1, {"Pitch (mm)": "20 mil"}),
    "DNP in a note": lambda editor: editor.set_line(1, {"Notes": "Do not populate"}),
    "wildcard for a solder": lambda editor: editor.set_line(1, {"Solder": "Sn6*"}),
    "unlisted finish": lambda editor: editor.set_line(1, {"Lead Finish": "Au over Ni over Cu"}),
    "quantity in words": lambda editor: editor.set_line(1, {"Quantity": "two"}),
    "a hole becomes a part": lambda editor: editor.set_line(5, {"Package": "SOIC-8"}),
    "new line": lambda editor: editor.set_line(6, {"Package": "SOIC-8", "Quantity": 1}),
    "total typed over": lambda editor: editor.set_line(1, {"Total Shorts": 0}),
    "DNP with its count cleared": lambda editor: editor.set_line(3, {"Not Fitted": None}),
    "blank parameter": lambda editor: editor.set("Lognormal μ (ln V)", None),
    "parts library": lambda editor: editor.set_line(1, {"Pitch (mm)": 0.5}, "Parts Library"),
}

IMPOSSIBLE_EDITS = {
    "blank density": _population(_SOLDER, {"Density (per mm²)": None}),
    "negative density": _population(_SOLDER, {"Density (per mm²)": -5}),
    "negative spread": _population(_SOLDER, {"Parameter 2": -0.5}),
    "table short of 100 %": lambda editor: _own_table(editor).set_table(1, "mine", [(0.1, 0.02)] * 4),
    "one parameter": _population(_SOLDER, {"Parameter 2": None}),
    "no distribution": _population(_SOLDER, {"Distribution": None}),
    "unknown exposure": lambda editor: editor.set("Exposure", "wet"),
    "coating over all": lambda editor: editor.set("Coating (%)", 40),
}


_LINE_COUNT = 5
# What can be chosen or typed on Model, by the line that it names.
_LINE_CHOICES = {2: "2: U2 U3", 4: "4: U5", 10: 10, 13: "13:"}


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    return tmp_path_factory.mktemp("recalculation")


@pytest.fixture(scope="module")
def results(folder):
    return _results(write(folder / "bom.csv", _BOM), folder / "base.xlsx")


def _workbooks_of_every_kind(folder, trials):
    for sample in sorted(SAMPLES.glob("*.xlsx")):
        yield _results(sample, folder / sample.name)
    yield _results(write_awkward(folder / "awkward.csv"), folder / "awkward.xlsx", max_shorts=1e3)
    # From a hundred rows on, LibreOffice calculates whole columns at once.
    many = "Package,Quantity\n" + "SOIC-8,1\n0603,2\n" * 60
    yield _results(write(folder / "many.csv", many), folder / "many.xlsx")
    yield _results(SAMPLES / "tqfp128.xlsx", folder / "traced.xlsx", method="traced")
    for name, text in {
        "unknown": "U1,Gizmo,1",
        "holes": "H1,MountingHole,1",
        "none fitted": "U1,SOIC-8,0\nU2,0603,0",
    }.items():
        bom = write(folder / f"{name}.csv", f"Reference,Package,Quantity\n{text}\n")
        yield _results(bom, folder / f"{name}.xlsx", max_shorts=1)
    for name in ("own table and exposure", "Cauchy by fractiles", "log-Cauchy by parameters", "Weibull by fractiles"):

        def edit(editor, name=name):
            LIVE_EDITS["inverse Gaussian"](LIVE_EDITS[name](editor)).set("Geometric Mean for Midpoints", "no")

        yield _results(trials.saved(edit, folder / "edited.xlsx"), folder / f"{name}.xlsx")
    for name in ("whisker-lengths", "breakdown-voltages"):
        rollup.fit(EXAMPLES / f"{name}.csv").save(folder / f"{name}.xlsx")
        yield folder / f"{name}.xlsx"
    yield _results(write(folder / "materials.csv", _MATERIALS), folder / "materials.xlsx", coating_percent=40)
    for name, lines in (("template", ()), ("filled template", _FILLED)):
        save_template(folder / f"{name}.xlsx", Settings(credit_self_mitigation=True), lines)
        yield folder / f"{name}.xlsx"


@pytest.fixture(scope="module")
def workbooks(folder, results):
    return list(_workbooks_of_every_kind(folder, Trials(None, results, _LINE_COUNT)))


def _with_a_wrong_total(results, planted):
    stored = f"<v>{Editor(results, values=True).named('ExpectedShorts').value!r}</v>".encode()
    with zipfile.ZipFile(results) as source, zipfile.ZipFile(planted, "w") as target:
        for name in source.namelist():
            content = source.read(name)
            target.writestr(name, content.replace(stored, b"<v>77</v>", 1) if name.endswith("/sheet1.xml") else content)
    return planted


def _show_lines(session, results):
    """By line: the total on Model, the bridges on Whisker, the notice and the error cells, once it is chosen."""
    editor, shown = Editor(results), {}
    choice = editor.named("ShownLine")
    total = editor.find("TOTAL SHORTS per part", "Model").offset(column=1)
    bridges = editor.find("Total whiskers bridging, per gap", "Whisker").offset(column=1)
    areas = ("Model", total.coordinate), ("Whisker", bridges.coordinate), ("Summary", "A3")
    with session.opened(results):
        for number, label in _LINE_CHOICES.items():
            with session.edited({(choice.parent.title, choice.coordinate): label}):
                shown[number] = [*(session.read(*area) for area in areas), session.error_cells()]
    return shown


@pytest.fixture(scope="module")
def office(folder, results, workbooks):
    session = Session(folder)
    trials = Trials(session, results, _LINE_COUNT)
    with session.opened(results):
        shown = {name: trials.shown(edit) for name, edit in (LIVE_EDITS | STALE_EDITS | IMPOSSIBLE_EDITS).items()}
        restored = trials.shown()
    written = {path.name: Recalculation(session, path) for path in workbooks}
    planted = Recalculation(session, _with_a_wrong_total(results, folder / "planted.xlsx"))
    lines = _show_lines(session, folder / "awkward.xlsx")
    session.run()
    assert restored.notice == [changes.CURRENT]
    return SimpleNamespace(trials=trials, shown=shown, restored=restored, written=written, planted=planted, lines=lines)


def test_every_formula_stores_what_libreoffice_computes(office):
    for name, recalculation in office.written.items():
        assert recalculation.formula_count > 10
        assert (name, recalculation.differences()[:5], recalculation.error_cells) == (name, [], [])


def test_every_formula_stores_what_gnumeric_computes(workbooks):
    for path in workbooks:
        assert (path.name, Recalculated(path).differences()[:5]) == (path.name, [])


def test_gnumeric_does_recalculate(results, tmp_path):
    planted = Recalculated(_with_a_wrong_total(results, tmp_path / "planted.xlsx"))
    assert [difference[:3] for difference in planted.differences()] == [("Summary", "A6", 77)]


def test_libreoffice_does_recalculate(office):
    assert [difference[:3] for difference in office.planted.differences()] == [("Summary", "A6", 77)]


@pytest.mark.parametrize("name", LIVE_EDITS)
def test_a_live_edit_gives_the_total_of_a_fresh_run(office, tmp_path, name):
    shown, fresh = office.shown[name], rollup.run(office.trials.saved(LIVE_EDITS[name], tmp_path / "edited.xlsx"))
    assert fresh.complete
    assert not math.isclose(fresh.expected_shorts, office.restored.total[0], rel_tol=1e-5)
    assert shown.total == [pytest.approx(fresh.expected_shorts, rel=1e-6)]
    assert (shown.notice, shown.study_notice) == ([changes.STUDIES_STALE], [changes.THIS_STALE])


@pytest.mark.parametrize("name", STALE_EDITS)
def test_an_edit_that_cannot_be_live_asks_for_a_run(office, name):
    assert office.shown[name].notice == [changes.TOTAL_STALE]


@pytest.mark.parametrize("name", IMPOSSIBLE_EDITS)
def test_an_impossible_edit_never_gives_a_number(office, name):
    assert office.shown[name].total in ([ERROR], ["n/a"])


def test_model_shows_any_line(office, folder):
    lines = rollup.run(folder / "awkward.xlsx").lines
    for number, (total, bridges, notice, error_cells) in office.lines.items():
        line = lines[number - 1]
        assert total == [pytest.approx(line.shorts_per_part, rel=1e-6) if line.shorts else "n/a"]
        assert bridges == [pytest.approx(line.bridges_per_gap["lead"], rel=1e-6) if line.shorts else "–"]
        assert (notice, error_cells) == ([changes.CURRENT], [])


def test_results_saved_by_libreoffice_stay_live_and_run_again(folder, results):
    (saved,) = convert([results], folder / "saved")
    assert rollup.run(saved).expected_shorts == pytest.approx(rollup.run(results).expected_shorts, rel=1e-9)
    session, edit = Session(folder / "saved"), LIVE_EDITS["inverse Gaussian"]
    trials = Trials(session, saved, _LINE_COUNT)
    with session.opened(saved):
        shown = trials.shown(edit)
        error_cells = session.error_cells()
        with trials.typed(IMPOSSIBLE_EDITS["negative spread"]):
            provoked = session.error_cells()
    session.run()
    fresh = rollup.run(trials.saved(edit, folder / "edited.xlsx"))
    assert shown.total == [pytest.approx(fresh.expected_shorts, rel=1e-6)]
    assert not error_cells
    assert provoked
