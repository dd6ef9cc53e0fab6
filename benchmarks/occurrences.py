"""Forty indicators over ten years, from the records to the triggers."""

import numpy as np
import pandas as pd

from benchmarks.harness import report, seconds
from riskcore.ingest.mapping import ImportMapping
from riskcore.ingest.reading import read_files
from riskcore.ingest.sheets.input_file import InputFile
from riskcore.rates.months import month_range
from riskcore.review.occurrences.monitoring import Monitoring

_RECORDS, _MONTHS = 40 * 120 * 10, month_range("2016-01", "2025-12")


def main() -> None:
    random = np.random.default_rng(0)
    log = pd.DataFrame(
        {
            "date": random.choice([f"{month}-15" for month in _MONTHS], _RECORDS),
            "aerodrome": random.choice([f"Q{number:03d}" for number in range(50)], _RECORDS),
            "category": random.choice([f"Invented kind {number}" for number in range(40)], _RECORDS),
        }
    )
    file = InputFile("invented-occurrences.csv", log.to_csv(index=False).encode())
    dataset = read_files([file], ImportMapping()).joined()[0]

    def rolling_lines() -> pd.DataFrame:
        monthly = pd.crosstab(log["date"].str[:7], log["category"])
        earlier = monthly.shift().rolling(12)
        return monthly > earlier.mean() + 3 * earlier.std()

    ours = seconds(lambda: Monitoring(dataset, _MONTHS[-1]).indicators)
    report(
        "40 indicators over ten years",
        ours,
        "pandas counts them and draws rolling alert lines",
        seconds(rolling_lines),
        "under 0.5 s",
    )
