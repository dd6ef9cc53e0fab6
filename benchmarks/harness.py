"""Timing, and the one form in which benchmarks report."""

import compileall
import statistics
import subprocess
import sys
import time
from collections.abc import Callable, Sequence
from pathlib import Path
from typing import NamedTuple

from riskcore.wording import figure

ROOT = Path(__file__).parent.parent
REAL_DATA = ROOT.parent / "shared" / "data"
COUNTS, STRIKES, TRAFFIC = (
    REAL_DATA / f"us-2004-2010-{name}.csv" for name in ("counts", "strikes", "traffic")
)

# A small process in between, since a child's peak memory starts from its parent's.
_MEASURE = """
import resource, subprocess, sys, time
start = time.perf_counter()
subprocess.run(sys.argv[1:], check=True, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)
print(time.perf_counter() - start, resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss)
"""


def seconds(work: Callable[[], object], repeats: int = 5) -> float:
    """The median time of `work`, after one run to warm it up."""
    work()
    times = []
    for _ in range(repeats):
        start = time.perf_counter()
        work()
        times.append(time.perf_counter() - start)
    return statistics.median(times)


class Cost(NamedTuple):
    seconds: float
    megabytes: float


def whole_processes(*commands: Sequence[object], repeats: int = 3) -> list[Cost]:
    """The median time and the peak memory of Python run with each command's arguments.

    They take turns, so that a slow minute on the machine falls on all alike.
    """
    compileall.compile_dir(ROOT / "riskcore", quiet=1)  # as an installed package is
    rounds = [[_run(command) for command in commands] for _ in range(repeats)]
    return [
        Cost(statistics.median(run.seconds for run in runs), max(run.megabytes for run in runs))
        for runs in zip(*rounds, strict=True)
    ]


def whole_process(*arguments: object, repeats: int = 3) -> Cost:
    return whole_processes(arguments, repeats=repeats)[0]


def _run(arguments: Sequence[object]) -> Cost:
    command = [sys.executable, "-c", _MEASURE, sys.executable, *map(str, arguments)]
    time, kilobytes = subprocess.check_output(command, cwd=ROOT).split()
    return Cost(float(time), int(kilobytes) / 1024)


def report(
    what: str, measured: float, baseline_name: str, baseline: float, target: str, unit: str = "s"
) -> None:
    """Print one row of the table in docs/benchmarks.md."""
    cells = (
        what,
        f"{figure(measured, 2)} {unit}",
        f"{baseline_name}: {figure(baseline, 2)} {unit}",
        figure(measured / baseline, 2),
        target,
    )
    print(f"| {' | '.join(cells)} |", flush=True)
