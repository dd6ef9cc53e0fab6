"""What release 1.0.0 said about a review."""

import math
from collections import Counter

from riskcore.review.format_1.signed import (
    COUNTS,
    MONTHS,
    Row,
    Signed,
    capital,
    chance,
    counted,
    figure,
    listing,
    month_name,
    percent,
    whole,
)

METHOD = (
    "Levels follow Guziy and Kostina (2022), Civil Aviation High Technologies 25(5). Each severity's events "
    "are the larger of those seen and those that milder events imply. Their rate per 100,000 movements picks "
    "a row of the matrix, severity times the row's weight is the score, and the highest score is the level. "
    "The strike rate counts strikes that went no further.",
    "Flags rank each aerodrome's estimated rate of incidents or worse against the network's, allowing for "
    "small numbers. High means at least 1.5 times the network's rate, 90% sure to be above it. Watch means "
    "weaker evidence, or a month above its own seasonal forecast.",
    "These results support a safety manager's judgement. They carry no regulator's approval.",
)
WHY_CLASSIFY = (
    "Substantial damage does not by itself make an accident under ICAO Annex 13, so a person must decide; so "
    "too where a record's words are not understood. Until then each counts as the rules class it."
)
NO_RECORDS = "No strike log was given, only counts, so there are no records to show."
NO_GAP = "No gap in the data was found."


def title(signed: Signed) -> str:
    return f"Bird-strike safety review, {month_name(signed['month'])}"


def verdict(signed: Signed) -> str:
    now, before, high = signed.now, signed.last_month, len(signed.high)
    said = f"level {now['level']}, {now['tolerability']}" + " and at the floor" * now["at_floor"]
    if before and before["level"] == now["level"]:
        said += ", as last month"
    elif before:
        said += f", {'up' if now['level'] > before['level'] else 'down'} from {before['level']} last month"
    who = {0: "no aerodrome needs", 1: "1 aerodrome needs"}.get(high, f"{high:,} aerodromes need")
    return f"Bird-strike risk in {month_name(signed['month'])} is {said}; {who} attention."


def this_month(signed: Signed) -> str:
    now = signed.now
    graver, traffic = now["incidents_or_worse"], counted(now["movements"], "movement")
    said = f"No strikes in {traffic}."
    if any(now[name] for name in COUNTS):
        harm = counted(graver, "incident") + " or worse" * bool(graver)
        said = capital(f"{counted(now['strikes'], 'strike')} that went no further, and {harm}, in {traffic}.")
        said += "" if now["at_floor"] else f" The {now['driver']} rate sets the level."
    return f"{said} {doubt(signed)}".strip()


def doubt(signed: Signed) -> str:
    return signed["doubt"] and (
        f"{month_name(signed['month'])} looks incomplete, with {signed['doubt']}. "
        "Check the data before relying on it."
    )


def under_the_matrix(now: Row) -> str:
    key = (
        "Outlined cells hold this month's rates; the highest score among them is the level. "
        "Green is acceptable, amber tolerable, red unacceptable."
    )
    if now["at_floor"]:
        return (
            f"{key} Level 5 is the floor: a catastrophe scores 5 however rare it is, so no level is lower, "
            "even with no strikes. It is no ground for action."
        )
    if now["level_down"] is None:
        return f"{key} The floor is reached: no cut in strikes lowers the level."
    cut = min(100, math.floor(100 * now["cut_to_level_down"] + 1e-6) + 1)
    return f"{key} {cut}% fewer strikes gives level {now['level_down']}."


def asked(signed: Signed) -> list[tuple[str, str]]:
    """The decisions, each with the kind of finding that lay behind it."""
    register, found = signed["actions"], []
    unacceptable = [row for row in signed["aerodromes"] if row["tolerability"] == "unacceptable"]
    if unacceptable or signed.now["tolerability"] == "unacceptable":
        where = signed.places(unacceptable, 5) or "network level"
        found.append(("unacceptable", f"Act now on the unacceptable risk at {where}."))
    begun = [row for row in register if row["status"] in ("planned", "in progress")]
    in_hand = {code for row in begun for code in row["aerodromes"].split(", ")}
    if unattended := [row for row in signed.high if row["aerodrome"] not in in_hand]:
        found.append(("flag", f"Choose a corrective action for {signed.places(unattended, 5)}."))
    if due := signed.places((row for row in signed["watchlist"] if row["inspection_due"]), 5):
        found.append(("flag", f"Ask for an unscheduled wildlife-control inspection at {due}."))
    if late := listing((row["action"] for row in register if row["overdue"]), 3):
        found.append(("overdue", f"Finish or reschedule what is overdue: {late}."))
    if worse := listing((row["action"] for row in register if row["verdict"] == "worse"), 3):
        found.append(("flag", f"Reconsider what made things worse: {worse}."))
    if waiting := len(signed["to_classify"]):
        found.append(("to_classify", f"Name a person to classify {counted(waiting, 'strike record')}."))
    return found


def decisions(signed: Signed) -> list[str]:
    return [line for _, line in asked(signed)] or ["No decision is needed this month. Keep monitoring."]


def alert(now: Row) -> str:
    if now["mean"] is None:
        return "There are too few earlier months for alert lines."
    return (f"The alert is tripped by {now['alert']}." if now["alert"] else "No alert is tripped.") + (
        f" The strike rate is {figure(now['strike_rate'])} per 100,000 movements, against a mean of "
        f"{figure(now['mean'])} in the 12 months before; that is "
        f"{'above' if now['strike_rate'] > now['target'] else 'within'} the target of "
        f"{figure(now['target'])}."
    )


