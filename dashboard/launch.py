"""What the dashboard was started with."""

from dataclasses import dataclass
from typing import TYPE_CHECKING

from dashboard.access import Gate
from riskcore.workspace.location import Location

if TYPE_CHECKING:
    from riskcore.birdstrike.profile import Profile
    from riskcore.workspace.sources import Holdings


@dataclass(frozen=True)
class Launch:
    location: Location
    gate: Gate
    files: "Holdings | None" = None
    profile: "Profile | None" = None


started: Launch | None = None
"""Set by `riskcore serve`. Without it, the app was run by Streamlit directly."""


def current() -> Launch:
    import streamlit as st

    return started or Launch(Location.of(), Gate.checked(st.get_option("server.address") or "0.0.0.0", None, False))
