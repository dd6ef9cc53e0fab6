"""A review's figures as sentences, which read well when there is nothing to report too."""

import pandas as pd

from riskcore.birdstrike.counts import COUNTS, GRAVER, NETWORK, all_strikes, without_network_rows
from riskcore.birdstrike.watchlist import HIGH_CHANCE, HIGH_RATIO
from riskcore.dataset.dataset import Dataset
from riskcore.matrix import FLOOR
from riskcore.review.calculation import Row
from riskcore.review.review import TOP, Review
from riskcore.wording import counted, figure, listing, month_name, percent, sentence, whole

INVENTED = "Invented demo data: no real airline, aerodrome or strike."
DISCLAIMER = "These results support a safety manager's judgement. They carry no regulator's approval."
METHOD = (
    "Levels follow Guziy and Kostina (2022), Civil Aviation High Technologies 25(5). Each severity's "
    "events are the larger of those seen and those that milder events imply. Their rate per 100,000 "
    "movements picks a row of the matrix, severity times the row's weight is the score, and the highest "
    "score is the level. The strike rate counts strikes that went no further."
)
FLAG_METHOD = (
    "Flags rank each aerodrome's estimated rate of incidents or worse against the network's, allowing for "
    f"small numbers. High means at least {HIGH_RATIO} times the network's rate, {HIGH_CHANCE:.0%} sure to "
    "be above it. Watch means weaker evidence, or a month above its own seasonal forecast."
)
WHY_CLASSIFY = (
    "Substantial damage does not by itself make an accident under ICAO Annex 13, so a person must decide; "
    "so too where a record's words are not understood. Until then each counts as the rules class it."
)


def extent(dataset: Dataset) -> str:
    """ "3,187 strikes at 30 aerodromes, November 2021 to October 2026"."""
    counts = dataset.counts
    places = int(counts["aerodrome"][counts["aerodrome"] != NETWORK].nunique())
    span = " to ".join(dict.fromkeys(map(month_name, (counts["month"].min(), counts["month"].max()))))
    strikes = counted(all_strikes(without_network_rows(counts)).sum(), "strike")
    flown = len(set(dataset.flown) - {NETWORK})
    where = f" at {counted(places, 'aerodrome')}" * bool(places) + f" ({flown:,} with traffic)" * (
        0 < flown < places
    )
    return f"{strikes}{where}, {span}"


def standing(row: Row) -> str:
    """ "level 6, tolerable"."""
    return f"level {row['level']}, {row['tolerability']}" + (" and at the floor" if row["at_floor"] else "")


def verdict(review: Review) -> str:
    now, before = review.current, review.months_ago(1)
    if before is None:
        change = ""
    elif before["level"] == now["level"]:
        change = ", as last month"
    else:
        change = f", {'up' if now['level'] > before['level'] else 'down'} from {before['level']} last month"
    high = len(review.high)
    attention = (
        f"{counted(high, 'aerodrome') if high else 'no aerodrome'} need{'s' if high < 2 else ''} attention"
    )
    return f"Bird-strike risk in {month_name(review.month)} is {standing(now)}{change}; {attention}."


def in_figures(row: Row) -> str:
    graver, traffic = sum(row[name] for name in GRAVER), counted(row["movements"], "movement")
    if not graver + row["strikes"]:
        return f"No strikes in {traffic}."
    harm = f"{counted(graver, 'incident')} or worse" if graver else "no incidents"
    driver = "" if row["at_floor"] else f" The {row['driver']} rate sets the level."
    return sentence(
        f"{counted(row['strikes'], 'strike')} that went no further, and {harm}, in {traffic}.{driver}"
    )


def doubt(review: Review) -> str:
    if not review.doubt:
        return ""
    return (
        f"{month_name(review.month)} looks incomplete, with {review.doubt}. "
        "Check the data before relying on it."
    )


def alert(row: Row) -> str:
    """For a row of the alert chart."""
    if pd.isna(row["mean"]):
        return "There are too few earlier months for alert lines."
    side = "above" if row["strike_rate"] > row["target"] else "within"
    tripped = f"The alert is tripped by {row['alert']}." if row["alert"] else "No alert is tripped."
    return (
        f"{tripped} The strike rate is {figure(row['strike_rate'])} per 100,000 movements, against a mean "
        f"of {figure(row['mean'])} in the 12 months before; that is {side} the target of "
        f"{figure(row['target'])}."
    )


def watchlist(review: Review) -> str:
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


