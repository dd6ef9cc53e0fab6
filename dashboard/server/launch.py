"""What the dashboard was started with."""

import threading
from dataclasses import dataclass
from typing import TYPE_CHECKING

from dashboard.server.access import Gate
from riskcore.workspace.location import Location

if TYPE_CHECKING:
    from riskcore.birdstrike.profile import Profile
    from riskcore.workspace.holdings import Holdings


@dataclass(frozen=True)
class Launch:
    location: Location
    gate: Gate
    files: "Holdings | None" = None
    profile: "Profile | None" = None


started: Launch | None = None
"""Set by `riskcore serve`. Without it, the app was run by Streamlit directly."""
loaded = threading.Event()
"""Set once a first page has had its libraries and its data."""


def current() -> Launch:
    import streamlit as st

    # Any real server has an address, from the config file if from nowhere else. A test harness has none.
    address = st.get_option("server.address")
    return started or Launch(Location.of(), Gate() if address is None else Gate.checked(address, None, False))
