"""What the words in a strike record mean: its damage, effect, severity, phase and species."""

import re
from typing import TypeVar, get_args

from riskcore.birdstrike.stages import LANDING, OTHER_STAGE, TAKE_OFF
from riskcore.ingest.mapping import Damage, Effect, Severity
from riskcore.ingest.values.vocabulary import pattern
from riskcore.ingest.values.words import is_missing, phrase

Meaning = TypeVar("Meaning", bound=str)

# The first meaning with a pattern that fits the whole phrase decides.
_DAMAGES: tuple[Damage, ...] = ("destroyed", "substantial", "minor", "none")
_EFFECTS: tuple[Effect, ...] = ("engine shutdown", "aborted take-off", "precautionary landing", "other")


def damage_of(text: str) -> Damage | None:
    """None for words that are not understood; so with the others."""
    if is_missing(text) or _says(text, "unknown"):
        return "unknown"
    return _first_fit("damage", _DAMAGES, text) or ("none" if _says(text, "no") else None)


def effects_of(text: str) -> list[Effect | None]:
    parts = [part for part in re.split(r"[,;|+]| and | / ", text) if not is_missing(part.strip())]
    return [
        "none" if _says(part, "no") or _says(part, "unknown") else _first_fit("effect", _EFFECTS, part)
        for part in parts
    ]


def severity_of(text: str) -> str | None:
    return _first_fit("severity", get_args(Severity), text)


def stage_of(text: str) -> str:
    return _first_fit("phase", (TAKE_OFF, LANDING), text) or OTHER_STAGE


def is_identified(species: str) -> bool:
    return not is_missing(species) and not pattern("unidentified").search(phrase(species))


def _says(text: str, *path: str) -> bool:
    return pattern(*path).fullmatch(phrase(text[:200])) is not None


def _first_fit(section: str, meanings: tuple[Meaning, ...], text: str) -> Meaning | None:
    return next((meaning for meaning in meanings if _says(text, section, meaning)), None)
