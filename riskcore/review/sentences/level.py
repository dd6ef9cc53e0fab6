"""The published level, in words."""

from riskcore.birdstrike.counts import GRAVER
from riskcore.matrix import FLOOR
from riskcore.review.calculation import Row
from riskcore.review.review import Review
from riskcore.wording import counted, sentence

METHOD = (
    "Levels follow Guziy and Kostina (2022), Civil Aviation High Technologies 25(5). Each severity's "
    "events are the larger of those seen and those that milder events imply. Their rate per 100,000 "
    "movements picks a row of the matrix, severity times the row's weight is the score, and the highest "
    "score is the level. The strike rate counts strikes that went no further."
)


def standing(row: Row) -> str:
    """ "level 6, tolerable"."""
    return f"level {row['level']}, {row['tolerability']}" + (" and at the floor" if row["at_floor"] else "")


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
