"""Times whole runs against their baselines: python -m benchmarks.speed [CASE...]. It needs Linux or macOS."""

import argparse
import compileall
import os
import statistics
import subprocess
import sys
import tempfile
import time
import timeit
from collections.abc import Callable, Mapping, Sequence
from concurrent.futures import ProcessPoolExecutor
from functools import partial
from pathlib import Path
from typing import NamedTuple

from benchmarks.boms import write_bom

Command = Sequence[str | Path]
# By name: what times a case in a folder, and how often it is run.
Cases = Mapping[str, tuple[Callable[[Path, int], str], int]]

ROLLUP = (sys.executable, "-m", "rollup")
IMPORTS = (sys.executable, "-c", "import numpy, scipy.special, openpyxl, xlsxwriter")
_PLAIN = (sys.executable, Path(__file__).with_name("plain.py"))
_USUAL_LINES = 200


class Timing(NamedTuple):
    processor_s: float
    elapsed_s: float
    peak_mb: float


def time_once(command: Command) -> Timing:
    start = time.perf_counter()
    process = subprocess.Popen(command, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)
    _, status, usage = os.wait4(process.pid, 0)
    if status:
        raise SystemExit(f"failed: {command}")
    peak_mb = usage.ru_maxrss / (1e6 if sys.platform == "darwin" else 1e3)
    return Timing(usage.ru_utime + usage.ru_stime, time.perf_counter() - start, peak_mb)


def compare(ours: Command, baseline: Command, repeats: int) -> str:
    """Runs the two commands in turn, and describes their median times."""
    pairs = [(time_once(ours), time_once(baseline)) for _ in range(repeats)]
    figures = []
    for clock, field in (("processor", "processor_s"), ("elapsed", "elapsed_s")):
        seconds, base = (statistics.median(getattr(pair[side], field) for pair in pairs) for side in (0, 1))
        figures.append(f"{clock} {seconds:.2f} s, baseline {base:.2f} s, ratio {seconds / base:.2f}")
    return f"{'; '.join(figures)}; peak {max(pair[0].peak_mb for pair in pairs):.0f} MB"


def _bom(folder: Path, lines: int, *, all_differ: bool = False) -> Path:
    """Another process writes the BOM, since a child's peak memory starts from its parent's."""
    path = folder / f"bom-{lines}.xlsx"
    with ProcessPoolExecutor(1) as pool:
        pool.submit(write_bom, path, lines, all_differ=all_differ).result()
    return path


def _help(folder: Path, repeats: int) -> str:
    return compare((*ROLLUP, "--help"), IMPORTS, repeats)


def _usual(folder: Path, repeats: int) -> str:
    return compare((*ROLLUP, "run", _bom(folder, _USUAL_LINES)), IMPORTS, repeats)


def _large(folder: Path, repeats: int, *, lines: int, all_differ: bool = False) -> str:
    bom = _bom(folder, lines, all_differ=all_differ)
    return compare((*ROLLUP, "run", bom), (*_PLAIN, bom, folder / "plain.xlsx"), repeats)


def _batch(folder: Path, repeats: int) -> str:
    """100 BOMs on one core, with two cores as the baseline."""
    (boms := folder / "boms").mkdir()
    for seed in range(100):
        write_bom(boms / f"{seed}.xlsx", _USUAL_LINES, seed=seed)
    run = (*ROLLUP, "run", boms, "-o", folder / "results", "--jobs")
    return compare((*run, "1"), (*run, "2"), repeats)


def _office(folder: Path, repeats: int) -> str:
    """LibreOffice starts, opens a workbook, recalculates everything and exports the first tab."""
    from tests.office import convert

    results, tiny = folder / "results.xlsx", _bom(folder, 1)
    time_once((*ROLLUP, "run", _bom(folder, _USUAL_LINES), "-o", results))
    # The first start also sets up a profile.
    convert([tiny], folder, "csv")
    seconds, base = (
        statistics.median(timeit.repeat(partial(convert, [path], folder, "csv"), number=1, repeat=repeats))
        for path in (results, tiny)
    )
    return f"elapsed {seconds:.2f} s for the results of {_USUAL_LINES} lines, {base:.2f} s for a sheet of one line"


_CASES: Cases = {
    "help": (_help, 11),
    "200": (_usual, 11),
    "20000": (partial(_large, lines=20_000), 11),
    "100000": (partial(_large, lines=100_000), 3),
    "all-differ": (partial(_large, lines=10_000, all_differ=True), 3),
    "batch": (_batch, 3),
    "office": (_office, 5),
}


def main(cases: Cases, description: str) -> None:
    """Runs the cases that the command line names."""
    parser = argparse.ArgumentParser(description=description)
    parser.add_argument("cases", nargs="*", metavar="CASE", help=f"any of {', '.join(cases)}; the default is all")
    parser.add_argument("--repeats", type=int, help="how often to run each case")
    arguments = parser.parse_args()
    if unknown := set(arguments.cases) - set(cases):
        parser.error(f"no such case: {', '.join(sorted(unknown))}")
    # An installed package has its bytecode, and a checkout may not.
    compileall.compile_dir(Path(__file__).parents[1] / "rollup", quiet=1)
    for name in arguments.cases or cases:
        case, repeats = cases[name]
        with tempfile.TemporaryDirectory() as folder:
            print(f"{name}: {case(Path(folder), arguments.repeats or repeats)}", flush=True)


if __name__ == "__main__":
    main(_CASES, __doc__)
