"""The dashboard's frame: the login, the navigation, and the bar that the review's pages share."""

import streamlit as st

from dashboard.server.launch import loaded

st.set_page_config(page_title="riskcore", layout="wide", initial_sidebar_state=220)
opening = st.empty()
if not loaded.is_set():  # just after the start, the libraries and the data take a moment
    with opening.container():
        st.title("riskcore")
        st.caption("Working out the review…")

from dashboard import menu
from dashboard.shared import context as contexts
from dashboard.shared import display, frame
from riskcore.errors import RiskcoreError

with display.errors_shown():
    user, context, fault = frame.visitor(), None, None
    try:
        context = contexts.begin(user) if user else None
    except RiskcoreError as error:  # the other models' pages work without a workspace
        fault = error
    sections = menu.sections(context)
    loaded.set()
    opening.empty()
    page = st.navigation(sections, position="sidebar" if user else "hidden", expanded=True)
    if user is None:
        frame.door()
    else:
        if page not in sections[menu.OTHER_MODELS]:
            if context is None:
                raise RiskcoreError(str(fault))
            frame.draw(context)
        frame.account(user)
        display.announce()
        display.put_typing_first()
        page.run()
