"""The `reason` column of the flags: the model's only prose, since it is part of the public table."""

from riskcore.rates.history import Floats, History, Mask
from riskcore.rates.shrinkage import expected_at_network_rate
from riskcore.wording import counted, figure, sentence

_ENOUGH_EXPECTED_STRIKES = 3
_SPEAKS_FOR_ITSELF = 3
"""Times the expected incidents, from which strikes add nothing to the case."""


def reasons(history: History, flagged: Mask, rising: Mask, forecast: Floats) -> list[str]:
    """Each aerodrome's counts against those expected, or why there is too little to judge."""
    movements, incidents, strikes = history.movements, history.graver, history.events
    due = expected_at_network_rate(incidents.sum(axis=1), movements.sum(axis=1))
    due_lately = expected_at_network_rate(incidents[:, -12:].sum(axis=1), movements[:, -12:].sum(axis=1))
    strikes_due = expected_at_network_rate(strikes.sum(axis=1), movements.sum(axis=1))
    seen, seen_lately, struck = incidents.sum(axis=1), incidents[:, -12:].sum(axis=1), strikes.sum(axis=1)
    alone, flown = history.flown().sum() < 2, history.flown(slice(-12, None))
    reasons = []
    for row in range(len(flown)):
        on_strikes = _against(struck[row], "strike", strikes_due[row])
        if not flown[row]:
            parts = ["no traffic in the last 12 months"]
        elif alone:
            parts = ["too little data: there is no other aerodrome to compare with"]
        elif not seen.any():
            parts = [f"too little data: no incidents anywhere yet; {on_strikes}"]
        elif strikes_due[row] < _ENOUGH_EXPECTED_STRIKES and not flagged[row]:
            parts = [
                f"too little data: {counted(struck[row], 'strike')} in "
                f"{counted(movements[row].sum(), 'movement')}"
            ]
        else:
            parts = [_against(seen[row], "incident", due[row])]
            if flagged[row] and history.length > 12 and seen_lately[row] > due_lately[row]:
                parts[0] += f", {seen_lately[row]:,.0f} of them in the last 12 months"
            if flagged[row] and seen[row] < _SPEAKS_FOR_ITSELF * due[row] and struck[row] > strikes_due[row]:
                parts.append(on_strikes)
        if rising[row]:
            parts.append(f"rising: {_against(strikes[row, -1], 'strike', forecast[row], ' this month')}")
        reasons.append(" ".join(f"{sentence(part)}." for part in parts))
    return reasons


def _against(seen: float, noun: str, expected: float, when: str = "") -> str:
    """ "61 incidents where 8 were expected"."""
    due = figure(expected, 1 if expected >= 3 else 2) if expected >= 0.1 else "fewer than 0.1"
    return f"{counted(seen, noun)}{when} where {due} were expected"
