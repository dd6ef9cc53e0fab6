"""The meeting's paperwork: the pack, and the sign-off."""

from functools import partial

import streamlit as st

from dashboard.shared import display
from dashboard.shared.context import Context
from riskcore.review.document.rendering import MEDIA_TYPES
from riskcore.review.pack.building import build_pack
from riskcore.review.review import Review
from riskcore.review.sentences.verdict import differences
from riskcore.wording import month_name


def review_to_show(context: Context) -> Review:
    """A signed month stays as it was signed, unless the visitor asks for today's figures."""
    month = context.month
    signed = month in context.signed_months and context.remember(
        ("signed", month), lambda: context.held.signed_review(month)
    )
    if not signed or signed.sign_off is None:
        return context.review
    stamp = f"Signed off by {signed.sign_off.signed_by} on {signed.sign_off.signed_at:%Y-%m-%d}."
    if month not in context.dataset.months:
        display.notice(f"{stamp} The workspace no longer holds this month's traffic.")
    elif changes := differences(signed, context.review):
        display.notice(f"{stamp} Today's figures differ from the signed ones: {'; '.join(changes)}.")
        if st.toggle("Show today's figures instead", key=f"today-{month}"):
            return context.review
    else:
        display.notice(f"{stamp} Today's figures are the same.")
    return signed


def pack_download(review: Review) -> None:
    for form, media_type in MEDIA_TYPES.items():
        display.offer_file(
            f"Meeting pack, {form.upper()}" if form == "pdf" else form.upper(),
            partial(build_pack, review, form),
            file_name=f"bird-strike-review-{review.month}.{form}",
            media_type=media_type,
            type="primary" if form == "pdf" else "secondary",
        )


def sign_off_form(context: Context, review: Review) -> None:
    st.subheader("Sign-off", anchor=False)
    if review.sign_off:
        display.say(f"Attendees: {review.sign_off.attendees}")
        display.say(f"Decisions: {review.sign_off.decisions}")
    elif review.month in context.signed_months:
        display.caption("This month is signed off already.")
    elif not context.editable:
        display.caption(read_only_because(context, "sign off a review"))
    else:
        _ask_for_signature(context, review)


def read_only_because(context: Context, deed: str) -> str:
    if context.held.workspace:
        return f"Only an editor can {deed}."
    return f"To {deed}, first save your own data to the workspace, on the Data page."


def _ask_for_signature(context: Context, review: Review) -> None:
    from riskcore.workspace.signing import sign_off

    # What was on the screen when the button was pressed, which an import may have overtaken since.
    seen, st.session_state.review_on_screen = st.session_state.get("review_on_screen", review), review
    with st.form(f"sign-off-{review.month}"):
        attendees, decisions = (
            st.text_input("Attendees", max_chars=2000),
            st.text_area("Decisions", max_chars=8000),
        )
        st.caption("Signing freezes this month's figures, profile and pack. It cannot be undone.")
        pressed = st.form_submit_button(f"Sign off {month_name(review.month)}")
    if pressed and context.editable:
        if changed := differences(seen, review):
            display.problem(
                f"The figures changed just now: {'; '.join(changed)}. Check them, then sign again."
            )
            return
        with display.errors_shown():
            sign_off(context.editable, review, attendees, decisions)
            st.rerun()
