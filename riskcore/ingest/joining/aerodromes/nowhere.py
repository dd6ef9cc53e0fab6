"""What logs write for an aerodrome when there is none: unknown, or en route."""

from riskcore.ingest.values.vocabulary import entries
from riskcore.ingest.values.words import is_missing, phrase

ICAO_UNKNOWN = "ZZZZ"
_PUBLISHERS_MARKS = {ICAO_UNKNOWN, "UNKN", "XXXX", "0000", "9999", "FAER", "NCAD", "NIID"}
"""ICAO's and the FAA's; then CENIPA's "outside an aerodrome" and "not identified"."""
_ALSO_CODES = {"UNK", "NIL", "XXX", "ZZZ", "TBD", "TBA"}
_AIRPORTS_LIKE_BLANKS = {"NAN", "NAT"}


def is_unknown_aerodrome(text: str, has_traffic: bool = False) -> bool:
    """UNK is Unalakleet to an airline that flies there, and unknown to any other."""
    if text.upper() in _ALSO_CODES:
        return not has_traffic
    if text in _AIRPORTS_LIKE_BLANKS:
        return False
    said = phrase(text)
    return (
        text.upper() in _PUBLISHERS_MARKS
        or not said.strip("? ")
        or (is_missing(text) and not has_traffic)
        or " ".join(word for word in said.split() if word not in entries("aerodromes", "generic"))
        in entries("aerodromes", "unknown")
    )


def is_en_route(text: str) -> bool:
    return phrase(text) in entries("aerodromes", "en_route")
