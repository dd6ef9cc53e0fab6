"""Commands as whole processes, start-up included, beside a plain pandas script."""

import os
import tempfile
from collections.abc import Iterator
from itertools import chain, cycle, islice
from pathlib import Path

from benchmarks.harness import STRIKES, TRAFFIC, report, whole_process, whole_processes
from riskcore.ingest.sheets.input_file import MAX_ROWS

_PANDAS = """
import sys, pandas
strikes = pandas.read_csv(sys.argv[1])
strikes.groupby(["incident_year", "incident_month", "airport_id"]).size()
"""
_BASELINE = "pandas reads and groups the strikes"
RISKCORE = ("-m", "riskcore")


def repeated_strikes(count: int) -> Iterator[bytes]:
    """The real file's header, then its rows over and over."""
    header, *rows = STRIKES.read_bytes().splitlines(keepends=True)
    return chain([header], islice(cycle(rows), count))


def untidy(lines: Iterator[bytes]) -> Iterator[bytes]:
    """With record ids, a remark of two lines in every fiftieth row, and a short totals row."""
    yield next(lines).rstrip() + b",index_nr,remarks\r\n"
    for number, line in enumerate(lines, start=1):
        remark = b"" if number % 50 else b'"An invented remark,\nin two lines"'
        yield b"%b,%d,%b\r\n" % (line.rstrip(), number, remark)
    yield b"Total,%d\r\n" % number


def written(path: Path, lines: Iterator[bytes]) -> Path:
    with path.open("wb") as stream:
        stream.writelines(lines)
        os.fsync(stream.fileno())  # so that no run shares the machine with the writing
    return path


def assessing(strikes: Path) -> tuple[object, ...]:
    return (*RISKCORE, "assess", strikes, TRAFFIC, "--format", "csv")


def large_logs(folder: Path) -> None:
    million = written(folder / "million.csv", repeated_strikes(1_000_000))
    ours, plain = whole_processes(assessing(million), ("-c", _PANDAS, million), repeats=15)
    what = "A million strike rows, from file to levels"
    report(what, ours.seconds, _BASELINE, plain.seconds, "ratio at most 1.25")
    report(f"{what}, peak memory", ours.megabytes, _BASELINE, plain.megabytes, "under 1 GB", "MB")

    other = written(folder / "other.csv", untidy(repeated_strikes(1_000_000)))
    ours, plain = whole_processes(assessing(other), ("-c", _PANDAS, other), repeats=7)
    report(
        "The same with ids, two-line remarks and a totals row", ours.seconds, _BASELINE, plain.seconds, "none"
    )

    written(other, repeated_strikes(MAX_ROWS))
    most, ours = whole_processes(assessing(other), assessing(million))
    what = "Ten million rows, which is the limit"
    report(what, most.seconds, "a million rows", ours.seconds, "ratio at most 10")
    report(f"{what}, peak memory", most.megabytes, "a million rows", ours.megabytes, "ratio at most 10", "MB")


def main() -> None:
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        large_logs(folder)
        plain = whole_process("-c", _PANDAS, STRIKES).seconds
        importing = (*RISKCORE, "import", STRIKES, TRAFFIC, "--workspace")
        imports = whole_processes(*((*importing, folder / str(run)) for run in range(3)), repeats=1)
        report(
            "Import the real strikes and traffic", sorted(imports)[1].seconds, _BASELINE, plain, "under 5 s"
        )
        for form in ("pdf", "html", "xlsx"):
            options = ("--month", "2010-10", "--out", folder / f"pack.{form}")
            time = whole_process(*RISKCORE, "pack", STRIKES, TRAFFIC, *options).seconds
            report(f"The {form.upper()} pack, from the raw files", time, _BASELINE, plain, "under 5 s")


if __name__ == "__main__":
    main()
