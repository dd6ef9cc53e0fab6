"""Telling figures by the year or the quarter, from which no month can be reviewed."""

import re
from collections.abc import Iterable, Sequence

from riskcore.errors import RiskcoreError
from riskcore.ingest.layouts.traffic import terms
from riskcore.ingest.sheets.sheet import Sheet

_YEAR = re.compile(r"(?i)([fc]y ?)?(19|20)\d\d(\.0)?|fy ?\d\d")
_FINANCIAL_YEAR = re.compile(r"(?i)(fy ?)?(?:19|20)(\d\d)[-/–](19|20)?(\d\d)")
_QUARTER = re.compile(r"(?i)((19|20)\d\d[-/ ]?)?([qt][1-4]|[1-4][qt])([-/ ]?(19|20)?\d\d)?")


def is_year(text: str) -> bool:
    """2015/16 is one, but 2010-11 is November."""
    if span := _FINANCIAL_YEAR.fullmatch(text.strip()):
        marked, first, century, second = span.groups()
        return int(second) == (int(first) + 1) % 100 and bool(marked or century or int(second) > 12)
    return _YEAR.fullmatch(text.strip()) is not None


def are_years(texts: Sequence[str]) -> bool:
    """Together, 2009-10 and 2010-11 are financial years."""
    spans = [_FINANCIAL_YEAR.fullmatch(text.strip()) for text in texts]
    following = [span and int(span[4]) == (int(span[2]) + 1) % 100 for span in spans]
    return bool(texts) and (all(map(is_year, texts)) or (len(texts) > 1 and all(following)))


def is_quarter(text: str) -> bool:
    return _QUARTER.fullmatch(text.strip()) is not None


def too_long(sheet: Sheet, row: int, periods: Iterable[str]) -> RiskcoreError:
    quarterly = any(is_quarter(text) or terms.means(text, "quarter") for text in periods)
    span = "quarter" if quarterly else "year"
    return sheet.error(
        f"these figures are {span}ly, and riskcore needs them by month or by day. Export them again by "
        f"month; a {span}'s figure cannot be shared out, since traffic and birds change with the season.",
        row,
    )
