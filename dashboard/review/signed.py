"""A signed month, shown from the document that was signed."""

import streamlit as st

from dashboard.review import blocks
from dashboard.shared import display
from dashboard.shared.context import Context
from riskcore.review.report import Report, new_findings, since_signing, standing_verdict


def report_to_show(context: Context) -> Report | None:
    """None for a month that is not signed, or whose figures of today the visitor has asked for."""
    month = context.month
    if month not in context.signed_months:
        return None
    report = context.remember(("signed", month), lambda: context.held.signed_review(month))
    assert report
    stamp = f"Signed off by {report.sign_off.signed_by} on {report.sign_off.signed_at:%Y-%m-%d}."
    if month not in context.dataset.months:
        display.notice(f"{stamp} The workspace no longer holds this month's data.")
        return report
    news = since_signing(report, context.review) or "Today's figures are the same."
    display.notice(f"{stamp} {news}")
    return None if st.toggle("Show today's figures instead", key=f"today-{month}") else report


def opening(context: Context, report: Report) -> str:
    is_held = report.month in context.dataset.months
    return standing_verdict(report, new_findings(report, context.review) if is_held else [])


def show(report: Report) -> None:
    """The first page after its verdict, the sign-off, and any other section on request."""
    document = report.document
    *others, sign_off = document.sections
    st.subheader("As it was signed", anchor=False)
    blocks.show(document.front[1:], "front")
    st.subheader(sign_off.title, anchor=False)
    blocks.show(sign_off.blocks, "sign-off")
    sections = {section.title: section.blocks for section in others}
    if chosen := st.pills("The rest of the signed pack", list(sections), key=f"section-{report.month}"):
        blocks.show(sections[chosen], "section")
