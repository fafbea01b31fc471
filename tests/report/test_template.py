"""The blank template is filled in, and results get new dimensions. Expected values are those of a fresh run."""

import random
from types import SimpleNamespace

import pytest

import rollup
from rollup.model.geometry.joint import JointDefaults
from rollup.parts.build.resolve import resolve
from rollup.parts.catalogue import OUTLINES_OF
from rollup.parts.identity import Layout
from rollup.report.tabs.lines import changes
from rollup.report.tabs.live.common_packages import common_packages
from rollup.report.tabs.live.joints import NEEDS_A_RUN
from rollup.report.template import save_template
from rollup.schema.columns import BY_KEY
from tests.gnumeric import Recalculated
from tests.office import Session
from tests.support import Editor, run_lines

pytestmark = pytest.mark.slow

_DRAWING = {"package_height_mm": 1.4, "seating_plane_mm": 0.1, "lead_span_mm": 16, "body_width_mm": 14}
_DRAWING |= {"foot_length_mm": 0.6, "lead_thickness_mm": 0.145, "lead_width_mm": 0.18}
_WORKED_OUT = [
    {"package": "QFP", "leads": 128, "pitch_mm": 0.4, **_DRAWING},
    {"leads": 128, "sides": 4, "pitch_mm": 0.4, **_DRAWING},
    {"package": "gull-wing", "leads": 20, "pitch_mm": 0.5, "span_length_mm": 1.1, "bend_height_mm": 0.7},
    {"package": "QFP", "leads": 100, "pitch_mm": 0.5, "references": "U1", "description": "Processor"},
    {"package": " tssop-20", "finish": "NIPDAU", "voltage_v": -28, "coating": 0.4, "exposure": "long-term"},
    {"package": "SOIC-8", "description": "Amplifier, SOIC-8", "notes": "Surface mount", "solder": "Sn63Pb37"},
    {"package": "SOIC-8", "notes": "DNP", "quantity": 3, "not_fitted": 1},
    {"package": "0402", "references": "R1-R9", "quantity": 9, "value": "10k", "description": "Resistor"},
    {"package": "0603", "description": "100 nF", "value": "100nF"},
    {"package": 1206},
    {"package": "BGA-256_P1.0mm", "solder": "Sn63Pb37"},
    # Only the last two may share a row on Joints.
    {"package": "MSOP-8", "pad_width_mm": 0.3},
    {"package": "MSOP-8", "exposure": "humid-clean"},
    {"package": "MSOP-8"},
    {"package": "MSOP-8", "quantity": 3, "voltage_v": 12, "solder": "Sn63Pb37"},
    {"package": "Gizmo", "corrected_package": "SOIC-14"},
    {"package": "Gizmo", "quantity": 0},
    {"package": "QFP"},
    {"package": "SOIC-8", "lead_width_mm": 1.5},
]
_LEFT_TO_A_RUN = [
    {"package": "Gizmo"},
    {"package": "SOIC-*"},
    {"package": "QFN", "leads": 32, "pitch_mm": 0.5},
    {"package": "0402", "length_mm": 1.1},
    {"package": "0402", "references": "RN1"},
    {"package": "0805", "description": "Balun"},
    {"package": "LQFP-100", "description": "MCU, 0.4mm pitch"},
    *({"package": "1206", "description": text} for text in ("RES ARRAY 4 RES", "RES NETWORK", "排阻")),
    {"package": "SOT-23", "description": "LDO, SOT-23-5"},
    {"package": "SOIC-8", "description": "Buffer TSSOP-20"},
    {"package": "SOIC-8", "part_number": "LM358DR"},
    {"package": "SOIC-8", "value": "LM358PWR"},
    {"package": "SOIC-8", "description": "STM32F407VGT6"},
    {"package": "SOT-23", "references": "U1"},
    {"package": "SOIC-8", "references": "U1-U4", "quantity": None},
    {"package": "SOIC-8", "quantity": -1},
    {"package": "SOIC-8", "pitch_mm": "50 mil"},
    {"package": "SOIC-8", "leads": 8.5},
    {"package": "SOIC-8", "coating": 40},
    {"package": "SOIC-8", "finish": "Au over Ni over Cu"},
    *({"package": "0402", "references": "R1", "value": mark} for mark in ("DNP", "NC", "1k/NP")),
    *(
        {"package": "SOIC-8", "references": "U1", "notes": mark}
        for mark in ("DNF", "Don't fit", "unpopulated", "nicht bestückt", "NI", "NF(U1)", "non monté", "不贴")
    ),
]
_RANGES = {
    "pitch_mm": (0.35, 2.6),
    "lead_span_mm": (4, 12),
    "body_width_mm": (1, 8),
    "package_height_mm": (0.8, 3),
    "seating_plane_mm": (0, 0.3),
    "foot_length_mm": (0.2, 0.7),
    "lead_thickness_mm": (0.1, 0.3),
    "lead_width_mm": (0.1, 0.4),
    "lead_angle_deg": (0, 15),
    "span_length_mm": (0.6, 2),
    "bend_distance_mm": (0, 0.6),
    "bend_height_mm": (0.3, 1.5),
    "pad_length_mm": (0.8, 2),
    "pad_width_mm": (0.25, 0.6),
    "pad_thickness_mm": (0.02, 0.1),
    "bulge_mm": (0, 0.08),
}
_NAMES = (
    *("SOIC-8_3.9x4.9mm_P1.27mm", "TSSOP-20_4.4x6.5mm_P0.65mm", "LQFP-64_10x10mm", "SOIC127P600X175-8N", "SOT-23"),
    *("SOT95P237X112-3N", "TO-252-2", "SSOP-28_5.3x10.2mm_P0.65mm", "QFP50P1600X1600X160-100N", "SOT-223", "SO-16"),
)
_ROWS = 200
_HEADINGS = ("Status", "Total Shorts", "Leads in Use", "Pitch in Use (mm)")


