"""The demo's files, read as any user's would be, and its action register."""

import datetime as dt
from dataclasses import replace

from riskcore.birdstrike.actions.action import Action
from riskcore.birdstrike.actions.register import Commitment, Entry
from riskcore.dataset.dataset import Dataset
from riskcore.demo import truths
from riskcore.ingest.joining.join import join
from riskcore.ingest.mapping import ImportMapping
from riskcore.ingest.reading import read_files
from riskcore.resources import data_path
from riskcore.review.review import Settings

FILES = [data_path("demo", f"invented-{name}.csv") for name in ("strikes", "traffic", "aerodromes")]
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


def demo_dataset() -> Dataset:
    return replace(join(read_files(FILES, ImportMapping()).parts, ImportMapping())[0], invented=True)
