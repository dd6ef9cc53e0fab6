"""The words over each table's columns, wherever it is shown."""

from riskcore.birdstrike.counts import COUNTS as _COUNT_COLUMNS
from riskcore.birdstrike.counts import SEVERITIES, SEVERITY_WORDS
from riskcore.wording import sentence

PLACE = {"aerodrome": "Aerodrome", "name": "Name"}
COUNTS = {
    "movements": "Movements",
    **{name: sentence(f"{word}s") for name, word in zip(_COUNT_COLUMNS, SEVERITY_WORDS, strict=True)},
}
LEVEL = {"level": "Level", "tolerability": "Tolerability", "driver": "Set by"}
RATES = {
    f"{name}_rate": sentence(f"{word}s per 100,000")
    for name, word in zip(SEVERITIES, SEVERITY_WORDS, strict=True)
}
INDICES = {
    f"{name}_index": sentence(f"{word} index") for name, word in zip(SEVERITIES, SEVERITY_WORDS, strict=True)
}
ASSESSMENT = {
    "month": "Month",
    **PLACE,
    **LEVEL,
    **COUNTS,
    **RATES,
    **INDICES,
    "at_floor": "At the floor",
    "profile": "Profile",
}
CALCULATION = {
    "severity": "Severity",
    "seen": "Seen",
    "formula": "Seen or implied",
    "events": "Events",
    "rate": "Per 100,000",
    "cell": "Cell",
    "index": "Score",
    "tolerability": "Tolerability",
    "interval": "Seen: 95% range",
}
ALERTS = {
    "mean": "Last period's mean",
    **{f"line_{number}": f"Mean + {number} SD" for number in (1, 2, 3)},
    "target": "Target",
    "alert": "Alert",
}
WATCHLIST = {
    **PLACE,
    "flag": "Flag",
    "excess_incidents": "Excess incidents a year",
    "ratio_to_rest": "Times the others",
    "ratio": "Times the network",
    "ratio_low": "90% low",
    "ratio_high": "90% high",
    "level": "Level",
    "tolerability": "Tolerability",
    "above_average": "Above average",
    "above_benchmark": "Above benchmark",
    "change": "Change",
    "rising": "Rising",
    "inspection_due": "Inspect",
    "reason": "Reason",
}
OUTLOOK = {
    "month": "Month",
    **PLACE,
    "movements": "Movements",
    "expected_incidents": "Expected incidents",
    "expected": "Expected strikes",
    "low": "90% low",
    "high": "90% high",
    "chance_above_floor": "Chance above the floor",
    "basis": "Based on",
}
_HARM = {
    "strikes": "Strikes",
    "damaging": "With damage",
    "damage_share": "Share with damage",
    "incidents": "Incidents or worse",
}
STAGES = {"stage": "Phase", **_HARM}
FINDINGS = {"kind": "Kind", "aerodrome": "Aerodrome", "category": "Category", "text": "Finding"}
FINDINGS |= {"decision": "Decision asked for"}
YEAR_BY_AERODROME = {**PLACE, "all_strikes": "Strikes", "incidents_or_worse": "Incidents or worse"}
RECORDS = {
    "date": "Date",
    "aerodrome": "Aerodrome",
    "severity": "Class",
    "species": "Species",
    "phase": "Phase",
    "damage": "Damage",
    "effect": "Effect",
    "id": "Record",
}
REGISTER = {
    "number": "No.",
    "action": "Action",
    "aerodromes": "Aerodromes",
    "owner": "Owner",
    "due": "Due",
    "status": "Status",
    "overdue": "Overdue",
    "cost": "Cost",
    "level_before": "Initial level",
    "level_after": "Residual level",
    "incidents_avoided_a_year": "Incidents avoided a year",
    "incidents_avoided": "Incidents avoided",
    "start": "In force from",
    "verdict": "Verdict",
    "finding": "Effectiveness",
}
SHARES = {
    "chance_above_floor",
    "damage_share",
    "share_of_risk",
    "flagged",
    "catch",
    "judged",
    "above_interval",
    "below_interval",
}
"""Columns to show as percentages."""


def only(headings: dict[str, str], *columns: str) -> dict[str, str]:
    return {column: headings[column] for column in columns}