def _random_dimensions(chance):
    """Each of the three that choose the outline is there half the time or so, and each other one seldom."""
    often = {"pitch_mm": 0.6, "lead_span_mm": 0.2, "body_width_mm": 0.3}
    cells = {
        key: round(chance.uniform(*ends), 2) for key, ends in _RANGES.items() if chance.random() < often.get(key, 0.08)
    }
    if "pitch_mm" in cells and chance.random() < 0.6:
        cells["pitch_mm"] = chance.choice((0.4, 0.5, 0.635, 0.65, 0.8, 0.95, 1.27, 1.9))
    return cells | {key: count for key, count in (("sides", 2), ("gaps", 5)) if chance.random() < 0.05}


def _random_types(count, seed):
    chance = random.Random(seed)
    for _ in range(count):
        kind = chance.choice(sorted(OUTLINES_OF))
        listed = [leads for outline in OUTLINES_OF[kind] for leads in outline.leads]
        leads = chance.choice(listed) + chance.choice((0, 0, 0, 2))
        yield {"package": kind, "leads": leads, **_random_dimensions(chance)}


def _by_heading(line):
    return {BY_KEY[key].heading: value for key, value in line.items()}


def _tried(path, lines, settings, folder):
    """What both spreadsheets show once the lines and settings are typed in, and a fresh run of that file."""
    editor = Editor(path)
    for number, line in enumerate(lines, 1):
        editor.set_line(number, _by_heading(line))
        # A spreadsheet gives a new cell the format of its column, and openpyxl does not.
        editor.line(number, "Coating (%)").number_format = "0.0%"
    for label, value in settings.items():
        editor.set(label, value)
    saved, total = editor.save(folder / f"typed-{path.name}"), editor.named("ExpectedShorts")
    areas = {
        each: ("Roll Up", f"{editor.line(1, each).coordinate}:{editor.line(len(lines), each).coordinate}")
        for each in _HEADINGS
    }
    areas |= {"total": ("Summary", total.coordinate), "notice": ("Summary", "A3"), "banner": ("Summary", "A4")}
    areas["model"] = "Model", editor.find("TOTAL SHORTS per part", "Model").offset(column=1).coordinate
    chooser = editor.named("ShownLine").coordinate
    return SimpleNamespace(path=saved, areas=areas, chooser=chooser, fresh=rollup.run(saved))


@pytest.fixture(scope="module")
def trials(tmp_path_factory):
    folder = tmp_path_factory.mktemp("template")
    save_template(folder / "named.xlsx")
    (folder / "typed.xlsx").write_bytes((folder / "named.xlsx").read_bytes())
    others = [{"package": each.name} for each in common_packages() if each.identity.style.layout is not Layout.GULLWING]
    named = [{"quantity": 1} | line for line in (*_WORKED_OUT, *_LEFT_TO_A_RUN, *others)][:_ROWS]
    typed = [{"quantity": 2} | line for line in _random_types(_ROWS, seed=1)]
    table_5 = {
        "Pad Width over Lead Width (mm)": 0.08,
        "Lead Exit Fraction (%)": 0.6,
        "Relative Height of Bulge (%)": 0.3,
    }
    chance = random.Random(2)
    run_lines(*({"Package": name, "Quantity": 1} for name in _NAMES * 6)).save(folder / "results.xlsx")
    edits = [_random_dimensions(chance) for _ in _NAMES * 6]
    return {
        "named": _tried(folder / "named.xlsx", named, {"Coating (%)": 0.25}, folder),
        "typed": _tried(folder / "typed.xlsx", typed, table_5, folder),
        "results": _tried(folder / "results.xlsx", edits, {"Exposure": "long-term"}, folder),
    }


