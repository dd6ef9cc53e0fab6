"""`riskcore effect`"""

from typing import TYPE_CHECKING, Annotated

import typer

from riskcore.cli.commands.flags import CategoryOption
from riskcore.cli.data import Data
from riskcore.cli.output import Format, FormatOption, note, print_table

if TYPE_CHECKING:
    from riskcore.rates.effectiveness import Effectiveness

_BRIEF = ["verdict", "months_after", "after", "expected", "ratio", "ratio_low", "ratio_high"]
_BRIEF += ["incidents_after", "incidents_expected"]


def effect(
    data: Data,
    start: Annotated[str, typer.Option(help="The action's first month in force.", metavar="YYYY-MM")],
    at: Annotated[
        list[str] | None,
        typer.Option(help="An aerodrome that it covers; repeat for more. By default, all.", metavar="CODE"),
    ] = None,
    category: CategoryOption = None,
    form: FormatOption = Format.table,
) -> None:
    """Whether an action worked: the rate after it, against what the rate would have been."""
    dataset = data.holdings().dataset

    import pandas as pd

    from riskcore.birdstrike.history import history_of
    from riskcore.dataset.by_category import counts_of, resolve_category
    from riskcore.occurrences.categories import BIRD
    from riskcore.rates.effectiveness import effectiveness
    from riskcore.review.sentences import effect as words

    code = resolve_category(dataset, category or BIRD)
    aerodromes = list(dict.fromkeys(map(dataset.resolve, at or [])))
    result = effectiveness(history_of(counts_of(dataset, code)), aerodromes, start)
    finding = words.summary(result, words.event_noun(code))
    scope = {"category": code, "aerodromes": ", ".join(aerodromes) or "ALL"}
    row = pd.DataFrame([{"verdict": result.verdict, **scope, **_figures(result), "finding": finding}])
    print_table(row.astype({"months_needed": "Int64"}), form, _BRIEF)
    note(f"{finding} {words.method(result)}")


def _figures(result: "Effectiveness") -> dict[str, object]:
    figures: dict[str, object] = {
        "start": result.start,
        "months_before": result.months_before,
        "months_after": result.months_after,
        "months_needed": None if result.decided_by_harm else result.events.months_needed,
        "controlled": result.events.controlled,
    }
    for prefix, change in (("", result.events), ("incidents_", result.graver)):
        own = {"before": change.before, "after": change.after, "expected": change.expected}
        own |= {"ratio": change.ratio, "ratio_low": change.low, "ratio_high": change.high}
        figures |= {prefix + name: value for name, value in own.items()}
    return figures
