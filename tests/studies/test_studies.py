"""Uncertainty, service life and screening."""

import math

import pytest

import rollup
from tests.support import SAMPLES, TQFP128, Editor, run_lines, template_editor


def with_settings(tmp_path, cells, *lines, **options):
    editor = template_editor()
    for label, value in cells.items():
        editor.set(label, value)
    return run_lines(*lines or [TQFP128], settings=editor.save(tmp_path / "settings.xlsx"), **options)


def test_service_life_by_dunn_meets_the_long_term_exposure():
    """Both stand for Dunn's 15.5 years, by two papers' fits."""
    ages = run_lines(TQFP128).to_frame("service_life").set_index("years")
    assert ages["expected_shorts"].is_monotonic_increasing
    assert ages["expected_shorts"][15.5] == pytest.approx(
        run_lines(TQFP128, exposure="long-term").expected_shorts, rel=0.01
    )
    assert [ages["basis"][years] for years in (3.5, 10, 15.5, 20)] == [
        "measured",
        "interpolated",
        "measured",
        "extrapolated",
    ]


@pytest.mark.slow
def test_a_longest_whisker_below_the_gap_rules_out_fangs_bridge(tmp_path):
    free, capped = (
        with_settings(tmp_path, {"Longest Whisker (mm)": most}).to_frame("service_life") for most in (None, 0.1)
    )
    assert free["fang_probability"].max() > 0.5
    assert capped["fang_probability"].max() == 0


@pytest.mark.slow
def test_a_study_without_its_inputs_is_left_out(tmp_path):
    optional = {"plan", "loose_whiskers", "thermal_life", "service_life"}
    result = with_settings(tmp_path, {"Growth Data": "none"})
    result.save(tmp_path / "r.xlsx")
    assert not optional & result.to_dict().keys()
    assert "Service Life" not in Editor(tmp_path / "r.xlsx").book.sheetnames
    assert optional <= rollup.run(SAMPLES / "decisions.xlsx").to_dict().keys()


def test_loose_and_fixed_risk_combine():
    result = rollup.run(SAMPLES / "decisions.xlsx")
    loose = result.to_frame("loose_whiskers")
    assert loose["probability"].is_monotonic_increasing
    assert 0 < loose["probability"][0] < 0.1
    assert list(loose["combined_probability"]) == pytest.approx(
        list(1 - (1 - loose["probability"]) * (1 - result.probability_of_short))
    )


def test_screening_takes_gap_and_finish_from_the_bom():
    """Derived from Fang 2005, Table 2.1 and equation 2.4, with the default factors."""
    tin, gold = run_lines(TQFP128, TQFP128 | {"Lead Finish": "NiPdAu"}).to_dict()["screening"]
    assert (tin["smallest_gap_mm"], tin["lead_gap_mm"], tin["inemi_limit_mm"]) == pytest.approx((0.06, 0.22, 0.04))
    assert tin["pinsky_index"] == pytest.approx(8.9 + math.log10((2 + 0.2 * 0.1) * (0.7 + 0.7 + 0.2 + 0.1)))
    assert (gold["pinsky_index"], gold["inemi_limit_mm"]) == (None, None)
