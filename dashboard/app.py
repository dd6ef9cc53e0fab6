"""The dashboard's frame: the login, the navigation, and the sidebar that the bird-strike pages share."""

import streamlit as st

from dashboard.shared import context, display, frame

# No page has an icon: Streamlit would fetch it from the internet for the browser's tab.
BIRD_STRIKE = [
    st.Page("review/page.py", title="Monthly review", url_path="review", default=True),
    st.Page("birdstrike/aerodromes/page.py", title="Aerodromes", url_path="aerodromes"),
    st.Page("birdstrike/watchlist/page.py", title="Watchlist", url_path="watchlist"),
    st.Page("actions/page.py", title="Corrective actions", url_path="actions"),
    st.Page("actions/register_page.py", title="Action register", url_path="register"),
    st.Page("data/page.py", title="Data", url_path="data"),
    st.Page("birdstrike/method_page.py", title="Method", url_path="method"),
]
OTHER_MODELS = [
    st.Page("crash/page.py", title="Aircraft crash", url_path="crash"),
    st.Page("uav/page.py", title="UAV loss", url_path="uav"),
    st.Page("ammunition/page.py", title="Ammunition storage", url_path="ammunition"),
    st.Page("equipment/page.py", title="Equipment safety", url_path="equipment"),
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
        display.put_typing_first()
        page.run()
