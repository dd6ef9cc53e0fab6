"""The meeting's paperwork: the pack, and the sign-off."""

from functools import partial

import streamlit as st

from dashboard.shared import display
from dashboard.shared.context import Context
from riskcore.review.document.rendering import MEDIA_TYPES
from riskcore.review.pack.building import build_pack
from riskcore.review.report import Report, differences, figures_of
from riskcore.review.review import Review
from riskcore.wording import counted, month_name


def pack_download(shown: Review | Report) -> None:
    for form, media_type in MEDIA_TYPES.items():
        display.offer_file(
            f"Meeting pack, {form.upper()}" if form == "pdf" else form.upper(),
            partial(build_pack, shown, form),
            file_name=f"safety-review-{shown.month}.{form}",
            media_type=media_type,
            type="primary" if form == "pdf" else "secondary",
            key=f"pack-{form}",
        )


def sign_off_form(context: Context, review: Review) -> None:
    st.subheader("Sign-off", anchor=False)
    if review.month in context.signed_months:
        display.caption("This month is signed off already.")
    elif not context.editable:
        display.caption(read_only_because(context, "sign off a review"))
    elif context.kept and review.settings != context.kept.settings:
        from riskcore.workspace.signing import OTHER_SETTINGS

        display.notice(OTHER_SETTINGS)
        st.button("Use the workspace's settings", on_click=context.visit.settings.clear)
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
        attendees = st.text_input("Attendees", max_chars=2000, key=f"attendees-{review.month}")
        decisions = st.text_area("Decisions", max_chars=8000, key=f"decisions-{review.month}")
        acknowledged = bool(review.gaps) and st.checkbox(
            f"We sign in the knowledge of {counted(len(review.gaps), 'gap')} in the data. "
            + display.plain(" ".join(review.gaps))
        )
        st.caption("Signing freezes this month's findings, figures and pack. It cannot be undone.")
        pressed = st.form_submit_button(f"Sign off {month_name(review.month)}")
    if not (pressed and context.editable):
        return
    changed = differences(figures_of(seen), figures_of(review))
    if changed := changed or ["the findings are not the same"] * (seen.findings != review.findings):
        display.problem(f"The figures changed just now: {'; '.join(changed)}. Check them, then sign again.")
        return
    with display.errors_shown():
        with st.spinner("Signing"):
            sign_off(context.editable, review, attendees, decisions, acknowledged)
        display.done(f"{month_name(review.month)} is signed off.")
