"""What surrounds every page: who is visiting, which data is shown, and the month and aerodrome chosen."""

from typing import NoReturn

import streamlit as st

from dashboard.server import launch
from dashboard.shared import display
from dashboard.shared.context import Context
from riskcore.birdstrike.counts import NETWORK
from riskcore.review.sentences.level import WHAT_TRAFFIC_ADDS
from riskcore.review.sentences.notices import INVENTED
from riskcore.wording import month_name
from riskcore.workspace.user import User

_SHOWING = {"Files": "Files, not saved", "Workspace": "Workspace", "Demo": "Invented demo"}
# The strip along the top is the one place where a toast can cover no button.
_TOASTS_IN_THE_HEADER = """<style>
[data-testid=stToastContainer] {top: 0.2rem !important; right: 4rem !important; padding: 0 !important}
[data-testid=stToast] {width: min(52rem, 60vw); min-height: 0; padding: 0.3rem 1rem; margin: 0}
</style>"""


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
    """The bar above the page. In the sidebar, the menu would push it off a projector's screen."""
    visit = context.visit
    with st.container(horizontal=True, vertical_alignment="center"):
        if context.months:
            st.session_state.month = context.month
            st.selectbox(
                "Month",
                context.months[::-1],
                format_func=month_name,
                key="month",
                on_change=lambda: setattr(visit, "month", st.session_state.month),
                label_visibility="collapsed",
                width=180,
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
                label_visibility="collapsed",
                width=180,
            )
        if context.dataset.invented:
            st.badge(INVENTED, icon=":material/science:", color="blue")
        display.caption(f"Profile: {context.profile.name}")
    st.html(_TOASTS_IN_THE_HEADER)


def needs_level(context: Context, what: str) -> None:
    """End a page about the chosen month where that has no level, with the reason as its answer."""
    if context.month not in context.dataset.rated_months:
        _stop_for_want_of_rates(context, what)


def _stop_for_want_of_rates(context: Context, what: str) -> NoReturn:
    has_traffic = context.month in context.dataset.traffic_months
    lack = "a strike log that covers the traffic" if has_traffic else "traffic"
    display.answer(f"{what} needs {lack}, and there is none for {month_name(context.month)}.")
    display.say(
        "Add it on the Data page" + (", or choose another month." if context.dataset.rated_months else ".")
    )
    if not context.dataset.has_traffic:
        display.caption(WHAT_TRAFFIC_ADDS)
    st.stop()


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
