"""`riskcore review`"""

from typing import TYPE_CHECKING, Annotated

import typer

from riskcore.cli.data import Data, MonthOption
from riskcore.cli.output import Format, FormatOption, note, print_table

if TYPE_CHECKING:
    from riskcore.review.report import Report
    from riskcore.review.review import Review
    from riskcore.workspace.holdings import Holdings

TodayOption = Annotated[
    bool, typer.Option("--today", help="For a signed-off month, use today's figures instead.")
]


def review(
    data: Data, month: MonthOption = None, today: TodayOption = False, form: FormatOption = Format.table
) -> None:
    """A month's findings, gravest first. Only an empty list is an all-clear."""
    held = data.holdings(complete=False)

    from riskcore.review.finding import findings_table, gravest_first
    from riskcore.review.report import Report, new_findings, standing_verdict
    from riskcore.review.sentences.verdict import verdict

    shown = review_to_show(held, month, today)
    if isinstance(shown, Report):
        news = new_findings(shown, held.review(month)) if shown.month in held.dataset.months else []
        findings = gravest_first([*shown.findings, *news])
        note(standing_verdict(shown, news))
    else:
        findings = shown.findings
        note(verdict(shown))
    if findings or form is not Format.table:
        table = findings_table(findings, held.dataset.label).assign(month=shown.month)
        print_table(table, form, brief=("kind", "aerodrome", "text"))


def review_to_show(held: "Holdings", month: str | None, today: bool) -> "Review | Report":
    """A signed month is shown as it was signed, with a note of whatever has changed since."""
    from riskcore.review.report import since_signing
    from riskcore.review.sentences.verdict import later_months

    asked, month = month, month or held.dataset.month_to_review()
    if later := later_months(held.dataset, month):
        note(later)
    if today or not (signed := held.signed_review(month)):
        return held.review(asked)
    note("This month is signed off, so it is shown as it was signed. --today gives today's figures.")
    if month in held.dataset.months and (news := since_signing(signed, held.review(asked))):
        note(news)
    return signed
