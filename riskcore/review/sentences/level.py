"""The published level, in words."""

from riskcore.birdstrike.counts import GRAVER
from riskcore.matrix import FLOOR
from riskcore.review.calculation import Row
from riskcore.review.review import Review
from riskcore.wording import counted, month_name, sentence

METHOD = (
    "Levels follow Guziy and Kostina (2022), Civil Aviation High Technologies 25(5). Each severity's "
    "events are the larger of those seen and those that milder events imply. Their rate per 100,000 "
    "movements picks a row of the matrix, severity times the row's weight is the score, and the highest "
    "score is the level. The strike rate counts strikes that went no further."
)
UNKNOWN_MONTHS = "A break in the chart is a month that is unknown, not one with no strikes."
WHAT_TRAFFIC_ADDS = (
    "With movements or flights by aerodrome and month, the review would add rates, the published risk level, "
    "a watchlist that compares aerodromes fairly, a forecast, and checks of whether actions worked."
)


def standing(row: Row) -> str:
    """ "level 6, tolerable"."""
    return f"level {row['level']}, {row['tolerability']}" + (" and at the floor" if row["at_floor"] else "")


def level_and_change(review: Review) -> str:
    """ "level 6, tolerable, up from 5 last month", for a month that has a level."""
    now, before = review.current, review.months_ago(1)
    assert now is not None
    if before is None or before["level"] is None:
        return standing(now)
    if before["level"] == now["level"]:
        return f"{standing(now)}, as last month"
    way = "up" if now["level"] > before["level"] else "down"
    return f"{standing(now)}, {way} from {before['level']} last month"


def this_month(review: Review) -> str:
    """What was reported, and the published level or why there is none."""
    row, month, said = review.months_ago(0), month_name(review.month), []
    assert row is not None
    if review.has_other_categories and row["occurrences"] is not None:
        said.append(sentence(f"{counted(row['occurrences'], 'occurrence')} in all."))
    if review.current:
        said += [f"Bird-strike risk in {month} is {level_and_change(review)}.", in_figures(row)]
    elif review.has_birds and not row["covered"]:
        said.append(f"{month} has no bird-strike level, because its strikes are unknown.")
    elif review.has_birds:
        harm = counted(row["incidents_or_worse"], "incident") + " or worse" * bool(row["incidents_or_worse"])
        struck = f"{counted(row['all_strikes'], 'bird strike')}" + f", with {harm}" * bool(row["all_strikes"])
        said.append(sentence(f"{struck}. Without traffic, {month} has no level."))
    if not review.known.has_traffic:
        said.append(WHAT_TRAFFIC_ADDS if review.has_birds else "With traffic, the indicators would be rates.")
    return " ".join(said)


def in_figures(row: Row) -> str:
    graver, traffic = sum(row[name] for name in GRAVER), counted(row["movements"], "movement")
    if not graver + row["strikes"]:
        return f"No strikes in {traffic}."
    harm = f"{counted(graver, 'incident')} or worse" if graver else "no incidents"
    driver = "" if row["at_floor"] else f" The {row['driver']} rate sets the level."
    return sentence(
        f"{counted(row['strikes'], 'strike')} that went no further, and {harm}, in {traffic}.{driver}"
    )


def how_many_above_floor(review: Review) -> str:
    above, rated = len(review.above_floor), int(review.aerodromes["level"].notna().sum())
    if not above:
        return f"No aerodrome is above the floor of level {FLOOR}."
    return (
        f"{above:,} of {counted(rated, 'aerodrome')} {'is' if above == 1 else 'are'} above the floor of "
        f"level {FLOOR}. At a small aerodrome one strike is enough for that; the watchlist allows for small "
        "numbers."
    )
