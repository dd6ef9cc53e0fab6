"""Monthly review: what is our risk this month, and is it worse than usual?"""

import streamlit as st

from dashboard.birdstrike import matrix_panel
from dashboard.review import meeting, shortlist
from dashboard.shared import context as contexts
from dashboard.shared import display
from dashboard.shared.charts import line_chart
from riskcore.birdstrike.counts import SEVERITY_WORDS
from riskcore.review import exhibits, headings
from riskcore.review.headings import only
from riskcore.review.sentences.level import how_many_above_floor, in_figures
from riskcore.review.sentences.verdict import decisions, doubt, verdict

context = contexts.current()
heading = st.container(horizontal=True, vertical_alignment="bottom")
heading.title("Monthly review")
opening = st.container()
review = meeting.review_to_show(context)
with heading.container(horizontal=True, width="content"):
    meeting.pack_download(review)
with opening:
    display.answer(verdict(review))
    display.caption(in_figures(review.current))
    if review.doubt:
        display.notice(doubt(review))

with st.container(horizontal=True):
    for tile in exhibits.tiles(review):
        against = f"Last month {tile.last_month} · a year ago {tile.last_year}"
        st.metric(tile.label, tile.value, against, delta_color="off", delta_arrow="off", border=True)

left, right = display.side_by_side()
with left:
    picked = matrix_panel.matrix(review.current, review.profile, "review")
with right:
    severity = picked[0] if picked else SEVERITY_WORDS.index(review.current["driver"]) + 1
    severity = 2 if review.current["at_floor"] and not picked else severity
    display.chart(line_chart(exhibits.band_chart(review.trend, severity, review.profile), 320), "trend")
matrix_panel.explanation(review.current, review.profile, picked, review.named(review.aerodromes))

st.subheader("Decisions asked for", anchor=False)
display.bullets(decisions(review))
if review.actions["overdue"].any():
    overdue = only(headings.REGISTER, "action", "aerodromes", "owner", "due", "status")
    display.table(review.actions[review.actions["overdue"]], overdue, "overdue-actions")

st.subheader("Top of the watchlist", anchor=False)
shortlist.top(context, review)

st.subheader("Aerodromes above the floor", anchor=False)
display.caption(how_many_above_floor(review))
if len(review.above_floor):
    display.table(review.named(review.above_floor), matrix_panel.BRIEF, "above-the-floor")

meeting.sign_off_form(context, review)
