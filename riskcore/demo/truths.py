"""What the generator plants in the demo, for the methods to find."""

HUB = "QALD"
"""Half of the movements, at the usual rate."""
LASTING_HOT_SPOT = "QGUL"
AUTUMN_HOT_SPOT = "QFEN"
TRAP, TRAP_STRIKE_MONTHS, TRAP_HARM_MONTHS = "QDUN", (6, 7, 8), (12, 1, 2)
"""Most of its strikes are with swallows in summer, and most of its harm is from ducks in winter."""
HIGH = frozenset({LASTING_HOT_SPOT, AUTUMN_HOT_SPOT, TRAP})
UNLUCKY_TINY = "QTOR"
RISING, RISING_FROM = "QMER", "2026-08"
TREATED, TREATED_FROM, TREATED_RATIO = "QHAR", "2024-11", 0.45
FIRST_MONTH, LAST_MONTH = "2021-11", "2026-10"

REAL_RISE, REPORTING_JUMP, CHANGES_FROM = "RAMP", "Unstable approach", "2026-09"
"""At the hub, the first rises in every class. The second rises everywhere, and only in harmless reports."""
SEASONAL = "TURB"
"""It peaks every October, the last one included."""
RED_EVENT = {
    "date": "2026-10-14",
    "aerodrome": "QCOR",
    "category": "RI",
    "severity": "incident",
    "outcome": "catastrophic",
    "barriers": "minimal",
}
