"""Strike logs made to order, read as a user's would be. All are invented."""

from functools import cache

import pandas as pd

from riskcore.ingest.joining.join import join
from riskcore.ingest.mapping import ImportMapping
from riskcore.ingest.reading import read_files
from riskcore.ingest.sheets.input_file import InputFile
from riskcore.rates.months import month_range
from tests.support import real

YEARS, ALL_YEAR = range(2019, 2023), range(1, 13)
WINTER, SUMMER = (12, 1, 2), (6, 7, 8)


def strikes(aerodrome, species, months, each=1, damaged=0, **columns):
    """In each of those months of four years, `each` strikes, of which `damaged` do damage."""
    return [
        {"date": f"{year}-{month:02d}-{day + 1:02d}", "aerodrome": aerodrome, "species": species}
        | {"damage": "M" if day < damaged else "N", **columns}
        for year in YEARS
        for month in months
        for day in range(each)
    ]


def trap(aerodrome="Marsh", culprit="Mallard", harm=WINTER, noise=SUMMER):
    """Many harmless swallows in one season, few harmful birds in another; and a plain aerodrome."""
    return [
        *strikes(aerodrome, "Barn swallow", noise, 12, height_ft=0, time_of_day="Day"),
        *strikes(aerodrome, culprit, harm, 4, 2, height_ft=900, time_of_day="Night"),
        *strikes("Plain", "Skylark", ALL_YEAR, 2, height_ft=0, time_of_day="Day"),
    ]


def files(rows, traffic=True):
    """The log's text, then the traffic's: 2,000 movements a month at each aerodrome."""
    log = pd.DataFrame(rows).sort_values("date", kind="stable")
    log.insert(0, "id", range(1, len(log) + 1))
    flown = [
        (month, place, 2000)
        for month in month_range("2019-01", "2022-12")
        for place in log["aerodrome"].unique()
    ]
    tables = [log, pd.DataFrame(flown, columns=["month", "aerodrome", "movements"])]
    return [table.to_csv(index=False) for table in tables[: 1 + traffic]]


def saved(folder, rows, traffic=True):
    paths = [folder / "log.csv", folder / "traffic.csv"][: 1 + traffic]
    for path, text in zip(paths, files(rows, traffic), strict=True):
        path.write_text(text, encoding="utf-8")
    return paths


def dataset(rows, traffic=True, stated=True):
    """The four years are `stated` to be covered, however sparse the log."""
    sources = [InputFile(f"{n}.csv", text.encode()) for n, text in enumerate(files(rows, traffic))]
    return _read(sources, ImportMapping(log_from="2019-01", log_to="2022-12") if stated else ImportMapping())


@cache
def real_dataset():
    return _read([real("strikes"), real("traffic")], ImportMapping())


def _read(sources, mapping):
    return join(read_files(sources, mapping).parts, mapping)[0]
