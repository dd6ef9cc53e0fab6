"""`riskcore assess`"""

from typing import Annotated, Literal

import typer

from riskcore.cli.data import Data
from riskcore.cli.output import Format, FormatOption, print_table

_BRIEF = [
    "month",
    "aerodrome",
    "movements",
    "strikes",
    "incidents",
    "serious_incidents",
    "accidents",
    "catastrophes",
]
_BRIEF += ["strike_rate", "incident_rate", "level", "tolerability", "at_floor", "driver", "profile"]


def assess(
    data: Data,
    by: Annotated[
        Literal["aerodrome-month", "month", "aerodrome", "total"], typer.Option(help="What a row covers.")
    ] = "aerodrome-month",
    form: FormatOption = Format.table,
) -> None:
    """Rates per 100,000 movements, matrix cells and levels."""
    held = data.holdings(details=False)

    from riskcore.birdstrike.assessment import assessed
    from riskcore.birdstrike.counts import summed

    print_table(assessed(summed(held.dataset.counts, by), held.profile), form, _BRIEF)
