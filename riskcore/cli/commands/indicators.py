"""`riskcore indicators`"""

from riskcore.cli.data import Data, MonthOption
from riskcore.cli.output import Format, FormatOption, note, print_table

_BRIEF = ["category", "events", "rate", "expected", "triggered", "erc_sum", "unscored", "possible_cause"]


def indicators(data: Data, month: MonthOption = None, form: FormatOption = Format.table) -> None:
    """Every category of occurrence against its own past, the triggered ones first."""
    monitoring = data.holdings(complete=False).review(month).monitoring

    from riskcore.review.occurrences import indicator_words as words

    table = monitoring.indicators.table
    standing_out = map(words.explained, table[table["triggered"] | table["fell"]].to_dict("records"))
    lines = [
        words.overview(monitoring),
        *standing_out,
        words.totals(monitoring),
        words.traffic_note(monitoring),
    ]
    note("\n".join(filter(None, lines)))
    print_table(table, form, _BRIEF)
