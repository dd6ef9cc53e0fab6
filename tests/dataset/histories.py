"""Invented histories whose right reading is plain."""

from riskcore.rates.months import month_range

YEAR = month_range("2024-01", "2024-12")
TWO_YEARS = month_range("2023-01", "2024-12")


def traffic(months=YEAR, changes=None, **places):
    """`changes` are movements by month and aerodrome; None leaves the row out."""
    cells = {
        (month, code): n for month in months for code, n in (places or {"KSMF": 900, "KDEN": 900}).items()
    }
    rows = [f"{month},{code},{n}" for (month, code), n in (cells | (changes or {})).items() if n is not None]
    return "\n".join(["month,aerodrome,movements", *rows])


def strikes(months=YEAR, each=12, places=("KSMF", "KDEN"), damage="N", last_day=28):
    """That many harmless strikes a month, spread over its days and the places in turn."""
    return [
        f"{month}-{1 + n * last_day // each:02d},{places[n % len(places)]},Gull,{damage}"
        for month in months
        for n in range(each)
    ]


def log(*rows):
    return "\n".join(["date,aerodrome,species,damage", *(row for some in rows for row in some)])


def without(months, *left_out):
    return [month for month in months if month not in left_out]
