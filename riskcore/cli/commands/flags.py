"""`riskcore flags`"""

from typing import Annotated

import typer

from riskcore.cli.data import Data, MonthOption
from riskcore.cli.output import Format, FormatOption, note, print_table

CategoryOption = Annotated[
    str | None,
    typer.Option(
        help="A CICTT code such as RAMP, or one of your own. By default, bird strikes.", metavar="CODE"
    ),
]

_BRIEF = ["aerodrome", "flag", "excess_incidents", "excess_occurrences", "ratio", "ratio_low", "ratio_high"]
_BRIEF += ["level", "above_average", "above_benchmark", "change", "reason"]


def flags(
    data: Data,
    month: MonthOption = None,
    benchmark: Annotated[
        float | None, typer.Option(help="An outside rate per 100,000 movements to compare with.")
    ] = None,
    category: CategoryOption = None,
    form: FormatOption = Format.table,
) -> None:
    """The aerodromes that need attention, most urgent first."""
    held = data.holdings()

    from riskcore.birdstrike import watchlist
    from riskcore.dataset.by_category import counts_of, resolve_category
    from riskcore.occurrences.categories import BIRD
    from riskcore.review.sentences.watchlist import what_is_ranked

    code = resolve_category(held.dataset, category or BIRD)
    counts = counts_of(held.dataset, code)
    if code == BIRD:
        benchmark = held.settings.benchmark if benchmark is None else benchmark
        table = watchlist.flags(counts, month=month, profile=held.settings.profile, benchmark=benchmark)
    else:
        table = watchlist.category_flags(counts, month, benchmark)
    note(what_is_ranked(code, table))
    print_table(table, form, _BRIEF)
