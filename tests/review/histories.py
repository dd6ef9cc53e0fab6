"""Small invented histories whose right answer is plain. All end in December 2021."""

import datetime as dt

from riskcore.birdstrike import Action
from riskcore.birdstrike.actions.register import Commitment, Entry
from riskcore.rates.months import month_range
from riskcore.review.review import Settings, build_review
from tests.ingest.files import read

MONTHS = month_range("2019-01", "2021-12")
HEADER = "month,aerodrome,movements,strikes,incidents,serious_incidents,accidents,catastrophes\n"


def rows(aerodrome, usual, last=(), months=MONTHS):
    """Each month is `usual` (movements, strikes, incidents, ...), but for the `last` few."""
    figures = [usual] * (len(months) - len(last)) + list(last)
    return "".join(
        ",".join(map(str, (month, aerodrome, *each, *[0] * (6 - len(each))))) + "\n"
        for month, each in zip(months, figures, strict=True)
    )


def network(*last, months=MONTHS):
    """One series at the floor: 5 strikes in 100,000 movements."""
    return HEADER + rows("ALL", (100_000, 5), last, months)


def peers(count=6):
    """Alike aerodromes, each with one incident in three years."""
    return HEADER + "".join(
        rows(f"QP{chr(65 + number)}A", (20_000, 1, 1), months=MONTHS[:1])
        + rows(f"QP{chr(65 + number)}A", (20_000, 1), months=MONTHS[1:])
        for number in range(count)
    )


def hot_spot(name="QHOT", *last):
    """An incident every month: 36 times the peers' rate."""
    return rows(name, (20_000, 1, 1), last)


def entry(name, at=(), due="2021-06-01", number=1, **more):
    action = Action(name=name, aerodromes=at)
    taken = Commitment(action=action, owner="Ground", due=dt.date.fromisoformat(due), **more)
    return Entry(number=number, commitment=taken)


def review(*files, month=None, register=(), **settings):
    return build_review(read(*files)[0], month, Settings(**settings), register)


PLACES = ("KATL", "KDEN", "KORD")


def traffic(months=MONTHS, places=PLACES, movements=400_000):
    """So large that even a catastrophe leaves every level tolerable."""
    lines = (f"{month},{place},{movements}\n" for month in months for place in places)
    return "month,aerodrome,movements\n" + "".join(lines)


def log(*more, months=MONTHS, places=PLACES):
    """Three harmless strikes a month at each place; then `more` rows of id, date, aerodrome and severity."""
    lines = [
        f"{month}-{place}-{day},{month}-{day},{place},strike"
        for month in months
        for place in places
        for day in ("05", "15", "28")
    ]
    return "\n".join(["id,date,aerodrome,severity", *lines, *more, ""])


def export(*more, categories=("RAMP", "TURB")):
    """Two minor occurrences a month in each category; then `more` rows, with category and erc."""
    lines = [
        f"{month}-{category}-{day},{month}-{day},KATL,occurrence,{category},"
        for month in MONTHS
        for category in categories
        for day in ("05", "28")
    ]
    return "\n".join(["id,date,aerodrome,severity,category,erc", *lines, *more, ""]).replace("occurrence", "")


def kinds(made):
    return [finding.kind for finding in made.findings]
