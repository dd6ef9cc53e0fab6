"""`riskcore forecast`"""

from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from riskcore.cli.data import Data
from riskcore.cli.output import Format, FormatOption, note, print_table
from riskcore.errors import RiskcoreError

if TYPE_CHECKING:
    from riskcore.birdstrike.routes import ExpertOpinion


def forecast(
    data: Data,
    planned: Annotated[
        Path | None, typer.Option(help="Planned traffic. Without it, three months on last year's.")
    ] = None,
    network: Annotated[
        bool, typer.Option("--network", help="Add a row a month for the whole network.")
    ] = False,
    expert: Annotated[
        list[str] | None,
        typer.Option(metavar="CODE=LOW,LIKELY,HIGH", help="A new route's strikes per 100,000 movements."),
    ] = None,
    form: FormatOption = Format.table,
) -> None:
    """Expected strikes, with a 90% interval, and expected incidents."""
    held = data.holdings()

    from riskcore.birdstrike.forecasting import outlook
    from riskcore.ingest.reading import read_planned_traffic

    traffic = read_planned_traffic(planned, data.import_mapping(), held.dataset) if planned else None
    opinions = [
        opinion.changed(aerodrome=held.dataset.resolve(opinion.aerodrome))
        for opinion in (*held.settings.opinions, *map(_opinion, expert or []))
    ]
    table = outlook(held.dataset.counts, traffic, held.profile, network, opinions, held.dataset.records)
    if traffic is not None and len(table[table["aerodrome"].isin(traffic["aerodrome"])]) < len(traffic):
        note("Planned rows with no movements, or for months that the data covers already, are left out.")
    print_table(table, form)


def _opinion(text: str) -> "ExpertOpinion":
    from riskcore.birdstrike.routes import ExpertOpinion

    aerodrome, _, figures = text.rpartition("=")
    if not aerodrome or figures.count(",") != 2:
        raise RiskcoreError(f'--expert "{text}" cannot be read. Write it like EGLL=20,50,120.')
    return ExpertOpinion(
        aerodrome=aerodrome, **dict(zip(("low", "likely", "high"), figures.split(","), strict=True))
    )
