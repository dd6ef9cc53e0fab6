"""What the words in a record mean: its damage, effect, severity, phase, species and the like."""

import re
from functools import lru_cache
from typing import TypeVar, get_args

from riskcore.ingest.mapping import Damage, Effect, Severity
from riskcore.ingest.values import vocabulary
from riskcore.ingest.values.words import is_missing, phrase

Meaning = TypeVar("Meaning", bound=str)

# The first meaning with a pattern that fits the whole phrase decides.
_DAMAGES: tuple[Damage, ...] = ("destroyed", "substantial", "minor", "none")
_EFFECTS: tuple[Effect, ...] = ("engine shutdown", "aborted take-off", "precautionary landing", "other")
# Spelt out, since importing the model's stages would load pandas before parsing starts.
_STAGES, _OTHER_STAGE = ("take-off", "landing"), "other or unknown"


def damage_of(text: str) -> Damage | None:
    """None for words that are not understood; so with the others."""
    if is_unknown(text):
        return "unknown"
    plain: dict[bool | None, Damage] = {True: "minor", False: "none"}
    return _first_fit("damage", _DAMAGES, text) or plain.get(yes_or_no(text))


def effects_of(text: str) -> list[Effect | None]:
    parts = [part for part in re.split(r"[,;|+]| and | / ", text) if not is_missing(part.strip())]
    return [
        "none" if _says(part, "no") or is_unknown(part) else _first_fit("effect", _EFFECTS, part)
        for part in parts
    ]


def severity_of(text: str) -> str | None:
    return _first_fit("severity", get_args(Severity), text)


def likely_severity(text: str) -> str | None:
    """For a word of an airline's own scale, such as "Low"."""
    return _first_fit("likely_severity", get_args(Severity), text)


def harm_to_people(text: str) -> str | None:
    """ "fatal" or "serious injury", for words that say so under any header."""
    return _first_fit("harm", ("fatal", "serious injury"), text)


def stage_of(text: str) -> str:
    return _first_fit("phase", _STAGES, text) or _OTHER_STAGE


def has_stage(text: str) -> bool:
    return stage_of(text) != _OTHER_STAGE


def time_of_day_of(text: str) -> str:
    return _first_fit("time_of_day", ("dawn", "day", "dusk", "night"), text) or ""


def outcome_of(text: str) -> str | None:
    return _first_fit("outcome", ("catastrophic", "major", "minor", "none"), text)


def barriers_of(text: str) -> str | None:
    return _first_fit("barriers", ("not effective", "effective", "limited", "minimal"), text)


def yes_or_no(text: str) -> bool | None:
    return True if _says(text, "yes") else False if _says(text, "no") and not is_unknown(text) else None


def is_unknown(text: str) -> bool:
    return is_missing(text) or _says(text, "unknown")


def is_no_strike(text: str) -> bool:
    return _says(text, "no_strike")


def tells_of_another_occurrence(text: str) -> bool:
    return vocabulary.pattern("other_occurrence").search(phrase(text[:400])) is not None


def tells_of_an_investigation(text: str) -> bool:
    return vocabulary.pattern("investigation").search(phrase(text[:400])) is not None


def tells_of_what_might_have_been(text: str) -> bool:
    return vocabulary.pattern("potential").search(phrase(text[:400])) is not None


def is_identified(species: str) -> bool:
    return not is_missing(species) and not vocabulary.pattern("unidentified").search(phrase(species))


@lru_cache(maxsize=4096)
def _says(text: str, *path: str) -> bool:
    return vocabulary.says(phrase(text[:200]), *path)


def _first_fit(section: str, meanings: tuple[Meaning, ...], text: str) -> Meaning | None:
    return next((meaning for meaning in meanings if _says(text, section, meaning)), None)