@pytest.fixture(scope="module", params=["LibreOffice", "Gnumeric"])
def shown(request, trials, tmp_path_factory):
    """By trial, the values of each of its areas."""

    def read(spreadsheet, trial):
        return {key: spreadsheet.read(*area) for key, area in trial.areas.items()}

    if request.param == "Gnumeric":
        return {name: read(Recalculated(trial.path), trial) for name, trial in trials.items()}
    session, found = Session(tmp_path_factory.mktemp("office")), {}
    for name, trial in trials.items():
        with session.opened(trial.path):
            found[name] = read(session, trial)
    session.run()
    return found


@pytest.mark.parametrize("name", ["named", "typed", "results"])
def test_a_line_shows_the_shorts_of_a_run_or_none(shown, trials, name):
    found, fresh, wrong = shown[name], trials[name].fresh, []
    for line, status, shorts in zip(fresh.lines, found["Status"], found["Total Shorts"], strict=True):
        is_known = status != NEEDS_A_RUN and line.shorts is not None
        # A formula may take an exact dimension for a guess, but never a guess for an exact one.
        is_honest = status in (NEEDS_A_RUN, line.status) or (status, line.status) == ("assumed", "assessed")
        if shorts != (pytest.approx(line.shorts, rel=1e-6, abs=0) if is_known else "n/a") or not is_honest:
            wrong.append((line.line, status, shorts, line.status, line.shorts, line.reason))
    assert wrong == []
    counted = (each for each in found["Total Shorts"] if each != "n/a")
    assert found["total"] == [pytest.approx(sum(counted))]


@pytest.mark.parametrize("name", ["typed", "results"])
def test_formulas_work_out_every_gullwing_line(shown, trials, name):
    found, fresh = shown[name], trials[name].fresh
    assert NEEDS_A_RUN not in found["Status"]
    assert sum(bool(line.shorts) for line in fresh.lines) > len(fresh.lines) / 2
    assert found["total"] == [pytest.approx(fresh.expected_shorts, rel=1e-6)]


def test_no_visible_tab_shows_an_error_whichever_line_is_chosen(trials, tmp_path):
    session, errors = Session(tmp_path), {}
    for name, trial in trials.items():
        with session.opened(trial.path):
            for line in range(1, 61):
                session.type("Model", trial.chooser, str(line))
                errors[name, line] = session.error_cells()
    session.run()
    # On Joints, an error stands for a cell that a run might read differently.
    visible = {key: [area for area in areas if not area.startswith("Joints")] for key, areas in errors.items()}
    assert [(key, areas[:3]) for key, areas in visible.items() if areas][:5] == []


def test_the_template_knows_what_it_can_work_out(shown):
    statuses, known = shown["named"]["Status"], len(_WORKED_OUT)
    assert [line for line, status in zip(_WORKED_OUT, statuses, strict=False) if status == NEEDS_A_RUN] == []
    assert [line for line, status in zip(_LEFT_TO_A_RUN, statuses[known:], strict=False) if status != NEEDS_A_RUN] == []
    assert shown["named"]["notice"] == [changes.TEMPLATE_STALE]
    assert shown["named"]["banner"][0].startswith("INCOMPLETE")


def test_model_follows_a_typed_line_to_the_published_total(shown):
    """McKeown et al. 2014, Table 14 gives 0.6358. The assembly's coating stops a quarter."""
    found = shown["named"]
    assert found["model"] == [pytest.approx(0.75 * 0.6358, rel=1e-3)]
    assert (found["Leads in Use"][0], found["Pitch in Use (mm)"][0]) == (128, 0.4)


@pytest.mark.parametrize("key", changes.ONLY_FOR_GULLWINGS)
def test_some_defaults_shape_no_other_family(key):
    usual = JointDefaults()
    changed = usual._replace(**{key: 0.9 * getattr(usual, key)})
    for each in common_packages():
        if each.identity.style.layout is not Layout.GULLWING:
            assert resolve(each.identity, {}, changed, 0.5) == resolve(each.identity, {}, usual, 0.5), each.name
