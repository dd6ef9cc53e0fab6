"""From a strike record to a severity."""

import numpy as np
import pandas as pd

from riskcore.birdstrike.counts import SEVERITY_WORDS
from riskcore.ingest.mapping import Damage, Effect, ImportMapping
from riskcore.ingest.values import terms
from riskcore.ingest.values.categoricals import each, recoded
from riskcore.ingest.values.words import phrase
from riskcore.wording import sentence


class Glossary:
    """The known words, with the user's own in front."""

    def __init__(self, mapping: ImportMapping) -> None:
        self._damage = {phrase(word): meaning for word, meaning in mapping.damage_words.items()}
        self._effect = {phrase(word): meaning for word, meaning in mapping.effect_words.items()}
        self._severity = {phrase(word): meaning for word, meaning in mapping.severity_words.items()}

    def damage(self, text: str) -> Damage | None:
        return self._damage.get(phrase(text)) or terms.damage_of(text)

    def effects(self, text: str) -> list[Effect | None]:
        return [self._effect[phrase(text)]] if phrase(text) in self._effect else terms.effects_of(text)

    def severity(self, text: str) -> str | None:
        return self._severity.get(phrase(text)) or terms.severity_of(text)


def classified(records: pd.DataFrame, mapping: ImportMapping) -> pd.DataFrame:
    """`records` with their `severity`. A person's `reclassified` wins, then a stated one, then the rules."""
    glossary, rules, rank = Glossary(mapping), mapping.rules, SEVERITY_WORDS.index
    by_damage = {
        "minor": rules.minor_damage,
        "substantial": rules.substantial_damage,
        "destroyed": rules.aircraft_destroyed,
    }
    by_effect = {
        "precautionary landing": rules.precautionary_landing,
        "aborted take-off": rules.aborted_take_off,
        "engine shutdown": rules.engine_shutdown,
        "other": rules.other_effect,
    }

    def damage_is(column: str, *meanings: str | None) -> np.ndarray:
        return each(records[column], lambda text: glossary.damage(text) in meanings, bool)

    def damage_rank(text: str) -> int:
        return rank(by_damage.get(glossary.damage(text) or "", "strike"))

    def effect_rank(text: str) -> int:
        return max(
            (rank(by_effect.get(effect or "", "strike")) for effect in glossary.effects(text)), default=0
        )

    def stated_rank(text: str) -> int:
        return rank(word) if (word := glossary.severity(text)) else -1

    graded = damage_is("damage", *by_damage)
    damaged = graded | damage_is("damage_flag", *by_damage)
    by_rules = np.maximum.reduce(
        [
            each(records["damage"], damage_rank, np.int8),
            each(records["damage_flag"], damage_rank, np.int8) * ~graded,
            each(records["effect"], effect_rank, np.int8),
            records["killed"].to_numpy() * np.int8(rank(rules.people_killed)),
        ]
    )
    stated = each(records["stated_severity"], stated_rank, np.int8)
    if "reclassified" in records:
        by_person = each(records["reclassified"], stated_rank, np.int8)
        stated = np.where(by_person >= 0, by_person, stated)
    strange_effect = each(records["effect"], lambda text: None in glossary.effects(text), bool)
    doubtful = damage_is("damage", "substantial", None) | (strange_effect & (by_rules == 0))
    spellings: dict[str, str] = {}
    return records.assign(
        severity=pd.Categorical.from_codes(np.where(stated >= 0, stated, by_rules), SEVERITY_WORDS),
        damaged=damaged,
        damage_unknown=damage_is("damage", "unknown", None) & ~damaged,
        to_classify=doubtful & (stated < 0),
        stage=recoded(records["phase"], terms.stage_of),
        species=recoded(
            records["species"], lambda name: spellings.setdefault(name.casefold(), sentence(name))
        ),
        identified=each(records["species"], terms.is_identified, bool),
    )
