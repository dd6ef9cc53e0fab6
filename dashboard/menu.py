"""The pages, grouped by what the user does. One with nothing to show is hidden, and keeps its address."""

import streamlit as st

from dashboard.shared.context import Context
from riskcore.birdstrike.counts import all_strikes
from riskcore.occurrences.event_risk import scores

OTHER_MODELS = "Other models"


def sections(context: Context | None) -> dict[str, list[st.Page]]:
    birds, others, scored = context.remember("menu", lambda: _holds(context)) if context else (True,) * 3
    rated = bool(not context or context.dataset.rated_months)
    hazards = others or bool(context and context.held.hazards)
    return {
        "Review": [_page("review/page.py", "Monthly review", "review")],
        "Investigate": [
            _page("occurrences/indicators_page.py", "Indicators", "indicators", others),
            _page("occurrences/event_risk_page.py", "Event risk", "event-risk", others or scored),
            _page("birdstrike/watchlist/page.py", "Watchlist", "watchlist", birds and rated),
            _page("birdstrike/aerodromes/page.py", "Aerodromes", "aerodromes", birds),
        ],
        "Act": [
            _page("actions/page.py", "Corrective actions", "actions"),
            _page("actions/register_page.py", "Action register", "register"),
            _page("occurrences/hazards_page.py", "Hazards", "hazards", hazards),
        ],
        "Data": [
            _page("data/page.py", "Data", "data"),
            _page("birdstrike/method_page.py", "Method", "method"),
        ],
        OTHER_MODELS: [
            _page("crash/page.py", "Aircraft crash", "crash"),
            _page("uav/page.py", "UAV loss", "uav"),
            _page("ammunition/page.py", "Ammunition storage", "ammunition"),
            _page("equipment/page.py", "Equipment safety", "equipment"),
        ],
    }


def _holds(context: Context) -> tuple[bool, bool, bool]:
    """Whether the data is about birds, about anything else, and has any event score."""
    dataset = context.dataset
    others = dataset.has_other_categories
    return (
        bool(all_strikes(dataset.counts).any()) or not others,
        others,
        scores(dataset.occurrences).notna().any(),
    )


def _page(script: str, title: str, address: str, listed: bool = True) -> st.Page:
    # No page has an icon: Streamlit would fetch it from the internet for the browser's tab.
    return st.Page(
        script,
        title=title,
        url_path=address,
        default=address == "review",
        visibility="visible" if listed else "hidden",
    )
