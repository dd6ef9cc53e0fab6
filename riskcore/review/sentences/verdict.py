"""A review's opening sentence, and what the meeting is asked to decide."""

import pandas as pd

from riskcore.birdstrike.counts import COUNTS
from riskcore.review.review import TOP, Review
from riskcore.review.sentences.level import standing
from riskcore.wording import counted, listing, month_name, whole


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


def doubt(review: Review) -> str:
    if not review.doubt:
        return ""
    return (
        f"{month_name(review.month)} looks incomplete, with {review.doubt}. "
        "Check the data before relying on it."
    )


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
    if not found and signed.details.fingerprint != today.details.fingerprint:
        found.append("counts have changed for an aerodrome or an earlier month")
    return found
