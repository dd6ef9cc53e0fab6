"""The pack's sections on bird strikes. Tables are cut short so that it stays near ten pages."""

from riskcore.birdstrike.counts import NETWORK
from riskcore.review import exhibits, headings
from riskcore.review.document.blocks import Beside, Block, Bullets, Chart, Together, heading, text
from riskcore.review.document.document import Section
from riskcore.review.document.tables import table
from riskcore.review.headings import only
from riskcore.review.review import Review
from riskcore.review.sentences.alerts import ALERT_METHOD, alert_status
from riskcore.review.sentences.level import UNKNOWN_MONTHS, how_many_above_floor
from riskcore.review.sentences.outlook import next_month
from riskcore.review.sentences.watchlist import flag_changes, who_stands_out
from riskcore.review.wildlife.headings import GROUPS
from riskcore.wording import counted, figure, sentence

_NO_RECORDS = "No strike log was given, only counts, so there are no records to show."
_SEASON_HEIGHT_MM = 40


def of_birds(review: Review) -> list[Section]:
    """A section that would have nothing to say is left out."""
    if not review.has_birds:
        return []
    contents = {
        "Bird-strike trend" if review.has_other_categories else "Trend": _trend(review),
        "Watchlist": _watchlist(review) if review.compares_aerodromes else [],
        "Flagged aerodromes": _flagged(review),
        "Season and species": _season_and_species(review) if review.has_strikes else [],
        "Strikes by aerodrome": [] if review.current else _by_aerodrome(review),
        "Bird-strike incidents" if review.has_other_categories else "Incidents": _incidents(review),
        "Outlook": _outlook(review) if review.current else [],
    }
    return [Section(title=title, blocks=blocks) for title, blocks in contents.items() if blocks]


def _trend(review: Review) -> list[Block]:
    trend = review.trend
    if len(trend) < 2:
        return [text("There is one month of data, so there is no trend yet.")]
    if trend["level"].isna().all():
        on_first_page = not review.has_other_categories
        return [] if on_first_page else [Chart(chart=exhibits.count_chart(trend))]
    return [
        text(alert_status(review.current) if review.current else ""),
        Chart(chart=exhibits.alert_chart(trend)),
        Chart(chart=exhibits.band_chart(trend, 2, review.profile), height_mm=50),
        text(ALERT_METHOD, UNKNOWN_MONTHS * bool(trend["level"].isna().any()), style="small"),
    ]


def _watchlist(review: Review) -> list[Block]:
    flagged = review.labelled(review.watchlist[review.watchlist["flag"] != "none"])
    flagged["interval"] = [
        f"{figure(low, 2)} to {figure(high, 2)}"
        for low, high in flagged[["ratio_low", "ratio_high"]].to_numpy()
    ]
    columns = only(headings.WATCHLIST, "aerodrome", "flag", "excess_incidents", "ratio")
    columns |= {"interval": "90% interval", **only(headings.WATCHLIST, "reason", "level", "above_average")}
    published = ("aerodrome", "level", "tolerability", "movements", "strikes", "incidents", "strike_rate")
    return [
        text(who_stands_out(review), flag_changes(review)),
        table(flagged, columns, 15),
        heading("This month's published levels"),
        text(how_many_above_floor(review)),
        table(review.labelled(review.above_floor), only(headings.ASSESSMENT, *published), 10),
    ]


def _flagged(review: Review) -> list[Block]:
    """Two lines for every high flag, and the season too for the first few."""
    flags, content = dict(review.watchlist[["aerodrome", "flag"]].to_numpy()), list[Block]()
    for aerodrome in dict.fromkeys([*review.briefed, *review.high["aerodrome"]]):
        body: Block = Bullets(lines=review.adviser.two_lines(aerodrome))
        if aerodrome in review.briefed:
            season = Chart(chart=review.adviser.season_chart(aerodrome), height_mm=_SEASON_HEIGHT_MM)
            body = Beside(blocks=[body, season])
        content.append(Together(blocks=[heading(f"{review.label(aerodrome)}: {flags[aerodrome]}"), body]))
    return content


def _season_and_species(review: Review) -> list[Block]:
    adviser = review.adviser
    content: list[Block] = [Bullets(lines=adviser.two_lines(NETWORK))]
    if len(review.trend) > 1:
        content.append(Chart(chart=adviser.season_chart(NETWORK), height_mm=48))
    if len(review.known.records):
        content.append(table(adviser.groups(NETWORK), GROUPS, 8, shares=["share"]))
    return content


def _by_aerodrome(review: Review) -> list[Block]:
    if (rows := review.labelled(exhibits.year_by_aerodrome(review))).empty:
        return []
    return [text(exhibits.ONLY_COUNTS), table(rows, headings.YEAR_BY_AERODROME, 10, rest="")]


def _incidents(review: Review) -> list[Block]:
    row = review.months_ago(0)
    if seen := row and row["incidents_or_worse"]:
        opening = sentence(f"{counted(seen, 'incident')} or worse this month.")
    elif seen is None:
        opening = "No strike log covers this month, so its incidents are unknown."
    else:
        opening = "There was no incident this month."
    if seen and review.known.records.empty:
        return [text(opening, _NO_RECORDS)]
    return [text(opening), table(review.incidents, headings.RECORDS, 20)]


def _outlook(review: Review) -> list[Block]:
    order = {name: place for place, name in enumerate([NETWORK, *review.briefed])}
    rows = review.outlook[review.outlook["aerodrome"].isin(list(order))]
    rows = rows.sort_values("aerodrome", key=lambda names: names.map(order), kind="stable")
    figures = ("movements", "expected_incidents", "expected", "low", "high", "chance_above_floor")
    columns = only(headings.OUTLOOK, "aerodrome", "month", *figures)
    return [
        text(next_month(review.outlook)),
        table(review.labelled(rows), columns, 18, shares=headings.SHARES),
    ]
