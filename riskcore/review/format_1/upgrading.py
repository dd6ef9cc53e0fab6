"""Release 1.0.0's pack, section by section, and the sign-off that holds it."""

import json
from collections import Counter

from riskcore.review.format_1 import exhibits, sentences
from riskcore.review.format_1.exhibits import RECORDS, table, text
from riskcore.review.format_1.signed import CLASSES, COUNTS, SEVERITIES, Row, Signed, capital, counted, figure


def upgraded(stored: str) -> str:
    """The JSON of a format 2 sign-off, from that of a format 1 sign-off."""
    signed = Signed(json.loads(stored))
    grave = _grave_events(signed)
    return json.dumps(
        {
            "format": 2,
            "signed_in_format": 1,
            "month": signed["month"],
            "verdict": sentences.verdict(signed),
            "findings": _findings(signed, grave),
            "grave_events": grave,
            "figures": {
                "level": signed.now["level"],
                "tolerability": signed.now["tolerability"],
                "counts": {name: signed.now[name] for name in ("movements", *COUNTS)},
                "high": [row["aerodrome"] for row in signed.high],
                "profile": signed.profile,
                "fingerprint": signed["fingerprint"],
            },
            "sign_off": signed["sign_off"],
            "document": {
                "version": 1,
                "title": sentences.title(signed),
                "owner": signed["airline"],
                "footer": f"riskcore {signed['version']} · profile {signed.profile['name']} · "
                f"input {signed['fingerprint']}",
                "front": _front(signed),
                "sections": [
                    {"title": title, "blocks": blocks, "stays_with_next": title == "Method"}
                    for title, blocks in _sections(signed).items()
                ],
                "sheets": exhibits.sheets(signed),
            },
        }
    )


def _grave_events(signed: Signed) -> list[Row]:
    """Those in the signed figures: by date where they were listed, and else as counted."""
    events = []
    for word, column in reversed(list(zip(CLASSES, COUNTS, strict=True))[2:]):
        listed = [row for row in signed["incidents"] if row["severity"] == word]
        found = Counter((row["aerodrome"], row["date"]) for row in listed)
        for row in sorted(signed["aerodromes"], key=lambda row: row["aerodrome"] == "ALL"):
            named = sum(record["aerodrome"] == row["aerodrome"] for record in listed)
            found[row["aerodrome"], ""] += max(
                0, min(row[column] - named, signed.now[column] - found.total())
            )
        events += [
            {"month": signed["month"], "date": date, "aerodrome": place, "severity": word, "count": count}
            for (place, date), count in found.items()
            if count
        ]
    return events


def _findings(signed: Signed, grave: list[Row]) -> list[Row]:
    """That release kept no list, and an empty one would be an all-clear. These are its own lines."""
    found = [
        (
            "grave_event",
            event["aerodrome"],
            f"{event['date'] or event['month']}, {signed.label(event['aerodrome'])}: "
            f"{counted(event['count'], event['severity'])}.",
        )
        for event in grave
    ]
    found += [("gap", "ALL", sentences.doubt(signed))] * bool(signed["doubt"])
    found += [("flag", row["aerodrome"], row["reason"]) for row in signed.high]
    found += [(kind, "ALL", line) for kind, line in sentences.asked(signed)]
    order = ("grave_event", "unacceptable", "gap", "flag", "overdue", "to_classify")
    found.sort(key=lambda finding: order.index(finding[0]))
    return [{"kind": kind, "aerodrome": place, "text": words} for kind, place, words in found]


def _labelled(signed: Signed, rows: list[Row]) -> list[Row]:
    return [row | {"aerodrome": signed.label(row["aerodrome"])} for row in rows]


def _bullets(lines: list[str]) -> Row:
    return {"kind": "bullets", "lines": lines}


def _front(signed: Signed) -> list[Row]:
    return [
        text(sentences.verdict(signed), "lead"),
        text(sentences.this_month(signed)),
        exhibits.tiles(signed),
        exhibits.matrix(signed),
        text(sentences.under_the_matrix(signed.now), "small"),
        text("The top of the watchlist", "heading"),
        table(_labelled(signed, signed["watchlist"][:5]), "aerodrome flag ratio reason", 5),
        text("Decisions asked for", "heading"),
        _bullets(sentences.decisions(signed)),
    ]


