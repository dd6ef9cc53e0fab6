"""A workspace of 300,000 records, beside the same command on the files."""

import shutil
import tempfile
from pathlib import Path

from benchmarks.commands import RISKCORE, repeated_strikes, written
from benchmarks.harness import TRAFFIC, report, whole_process, whole_processes

_BASELINE = "the flags from the files"
_REPEATS = 5


def held(folder: Path, records: int) -> tuple[Path, Path]:
    """A log, and a workspace that holds it and the traffic."""
    log = written(folder / f"{records}.csv", repeated_strikes(records))
    workspace = folder / f"{records}.sqlite"
    whole_process(*RISKCORE, "import", log, TRAFFIC, "--workspace", workspace, repeats=1)
    return log, workspace


def next_month(path: Path, into: Path) -> Path:
    """The file's rows for January 2010, a year on."""
    header, *rows = path.read_bytes().splitlines(keepends=True)
    january = (row for row in rows if b"2010-01-" in row or row.startswith(b"2010,1,"))
    return written(into, iter([header, *(row.replace(b"2010", b"2011") for row in january)]))


def main() -> None:
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        log, workspace = held(folder, 300_000)
        month = next_month(log, folder / "log.csv"), next_month(TRAFFIC, folder / "traffic.csv")
        flags, rounds = (*RISKCORE, "flags"), []
        for _ in range(_REPEATS):
            copy = shutil.copy(workspace, folder / "copy.sqlite")
            importing = (*RISKCORE, "import", *month, "--workspace", copy)
            rounds.append(
                whole_processes(
                    (*flags, log, TRAFFIC), (*flags, "--workspace", workspace), importing, repeats=1
                )
            )
        files, stored, imported = (sorted(runs)[_REPEATS // 2] for runs in zip(*rounds, strict=True))
        what = "The flags from a workspace of 300,000 records"
        report(what, stored.seconds, _BASELINE, files.seconds, "ratio at most 1.25")
        report(
            "Importing one more month into it", imported.seconds, _BASELINE, files.seconds, "ratio at most 2"
        )
        larger = whole_process(*flags, "--workspace", held(folder, 3_000_000)[1], repeats=1)
        what = "The flags from ten times the records, peak memory"
        report(what, larger.megabytes, "300,000 records", stored.megabytes, "ratio at most 10", "MB")


if __name__ == "__main__":
    main()
