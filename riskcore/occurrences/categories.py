"""The 36 occurrence categories of the CAST/ICAO Common Taxonomy Team (CICTT)."""

import re

CICTT = {
    "ADRM": "Aerodrome",
    "AMAN": "Abrupt manoeuvre",
    "ARC": "Abnormal runway contact",
    "ATM": "Air traffic management",
    "BIRD": "Bird strike",
    "CABIN": "Cabin safety",
    "CFIT": "Controlled flight into or toward terrain",
    "CTOL": "Collision with an obstacle in take-off or landing",
    "EVAC": "Evacuation",
    "EXTL": "External load",
    "F-NI": "Fire or smoke, no impact",
    "F-POST": "Fire after impact",
    "FUEL": "Fuel",
    "GCOL": "Ground collision",
    "GTOW": "Glider towing",
    "ICE": "Icing",
    "LALT": "Low-altitude operations",
    "LOC-G": "Loss of control on the ground",
    "LOC-I": "Loss of control in flight",
    "LOLI": "Loss of lift en route",
    "MAC": "Airprox or mid-air collision",
    "MED": "Medical",
    "NAV": "Navigation error",
    "OTHR": "Other",
    "RAMP": "Ground handling",
    "RE": "Runway excursion",
    "RI": "Runway incursion",
    "SCF-NP": "Non-powerplant system failure",
    "SCF-PP": "Powerplant failure",
    "SEC": "Security",
    "TURB": "Turbulence",
    "UIMC": "Unintended flight in cloud",
    "UNK": "Unknown or undetermined",
    "USOS": "Undershoot or overshoot",
    "WILD": "Other wildlife",
    "WSTRW": "Wind shear or thunderstorm",
}
BIRD = "BIRD"
WILDLIFE = frozenset({BIRD, "WILD"})
"""The categories that feed the bird-strike pages."""
UNCATEGORISED = "Uncategorised"
SEPARATOR = " | "
"""Between the categories of one occurrence, where they share a cell."""


def identity(category: str) -> str:
    """The same for every spelling of one category: "Go-around", "go around" and "GOAROUND"."""
    return re.sub(r"[\s_–-]", "", category).casefold()
