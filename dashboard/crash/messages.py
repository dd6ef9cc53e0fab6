"""The scenario's own messages, in the page's names and in the units on show."""

import re

from riskcore import rounding
from riskcore.crash.units import QUANTITIES, System, Unit, spoken

_TOKEN = re.compile(
    rf'"[^"]*"|exceed 1|(?P<stop>\.(?: |$))|\b(?P<key>{"|".join(QUANTITIES)})\b'
    r"|(?P<bound>(?:from|to|least|most|than) )?(?P<number>-?\d+(?:,\d{3})*(?:\.\d+)?(?:e[-+]?\d+)?)"
)
_LIMIT_DIGITS = 4


def in_page_words(message: str, system: System) -> str:
    """A number is in the unit of the key before it in its sentence. A limit is rounded to its safe side."""
    unit = Unit()

    def reword(token: re.Match[str]) -> str:
        nonlocal unit
        if token["key"]:
            unit = QUANTITIES[token["key"]].measure.unit(system)
            return spoken(token["key"])
        if token["stop"]:
            unit = Unit()
        if not token["number"] or not unit.symbol:
            return token[0]
        shown, bound = unit.shown(float(token["number"].replace(",", ""))), token["bound"] or ""
        if bound:
            shown = (rounding.down if bound in ("to ", "most ") else rounding.up)(shown, _LIMIT_DIGITS)
        return f"{bound}{shown:,.10g} {unit.symbol}"

    return _TOKEN.sub(reword, message)
