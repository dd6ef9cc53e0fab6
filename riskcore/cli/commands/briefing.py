"""`riskcore briefing`"""

from pathlib import Path
from typing import Annotated

import typer

from riskcore.cli.commands.species import AtOption
from riskcore.cli.commands.suggest import CatalogueOption, adviser_for
from riskcore.cli.data import Data
from riskcore.cli.output import note
from riskcore.errors import RiskcoreError


def briefing(
    data: Data,
    at: AtOption,
    out: Annotated[Path, typer.Option(help="The .pdf file to write.", show_default=False)],
    evidence: Annotated[
        bool,
        typer.Option("--evidence", help="Write the evidence sheet for the aerodrome's operator instead."),
    ] = False,
    airline: Annotated[str | None, typer.Option(help="The name to print on it.")] = None,
    catalogue: CatalogueOption = None,
) -> None:
    """One page for crews on an aerodrome's wildlife, or the evidence sheet for its operator."""
    if out.suffix.lower() != ".pdf":
        raise RiskcoreError(f'"{out.name}" is not a PDF file\'s name. End it in .pdf.')
    held = data.holdings(complete=False)

    from riskcore.dataset.lookup import place_meant
    from riskcore.export import write_whole
    from riskcore.review.document.rendering import render
    from riskcore.review.wildlife import sheets

    settings = held.settings if airline is None else held.settings.changed(airline=airline)
    make = sheets.evidence_sheet if evidence else sheets.briefing
    write_whole(
        out,
        render(make(adviser_for(held, catalogue), place_meant(held.dataset, at), settings.airline), "pdf"),
    )
    note(f"Wrote {out}.")
