"""The dashboard's frame: navigation, and the sidebar that the bird-strike pages share."""

import streamlit as st

from dashboard.components import display

OTHER_MODELS = [
    st.Page("views/crash.py", title="Aircraft crash", icon=":material/factory:"),
    st.Page("views/uav.py", title="UAV loss", icon=":material/drone:"),
    st.Page("views/ammunition.py", title="Ammunition storage", icon=":material/warehouse:"),
    st.Page("views/equipment.py", title="Equipment safety", icon=":material/precision_manufacturing:"),
]

st.set_page_config(page_title="riskcore", layout="wide")
home = st.Page("views/review.py", title="Monthly review", default=True)
page = st.navigation({"Bird strike": [home], "Other models": OTHER_MODELS}, expanded=True)
with display.errors_shown():
    page.run()
