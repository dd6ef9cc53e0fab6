"""The dashboard's frame: the login, the navigation, and the sidebar that the bird-strike pages share."""

import streamlit as st

from dashboard import context
from dashboard.components import display, frame

# No page has an icon: Streamlit would fetch it from the internet for the browser's tab.
BIRD_STRIKE = [
    st.Page("views/review.py", title="Monthly review", default=True),
    st.Page("views/aerodromes.py", title="Aerodromes"),
    st.Page("views/watchlist.py", title="Watchlist"),
    st.Page("views/actions.py", title="Corrective actions"),
    st.Page("views/register.py", title="Action register"),
    st.Page("views/data.py", title="Data"),
    st.Page("views/method.py", title="Method"),
]
OTHER_MODELS = [
    st.Page("views/crash.py", title="Aircraft crash"),
    st.Page("views/uav.py", title="UAV loss"),
    st.Page("views/ammunition.py", title="Ammunition storage"),
    st.Page("views/equipment.py", title="Equipment safety"),
]

st.set_page_config(page_title="riskcore", layout="wide", initial_sidebar_state=220)
with display.errors_shown():
    user, pages = frame.visitor(), {"Bird strike": BIRD_STRIKE, "Other models": OTHER_MODELS}
    page = st.navigation(pages, position="sidebar" if user else "hidden", expanded=True)
    if user is None:
        frame.door()
    else:
        if page in BIRD_STRIKE:
            frame.draw(context.begin(user))
        frame.account(user)
        display.announce()
        page.run()
