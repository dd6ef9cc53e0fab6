"""The stages of a flight that the phases in a strike log are grouped into."""

TAKE_OFF, LANDING, OTHER_STAGE = STAGES = ("take-off", "landing", "other or unknown")
