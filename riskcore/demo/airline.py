"""The demo's files, read as any user's would be, and its registers of actions and hazards."""

import datetime as dt
from dataclasses import replace

from riskcore.birdstrike.actions.action import Action
from riskcore.birdstrike.actions.register import Commitment, Entry
from riskcore.dataset.dataset import Dataset
from riskcore.demo import truths
from riskcore.ingest.joining.join import join
from riskcore.ingest.mapping import ImportMapping
from riskcore.ingest.reading import read_files
from riskcore.matrix import Matrix
from riskcore.occurrences.categories import BIRD
from riskcore.occurrences.hazards import Assessment, Cell, Hazard, HazardEntry
from riskcore.resources import data_path
from riskcore.review.review import Settings

FILES = [data_path("demo", f"invented-{name}.csv") for name in ("strikes", "traffic", "aerodromes")]
OCCURRENCES = data_path("demo", "invented-occurrences.csv")
SETTINGS = Settings(airline="Invented Air")
REGISTER = (
    Entry(
        number=1,
        commitment=Commitment(
            action=Action(
                name="Cover the landfill", aerodromes=(truths.TREATED,), strike_reduction=0.4, cost=45_000
            ),
            owner="Airport liaison (invented)",
            due=dt.date.fromisoformat(f"{truths.TREATED_FROM}-01"),
            status="done",
            start=truths.TREATED_FROM,
            level_before=8,
            level_after=6,
        ),
    ),
    Entry(
        number=2,
        commitment=Commitment(
            action=Action(
                name="Autumn dispersal patrols",
                aerodromes=(truths.AUTUMN_HOT_SPOT,),
                months=(9, 10, 11),
                strike_reduction=0.3,
                cost=25_000,
            ),
            owner="Ground operations (invented)",
            due=dt.date(2026, 9, 1),
            status="in progress",
            level_before=8,
            level_after=8,
        ),
    ),
)


def _judged(current: tuple[int, int], residual: tuple[int, int], reason: str) -> Assessment:
    now, then = (Cell(severity=severity, weight=weight) for severity, weight in (current, residual))
    at = dt.datetime(2026, 4, 1, tzinfo=dt.UTC)
    return Assessment(
        current=now, residual=then, matrix=Matrix(), reason=reason, who="Safety office (invented)", at=at
    )


HAZARDS = (
    HazardEntry(
        number=1,
        hazard=Hazard(
            description="Ground equipment strikes aircraft at the hub's tight stands",
            owner="Ground operations (invented)",
            review_on=dt.date(2026, 10, 1),
            categories=(truths.REAL_RISE,),
            aerodromes=(truths.HUB,),
        ),
        assessments=(_judged((2, 3), (2, 2), "Few events, and none with injuries (invented)."),),
    ),
    HazardEntry(
        number=2,
        hazard=Hazard(
            description="Geese cross the departure path in autumn",
            owner="Airport liaison (invented)",
            review_on=dt.date(2030, 6, 1),
            categories=(BIRD,),
            aerodromes=(truths.AUTUMN_HOT_SPOT,),
            actions=(2,),
        ),
        assessments=(_judged((4, 3), (4, 2), "Flocks could reach both engines (invented)."),),
    ),
)


def demo_dataset() -> Dataset:
    return replace(
        join(read_files([*FILES, OCCURRENCES], ImportMapping()).parts, ImportMapping())[0], invented=True
    )
