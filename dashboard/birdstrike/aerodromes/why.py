"""Why and when: which wildlife does an aerodrome's harm, in which months, and what can reach it."""

from collections.abc import Callable

import pandas as pd
import streamlit as st

from dashboard.actions import advice
from dashboard.shared import display
from dashboard.shared.charts import line_chart
from dashboard.shared.context import Context
from dashboard.shared.grid import Grid
from riskcore.birdstrike import patterns
from riskcore.birdstrike.counts import NETWORK
from riskcore.birdstrike.wildlife.hazard import Picture
from riskcore.review.headings import STAGES
from riskcore.review.sentences import wildlife as words
from riskcore.review.sentences.patterns import stage_note
from riskcore.review.wildlife import headings
from riskcore.review.wildlife.advice import Adviser
from riskcore.review.wildlife.calendar import calendar
from riskcore.wording import sentence


def panel(context: Context, aerodrome: str) -> None:
    adviser = advice.adviser(context)
    own = adviser.picture(aerodrome)
    shown = adviser.picture(NETWORK) if own.little_known else own
    if not shown.little_known:
        _year(context, shown, "The whole network's year." if shown is not own else words.harmless_peak(own))
    for rank, suggestion in enumerate(adviser.suggestions(aerodrome)[: advice.MOST_SHOWN - 1]):
        with st.container(horizontal=True, vertical_alignment="center"):
            advice.button(context, aerodrome, f"try-{rank}", "Try it", rank)
            about = display.plain(f"{advice.in_brief(suggestion)}. {words.reason(suggestion, own)}")
            st.markdown(f"**{display.plain(suggestion.action.name)}**  \n:small[{about}]", width="stretch")
    display.caption(f"{words.RISK} {words.REACH}")


def _year(context: Context, picture: Picture, note: str) -> None:
    with st.container(horizontal=True, vertical_alignment="center"):
        measure = picture.identified and display.switch("Calendar of", ["Harm", "Strikes"], "calendar-of")
        if note:
            display.say(note)
    if measure:
        Grid.of_heat(calendar(picture, harm=measure == "Harm")).show()
    else:
        display.chart(line_chart(advice.adviser(context).season_chart(picture.aerodrome), 260), "season")


def sheets(context: Context, aerodrome: str) -> None:
    """Each is made only when its button is pressed."""
    adviser, airline = advice.adviser(context), context.held.settings.airline
    offered = {"Crew briefing": False} | ({} if aerodrome == NETWORK else {"Evidence sheet": True})
    for label, evidence in offered.items():
        name = "".join(letter if letter.isalnum() else "-" for letter in f"{label.lower()} {aerodrome}")
        pdf = _sheet(adviser, aerodrome, airline, evidence)
        display.offer_file(label, pdf, f"{name}.pdf", "application/pdf", type="secondary")


def _sheet(adviser: Adviser, aerodrome: str, airline: str, evidence: bool) -> Callable[[], bytes]:
    def make() -> bytes:
        from riskcore.review.document.rendering import render
        from riskcore.review.wildlife.sheets import briefing, evidence_sheet

        return render((evidence_sheet if evidence else briefing)(adviser, aerodrome, airline), "pdf")

    return make


def height_phase_and_time(context: Context, aerodrome: str) -> None:
    adviser = advice.adviser(context)
    picture, records = adviser.picture(aerodrome), adviser.dataset.records_of(aerodrome)
    stages = context.remember(("stages", context.month, aerodrome), lambda: patterns.stages(records))
    _said_and_shown(words.heights(picture), picture.by_height, headings.HEIGHTS)
    _said_and_shown(words.times_of_day(picture), picture.by_time_of_day, headings.TIMES_OF_DAY)
    _said_and_shown(stage_note(stages), stages if stages["strikes"][:2].any() else stages[:0], STAGES)


def _said_and_shown(said: str, rows: pd.DataFrame, labels: dict[str, str]) -> None:
    display.say(said)
    if not rows.empty:
        tally(rows, labels)


def tally(rows: pd.DataFrame, labels: dict[str, str]) -> None:
    """A table whose first column names what is tallied."""
    subject, as_per_cent = rows.columns[0], {"share": "share_of_risk"}
    shown = rows.assign(**{subject: rows[subject].map(sentence)}).rename(columns=as_per_cent)
    labels = {as_per_cent.get(column, column): label for column, label in labels.items()}
    display.table(shown, labels, f"by-{subject.replace('_', '-')}", digits=2)
