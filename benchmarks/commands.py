"""Commands as whole processes, start-up included, beside a plain pandas script."""

import tempfile
from pathlib import Path

from benchmarks.harness import STRIKES, TRAFFIC, report, whole_process

_PANDAS = """
import sys, pandas
strikes = pandas.read_csv(sys.argv[1], low_memory=False)
strikes.groupby(["incident_year", "incident_month", "airport_id"]).size()
"""
_BASELINE = "pandas reads and groups the strikes"
RISKCORE = ("-m", "riskcore")


def a_million_strikes(folder: Path) -> None:
    header, *rows = STRIKES.read_bytes().splitlines(keepends=True)
    large = folder / "strikes.csv"
    large.write_bytes(header + b"".join((rows * 81)[:1_000_000]))
    time, memory = whole_process(*RISKCORE, "assess", large, TRAFFIC, "--format", "csv", repeats=5)
    plain_time, plain_memory = whole_process("-c", _PANDAS, large, repeats=5)
    what = "A million strike rows, from file to levels"
    report(what, time, _BASELINE, plain_time, "ratio at most 1.25")
    report(f"{what}, peak memory", memory, _BASELINE, plain_memory, "under 1 GB", "MB")


def main() -> None:
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        a_million_strikes(folder)
        plain = whole_process("-c", _PANDAS, STRIKES)[0]
        imports = [
            whole_process(*RISKCORE, "import", STRIKES, TRAFFIC, "--workspace", folder / str(run), repeats=1)[
                0
            ]
            for run in range(3)
        ]
        report("Import the real strikes and traffic", sorted(imports)[1], _BASELINE, plain, "under 5 s")
        for form in ("pdf", "html", "xlsx"):
            options = ("--month", "2010-10", "--out", folder / f"pack.{form}")
            time = whole_process(*RISKCORE, "pack", STRIKES, TRAFFIC, *options)[0]
            report(f"The {form.upper()} pack, from the raw files", time, _BASELINE, plain, "under 5 s")


if __name__ == "__main__":
    main()
