"""What the effect check found, in words."""

import pandas as pd

from riskcore.rates.effectiveness import BAD_SPELL, LEAST_MONTHS, TOO_EARLY, WORSE, Effectiveness
from riskcore.wording import counted, figure, month_name


def summary(result: Effectiveness) -> str:
    events, graver, opening = result.events, result.graver, result.verdict.capitalize()
    if result.verdict == TOO_EARLY and events.months_needed:
        opening += f"; wait about {counted(events.months_needed, 'more month')}"
    if pd.isna(events.ratio):
        return f"{opening}. {method(result)}"
    reporting = " More strikes without more incidents may mean better reporting."
    return (
        f"{opening}: {counted(events.after, 'strike')} where {figure(events.expected, 2)} were expected "
        f"without it (rate ratio {figure(events.ratio, 2)}, 95% interval {figure(events.low, 2)} to "
        f"{figure(events.high, 2)}), and {counted(graver.after, 'incident')} where "
        f"{figure(graver.expected, 2)} were."
        + (reporting if events.verdict == WORSE != result.verdict else "")
    )


def method(result: Effectiveness) -> str:
    if not result.months_after:
        return f"There is no traffic from {month_name(result.start)} on."
    if result.months_before < LEAST_MONTHS:
        return f"There is too little data before {month_name(result.start)} to compare."
    text = f"{counted(result.months_after, 'month')} after, against {result.months_before} before"
    if result.spell_left_out:
        text += f", leaving out the {BAD_SPELL} that led up to the action."
    else:
        text += (
            ". With so short a history, a bad spell just before the action can only partly be allowed for."
        )
    return text + " No other aerodrome shows what would have happened anyway." * result.whole_network


def table(result: Effectiveness) -> pd.DataFrame:
    changes = pd.DataFrame([result.events, result.graver]).astype({"months_needed": "Int64"})
    return changes.assign(measure=["All strikes", "Incidents or worse"])
