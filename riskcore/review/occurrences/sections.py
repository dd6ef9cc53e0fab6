"""The pack's sections and sheets on indicators, event scores and hazards. None is ever empty."""

import pandas as pd

from riskcore.occurrences.event_risk import YELLOW_FROM
from riskcore.rates.months import shifted
from riskcore.review.document import blocks
from riskcore.review.document.document import Section, Sheet
from riskcore.review.document.tables import sheet, table
from riskcore.review.occurrences import exhibits, hazard_words, indicator_words, score_words, tables
from riskcore.review.occurrences.monitoring import Monitoring
from riskcore.review.sentences.categories import category_name
from riskcore.wording import counted, listing, month_name

_MOST_CHARTS, _MOST_ROWS = 4, 45


def sections(monitoring: Monitoring) -> list[Section]:
    return [
        *([] if monitoring.birds_only else [_indicators(monitoring)]),
        *([_event_risk(monitoring)] if _year(monitoring)["score"].notna().any() else []),
        *([_hazards(monitoring)] if monitoring.register else []),
    ]


def sheets(monitoring: Monitoring) -> list[Sheet]:
    found, scored = [], _year(monitoring).dropna(subset="score")
    if not monitoring.birds_only:
        found.append(sheet("Indicators", tables.indicators(monitoring), tables.INDICATORS))
        found.append(sheet("Occurrences", tables.reports(monitoring.this_month), tables.REPORTS))
    if len(scored):
        found.append(sheet("Event scores", tables.reports(scored), tables.REPORTS))
    if monitoring.register:
        found.append(sheet("Hazards", _register(monitoring), tables.HAZARDS))
    return found


def _indicators(monitoring: Monitoring) -> Section:
    rows = tables.indicators(monitoring)
    risen = [
        blocks.Together(
            blocks=[
                blocks.text(indicator_words.explained(row), indicator_words.against_target(row)),
                blocks.Chart(
                    chart=exhibits.seen_against_expected(monitoring.indicators.series(row["category"])),
                    height_mm=40,
                ),
            ]
        )
        for row in rows[rows["triggered"] | rows["fell"]].head(_MOST_CHARTS).to_dict("records")
    ]
    is_quiet = (
        (rows["status"] == indicator_words.NOT_TRIGGERED) & (rows["events"] == 0) & (rows["expected"] < 1)
    )
    quiet = listing(map(category_name, rows["category"][is_quiet]), most=_MOST_ROWS)
    shown = rows[~is_quiet]
    shown = shown.drop(columns=["erc_sum", "unscored"] if monitoring.this_month["score"].isna().all() else [])
    opening = (
        say(monitoring)
        for say in (indicator_words.overview, indicator_words.totals, indicator_words.traffic_note)
    )
    return Section(
        title="Indicators",
        blocks=[
            blocks.text(*opening),
            *risen,
            table(shown.dropna(axis="columns", how="all"), tables.INDICATORS, most=_MOST_ROWS),
            *([blocks.text(f"None this month, and under one expected: {quiet}.")] if quiet else []),
            blocks.text(indicator_words.METHOD, style="small"),
        ],
    )


def _event_risk(monitoring: Monitoring) -> Section:
    records, when = monitoring.this_month, f"in {month_name(monitoring.month)}"
    by_month = tables.summed_scores(monitoring, _year(monitoring), "month")
    picture = [
        blocks.text(score_words.overview(records, when)),
        exhibits.score_matrix(records),
        blocks.text(score_words.COLOUR_KEY, style="small"),
    ]
    return Section(
        title="Event risk",
        blocks=[
            blocks.Together(blocks=picture),
            blocks.Chart(chart=exhibits.scores_by_month(by_month), height_mm=40),
            table(tables.reports(records[records["score"] >= YELLOW_FROM]), tables.REPORTS, most=12),
        ],
    )


def _hazards(monitoring: Monitoring) -> Section:
    register = _register(monitoring)
    columns = {name: label for name, label in tables.HAZARDS.items() if name != "evidence"}
    standing = register[register["status"] != "closed"]
    said = {name: tables.HAZARDS[name] for name in ("number", "evidence")}
    stood = hazard_words.overview(monitoring.hazards, monitoring.as_of) if monitoring.hazards else ""
    later = len(register) - len(monitoring.hazards)
    since = f"Raised after {monitoring.as_of}, and so no finding of this month: {counted(later, 'hazard')}."
    return Section(
        title="Hazards",
        blocks=[
            blocks.text(stood, since if later else ""),
            table(standing, columns),
            table(standing, said),
        ],
    )


def _register(monitoring: Monitoring) -> pd.DataFrame:
    """As it stood at the meeting. One raised since is listed too, as its actions are, and is no finding."""
    stood = {entry.number for entry in monitoring.hazards}
    since = [entry for entry in monitoring.register if entry.number not in stood]
    table = tables.hazards(monitoring, [*monitoring.hazards, *since], monitoring.as_of)
    return table.assign(status=table["status"].where(table["number"].isin(stood), "raised later"))


def _year(monitoring: Monitoring) -> pd.DataFrame:
    return monitoring.records_between(shifted(monitoring.month, -11))
