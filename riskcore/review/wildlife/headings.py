"""The words over the wildlife tables' columns."""

from riskcore.wording import MONTH_NAMES

SHORT_MONTHS = [name[:3] for name in MONTH_NAMES]
_TALLY = {
    "strikes": "Strikes",
    "incidents": "Incidents or worse",
    "expected_incidents": "Expected incidents",
    "share": "Share of the risk",
}
GROUPS = {"group": "Group", **_TALLY}
CALENDAR = {"month": "Month", **_TALLY}
HEIGHTS = {"height": "Height", **_TALLY}
TIMES_OF_DAY = {"time_of_day": "Time of day", **_TALLY}
NAMES = {
    "species": "Name in the log",
    "group": "Group",
    "strikes": "Strikes",
    "incidents": "Incidents or worse",
}
