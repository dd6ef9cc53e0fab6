"""The pack's first page, which stands alone: the verdict, the findings, the decisions and the level."""

from collections.abc import Sequence

from riskcore.review import calculation, exhibits, headings
from riskcore.review.document import blocks
from riskcore.review.document.blocks import Block, heading, text
from riskcore.review.document.document import Section
from riskcore.review.document.tables import table
from riskcore.review.finding import KIND_WORDS, Finding
from riskcore.review.report import SignOff
from riskcore.review.review import TOP, Review
from riskcore.review.sentences.level import UNKNOWN_MONTHS, this_month
from riskcore.review.sentences.verdict import decisions, tally, verdict
from riskcore.wording import counted, listing, month_name

_BESIDE_THE_MATRIX, _ALONE, _OVERLEAF = 10, 24, 300
"""How many findings there is room for."""
_MOST_DECISIONS = 10


def title(review: Review) -> str:
    subject = "Safety" if review.has_other_categories else "Bird-strike safety"
    return f"{subject} review, {month_name(review.month)}"


def blocks_of(review: Review, sign_off: SignOff | None) -> list[Block]:
    page: list[Block] = [text(verdict(review), style="lead")]
    if sign_off and sign_off.acknowledged:
        gaps = counted(len(sign_off.acknowledged), "gap")
        page.append(text(f"Signed off over {gaps} in the data, which {sign_off.signed_by} acknowledged."))
    shown, left_out = _what_fits(review)
    if shown:
        page.append(_listed(shown, f"Also, overleaf: {tally(left_out)}." if left_out else ""))
    asked = decisions(review)
    rest = [f"And {len(asked) - _MOST_DECISIONS} more, overleaf."] * (len(asked) > _MOST_DECISIONS)
    page += [heading("Decisions asked for"), blocks.Bullets(lines=asked[:_MOST_DECISIONS] + rest)]
    page += [heading("The month in figures"), text(this_month(review)), exhibits.tiles(review)]
    return page + (_level(review, review.current) if review.current else _counts(review))


def overflow(review: Review) -> list[Section]:
    """What the first page had no room for."""
    asked, content = decisions(review), list[Block]()
    if _what_fits(review)[1]:
        rest = review.findings[_OVERLEAF:]
        content.append(
            _listed(review.findings[:_OVERLEAF], f"The XLSX pack also lists {tally(rest)}." * bool(rest))
        )
    if len(asked) > _MOST_DECISIONS:
        content += [heading("All the decisions asked for"), blocks.Bullets(lines=asked)]
    return [Section(title="All the findings", blocks=content)] if content else []


def _what_fits(review: Review) -> tuple[list[Finding], list[Finding]]:
    """High flags take one line between them, since their reasons are in the watchlist below."""
    high = [finding for finding in review.findings if finding.headline == "aerodrome flagged high"]
    lines = [finding for finding in review.findings if finding not in high[1:]]
    if high:
        names = listing((review.label(finding.aerodrome) for finding in high), TOP)
        together = high[0].model_copy(update={"text": f"Flagged high: {names}.", "count": len(high)})
        lines[lines.index(high[0])] = together
    room = _BESIDE_THE_MATRIX if review.current else _ALONE
    return lines[:room], lines[room:]


def _listed(findings: Sequence[Finding], more: str) -> blocks.Table:
    columns = [blocks.Column(label="Kind"), blocks.Column(label="Finding", stretch=1)]
    rows = [[KIND_WORDS[finding.kind], finding.text] for finding in findings]
    return blocks.Table(columns=columns, rows=rows, more=more)


def _counts(review: Review) -> list[Block]:
    """In the place of the matrix, for a month that has no level."""
    chart = exhibits.count_chart(review.trend, birds=not review.has_other_categories)
    if len(review.trend) < 2 or chart.series[0].is_empty:
        return []
    unknown = text(UNKNOWN_MONTHS * (None in chart.series[0].values), style="small")
    return [blocks.Chart(chart=chart, height_mm=48), unknown]


def _level(review: Review, now: calculation.Row) -> list[Block]:
    key = text(
        "Outlined cells hold this month's rates; the highest score among them is the level.",
        "Green is acceptable, amber tolerable, red unacceptable.",
        calculation.WHY_THE_FLOOR if now["at_floor"] else calculation.way_down(now),
        style="small",
    )
    shown: list[Block] = [exhibits.matrix_block(now, review.profile), key]
    if review.compares_aerodromes:
        columns = headings.only(
            headings.WATCHLIST, "aerodrome", "flag", "ratio_to_rest", "ratio", "reason", "excess_incidents"
        )
        shown += [
            heading("The top of the watchlist"),
            table(review.labelled(review.watchlist.head(TOP)), columns),
        ]
    return shown
