"""`riskcore pack`"""

from pathlib import Path
from typing import Annotated

import typer

from riskcore.cli.data import Data, MonthOption
from riskcore.cli.output import note


def pack(
    data: Data,
    out: Annotated[Path, typer.Option(help="The file to write: .pdf, .html or .xlsx.", show_default=False)],
    month: MonthOption = None,
    airline: Annotated[str | None, typer.Option(help="The name to print on it.")] = None,
    today: Annotated[
        bool, typer.Option("--today", help="For a signed-off month, use today's figures instead.")
    ] = False,
) -> None:
    """The pack for the monthly review meeting."""
    from riskcore.export import write_whole
    from riskcore.review.document.rendering import form_of
    from riskcore.review.pack.building import build_pack
    from riskcore.review.review import build_review

    form, held = form_of(out), data.holdings()
    month = month or held.dataset.month_to_review()
    review = held.signed_review(month) if month and not today else None
    if review:
        note(
            "This month is signed off, so the pack shows it as it was signed. --today gives today's figures."
        )
    else:
        settings = held.settings if airline is None else held.settings.changed(airline=airline)
        review = build_review(held.dataset, month, settings, held.register)
    write_whole(out, build_pack(review, form))
    note(f"Wrote {out}.")
