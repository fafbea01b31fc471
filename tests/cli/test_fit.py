"""`rollup fit` and `rollup risk-map`."""

import math

import numpy as np
import pytest

import rollup
from tests.support import EXAMPLES, SAMPLES, TQFP128, Editor, cli, cli_json, run_lines, template_editor, write


def column(path, heading, values):
    return write(path, "\n".join([heading, *map(str, values)]) + "\n")


def draws(count=1500):
    """Micrometres, with a median of 12 and σ = 0.7."""
    return np.random.default_rng(5).lognormal(math.log(12), 0.7, count).round(2)


def test_coureys_voltages_give_his_fit_and_serve_as_settings(tmp_path):
    """Published: Courey et al. 2008."""
    status, report = cli_json("fit", EXAMPLES / "breakdown-voltages.csv", "-o", tmp_path / "fit.xlsx")
    best = report["best"]
    assert (status, best["distribution"]) == (0, "inverse Gaussian")
    assert (best["lambda"], best["mu"], best["gamma"]) == pytest.approx((31.977, 17.571, -1.9716), rel=1e-4)
    line = run_lines(TQFP128, settings=tmp_path / "fit.xlsx").to_dict()["lines"][0]
    assert line["shorting_probability"] == pytest.approx(0.1511, rel=1e-3)


@pytest.mark.parametrize("threshold", ["10", "10um", "0.01 mm"])
@pytest.mark.slow
def test_a_threshold_recovers_the_whole_distribution(tmp_path, threshold):
    path = column(tmp_path / "l.csv", "Length (µm)", [value for value in draws() if value >= 10])
    best = cli_json("fit", path, "--threshold", threshold)[1]["best"]
    assert (best["distribution"], best["mu"], best["sigma"]) == (
        "lognormal",
        pytest.approx(math.log(0.012), abs=0.15),
        pytest.approx(0.7, abs=0.07),
    )
    assert (tmp_path / "l-fit.xlsx").exists()


def test_a_threshold_that_was_not_given_is_suspected(tmp_path):
    for least, suspected in ((10, True), (0, False)):
        path = column(tmp_path / "l.csv", "Length (µm)", [value for value in draws() if value >= least])
        assert ("give the threshold" in str(rollup.fit(path))) == suspected


def test_long_whiskers_that_the_fit_misses_get_a_warning(tmp_path):
    assert (
        "understates it" in cli("fit", column(tmp_path / "l.csv", "Length (µm)", [*draws(400), 400, 500, 650])).stdout
    )


def test_units_and_decimal_commas_give_the_same_fit(tmp_path):
    values = draws(30)
    files = [
        column(tmp_path / "a.csv", "whisker_length_um", values),
        column(tmp_path / "b.csv", "whisker length [mm]", (values / 1000).round(5)),
        column(
            tmp_path / "c.csv", "Nr;Durchmesser (µm);Länge (µm)", [f"1;2;{value}".replace(".", ",") for value in values]
        ),
        column(tmp_path / "d.csv", "Länge (µm)", [str(value).replace(".", ",") for value in values]),
    ]
    assert [rollup.fit(path).to_dict()["best"]["mu"] for path in files] == pytest.approx(
        [np.log(values / 1000).mean()] * 4
    )


def test_the_fit_sets_the_whiskers_and_leaves_the_other_settings(tmp_path):
    fitted = rollup.fit(EXAMPLES / "whisker-lengths.csv", threshold=10, density_per_mm2=120, source="lead")
    fitted.save(tmp_path / "fit.xlsx")
    best = fitted.to_dict()["best"]
    above = math.erfc((math.log(0.01) - best["mu"]) / best["sigma"] / math.sqrt(2)) / 2
    bom = template_editor(SAMPLES / "tqfp128.xlsx").set("Voltage (V)", 12)
    result = rollup.run(bom.save(tmp_path / "bom.xlsx"), settings=tmp_path / "fit.xlsx")
    cells = {"Density (per mm²)": 120 / above, "Parameter 1": best["mu"], "Parameter 2": best["sigma"]}
    typed = rollup.run(bom.set_whisker("Population", "lead, contaminated", cells).save(tmp_path / "typed.xlsx"))
    assert result.lines[0].bridges_per_gap == pytest.approx(typed.lines[0].bridges_per_gap)
    assert result.lines[0].shorts == pytest.approx(typed.lines[0].shorts)


@pytest.mark.parametrize(
    ("text", "says"),
    [
        ("Length\n1\n2\n3\n4\n5\n", "needs a unit"),
        ("Length (µm)\n1\n2\n", "at least 5"),
        ("Length (µm)\n1\n2\n3\n4\n5\n>500\n", "A7"),
        ("Length (µm)\n>500\n1\n2\n3\n4\n5\n", "A2"),
        ("Length (µm)\n1\n2\n3\n4\n5\n-6\n", "A7"),
        ("No.,Length (µm)\n1,1\n2,2\n3,3\n4,4\n5,5\nMean,3\n", "B7"),
        ("Length (µm)\nbroken\n1\n2\n3\n4\n5\n", "A2"),
        ("Length (µm),Count\n10,5\n20,4\n30,3\n40,2\n50,1\n", "histogram"),
        ("Length A (µm),Length B (µm)\n1,2\n3,4\n", "'Length B (µm)' (column B)"),
    ],
)
def test_unusable_measurements(tmp_path, text, says):
    done = cli("fit", write(tmp_path / "m.csv", text))
    assert (done.exit_code, says in done.stderr, "m.csv" in done.stderr) == (2, True, True), done.stderr


def test_the_risk_map(tmp_path):
    """R1 is derived independently, by exact integration."""
    status, report = cli_json("risk-map", "-o", tmp_path / "map.xlsx", "--gap", 0.4572, "--years", 8, "--years", 30)
    assert (status, [cell["extrapolated"] for cell in report["cells"]]) == (0, [False, True])
    assert report["cells"][0]["r1"] == pytest.approx(0.1177, rel=0.01)
    assert Editor(tmp_path / "map.xlsx").find("8 years", "Risk Map").offset(1).value == pytest.approx(
        report["cells"][0]["r2"]
    )
    assert cli("risk-map", "-o", tmp_path / "map.xlsx", "--gap", -1).exit_code == 2
