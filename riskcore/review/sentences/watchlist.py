"""Which aerodromes stand out, in words."""

from riskcore.birdstrike.watchlist import HIGH_CHANCE, HIGH_RATIO
from riskcore.review.review import Review
from riskcore.wording import counted, listing

FLAG_METHOD = (
    "Flags rank each aerodrome's estimated rate of incidents or worse against the network's, allowing for "
    f"small numbers. High means at least {HIGH_RATIO} times the network's rate, {HIGH_CHANCE:.0%} sure to "
    "be above it. Watch means weaker evidence, or a month above its own seasonal forecast."
)


def who_stands_out(review: Review) -> str:
    ranked, high = review.watchlist, review.high
    watched = int((ranked["flag"] == "watch").sum())
    also = (
        f"{counted(watched, 'other' if len(high) else 'aerodrome')} "
        f"{'is' if watched == 1 else 'are'} worth watching"
    )
    if len(high):
        names = listing(map(review.label, high["aerodrome"]), most=3)
        return f"{names} need{'s' if len(high) == 1 else ''} attention" + (f"; {also}." if watched else ".")
    if ranked["reason"].str.startswith(("Too little data", "No traffic")).all():
        return "There is too little data to single out any aerodrome" + (f"; {also}." if watched else ".")
    return "No aerodrome stands out from the network" + (f" clearly; {also}." if watched else ".")


def flag_changes(review: Review) -> str:
    ranked = review.watchlist
    parts = [
        f"{words}: {listing(map(review.label, ranked['aerodrome'][ranked['change'] == change]))}."
        for change, words in (("new", "Newly flagged high"), ("cleared", "Cleared since last month"))
        if (ranked["change"] == change).any()
    ]
    return " ".join(parts) or "No high flag is new or has cleared since last month."
