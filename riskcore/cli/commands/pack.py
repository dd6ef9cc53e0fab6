"""`riskcore pack`"""

from dataclasses import replace
from pathlib import Path
from typing import Annotated

import typer

from riskcore.cli.commands.review import TodayOption, review_to_show
from riskcore.cli.data import Data, MonthOption
from riskcore.cli.output import note


def pack(
    data: Data,
    out: Annotated[Path, typer.Option(help="The file to write: .pdf, .html or .xlsx.", show_default=False)],
    month: MonthOption = None,
    airline: Annotated[str | None, typer.Option(help="The name to print on it.")] = None,
    today: TodayOption = False,
) -> None:
    """The pack for the monthly review meeting."""
    from riskcore.export import write_whole
    from riskcore.review.document.rendering import form_of
    from riskcore.review.pack.building import build_pack

    form, held = form_of(out), data.holdings(complete=False)
    if airline is not None:
        held = replace(held, settings=held.settings.changed(airline=airline))
    write_whole(out, build_pack(review_to_show(held, month, today), form))
    note(f"Wrote {out}.")
