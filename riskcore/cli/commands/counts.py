"""`riskcore counts`"""

from pathlib import Path
from typing import Annotated

import typer

from riskcore.cli.data import Data
from riskcore.cli.output import Format, FormatOption, print_table


def counts(
    data: Data,
    set_aside: Annotated[
        Path | None, typer.Option(help="Write the rows that were not counted, with reasons, to this CSV.")
    ] = None,
    form: FormatOption = Format.table,
) -> None:
    """The counts table that the files amount to."""
    held = data.holdings(complete=False, details=False)

    from riskcore.birdstrike.counts import as_published
    from riskcore.export import to_csv, write_whole

    if set_aside:
        write_whole(set_aside, to_csv(held.account.set_aside()).encode("utf-8-sig"))
    print_table(as_published(held.dataset.counts), form)
