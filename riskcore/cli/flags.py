"""`riskcore flags`"""

from typing import Annotated

import typer

from riskcore.cli.data import Data, MonthOption
from riskcore.cli.output import Format, FormatOption, print_table

_BRIEF = [
    "aerodrome",
    "flag",
    "ratio",
    "ratio_low",
    "ratio_high",
    "level",
    "above_average",
    "above_benchmark",
]


def flags(
    data: Data,
    month: MonthOption = None,
    benchmark: Annotated[
        float | None, typer.Option(help="An outside rate of strikes per 100,000 movements to compare with.")
    ] = None,
    form: FormatOption = Format.table,
) -> None:
    """The aerodromes that need attention, most urgent first."""
    held = data.holdings()

    from riskcore import birdstrike

    benchmark = held.settings.benchmark if benchmark is None else benchmark
    table = birdstrike.flags(held.dataset.counts, month=month, profile=held.profile, benchmark=benchmark)
    print_table(table, form, [*_BRIEF, "change", "reason"])
