"""Why an aerodrome has its risk, when, and what can reach it, in words. Risk here is expected incidents."""

from collections.abc import Sequence

import pandas as pd

from riskcore.birdstrike.patterns import NOT_RECORDED
from riskcore.birdstrike.wildlife.hazard import NOT_IDENTIFIED, Picture
from riskcore.birdstrike.wildlife.limits import ALL_BIRDS, Limits
from riskcore.birdstrike.wildlife.strikes import HEIGHTS
from riskcore.birdstrike.wildlife.suggestions import LEAST_REACH, Suggestion
from riskcore.rates.history import NETWORK
from riskcore.wording import MONTH_NAMES, counted, listing, month_name, sentence

RISK = (
    "Risk is expected incidents: each strike counts by how often its species group does damage, from the "
    "FAA's national figures, corrected by the airline's own records."
)
REACH = (
    "Reach is measured: it is the share of the risk that an action can touch. How much of that the action "
    "removes is your assumption."
)
GAIN = (
    "Gain: how much better than an even spread over the movements the next year's incidents were placed, by "
    "aerodrome and month, as log-likelihood an incident; higher is better."
)
NO_SUGGESTION = "No action in the catalogue can be shown to reach any of the risk."
WHO = {"aerodrome": "the aerodrome's operator", "airline": "the airline"}
AT_TIME = {"dawn": "at dawn", "day": "by day", "dusk": "at dusk", "night": "at night"}

_BANDS = dict(zip(HEIGHTS, ("up to 500 ft", "from 500 to 1,500 ft", "above 1,500 ft"), strict=True))
_TWO_BANDS: dict[tuple[str, ...], str] = {HEIGHTS[:2]: "up to 1,500 ft", HEIGHTS[1:]: "above 500 ft"}
_MOST_NAMES, _LONGEST_NAME = 3, 30


def share(part: float) -> str:
    """In whole per cent, never rounded to all or nothing."""
    if 0 < part < 0.005 or 0.995 <= part < 1 - 1e-6:
        return "under 1%" if part < 0.5 else "over 99%"
    return f"{part:.0%}"


def months_words(months: Sequence[int], short: bool = False) -> str:
    """ "from November to March", or in `short` "Nov to Mar"; "all year" for none."""
    chosen = set(months)
    if len(chosen) in (0, 12):
        return "all year"
    runs = []
    for first in sorted(month for month in chosen if (month - 2) % 12 + 1 not in chosen):
        length = next(n for n in range(1, 13) if (first + n - 1) % 12 + 1 not in chosen)
        start, end = MONTH_NAMES[first - 1], MONTH_NAMES[(first + length - 2) % 12]
        if short:
            runs.append(" to ".join(dict.fromkeys([start[:3], end[:3]])))
        else:
            runs.append({1: f"in {start}", 2: f"in {start} and {end}"}.get(length, f"from {start} to {end}"))
    return ", ".join(runs) if short else listing(runs)


def span(months: Sequence[str]) -> str:
    return " to ".join(dict.fromkeys(map(month_name, (months[0], months[-1])))) if months else "no months"


def limits_words(limits: Limits) -> str:
    """ "strikes with waterfowl up to 1,500 ft at night"."""
    groups = "birds" if ALL_BIRDS in limits.groups else "; ".join(limits.groups)
    return " ".join(filter(None, [f"strikes with {groups}" if groups else "strikes", _where(limits)]))


def _where(limits: Limits) -> str:
    bands = tuple(band for band in HEIGHTS if band in limits.heights)
    heights = "" if bands == HEIGHTS else _TWO_BANDS.get(bands) or listing(_BANDS[band] for band in bands)
    return f"{heights} {listing(AT_TIME[time] for time in limits.times_of_day)}".strip()


def why(picture: Picture, label: str) -> str:
    """One sentence: the group, the months and their shares of the risk."""
    network = picture.hazard.at(NETWORK)
    if not picture.little_known:
        place = "Across the network" if picture is network else f"At {label}"
        return f"{place}, {_group_and_season(picture)}."
    little = f"Little is known of {'the network' if picture is network else label}"
    little += f", with {counted(picture.struck, 'strike')} on record"
    return (
        f"{little}."
        if network.little_known
        else f"{little}; across the network, {_group_and_season(network)}."
    )


def _group_and_season(picture: Picture) -> str:
    named, months = picture.groups[picture.groups["group"] != NOT_IDENTIFIED], months_words(picture.peak)
    if picture.species_known:
        group = f"{named['group'].iloc[0]} carry {share(named['share'].iloc[0])} of the risk"
    else:
        group = f"{'few' if picture.identified else 'no'} strikes are identified by species"
    if picture.own_peak:
        return f"{group}, and {share(picture.reach(Limits(), picture.peak))} of all risk falls {months}"
    if picture.peak:
        return f"{group}; its records show no clear season, but the network's harm peaks {months}"
    if not picture.year_seen:
        return f"{group}, and the record is too short to show a season"
    return f"{group}, and harm shows no clear season"


