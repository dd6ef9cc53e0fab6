"""What a printed pack says, section by section. Tables are cut short so that it stays near ten pages."""

from typing import Any

import pandas as pd

from riskcore.birdstrike.counts import NETWORK
from riskcore.review import calculation, exhibits, headings
from riskcore.review.document import blocks
from riskcore.review.document.blocks import Block, text
from riskcore.review.document.document import Document, Section, Sheet
from riskcore.review.document.tables import sheet, table
from riskcore.review.headings import only
from riskcore.review.review import TOP, Review
from riskcore.review.sentences.alerts import alert_status
from riskcore.review.sentences.data import WHY_CLASSIFY
from riskcore.review.sentences.level import METHOD, how_many_above_floor, in_figures
from riskcore.review.sentences.notices import DISCLAIMER, INVENTED
from riskcore.review.sentences.outlook import next_month
from riskcore.review.sentences.patterns import season_note, species_note, stage_note
from riskcore.review.sentences.register import register_status
from riskcore.review.sentences.verdict import decisions, doubt, verdict
from riskcore.review.sentences.watchlist import FLAG_METHOD, flag_changes, who_stands_out
from riskcore.wording import counted, figure, month_name, sentence

_NO_RECORDS = "No strike log was given, only counts, so there are no records to show."


def document(review: Review) -> Document:
    sections = [
        _trend,
        _watchlist,
        _briefings,
        _incidents,
        _outlook,
        _actions,
        _completeness,
        _method,
        _sign_off,
    ]
    return Document(
        title=title(review),
        owner=review.airline,
        mark=INVENTED if review.invented else "",
        footer=f"riskcore {review.version} · profile {review.profile.name} · "
        f"input {review.details.fingerprint}",
        front=_front_page(review),
        sections=[section(review) for section in sections],
        sheets=_sheets(review),
    )


def title(review: Review) -> str:
    return f"Bird-strike safety review, {month_name(review.month)}"


def provenance(review: Review) -> dict[str, str]:
    return {
        "Profile": review.profile.name,
        "Product": f"riskcore {review.version}",
        "Input fingerprint": review.details.fingerprint,
    }


def signatures(review: Review) -> dict[str, str]:
    signed = review.sign_off
    return {
        "Attendees": signed.attendees if signed else "",
        "Decisions": signed.decisions if signed else "",
        "Signed by": signed.signed_by if signed else "",
        "Signed on": f"{signed.signed_at:%Y-%m-%d %H:%M} UTC" if signed else "",
    }


def _labelled(review: Review, rows: pd.DataFrame) -> pd.DataFrame:
    return rows.assign(aerodrome=[review.label(code) for code in rows["aerodrome"]])


def _front_page(review: Review) -> list[Block]:
    now = review.current
    top = _labelled(review, review.watchlist.head(TOP))
    return [
        text(verdict(review), style="lead"),
        text(in_figures(review.current), doubt(review)),
        blocks.Tiles(
            tiles=[
                blocks.Tile(
                    label=tile.label,
                    value=tile.value,
                    notes=[f"Last month: {tile.last_month}", f"A year ago: {tile.last_year}"],
                )
                for tile in exhibits.tiles(review)
            ]
        ),
        exhibits.matrix_block(now, review.profile),
        text(
            "Outlined cells hold this month's rates; the highest score among them is the level.",
            "Green is acceptable, amber tolerable, red unacceptable.",
            calculation.WHY_THE_FLOOR if now["at_floor"] else calculation.way_down(now),
            style="small",
        ),
        text("The top of the watchlist", style="heading"),
        table(top, only(headings.WATCHLIST, "aerodrome", "flag", "ratio", "reason"), TOP),
        text("Decisions asked for", style="heading"),
        blocks.Bullets(lines=decisions(review)),
    ]


def _trend(review: Review) -> Section:
    if len(review.trend) < 2:
        return Section(title="Trend", blocks=[text("There is one month of data, so there is no trend yet.")])
    charts = (exhibits.alert_chart(review.trend), exhibits.band_chart(review.trend, 2, review.profile))
    return Section(
        title="Trend",
        blocks=[text(alert_status(review.current)), *(blocks.Chart(chart=chart) for chart in charts)],
    )


def _watchlist(review: Review) -> Section:
    flagged = _labelled(review, review.watchlist[review.watchlist["flag"] != "none"])
    flagged["interval"] = [
        f"{figure(a, 2)} to {figure(b, 2)}" for a, b in flagged[["ratio_low", "ratio_high"]].to_numpy()
    ]
    columns = {**only(headings.WATCHLIST, "aerodrome", "flag", "ratio"), "interval": "90% interval"}
    columns |= only(headings.WATCHLIST, "reason", "level", "above_average")
    published = only(
        headings.ASSESSMENT,
        "aerodrome",
        "level",
        "tolerability",
        "movements",
        "strikes",
        "incidents",
        "strike_rate",
    )
    return Section(
        title="Watchlist",
        blocks=[
            text(who_stands_out(review), flag_changes(review)),
            table(flagged, columns, 15),
            text("This month's published levels", style="heading"),
            text(how_many_above_floor(review)),
            table(_labelled(review, review.above_floor), published, 10),
        ],
    )


def _briefings(review: Review) -> Section:
    parts = [_briefing(review, aerodrome) for aerodrome in review.details.seasons["aerodrome"].unique()]
    return Section(title="Flagged aerodromes", blocks=parts or [text("No aerodrome is flagged.")])


