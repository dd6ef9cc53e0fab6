"""`riskcore backtest`"""

from riskcore.cli.data import Data
from riskcore.cli.output import Format, FormatOption, note, print_table


def backtest(data: Data, form: FormatOption = Format.table) -> None:
    """How the flags, forecasts and effect check would have done on your own history."""
    held = data.holdings()

    from riskcore import birdstrike
    from riskcore.review.sentences.backtest import HOW_TO_READ

    print_table(
        birdstrike.backtest(held.dataset.counts, profile=held.settings.profile, records=held.dataset.records),
        form,
    )
    note(HOW_TO_READ)
