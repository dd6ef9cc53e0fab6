"""Invented occurrence logs whose right answers are plain."""

from riskcore.ingest.mapping import ImportMapping
from riskcore.ingest.reading import read_files
from riskcore.ingest.sheets.input_file import InputFile
from riskcore.rates.months import month_range
from riskcore.review.occurrences.monitoring import Monitoring

HEADER = "date,aerodrome,category,severity,outcome,barriers\n"
MONTHS = month_range("2022-01", "2024-12")
LAST = MONTHS[-1]


def reports(category, count, months=(LAST,), at="QAAA", severity="", score=","):
    return "".join(f'{month}-15,{at},"{category}",{severity},{score}\n' * count for month in months)


def steady(category, count, last=None, **details):
    """`count` in every month but the last, which has `last`."""
    return reports(category, count, MONTHS[:-1], **details) + reports(
        category, count if last is None else last, **details
    )


def traffic(months=MONTHS, at="QAAA", movements=10_000):
    return "month,aerodrome,movements\n" + "".join(f"{month},{at},{movements}\n" for month in months)


def dataset_of(log, *others):
    texts = [HEADER + log, *others] if log else others
    files = [InputFile(f"file{number}.csv", text.encode()) for number, text in enumerate(texts)]
    return read_files(files, ImportMapping()).joined()[0]


def monitored(log, *others, month=LAST, **options):
    return Monitoring(dataset_of(log, *others).between(None, month), month, **options)


def row_of(monitoring, category):
    return next(row for row in monitoring.indicators.table.to_dict("records") if row["category"] == category)
