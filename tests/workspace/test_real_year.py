"""2009's real strikes and traffic, as three airlines would send them: the year to date, each quarter."""

import pandas as pd

from tests.support import real

AIRLINES = {
    "american": ("AMERICAN AIRLINES", "AA"),
    "delta": ("DELTA AIR LINES", "DL"),
    "united": ("UNITED AIRLINES", "UA"),
}


def as_known_then(strikes, month):
    """Until the year ends, some reports are still to come, some are wrong, and some will be withdrawn."""
    rows = strikes[strikes["incident_month"].astype(int) <= month].copy()
    if month == 12:
        return rows
    turn = (rows.index + month) % 12
    rows.loc[turn == 1, "species"] = "Unknown bird"
    rows.loc[turn == 2, "damage"] = "M"
    mistaken = rows[turn == 3].assign(species="Invented bird")
    return pd.concat([rows[turn != 0], mistaken])


def test_a_year_restated_each_quarter_equals_its_last_files(cli, tmp_path):
    strikes, traffic = (
        pd.read_csv(real(name), dtype=str, keep_default_na=False) for name in ("strikes", "traffic")
    )
    strikes, traffic = strikes[strikes["incident_year"] == "2009"], traffic[traffic["year"] == "2009"]
    for month in (3, 6, 9, 12):
        files = []
        for name, (operator, carrier) in AIRLINES.items():
            own = [tmp_path / f"{name}-{kind}-{month}.csv" for kind in ("strikes", "traffic")]
            as_known_then(strikes[strikes["operator"] == operator], month).to_csv(own[0], index=False)
            flown = (traffic["carrier"] == carrier) & (traffic["month"].astype(int) <= month)
            traffic[flown].to_csv(own[1], index=False)
            told = ["--source", name, "--restate"] if month in (3, 9) else []
            outcome = cli("import", *own, *told, "--replace")
            assert outcome.status == 0, outcome.err
            files += own
    together = cli("counts", *files, "--format", "json").rows
    assert cli("counts", "--format", "json").rows == together
    logged = strikes["operator"].isin([operator for operator, _ in AIRLINES.values()]).sum()
    assert sum(row["strikes"] + row["incidents"] for row in together) == logged
