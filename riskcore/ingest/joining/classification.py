"""From a record as typed to its categories and its severity."""

import numpy as np
import pandas as pd

from riskcore.birdstrike.counts import SEVERITY_WORDS
from riskcore.dataset.coverage import BIRDS
from riskcore.ingest.mapping import Damage, Effect, ImportMapping
from riskcore.ingest.values import terms
from riskcore.ingest.values.categoricals import categorical, combinations, each, recoded
from riskcore.ingest.values.categories import categories_among
from riskcore.ingest.values.species import group_of
from riskcore.ingest.values.words import phrase
from riskcore.occurrences.categories import SEPARATOR, WILDLIFE
from riskcore.wording import sentence

SERIOUS_INJURY = " (serious injury)"
"""Follows the stated severity of a record that has one."""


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
        text = text.removesuffix(SERIOUS_INJURY)
        said = self._severity.get(phrase(text)) or terms.severity_of(text)
        return said if said in SEVERITY_WORDS else None


def categories(records: pd.DataFrame, mapping: ImportMapping) -> pd.Series:
    """Each record's codes, joined. A record with no category that names a species is a strike."""
    meant = categories_among(records["category"].cat.categories, mapping.category_words)
    coded = recoded(records["category"], lambda text: SEPARATOR.join(meant[text]))
    if "" not in coded.cat.categories:
        return coded
    struck = (coded == "").to_numpy() & each(records["species"], _names_a_creature, bool)
    codes = np.where(struck, len(coded.cat.categories), coded.cat.codes)
    return categorical([*coded.cat.categories, BIRDS], codes, coded.index)


def _names_a_creature(species: str) -> bool:
    return bool(species) and terms.damage_of(species) not in ("none", "unknown")


def names_wildlife(codes: str) -> bool:
    return not WILDLIFE.isdisjoint(codes.split(SEPARATOR))


def classified(records: pd.DataFrame, mapping: ImportMapping) -> pd.DataFrame:
    """`records` with their `severity`. A person's `reclassified` wins, then a stated one, then the rules.

    The rules on lesser damage and on effects are for wildlife strikes. Any other record that states no
    severity gets one only from a death or a destroyed aircraft.
    """
    glossary, rules, rank = Glossary(mapping), mapping.rules, SEVERITY_WORDS.index
    coded = categories(records, mapping)
    wildlife = each(coded, names_wildlife, bool)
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
    killed, destroyed = records["killed"].to_numpy(), damage_is("damage", "destroyed")
    by_rules = np.maximum.reduce(
        [
            each(records["damage"], damage_rank, np.int8) * (wildlife | destroyed),
            each(records["damage_flag"], damage_rank, np.int8) * (wildlife & ~graded),
            each(records["effect"], effect_rank, np.int8) * wildlife,
            killed * np.int8(rank(rules.people_killed)),
        ]
    )
    stated = each(records["stated_severity"], stated_rank, np.int8)
    strange_effect = each(records["effect"], lambda text: None in glossary.effects(text), bool)
    doubtful = (
        damage_is("damage", "substantial", None)
        | (strange_effect & wildlife)
        | (~wildlife & _is_usually_stated(records))
        | ((records["injuries"].to_numpy() > 0) & ~killed)
        | each(records["stated_severity"], bool, bool)
    )
    # A death, a serious injury or a lost aircraft makes an accident under ICAO Annex 13.
    hinted = each(records["stated_severity"], lambda text: text.endswith(SERIOUS_INJURY), bool)
    for name in ("damage", "effect", "category"):
        hinted = hinted | each(records[name], _speaks_of_an_accident, bool)
    implied = np.where(
        hinted, rank("accident"), (killed | destroyed) * np.minimum(by_rules, rank("accident"))
    )
    understated = np.where(stated >= 0, stated, by_rules) < implied
    to_classify = (doubtful & (stated < 0)) | understated
    if "reclassified" in records:
        by_person = each(records["reclassified"], stated_rank, np.int8)
        stated, to_classify = np.where(by_person >= 0, by_person, stated), to_classify & (by_person < 0)
    spellings: dict[str, str] = {}
    return records.assign(
        categories=coded,
        wildlife=wildlife,
        severity=pd.Categorical.from_codes(np.where(stated >= 0, stated, by_rules), SEVERITY_WORDS),
        damaged=damaged,
        damage_unknown=damage_is("damage", "unknown", None) & ~damaged,
        to_classify=to_classify,
        stage=recoded(records["phase"], terms.stage_of),
        time_of_day=recoded(records["time_of_day"], terms.time_of_day_of),
        species=recoded(
            records["species"], lambda name: spellings.setdefault(name.casefold(), sentence(name))
        ),
        identified=each(records["species"], terms.is_identified, bool),
        group=_groups(records, mapping),
    )


def _speaks_of_an_accident(text: str) -> bool:
    return any(
        terms.harm_to_people(part) or (not part.isdecimal() and terms.severity_of(part) == "accident")
        for part in text.split(SEPARATOR)
    )


def _is_usually_stated(records: pd.DataFrame) -> np.ndarray:
    """In a file that gives most records a severity, a blank one has not been judged yet."""
    stated, files = each(records["stated_severity"], bool, bool), records["source"].cat.codes.to_numpy()
    return (2 * np.bincount(files, stated) > np.bincount(files))[files]


def _groups(records: pd.DataFrame, mapping: ImportMapping) -> pd.Series:
    said = records[["species", "species_code", "bird_size"]]
    numbers, firsts = combinations(*(said[name] for name in said))
    rows = said.iloc[firsts].itertuples(index=False)
    groups = [group_of(name, code, size, mapping.species_groups) for name, code, size in rows]
    return categorical(groups, numbers, records.index)
