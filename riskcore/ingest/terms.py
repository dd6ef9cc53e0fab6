"""What the words in a strike record mean: its damage, effect, severity, phase and species."""

import re
from typing import Literal, TypeVar

from riskcore.birdstrike.counts import SEVERITY_WORDS
from riskcore.birdstrike.dataset import LANDING, OTHER_STAGE, TAKE_OFF
from riskcore.ingest.words import is_missing, phrase

Severity = Literal["strike", "incident", "serious incident", "accident", "catastrophe"]
Damage = Literal["none", "minor", "substantial", "destroyed", "unknown"]
Effect = Literal["none", "precautionary landing", "aborted take-off", "engine shutdown", "other"]
Meaning = TypeVar("Meaning")

_UNKNOWN = r"unk(nown)?|not (known|reported|recorded|stated)|\?|tb[cd]|неизвестн\w*|невідом\w*|нет данных|немає даних"
_NO = r"n|no|none|nil|false|f|0( 0)?|нет|ні|немає|ложь|хибність|отсутству\w+|відсутн\w+"
_NEGATED = r"(no|not|none|nil|without|без|не|нет|немає) .*|.* (нет|немає|none|nil)"

# The first pattern that fits the whole phrase decides.
_DAMAGE: dict[Damage, str] = {
    "unknown": _UNKNOWN,
    "destroyed": r"d|(d |aircraft |вс |пс )?(destroyed|hull loss|written off|write off|уничтож\w+|разруш\w+|знищен\w*|зруйн\w+)",
    "substantial": r"s|(s )?(substantial|major|severe|significant|serious|(значител|существен|серьезн|значн|суттєв|серйозн)\w+)"
    r"( damage| поврежд\w+| пошкодж\w+)?",
    "minor": r"m( \?)?|y|yes|t|true|1( 0)?|да|так|есть|є|истина|істина|(caused )?damaged?|поврежден\w*|пошкоджен\w*"
    r"|(m )?(\? )?(minor|medium|moderate|slight|light|(uncertain|undetermined)( level)?|(незнач|легк|мелк)\w+)"
    r"( \?)?( damage| поврежд\w+| пошкодж\w+)?",
    "none": rf"{_NO}|n none|undamaged|{_NEGATED}",
}
_EFFECTS: dict[Effect, str] = {
    "none": rf"{_NO}|{_UNKNOWN}|{_NEGATED}",
    "engine shutdown": r".*(eng\w* (was )?shut|shut ?down|ifsd|(выключ|отключ|останов|вимкн|зупин|відключ)\w* двиг"
    r"|двиг\w* (выключ|отключ|останов|вимкн)).*",
    "aborted take-off": r"rto|.*((abort|reject|abandon)\w* (take ?off|t o)|take ?off (was )?(abort|reject)"
    r"|(прерв|прекращ|перерв|припин)\w* (взлет|зліт|зльот)|(взлет|зліт) (прерв|прекращ|перерв)).*",
    "precautionary landing": r".*(precaution\w*|prec land|(emergency|forced) land|turn ?back|return\w* to|diver(t|sion)"
    r"|(вынужд|вимуш|аварий|аварій|предупред|запобіж|попередж)\w* посад|возврат|поверненн).*",
    "other": r"other|друго\w|проче\w|инш\w+|інш\w+",
}
_SEVERITIES: dict[str, str] = dict(
    zip(
        SEVERITY_WORDS,
        (
            r"1( 0)?|(bird ?|wildlife )?strikes?( only)?|столкновени\w( с птиц\w+)?|зіткнення( з птах\w+)?",
            r"2( 0)?|incidents?|(авиационный )?инцидент|(авіаційний )?інцидент",
            r"3( 0)?|serious( ?incidents?)?|серьезный (авиационный )?инцидент|серйозний інцидент",
            r"4( 0)?|accidents?|авария|аварія",
            r"5( 0)?|catastroph\w+|fatal accident|катастрофа",
        ),
        strict=True,
    )
)
_STAGES = {
    TAKE_OFF: r".*(take ?off|climb|depart|взлет|разбег|набор|зліт|зльот|розбіг|набір).*",
    LANDING: r".*(land|approach|descen|arriv|final|посадк|заход|снижен|пробег|захід|знижен|пробіг).*",
}
_UNIDENTIFIED = re.compile(
    r"unk|unident|not (ident|known)|^(birds?|other|none|\?)$|неизв|не ?(опред|устан)|невід|не ?(визн|встан)"
)


def damage_of(text: str) -> Damage | None:
    """None for words that are not understood; so with the others."""
    return "unknown" if is_missing(text) else _first_fit(_DAMAGE, text)


def effects_of(text: str) -> list[Effect | None]:
    parts = [part for part in re.split(r"[,;|+]| and | / ", text) if not is_missing(part.strip())]
    return [_first_fit(_EFFECTS, part) for part in parts]


def severity_of(text: str) -> str | None:
    return _first_fit(_SEVERITIES, text)


def stage_of(text: str) -> str:
    return _first_fit(_STAGES, text) or OTHER_STAGE


def is_identified(species: str) -> bool:
    return not is_missing(species) and not _UNIDENTIFIED.search(phrase(species))


def _first_fit(patterns: dict[Meaning, str], text: str) -> Meaning | None:
    said = phrase(text[:200])
    return next((meaning for meaning, pattern in patterns.items() if re.fullmatch(pattern, said)), None)
