"""Monthly review: did anything happen that we must act on, is anything worse, and what do we not know?"""

import streamlit as st

from dashboard.review import figures, findings, meeting, signed
from dashboard.shared import context as contexts
from dashboard.shared import display
from riskcore.review.sentences.verdict import later_months, verdict

context = contexts.current()
heading = st.container(horizontal=True, vertical_alignment="bottom")
heading.title("Monthly review")
opening = st.empty()
report = signed.report_to_show(context)
with heading.container(horizontal=True, width="content"):
    meeting.pack_download(report or context.review)
with opening:
    display.answer(signed.opening(context, report) if report else verdict(context.review))
if later := context.remember(("later", context.month), lambda: later_months(context.dataset, context.month)):
    display.notice(later)

if report:
    signed.show(report)
else:
    findings.show(context, context.review)
    figures.show(context, context.review)
    meeting.sign_off_form(context, context.review)
context.prepare_neighbours(lambda other: other.review.findings)