def watchlist(signed: Signed) -> str:
    ranked, high = signed["watchlist"], signed.high
    watched = sum(row["flag"] == "watch" for row in ranked)
    others = f"{counted(watched, 'other' if high else 'aerodrome')} {'is' if watched == 1 else 'are'}"
    if high:
        said = f"{signed.places(high, 3)} need{'s' * (len(high) == 1)} attention"
    elif all(row["reason"].startswith(("Too little data", "No traffic")) for row in ranked):
        said = "There is too little data to single out any aerodrome"
    else:
        said = "No aerodrome stands out from the network" + " clearly" * bool(watched)
    changes = [
        f"{words}: {places}."
        for change, words in (("new", "Newly flagged high"), ("cleared", "Cleared since last month"))
        if (places := signed.places(row for row in ranked if row["change"] == change))
    ] or ["No high flag is new or has cleared since last month."]
    return " ".join([said + f"; {others} worth watching" * bool(watched) + ".", *changes])


def above_floor(signed: Signed) -> str:
    above, rated = len(signed.above_floor), sum(row["level"] is not None for row in signed["aerodromes"])
    if not above:
        return "No aerodrome is above the floor of level 5."
    return (
        f"{above:,} of {counted(rated, 'aerodrome')} {'is' if above == 1 else 'are'} above the floor of "
        "level 5. At a small aerodrome one strike is enough for that; the watchlist allows for small numbers."
    )


def outlook(signed: Signed) -> str:
    for row in signed["outlook"]:
        if row["aerodrome"] == "ALL":
            return (
                f"In {month_name(row['month'])}, expect about {figure(row['expected'], 2)} strikes (90% "
                f"interval {whole(row['low'])} to {whole(row['high'])}). The chance of a level above the "
                f"floor is {chance(row['chance_above_floor'])}."
            )
    return "There was no traffic in these months last year, so there is no outlook."


def actions(register: list[Row]) -> str:
    if not register:
        return "The action register is empty."
    statuses = listing(
        f"{count} {word}" for word, count in Counter(row["status"] for row in register).items()
    )
    late = sum(row["overdue"] for row in register)
    verb = "are" if late > 1 else "is"
    return f"{counted(len(register), 'action')}: {statuses}. {late or 'None'} {verb} overdue."


def season(months: list[Row]) -> str:
    strikes, traffic = [row["strikes"] for row in months], [row["movements"] for row in months]
    if sum(strikes) < 12 or sum(map(bool, traffic)) < 6:
        return f"With {counted(sum(strikes), 'strike')} on record, there is too little data to show a season."
    seen = [sum((strikes * 2)[first : first + 3]) for first in range(12)]
    due = [sum((traffic * 2)[first : first + 3]) * sum(strikes) / sum(traffic) for first in range(12)]
    excess = [(one - other) / math.sqrt(max(other, 1e-9)) for one, other in zip(seen, due, strict=True)]
    peaks: list[str] = []
    while max(excess) >= 2.5 and len(peaks) < 2:
        peak = excess.index(max(excess))
        times = figure(seen[peak] / due[peak] if due[peak] else math.inf, 2)
        peaks.append(f"from {MONTHS[peak]} to {MONTHS[(peak + 2) % 12]}, at {times} times the year's rate")
        for near in range(peak - 3, peak + 4):
            excess[near % 12] = 0
    return f"Strikes peak {', and again '.join(peaks)}." if peaks else "Strikes show no clear season."


def stages(rows: list[Row]) -> str:
    rows = [row for row in rows if row["stage"] in ("take-off", "landing")]
    known, said = sum(row["strikes"] for row in rows), []
    for row in rows:
        line = f"{capital(row['stage'])}: {counted(row['strikes'], 'strike')}"
        if row["strikes"]:
            line += f" ({percent(row['strikes'] / known)}), {row['damaging'] or 'none'} with damage"
        said.append(f"{line}.")
    return " ".join(said) if known else "No record gives the phase of flight."


def species(rows: list[Row]) -> str:
    known = [row for row in rows if row["identified"]]
    if not known:
        return "No record identifies the species."
    struck, damaging = (
        listing(
            f"{row['species']} ({row[measure]:,})"
            for row in sorted(known, key=lambda row: -row[measure])[:3]
            if row[measure]
        )
        for measure in ("strikes", "damaging")
    )
    unknown = 1 - sum(row["strikes"] for row in known) / sum(row["strikes"] for row in rows)
    harm = f"Most often damaging: {damaging}." if damaging else "None did damage."
    rest = f" {percent(unknown)} of strikes were not identified." if unknown else ""
    return f"Most often struck: {struck}. {harm}{rest}"


def provenance(signed: Signed) -> dict[str, str]:
    return {
        "Profile": signed.profile["name"],
        "Product": f"riskcore {signed['version']}",
        "Input fingerprint": signed["fingerprint"],
    }


def signatures(signed: Signed) -> dict[str, str]:
    stamp = signed["sign_off"]
    return {
        "Attendees": stamp["attendees"],
        "Decisions": stamp["decisions"],
        "Signed by": stamp["signed_by"],
        "Signed on": f"{stamp['signed_at'][:10]} {stamp['signed_at'][11:16]} UTC",
    }
