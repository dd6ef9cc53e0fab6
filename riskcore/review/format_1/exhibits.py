"""Release 1.0.0's tables, tiles, matrix and charts, as blocks of a version 1 document."""

from typing import Any

from riskcore.review.format_1 import sentences
from riskcore.review.format_1.signed import (
    CLASSES,
    COUNTS,
    SEVERITIES,
    Row,
    Signed,
    capital,
    chance,
    figure,
    month_name,
    whole,
)

_BLUE, _VIOLET, _CYAN, _PINK, _GREY = "#3b7dd8", "#9061d9", "#2aa7c4", "#c765b0", "#8a93a0"
_COLOURS = {"acceptable": "#3f9d5f", "tolerable": "#e9a825", "unacceptable": "#d5453d"}
_RATE = "per 100,000 movements"
_MEASURES = {
    "level": "Risk level",
    "strike_rate": f"Strikes {_RATE}",
    "incidents_or_worse": "Incidents or worse",
}
_NAMED = list(zip(SEVERITIES, map(capital, CLASSES), strict=True))
_HEADINGS = {
    **{f"{name}_rate": f"{word}s per 100,000" for name, word in _NAMED},
    **{f"line_{number}": f"Mean + {number} SD" for number in (1, 2, 3)},
    "driver": "Set by", "at_floor": "At the floor", "mean": "Mean of the 12 months before",
    "ratio": "Times the network", "ratio_low": "90% low", "ratio_high": "90% high",
    "interval": "90% interval",
    "inspection_due": "Inspect", "expected": "Expected strikes", "low": "90% low", "high": "90% high",
    "chance_above_floor": "Chance above the floor", "basis": "Based on", "rate": "Strikes per 100,000",
    "network_rate": "Network's", "stage": "Phase", "damaging": "With damage", "severity": "Class",
    "damage_share": "Share with damage", "incidents_or_worse": "Incidents or worse", "id": "Record",
    "number": "No.", "level_before": "Initial level", "level_after": "Residual level",
    "start": "In force from", "finding": "Effectiveness", "grade": "Severity", "formula": "Seen or implied",
    "per": "Per 100,000", "index": "Score",
}  # fmt: skip
_CONTENTS = {
    **dict.fromkeys(("month", "date", "due", "start"), "date"),
    **dict.fromkeys(("chance_above_floor", "damage_share"), "share"),
    "tolerability": "tolerability",
}
RECORDS = "date aerodrome severity species phase damage effect id"


def _heading(column: str) -> str:
    return _HEADINGS.get(column, capital(column.replace("_", " ")))


def text(words: str, style: str = "text") -> Row:
    return {"kind": "text", "text": words, "style": style}


def table(rows: list[Row], columns: str, most: int) -> Row:
    cells = {name: [_printed(name, row[name]) for row in rows[:most]] for name in columns.split()}
    widths = {name: max(map(len, texts)) for name, texts in cells.items() if any(texts)}
    if not widths:
        return text("")
    described = [
        {
            "label": _heading(name),
            "numeric": not any(isinstance(row[name], str | bool) for row in rows),
            "stretch": min(width, 60) if width > 14 else 0,
            "coloured": name == "tolerability",
        }
        for name, width in widths.items()
    ]
    lines = list(zip(*(cells[name] for name in widths), strict=True))
    more = f"And {len(rows) - most:,} more: the XLSX pack lists them all." * (len(rows) > most)
    return {"kind": "table", "columns": described, "rows": lines, "more": more}


def _printed(column: str, value: Any) -> str:
    if isinstance(value, bool):
        return "yes" * value
    if isinstance(value, str):
        return month_name(value, 3) if column == "month" else value[:240] + "…" * (len(value) > 240)
    if value is None:
        return "–"
    if column == "chance_above_floor":
        return chance(value)
    return whole(value) if isinstance(value, int) or column == "cost" else figure(value)


def tiles(signed: Signed) -> Row:
    made = []
    for column, label in _MEASURES.items():
        periods = (signed.now, signed.last_month, signed.last_year)
        now, then, ago = (_printed(column, row[column]) if row else "no data" for row in periods)
        made.append({"label": label, "value": now, "notes": [f"Last month: {then}", f"A year ago: {ago}"]})
    return {"kind": "tiles", "tiles": made}


def matrix(signed: Signed) -> Row:
    def cell(severity: int, weight: int) -> Row:
        name = SEVERITIES[severity - 1]
        here = signed.now[f"{name}_index"] == severity * weight
        return {
            "name": signed.cell(severity, weight),
            "tolerability": signed.tolerability(severity, weight),
            "value": figure(signed.now[f"{name}_rate"]) * here,
            "meaning": f"{CLASSES[severity - 1]}s at {signed.band(weight)} {_RATE}",
        }

    rows = [
        {"label": signed.band(weight), "cells": [cell(severity, weight) for severity in range(1, 6)]}
        for weight in range(5, 0, -1)
    ]
    columns = [word for _, word in _NAMED]
    return {"kind": "matrix", "corner": "Per 100,000\nmovements", "columns": columns, "rows": rows}