def changes(review: Review) -> str:
    ranked = review.watchlist
    parts = [
        f"{words}: {listing(map(review.label, ranked['aerodrome'][ranked['change'] == change]))}."
        for change, words in (("new", "Newly flagged high"), ("cleared", "Cleared since last month"))
        if (ranked["change"] == change).any()
    ]
    return " ".join(parts) or "No high flag is new or has cleared since last month."


def above_floor(review: Review) -> str:
    above, rated = len(review.above_floor), int(review.aerodromes["level"].notna().sum())
    if not above:
        return f"No aerodrome is above the floor of level {FLOOR}."
    return (
        f"{above:,} of {counted(rated, 'aerodrome')} {'is' if above == 1 else 'are'} above the floor of "
        f"level {FLOOR}. At a small aerodrome one strike is enough for that; the watchlist allows for small "
        "numbers."
    )


def outlook(rows: pd.DataFrame, aerodrome: str = NETWORK) -> str:
    rows = rows[rows["aerodrome"] == aerodrome]
    if rows.empty:
        return "There was no traffic in these months last year, so there is no outlook."
    first = rows.iloc[0]
    return (
        f"In {month_name(first['month'])}, expect about {figure(first['expected'], 2)} strikes (90% interval "
        f"{whole(first['low'])} to {whole(first['high'])}). The chance of a level above the floor is "
        f"{chance(first['chance_above_floor'])}."
    )


def chance(share: float) -> str:
    return (
        "under 1%"
        if share < 0.01
        else "over 99%"
        if share > 0.99
        else percent(round(share, 2), 1 + (share >= 0.095))
    )


def actions(review: Review) -> str:
    table = review.actions
    if table.empty:
        return "The action register is empty."
    parts = [f"{count} {status}" for status, count in table["status"].value_counts(sort=False).items()]
    overdue = int(table["overdue"].sum())
    late = f"{overdue} {'is' if overdue == 1 else 'are'} overdue" if overdue else "None is overdue"
    return f"{sentence(counted(len(table), 'action'))}: {listing(parts)}. {late}."


def decisions(review: Review) -> list[str]:
    """What the meeting is asked to decide. The floor alone never asks for anything."""
    asked, ranked, register = [], review.watchlist, review.actions

    def named(aerodromes: pd.Series) -> str:
        return listing(map(review.label, aerodromes), most=TOP)

    unacceptable = review.aerodromes["aerodrome"][review.aerodromes["tolerability"] == "unacceptable"]
    if len(unacceptable) or review.current["tolerability"] == "unacceptable":
        asked.append(f"Act now on the unacceptable risk at {named(unacceptable) or 'network level'}.")
    in_hand = (
        register["aerodromes"][register["status"].isin(["planned", "in progress"])].str.split(", ").explode()
    )
    if len(unattended := review.high["aerodrome"][~review.high["aerodrome"].isin(in_hand)]):
        asked.append(f"Choose a corrective action for {named(unattended)}.")
    if ranked["inspection_due"].any():
        asked.append(
            "Ask for an unscheduled wildlife-control inspection at "
            f"{named(ranked['aerodrome'][ranked['inspection_due']])}."
        )
    if register["overdue"].any():
        asked.append(
            "Finish or reschedule what is overdue: "
            f"{listing(register['action'][register['overdue']], most=3)}."
        )
    if (register["verdict"] == "worse").any():
        asked.append(
            "Reconsider what made things worse: "
            f"{listing(register['action'][register['verdict'] == 'worse'], most=3)}."
        )
    if len(review.to_classify):
        asked.append(f"Name a person to classify {counted(len(review.to_classify), 'strike record')}.")
    return asked or ["No decision is needed this month. Keep monitoring."]


def differences(signed: Review, today: Review) -> list[str]:
    """How today's figures for a signed month differ from the signed ones."""
    then, now = signed.current, today.current
    found = [
        f"{name} {whole(then[column])} then, {whole(now[column])} now"
        for column, name in (
            ("level", "level"),
            ("movements", "movements"),
            *((c, c.replace("_", " ")) for c in COUNTS),
        )
        if then[column] != now[column]
    ]
    if then["tolerability"] != now["tolerability"]:
        found.append(f"{then['tolerability']} then, {now['tolerability']} now")
    if set(signed.high["aerodrome"]) != set(today.high["aerodrome"]):
        found.append(f"flagged high now: {listing(today.high['aerodrome']) or 'none'}")
    if signed.profile != today.profile:
        found.append(f'the profile has changed ("{signed.profile.name}" then, "{today.profile.name}" now)')
    if not found and signed.annex.fingerprint != today.annex.fingerprint:
        found.append("counts have changed for an aerodrome or an earlier month")
    return found
