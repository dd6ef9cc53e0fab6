"""The `reason` column of the flags: the model's only prose, since it is part of the public table."""

from riskcore.rates.history import Floats, History, Mask
from riskcore.rates.shrinkage import expected_at_network_rate, expected_at_others_rate
from riskcore.wording import counted, figure, sentence

_ENOUGH_EXPECTED_EVENTS = 3
_SPEAKS_FOR_ITSELF = 3
"""Times the expected incidents, from which the other events add nothing to the case."""


def reasons(
    history: History, flagged: Mask, rising: Mask, forecast: Floats, event: str, harm: str
) -> list[str]:
    """Each aerodrome's counts against those at the others' rate, or why there is too little to judge.

    `event` is the noun for any event, and `harm` for a graver one.
    """
    movements, events, graver = (
        grid.sum(axis=1) for grid in (history.movements, history.events, history.graver)
    )
    lately = history.graver[:, -12:].sum(axis=1)
    due_lately = expected_at_others_rate(lately, history.movements[:, -12:].sum(axis=1))
    due, events_due = (expected_at_others_rate(seen, movements) for seen in (graver, events))
    thin = expected_at_network_rate(events, movements) < _ENOUGH_EXPECTED_EVENTS
    alone, flown, unharmed = history.flown().sum() < 2, history.flown(slice(-12, None)), not graver.any()
    this_month = history.events[:, -1]

    def standing(row: int) -> list[str]:
        on_events = _against(events[row], event, events_due[row])
        if not flown[row]:
            return ["no traffic in the last 12 months"]
        if alone:
            return ["too little data: there is no other aerodrome to compare with"]
        if unharmed:
            return [f"too little data: no {harm}s anywhere yet" + f"; {on_events}" * (event != harm)]
        if thin[row] and not flagged[row]:
            return [
                f"too little data: {counted(events[row], event)} in {counted(movements[row], 'movement')}"
            ]
        on_harm = _against(graver[row], harm, due[row])
        if not flagged[row]:
            return [on_harm]
        if history.length > 12 and lately[row] > due_lately[row]:
            on_harm += f", {lately[row]:,.0f} of them in the last 12 months"
        supports = graver[row] < _SPEAKS_FOR_ITSELF * due[row] and events[row] > events_due[row]
        return [on_harm, on_events] if supports and event != harm else [on_harm]

    def reason(row: int) -> str:
        clauses = standing(row)
        if rising[row]:
            clauses.append(f"rising: {_against(this_month[row], event, forecast[row], ' this month')}")
        return " ".join(f"{sentence(clause)}." for clause in clauses)

    return [reason(row) for row in range(len(flown))]


def _against(seen: float, noun: str, expected: float, when: str = "") -> str:
    """ "61 incidents where 8 were expected"."""
    if not expected:
        return f"{counted(seen, noun)}{when}, {'against' if seen else 'and'} none elsewhere"
    due = figure(expected, 1 if expected >= 3 else 2) if expected >= 0.1 else "fewer than 0.1"
    return f"{counted(seen, noun)}{when} where {due} were expected"
