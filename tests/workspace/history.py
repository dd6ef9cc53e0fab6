"""A small invented airline's months, and short ways to put them in a workspace."""

import datetime as dt

from riskcore.birdstrike import Action
from riskcore.birdstrike.actions.register import Commitment
from riskcore.ingest.mapping import ImportMapping
from riskcore.ingest.reading import read_files
from riskcore.review.review import build_review
from riskcore.workspace import contents, importing
from riskcore.workspace.sources.stock import Choice
from tests.ingest.files import text

MAY_TRAFFIC = "month,aerodrome,movements\n2021-05,KBP,12280\n2021-05,LWO,900"
MAY_LOG = "id,date,aerodrome,damage,species\n1,2021-05-20,UKBB,S,Gull\n2,2021-05-21,UKBB,N,Ластівка\n"
JUNE_TRAFFIC = "month,aerodrome,movements\n2021-06,KBP,13000"
JUNE_LOG = "id,date,aerodrome,damage,species\n3,2021-06-20,UKBB,N,Gull\n"
PATROLS = Commitment(
    action=Action(name="Patrols", aerodromes=["UKBB"], cost=5), owner="Ground", due=dt.date(2021, 9, 1)
)


def add(workspace, *files, replace=False, source=None, mode=None, **mapping):
    sources = [text(content, f"file{number}.csv") for number, content in enumerate(files)]
    return importing.import_reading(
        workspace, read_files(sources, ImportMapping(**mapping)), replace, None, Choice(source, mode)
    )


def held(workspace):
    """The counts, as lists of month, aerodrome, movements and the five severities."""
    dataset = contents.stored_dataset(workspace)
    return dataset and dataset.counts.drop(columns="covered").fillna(0).to_numpy().tolist()


def review_of(workspace, month=None):
    kept = contents.overview(workspace)
    return build_review(contents.stored_dataset(workspace), month, kept.settings, kept.register)


def key_of(workspace, record_id):
    return contents.stored_dataset(workspace).records.set_index("id")["key"][record_id]
