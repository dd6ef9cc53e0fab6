"""What the words in a strike record mean: its damage, effect, severity, phase and species."""

import re
from typing import TypeVar

from riskcore.dataset.dataset import LANDING, OTHER_STAGE, TAKE_OFF
from riskcore.ingest.mapping import Damage, Effect, Severity
from riskcore.ingest.values.words import is_missing, phrase

Meaning = TypeVar("Meaning")

_UNKNOWN = (
    r"unk(nown)?|not (known|reported|recorded|stated)|\?|tb[cd]",
    r"неизвестн\w*|невідом\w*|нет данных|немає даних",
)
_NO = (
    r"n|no|none|nil|false|f|0( 0)?",
    r"нет|ні|немає|ложь|хибність|отсутству\w+|відсутн\w+",
    r"(no|not|none|nil|without|без|не|нет|немає) .*|.* (нет|немає|none|nil)",
)
_OF_DAMAGE = r"( damage| поврежд\w+| пошкодж\w+)?"

# The first meaning with a pattern that fits the whole phrase decides.
_DAMAGE: dict[Damage, tuple[str, ...]] = {
    "unknown": _UNKNOWN,
    "destroyed": (
        r"d|(d |aircraft )?(destroyed|hull loss|written off|write off)",
        r"(вс |пс )?(уничтож|разруш|знищен|зруйн)\w*",
    ),
    "substantial": (
        rf"s|(s )?(substantial|major|severe|significant|serious){_OF_DAMAGE}",
        rf"(значител|существен|серьезн|значн|суттєв|серйозн)\w+{_OF_DAMAGE}",
    ),
    "minor": (
        r"m( \?)?|y|yes|t|true|1( 0)?|(caused )?damaged?",
        r"да|так|есть|є|истина|істина|поврежден\w*|пошкоджен\w*",
        rf"(m )?(\? )?(minor|medium|moderate|slight|light|uncertain|undetermined)( level| \?)?{_OF_DAMAGE}",
        rf"(незнач|легк|мелк)\w+{_OF_DAMAGE}",
    ),
    "none": (*_NO, r"undamaged"),
}
_EFFECTS: dict[Effect, tuple[str, ...]] = {
    "none": (*_NO, *_UNKNOWN),
    "engine shutdown": (
        r".*(eng\w* (was )?shut|shut ?down|ifsd).*",
        r"(?=.*двиг).*(выключ|отключ|останов|вимкн|зупин|відключ).*",
    ),
    "aborted take-off": (
        r"rto|.*((abort|reject|abandon)\w* (take ?off|t o)|take ?off (was )?(abort|reject)).*",
        r"(?=.*(взлет|зліт|зльот)).*(прерв|прекращ|перерв|припин).*",
    ),
    "precautionary landing": (
        r".*(precaution|prec land|(emergency|forced) land|turn ?back|return\w* to|diver(t|sion)).*",
        r".*((вынужд|вимуш|аварий|аварій|предупред|запобіж|попередж)\w* посад|возврат|поверненн).*",
    ),
    "other": (r"other", r"друго\w|проче\w|інш\w+"),
}
_SEVERITIES: dict[Severity, tuple[str, ...]] = {
    "strike": (r"1( 0)?|(bird ?|wildlife )?strikes?( only)?", r"(столкновени\w|зіткнення)( [сз] пт\w+)?"),
    "incident": (r"2( 0)?|incidents?", r"(ав\w+ )?[иі]нцидент"),
    "serious incident": (r"3( 0)?|serious( ?incidents?)?", r"(серьезный|серйозний) (ав\w+ )?[иі]нцидент"),
    "accident": (r"4( 0)?|accidents?", r"авар[иі]я"),
    "catastrophe": (r"5( 0)?|catastroph\w+|fatal accident", r"катастрофа"),
}
_STAGES: dict[str, tuple[str, ...]] = {
    TAKE_OFF: (r".*(take ?off|climb|depart).*", r".*(взлет|разбег|набор|зліт|зльот|розбіг|набір).*"),
    LANDING: (r".*(land|approach|descen|arriv|final).*", r".*(посадк|зах[оі]д|сниж|зниж|проб[еі]г).*"),
}
_UNIDENTIFIED = re.compile(
    r"\bunk|unident|not (ident|known)|^(birds?|other|none|\?)$|неизв|не ?(опред|устан)|невід|не ?(визн|встан)"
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


def _first_fit(patterns: dict[Meaning, tuple[str, ...]], text: str) -> Meaning | None:
    said = phrase(text[:200])
    return next((meaning for meaning, forms in patterns.items() if re.fullmatch("|".join(forms), said)), None)