def _sections(signed: Signed) -> dict[str, list[Row]]:
    register = [row | {"status": "overdue"} if row["overdue"] else row for row in signed["actions"]]
    coming = [
        row for code in ("ALL", *signed.briefed) for row in signed["outlook"] if row["aerodrome"] == code
    ]
    return {
        "Trend": [text(sentences.alert(signed.now)), *exhibits.trend_charts(signed)]
        if len(signed["trend"]) > 1
        else [text("There is one month of data, so there is no trend yet.")],
        "Watchlist": _watchlist(signed),
        "Flagged aerodromes": [_briefing(signed, code) for code in signed.briefed]
        or [text("No aerodrome is flagged.")],
        "Incidents": _incidents(signed),
        "Outlook": [
            text(sentences.outlook(signed)),
            table(
                _labelled(signed, coming),
                "aerodrome month movements expected low high chance_above_floor",
                18,
            ),
        ],
        "Actions": [
            text(sentences.actions(signed["actions"])),
            table(register, "action aerodromes owner due status cost level_before level_after", 15),
            table([row for row in register if row["finding"]], "action finding", 6),
        ],
        "Data completeness": [
            _bullets(signed["completeness"]) if signed["completeness"] else text(sentences.NO_GAP)
        ],
        "Method": _method(signed),
        "Sign-off": [{"kind": "form", "fields": sentences.signatures(signed)}],
    }


def _watchlist(signed: Signed) -> list[Row]:
    flagged = [
        row | {"interval": f"{figure(row['ratio_low'], 2)} to {figure(row['ratio_high'], 2)}"}
        for row in _labelled(signed, signed["watchlist"])
        if row["flag"] != "none"
    ]
    published = "aerodrome level tolerability movements strikes incidents strike_rate"
    return [
        text(sentences.watchlist(signed)),
        table(flagged, "aerodrome flag ratio interval reason level above_average", 15),
        text("This month's published levels", "heading"),
        text(sentences.above_floor(signed)),
        table(_labelled(signed, signed.above_floor), published, 10),
    ]


def _briefing(signed: Signed, code: str) -> Row:
    season, stages, species, (ranked,) = (
        [row for row in signed[name] if row["aerodrome"] == code]
        for name in ("seasons", "stages", "species", "watchlist")
    )
    notes = [sentences.stages(stages), sentences.species(species)] if stages else [sentences.NO_RECORDS]
    pair = [exhibits.season_chart(season), _bullets([sentences.season(season), *notes])]
    opening = [text(f"{signed.label(code)}: {ranked['flag']}", "heading"), text(ranked["reason"])]
    return {"kind": "together", "blocks": [*opening, {"kind": "beside", "blocks": pair}]}


def _incidents(signed: Signed) -> list[Row]:
    seen, waiting = signed.now["incidents_or_worse"], signed["to_classify"]
    opening = (
        f"{counted(seen, 'incident')} or worse this month." if seen else "There was no incident this month."
    )
    if not signed["has_records"]:
        return [text(f"{opening} {sentences.NO_RECORDS}")]
    return [
        text(opening),
        table(signed["incidents"], RECORDS, 20),
        text("Records still to classify", "heading"),
        text(sentences.WHY_CLASSIFY if waiting else "No record is waiting for a person."),
        table(waiting, RECORDS, 8),
    ]


def _method(signed: Signed) -> list[Row]:
    lines = []
    for severity, (name, formula) in enumerate(zip(SEVERITIES, signed.formulas(), strict=True), start=1):
        weight = signed.now[f"{name}_index"] // severity
        lines.append(
            {
                "grade": capital(CLASSES[severity - 1]),
                "formula": formula,
                "per": signed.now[f"{name}_rate"],
                "index": f"{severity} × {weight} = {severity * weight}",
                "tolerability": signed.tolerability(severity, weight),
            }
        )
    return [
        text(sentences.METHOD[0]),
        table(lines, "grade formula per index tolerability", 5),
        text(" ".join(sentences.METHOD[1:])),
        {"kind": "form", "fields": sentences.provenance(signed)},
    ]
