"""Event scores, in words."""

import pandas as pd

from riskcore.matrix import Tolerability
from riskcore.occurrences.event_risk import RED_FROM, YELLOW_FROM, Colour, colour_of
from riskcore.wording import counted, sentence, whole

OUTCOME_QUESTION = "Had this event become an accident, what is the most credible outcome?"
BARRIERS_QUESTION = "How good were the barriers that remained between it and that accident?"
OUTCOME_NAMES = {
    "catastrophic": "Catastrophic accident",
    "major": "Major accident",
    "minor": "Minor injuries or damage",
    "none": "No accident outcome",
}
COLOUR_KEY = (
    f"Red, from {RED_FROM}: investigate and act at once. Yellow, from {YELLOW_FROM}: investigate or assess "
    "further. Green: keep for trends. Scores follow the ARMS Working Group, and are a person's judgement."
)
DRAWN_AS: dict[Colour, Tolerability] = {"green": "acceptable", "yellow": "tolerable", "red": "unacceptable"}


def overview(records: pd.DataFrame, when: str) -> str:
    """`when` is "in May 2021", or a longer period."""
    scores = records["score"].dropna()
    if records.empty:
        return f"There is no occurrence on record {when}."
    if scores.empty:
        return sentence(f"{counted(len(records), 'occurrence')} {when}, and none has a score yet.")
    colours = scores.map(colour_of)
    red, yellow = (int((colours == colour).sum()) for colour in ("red", "yellow"))
    missing = len(records) - len(scores)
    rest = (
        f"{missing:,} of {len(records):,} {'has' if missing == 1 else 'have'} no score"
        if missing
        else "every event has one"
    )
    return sentence(
        f"{counted(red, 'red event')} and {yellow or 'no'} yellow {when}, "
        f"for a summed score of {whole(scores.sum())}; {rest}."
    )


def judged(score: float) -> str:
    """ "502, red"."""
    return "" if pd.isna(score) else f"{whole(score)}, {colour_of(score)}"
