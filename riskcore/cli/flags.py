"""`riskcore flags`"""

from typing import TYPE_CHECKING, Annotated

import typer

from riskcore.cli.data import Data, MonthOption
from riskcore.cli.output import Format, FormatOption, note, print_table

if TYPE_CHECKING:
    import pandas as pd

    from riskcore.dataset.dataset import Dataset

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
    from riskcore.review.sentences.watchlist import category_method

    code, counts = chosen_counts(held.dataset, category)
    if code == "BIRD":
        benchmark = held.settings.benchmark if benchmark is None else benchmark
        table = watchlist.flags(counts, month=month, profile=held.settings.profile, benchmark=benchmark)
    else:
        table = watchlist.category_flags(counts, month, benchmark)
        note(category_method(code, table))
    print_table(table, form, _BRIEF)


def chosen_counts(dataset: "Dataset", category: str | None) -> tuple[str, "pd.DataFrame"]:
    """The category that `--category` means, and its counts table."""
    if category is None or category.strip().upper() == "BIRD":
        return "BIRD", dataset.counts
    from riskcore.dataset.by_category import counts_of, resolve_category

    code = resolve_category(dataset, category)
    return code, dataset.counts if code == "BIRD" else counts_of(dataset, code)
