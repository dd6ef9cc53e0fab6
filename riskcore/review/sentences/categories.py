"""What a category is called."""

from riskcore.occurrences.categories import CICTT


def category_name(category: str) -> str:
    """ "Ground handling" for RAMP; an airline's own category as typed."""
    return CICTT.get(category, category)


def category_label(category: str) -> str:
    """ "Ground handling (RAMP)"."""
    return f"{CICTT[category]} ({category})" if category in CICTT else category
