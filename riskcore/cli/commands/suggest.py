"""`riskcore suggest`"""

import json
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from riskcore.cli.commands.species import AtOption
from riskcore.cli.data import Data
from riskcore.cli.output import Format, FormatOption, note, print_table

if TYPE_CHECKING:
    from riskcore.review.wildlife.advice import Adviser
    from riskcore.workspace.holdings import Holdings

CatalogueOption = Annotated[
    Path | None, typer.Option(help="A TOML file of your own measures, to add to the shipped ones.")
]


def suggest(
    data: Data, at: AtOption = "ALL", catalogue: CatalogueOption = None, form: FormatOption = Format.table
) -> None:
    """Actions ranked by how much of the risk they can reach."""
    held = data.holdings(complete=False)

    from riskcore.dataset.lookup import place_meant
    from riskcore.review.sentences import wildlife as words

    aerodrome, adviser = place_meant(held.dataset, at), adviser_for(held, catalogue)
    table = adviser.suggestion_table(aerodrome)
    if form is Format.table:
        table["months"] = table["months"].map(lambda months: words.months_words(months, short=True))
    elif form is Format.csv:
        # As JSON, so that a list can be read back; a group's name may itself hold a comma.
        for column in ("months", "groups", "heights", "times_of_day"):
            table[column] = table[column].map(lambda items: json.dumps(items) if items else "")
    print_table(table, form, ["reach", "who", "months", "action", "aerodrome", "reason"])
    note(f"{adviser.why(aerodrome)} {words.NO_SUGGESTION if table.empty else words.REACH}")
    if absent := [measure.name for measure in adviser.own if measure.name not in set(table["action"])]:
        note(words.not_suggested(absent))


def adviser_for(held: "Holdings", catalogue: Path | None) -> "Adviser":
    from riskcore.birdstrike.wildlife.catalogue import Catalogue
    from riskcore.ingest import load_scenario
    from riskcore.review.wildlife.advice import Adviser

    added = load_scenario(catalogue, Catalogue).measure if catalogue else ()
    return Adviser(held.dataset, (*held.settings.catalogue, *added))