def _briefing(review: Review, aerodrome: str) -> Block:
    season, stages, species, ranked = (
        rows[rows["aerodrome"] == aerodrome]
        for rows in (review.details.seasons, review.details.stages, review.details.species, review.watchlist)
    )
    notes = [season_note(season)]
    notes += [_NO_RECORDS] if stages.empty else [stage_note(stages), species_note(species)]
    return blocks.Together(
        blocks=[
            text(f"{review.label(aerodrome)}: {ranked['flag'].iloc[0]}", style="heading"),
            text(ranked["reason"].iloc[0]),
            blocks.Beside(
                blocks=[
                    blocks.Chart(chart=exhibits.season_chart(season), height_mm=42),
                    blocks.Bullets(lines=notes),
                ]
            ),
        ]
    )


def _incidents(review: Review) -> Section:
    seen = review.current["incidents_or_worse"]
    opening = (
        sentence(f"{counted(seen, 'incident')} or worse this month.")
        if seen
        else "There was no incident this month."
    )
    if not review.details.has_records:
        return Section(title="Incidents", blocks=[text(opening, _NO_RECORDS)])
    return Section(
        title="Incidents",
        blocks=[
            text(opening),
            table(review.details.incidents, headings.RECORDS, 20),
            text("Records still to classify", style="heading"),
            text(WHY_CLASSIFY if len(review.to_classify) else "No record is waiting for a person."),
            table(review.to_classify, headings.RECORDS, 8),
        ],
    )


def _outlook(review: Review) -> Section:
    order = {
        name: place for place, name in enumerate([NETWORK, *review.details.seasons["aerodrome"].unique()])
    }
    rows = review.details.outlook[review.details.outlook["aerodrome"].isin(list(order))]
    rows = rows.sort_values("aerodrome", key=lambda names: names.map(order), kind="stable")
    columns = only(
        headings.OUTLOOK, "aerodrome", "month", "movements", "expected", "low", "high", "chance_above_floor"
    )
    return Section(
        title="Outlook",
        blocks=[
            text(next_month(review.details.outlook)),
            table(_labelled(review, rows), columns, 18, shares=headings.SHARES),
        ],
    )


def _actions(review: Review) -> Section:
    register = review.actions.assign(
        status=review.actions["status"].mask(review.actions["overdue"], "overdue")
    )
    columns = only(
        headings.REGISTER,
        "action",
        "aerodromes",
        "owner",
        "due",
        "status",
        "cost",
        "level_before",
        "level_after",
    )
    checked = register[register["finding"] != ""]
    return Section(
        title="Actions",
        blocks=[
            text(register_status(review)),
            table(register, columns, 15),
            table(checked, only(headings.REGISTER, "action", "finding"), 6),
        ],
    )


def _completeness(review: Review) -> Section:
    found = (
        blocks.Bullets(lines=review.details.completeness)
        if review.details.completeness
        else text("No gap in the data was found.")
    )
    return Section(title="Data completeness", blocks=[found])


def _method(review: Review) -> Section:
    columns = only(headings.CALCULATION, "severity", "formula", "rate", "index", "tolerability")
    return Section(
        title="Method",
        blocks=[
            text(METHOD),
            table(calculation.calculation(review.current, review.profile), columns, 5),
            text(FLAG_METHOD, DISCLAIMER),
            blocks.Form(fields=provenance(review)),
        ],
    )


def _sign_off(review: Review) -> Section:
    return Section(title="Sign-off", blocks=[blocks.Form(fields=signatures(review))])


_SUMMARY = {"item": "Item", "value": "This review", "then": "Last month", "ago": "A year ago"}


def _sheets(review: Review) -> list[Sheet]:
    place = headings.PLACE
    tables = {
        "Summary": (_summary(review), _SUMMARY),
        "Trend": (review.trend, headings.ASSESSMENT | headings.ALERTS),
        "Aerodromes": (review.named(review.aerodromes), headings.ASSESSMENT),
        "Watchlist": (review.named(review.watchlist), headings.WATCHLIST),
        "Seasons": (review.named(review.details.seasons), place | headings.SEASON),
        "Phases": (review.named(review.details.stages), place | headings.STAGES),
        "Species": (review.named(review.details.species), place | headings.SPECIES),
        "Incidents": (review.details.incidents, headings.RECORDS),
        "To classify": (review.to_classify, headings.RECORDS),
        "Outlook": (review.named(review.details.outlook), headings.OUTLOOK),
        "Actions": (review.actions, headings.REGISTER),
    }
    return [sheet(name, rows, labels, headings.SHARES) for name, (rows, labels) in tables.items()]


def _summary(review: Review) -> pd.DataFrame:
    periods = (review.current, review.months_ago(1), review.months_ago(12))
    measures = {label: column for label, column, _ in exhibits.MEASURES} | {"Tolerability": "tolerability"}
    rows: list[tuple[Any, ...]] = [
        *([("Data", INVENTED)] if review.invented else []),
        ("Review", title(review)),
        ("Airline", review.airline),
        ("Verdict", verdict(review)),
        ("This month", f"{in_figures(review.current)} {doubt(review)}".strip()),
        *((label, *(row and row[column] for row in periods)) for label, column in measures.items()),
        *(("Decision asked for", line) for line in decisions(review)),
        ("Alerts", alert_status(review.current)),
        ("Outlook", next_month(review.details.outlook)),
        *(
            ("Data completeness", line)
            for line in review.details.completeness or ["No gap in the data was found."]
        ),
        *(("Method", line) for line in (METHOD, FLAG_METHOD, DISCLAIMER)),
        *provenance(review).items(),
        *signatures(review).items(),
    ]
    return pd.DataFrame([dict(zip(_SUMMARY, row, strict=False)) for row in rows], dtype=object)
