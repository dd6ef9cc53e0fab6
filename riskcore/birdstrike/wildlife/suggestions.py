"""The catalogue's measures, fitted to one aerodrome's records and ranked by their reach."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from riskcore.birdstrike.actions.action import Action
from riskcore.birdstrike.wildlife.catalogue import Measure
from riskcore.birdstrike.wildlife.hazard import Picture
from riskcore.birdstrike.wildlife.limits import Limits
from riskcore.birdstrike.wildlife.mix import FIRST_UNKNOWN
from riskcore.birdstrike.wildlife.strikes import FLIES, HEIGHTS, TIMES_OF_DAY
from riskcore.rates.history import NETWORK
from riskcore.species_groups import GROUPS

LEAST_REACH = 0.03


@dataclass(frozen=True)
class Suggestion:
    measure: Measure
    action: Action
    """Where, when and what it touches, with no effect and no cost."""
    reach: float
    at_most: bool
    """The log lacks the heights or times that would narrow the reach."""
    leading_group: str
    """The one with most of the harm within reach, or "" if species are not known."""


def suggestions(picture: Picture, measures: Sequence[Measure]) -> list[Suggestion]:
    """Greatest reach first: the share of expected incidents in a measure's months and limits.

    Left out are measures whose animals were not struck there, those that reach under 3%, and timed ones where
    there is no peak to time them to, unless nothing else is left.
    """
    fitted = [found for measure in measures if (found := _fitted(picture, measure))]
    fitted = [found for found in fitted if found.reach >= LEAST_REACH]
    fitted = [found for found in fitted if picture.peak or not found.measure.timed] or fitted
    return sorted(fitted, key=lambda found: (-found.reach, found.at_most))


def _fitted(picture: Picture, measure: Measure) -> Suggestion | None:
    months, silent = picture.peak if measure.timed else (), picture.hazard.cannot_measure(measure)
    # Without heights, most strikes can still be taken to be low; nothing says that any is high.
    if set(silent) - {"heights"} or (silent and HEIGHTS[0] not in measure.heights):
        return None
    times = _worst_time(picture, measure, months) if measure.worst_time_of_day else measure.times_of_day
    if (measure.worst_time_of_day and not times) or not _is_present(picture, measure):
        return None
    action = Action(
        name=measure.name,
        aerodromes=() if picture.aerodrome == NETWORK else (picture.aerodrome,),
        months=months,
        groups=measure.groups,
        heights=() if silent else measure.heights,
        times_of_day=times,
    )
    by_group = picture.reach_by_group(action, months)
    leader = int(by_group.argmax())
    named = GROUPS[leader] if leader < FIRST_UNKNOWN and picture.species_known else ""
    return Suggestion(measure, action, picture.reach(action, months), bool(silent), named)


def _is_present(picture: Picture, measure: Measure) -> bool:
    """Where species are little known the network vouches for birds, but never for animals on the ground."""
    groups = measure.masks()[0]
    return bool(
        not measure.names_groups
        or groups[picture.strikes.group].any()
        or (not picture.species_known and (groups & FLIES).any())
    )


def _worst_time(picture: Picture, measure: Measure, months: Sequence[int]) -> tuple[str, ...]:
    """() if that is the day, which may only be when most flights are."""
    if "times_of_day" in picture.hazard.unrecorded:
        return ()
    reaches = [picture.reach(Limits(groups=measure.groups, times_of_day=(t,)), months) for t in TIMES_OF_DAY]
    worst = TIMES_OF_DAY[int(np.argmax(reaches))]
    return () if worst == "day" else (worst,)
