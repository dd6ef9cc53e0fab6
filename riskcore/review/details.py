"""The part of a review that the pack prints and the monthly page does not."""

from collections.abc import Sequence
from dataclasses import dataclass

import pandas as pd

from riskcore.birdstrike import patterns
from riskcore.birdstrike.forecasting import outlook
from riskcore.birdstrike.history import history_of
from riskcore.birdstrike.profile import Profile
from riskcore.birdstrike.routes import ExpertOpinion
from riskcore.dataset.completeness import alarms, all_notes
from riskcore.dataset.dataset import Dataset

_RECORD_COLUMNS = ["date", "aerodrome", "severity", "species", "phase", "damage", "effect", "id"]


@dataclass(frozen=True, eq=False)
class Details:
    fingerprint: str
    outlook: pd.DataFrame
    seasons: pd.DataFrame
    """This and the next two cover the top flagged aerodromes."""
    stages: pd.DataFrame
    species: pd.DataFrame
    has_records: bool
    incidents: pd.DataFrame
    completeness: list[str]


def build_details(
    known: Dataset, month: str, profile: Profile, briefed: Sequence[str], opinions: Sequence[ExpertOpinion]
) -> Details:
    """`known` ends with `month`."""
    records, history = known.records, history_of(known.counts)
    own_records = {name: rows for name in briefed if len(rows := known.records_of(name))}
    return Details(
        fingerprint=known.fingerprint,
        outlook=outlook(known.counts, None, profile, network=True, opinions=opinions, records=records),
        seasons=_stacked({name: patterns.season(history, name) for name in briefed}),
        stages=_stacked({name: patterns.stages(rows) for name, rows in own_records.items()}),
        species=_stacked({name: patterns.species(rows) for name, rows in own_records.items()}),
        has_records=not records.empty,
        incidents=listed(records[(records["month"] == month) & (records["severity"] != "strike")]),
        completeness=[*alarms(known), *all_notes(known)],
    )


def listed(records: pd.DataFrame) -> pd.DataFrame:
    """As plain text, newest first."""
    texts = records[_RECORD_COLUMNS].astype("str")
    return texts.sort_values("date", ascending=False, ignore_index=True, kind="stable")


def _stacked(tables: dict[str, pd.DataFrame]) -> pd.DataFrame:
    if not tables:
        return pd.DataFrame({"aerodrome": pd.Series(dtype="str")})
    return pd.concat(tables, names=["aerodrome"]).reset_index(level=0).reset_index(drop=True)
