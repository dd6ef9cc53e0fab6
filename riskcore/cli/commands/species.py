"""`riskcore species`"""

from typing import Annotated

import typer

from riskcore.cli.data import Data
from riskcore.cli.output import Format, FormatOption, note, print_table

AtOption = Annotated[
    str, typer.Option("--at", help="An aerodrome's code or name. ALL is the whole network.", metavar="CODE")
]


def species(
    data: Data,
    at: AtOption = "ALL",
    names: Annotated[
        bool, typer.Option("--names", help="List each name in the log with its group instead.")
    ] = False,
    form: FormatOption = Format.table,
) -> None:
    """The species groups that do the harm, by expected incidents."""
    dataset = data.holdings(complete=False).dataset

    from riskcore.birdstrike import patterns
    from riskcore.dataset.lookup import place_meant
    from riskcore.review.sentences import wildlife as words
    from riskcore.review.wildlife.advice import Adviser
    from riskcore.review.wildlife.headings import GROUPS

    aerodrome, adviser = place_meant(dataset, at), Adviser(dataset)
    picture = adviser.picture(aerodrome)
    if names:
        print_table(patterns.species(dataset.records_of(aerodrome)), form)
        note('To move a name, add it to a mapping file under [species_groups], as "Name" = "waterfowl".')
        return
    print_table(picture.groups, form, list(GROUPS))
    note(
        " ".join(
            filter(None, [adviser.why(aerodrome), words.harmless_peak(picture), words.evidence(picture)])
        )
    )