def names_in_the_log(picture: Picture, names: pd.DataFrame) -> str:
    """The first group's species, from `patterns.species`: a crew must look for ibises, not "herons"."""
    group = next(name for name in picture.groups["group"] if name != NOT_IDENTIFIED)
    rows = names[(names["group"] == group) & (names["species"] != NOT_RECORDED)].head(_MOST_NAMES)
    said = [f"{row.species[:_LONGEST_NAME]} ({counted(row.strikes, 'strike')})" for row in rows.itertuples()]
    return f"Among {group}, the log mainly names {listing(said)}." if said else ""


def harmless_peak(picture: Picture) -> str:
    """Where following the strikes would mislead; otherwise nothing."""
    months = [month for month in picture.strike_peak if month not in picture.own_peak]
    rows = picture.by_month[picture.by_month["month"].isin(months)]
    if not picture.own_peak or not months or rows["share"].sum() > rows["strikes"].sum() / picture.struck / 2:
        return ""
    return (
        f"Strikes are frequent {months_words(months)}, but do little harm: "
        f"{counted(rows['strikes'].sum(), 'strike')} and {counted(rows['incidents'].sum(), 'incident')}."
    )


def evidence(picture: Picture) -> str:
    """What the picture stands on, and how much was not identified."""
    if not picture.months:
        return "No strike log or counts cover these months, so the strikes are unknown."
    harm = counted(picture.incidents, "incident") + " or worse" * bool(picture.incidents)
    on_record = f"On record: {counted(picture.struck, 'strike')} and {harm}, {span(picture.months)}."
    if picture.identified == picture.struck:
        return on_record + " Every strike was identified." * bool(picture.struck)
    if not picture.identified:
        return f"{on_record} None was identified by species."
    unknown = share(1 - picture.identified / picture.struck)
    return f"{on_record} {sentence(unknown)} of the strikes were not identified; their risk is shared out."


def heights(picture: Picture) -> str:
    return _spread(picture, picture.by_height, "height", _BANDS)


def times_of_day(picture: Picture) -> str:
    caveat = " Without traffic by hour these are shares, not rates." * (not picture.by_time_of_day.empty)
    return _spread(picture, picture.by_time_of_day, "time_of_day", AT_TIME) + caveat


def _spread(picture: Picture, table: pd.DataFrame, column: str, words: dict[str, str]) -> str:
    subject = column.replace("_", " ")
    if table.empty:
        return f"No record gives the {subject}."
    ranked = table[table["strikes"] > 0].sort_values("share", ascending=False, kind="stable")
    parts = listing(
        f"{share(part)} {words[name]}" for name, part in zip(ranked[column], ranked["share"], strict=True)
    )
    given = f"{table['strikes'].sum():,} of {counted(picture.struck, 'strike')}"
    return f"The risk lies {parts} (the {subject} is known for {given})."


def reach(suggestion: Suggestion) -> str:
    return f"{'at most ' * suggestion.at_most}{share(suggestion.reach)}"


def reason(suggestion: Suggestion, picture: Picture, most_at: str = "") -> str:
    """One sentence, of measured things only."""
    action, group = suggestion.action, suggestion.leading_group
    where = " ".join(filter(None, [_where(action), months_words(action.months) if action.months else ""]))
    subject = f"Strikes {where}".strip()
    if action.names_groups:
        subject = "The species that it acts on" + f", {where}," * bool(where)
    text = f"{subject} carry {reach(suggestion)} of the risk" + f", led by {group}" * bool(group)
    text += f", with most at {most_at}" * bool(most_at)
    thin = picture.little_known or (action.names_groups and not picture.species_known)
    borrowed = thin and picture.struck < picture.hazard.at(NETWORK).struck
    notes = {
        "little is known, so this is a rough guide": thin and not borrowed,
        "little is known here, so this leans on the network": borrowed,
        "the months are the network's": action.months and not picture.own_peak and not borrowed,
        "no record gives the height": suggestion.at_most,
        "the records show no peak, so it runs all year": suggestion.measure.timed and not action.months,
    }
    return "; ".join([text, *(note for note, holds in notes.items() if holds)]) + "."


def proposal(suggestion: Suggestion) -> str:
    """ "Close off waste and food (the aerodrome's operator, all year, reach 40%)"."""
    action = suggestion.action
    when = " ".join([months_words(action.months), *(AT_TIME[time] for time in action.times_of_day)])
    return f"{action.name} ({WHO[suggestion.measure.who]}, {when}, reach {reach(suggestion)})"


def first_suggestion(suggestions: Sequence[Suggestion]) -> str:
    """With the first that the aerodrome's operator can take, if that is another."""
    if not suggestions:
        return NO_SUGGESTION
    theirs = next((each for each in suggestions if each.measure.who == "aerodrome"), suggestions[0])
    also = f" On the ground: {proposal(theirs)}." * (theirs is not suggestions[0])
    return f"First suggestion: {proposal(suggestions[0])}.{also}"


def not_suggested(names: Sequence[str]) -> str:
    return (
        f"Of your own measures, this leaves out {listing(names)}. A measure needs a reach of "
        f"{LEAST_REACH:.0%} that the log can show, and a timed one needs a peak."
    )