def _chart(x: list[str], lines: list[tuple[str, list[Any], str, str]], unit: str, **more: Any) -> Row:
    series = [
        {"name": name, "values": values, "colour": colour, "dash": dash, "marked": colour == _BLUE}
        for name, values, colour, dash in lines
        if any(value is not None for value in values)
    ]
    return {"kind": "chart", "chart": {"kind": "line", "x": x, "series": series, "unit": unit, **more}}


def trend_charts(signed: Signed) -> list[Row]:
    def column(name: str) -> list[Any]:
        return [row[name] for row in signed["trend"]]

    months = [month_name(month, 3) for month in column("month")]
    alerts = [
        ("Strike rate", column("strike_rate"), _BLUE, "solid"),
        ("Target", column("target"), _CYAN, "solid"),
        ("Mean + 1 SD", column("line_1"), _GREY, "dot"),
        ("+ 2 SD", column("line_2"), _GREY, "dash"),
        ("+ 3 SD", column("line_3"), _VIOLET, "dash"),
        ("Alert", [row["strike_rate"] if row["alert"] else None for row in signed["trend"]], _PINK, "none"),
    ]
    rates, inner = column("incident_rate"), signed.profile["bands"]
    bottom = min([inner[0] / 2, *(rate / 1.5 for rate in rates if rate)])
    edges = [bottom, *inner, max([inner[-1] * 2, *(rate * 1.5 for rate in rates if rate)])]
    bands = [
        {
            "low": edges[weight - 1],
            "high": edges[weight],
            "label": f"{signed.cell(2, weight)}, {signed.tolerability(2, weight)}",
            "colour": _COLOURS[signed.tolerability(2, weight)],
        }
        for weight in range(1, 6)
    ]
    incidents = [
        ("Incidents", [None if rate is None else max(rate, bottom) for rate in rates], _BLUE, "solid")
    ]
    return [
        _chart(months, alerts, f"Strikes {_RATE}"),
        _chart(months, incidents, f"Incidents {_RATE}", bands=bands),
    ]


def season_chart(months: list[Row]) -> Row:
    lines = [
        ("Here", [row["rate"] for row in months], _BLUE, "solid"),
        ("Network", [row["network_rate"] for row in months], _GREY, "dash"),
    ]
    return _chart([row["month"][:3] for row in months], lines, f"Strikes {_RATE}") | {"height_mm": 42}


def sheets(signed: Signed) -> list[Row]:
    figures = " ".join([*COUNTS, *(f"{name}_{of}" for of in ("rate", "index") for name in SEVERITIES)])
    assessed = f"level tolerability driver movements {figures} at_floor profile"
    harm = "strikes damaging damage_share incidents_or_worse"
    wanted = {
        "Trend": f"month {assessed} mean line_1 line_2 line_3 target alert",
        "Aerodromes": f"month aerodrome name {assessed}",
        "Watchlist": "aerodrome name flag ratio ratio_low ratio_high level tolerability above_average "
        "above_benchmark change rising inspection_due reason",
        "Seasons": "aerodrome name month strikes movements rate network_rate",
        "Phases": f"aerodrome name stage {harm}",
        "Species": f"aerodrome name species {harm} identified",
        "Incidents": RECORDS,
        "To classify": RECORDS,
        "Outlook": "month aerodrome name movements expected low high chance_above_floor basis",
        "Actions": "number action aerodromes owner due status overdue cost level_before level_after "
        "incidents_avoided start verdict finding",
    }
    made = [_summary(signed)]
    for title, columns in wanted.items():
        rows = [
            {
                "name": signed["names"].get(row.get("aerodrome"), ""),
                "incidents_or_worse": row.get("incidents"),
            }
            | row
            for row in signed["stages" if title == "Phases" else title.lower().replace(" ", "_")]
        ]
        names = [name for name in columns.split() if not rows or name in rows[0]]
        described = [{"label": _heading(name), "holds": _CONTENTS.get(name, "plain")} for name in names]
        made.append(
            {"name": title, "columns": described, "rows": [[row[name] for name in names] for row in rows]}
        )
    return made


def _summary(signed: Signed) -> Row:
    periods = (signed.now, signed.last_month, signed.last_year)
    measures = _MEASURES | {"tolerability": "Tolerability"}
    lines: list[tuple[Any, ...]] = [
        ("Review", sentences.title(signed)),
        ("Airline", signed["airline"]),
        ("Verdict", sentences.verdict(signed)),
        ("This month", sentences.this_month(signed)),
        *((label, *(row and row[column] for row in periods)) for column, label in measures.items()),
        *(("Decision asked for", line) for line in sentences.decisions(signed)),
        ("Alerts", sentences.alert(signed.now)),
        ("Outlook", sentences.outlook(signed)),
        *(("Data completeness", line) for line in signed["completeness"] or [sentences.NO_GAP]),
        *(("Method", line) for line in sentences.METHOD),
        *(sentences.provenance(signed) | sentences.signatures(signed)).items(),
    ]
    labels = ("Item", "This review", "Last month", "A year ago")
    columns = [{"label": label, "holds": "tolerability"} for label in labels]
    rows = [(*line, None, None)[:4] for line in lines]
    return {"name": "Summary", "columns": columns, "rows": rows, "sortable": False}
