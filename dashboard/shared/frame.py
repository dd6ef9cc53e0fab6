"""What surrounds every page: who is visiting, which data is shown, and the month and aerodrome chosen."""

import streamlit as st

from dashboard.server import launch
from dashboard.shared import display
from dashboard.shared.context import Context
from riskcore.birdstrike.counts import NETWORK
from riskcore.review.sentences.notices import INVENTED
from riskcore.wording import month_name
from riskcore.workspace.user import User

_SHOWING = {"Files": "Files, not saved", "Workspace": "Workspace", "Demo": "Invented demo"}


def visitor() -> User | None:
    """None for one who is not logged in, or is on neither list."""
    gate = launch.current().gate
    return gate.user(st.user.to_dict() if gate.access else {})


def door() -> None:
    st.title("riskcore")
    if st.user.get("is_logged_in"):
        account = st.user.get("email", "This account")
        display.problem(f"{account} is on neither the viewers' nor the editors' list.")
        st.button("Log out", on_click=st.logout)
    else:
        st.button("Log in", on_click=st.login, type="primary")


def account(user: User) -> None:
    gate = launch.current().gate
    if gate.access:
        st.sidebar.caption(display.plain(f"{user.name}, {'editor' if user.may_edit else 'viewer'}"))
        st.sidebar.button("Log out", on_click=st.logout)
    elif gate.unprotected:
        st.sidebar.caption("Unprotected: anyone who can reach this address can view and edit.")


def draw(context: Context) -> None:
    visit = context.visit
    with st.sidebar:
        if context.months:
            st.session_state.month = context.month
            st.selectbox(
                "Month",
                context.months[::-1],
                format_func=month_name,
                key="month",
                on_change=lambda: setattr(visit, "month", st.session_state.month),
            )
            _keep_in_url(month=context.month, aerodrome=context.aerodrome)
        if len(context.choices) > 1:
            st.session_state.source = context.source
            st.selectbox(
                "Showing",
                context.choices,
                format_func=_SHOWING.__getitem__,
                key="source",
                on_change=lambda: visit.show(st.session_state.source),
            )
        display.caption(f"Profile: {context.profile.name}")
    # Always one element, so that the page below keeps its place.
    banner = st.empty()
    if context.dataset.invented:
        banner.badge(INVENTED, icon=":material/science:", color="blue")


def pick_aerodrome(context: Context) -> str:
    st.session_state.aerodrome = context.aerodrome
    return st.selectbox(
        "Aerodrome",
        context.dataset.places,
        format_func=context.dataset.label,
        key="aerodrome",
        on_change=lambda: setattr(context.visit, "aerodrome", st.session_state.aerodrome),
        width=380,
    )


def open_for(context: Context, aerodrome: str, page: str) -> None:
    context.visit.aerodrome = aerodrome
    st.switch_page(page)


def _keep_in_url(month: str, aerodrome: str) -> None:
    wanted = {"month": month} | ({} if aerodrome == NETWORK else {"aerodrome": aerodrome})
    if st.query_params.to_dict() != wanted:
        st.query_params.from_dict(wanted)
