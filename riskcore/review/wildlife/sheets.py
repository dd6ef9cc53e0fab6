"""Two one-page sheets on an aerodrome: a briefing for crews, and the evidence for its operator."""

from collections.abc import Sequence

import pandas as pd

from riskcore.birdstrike import patterns
from riskcore.birdstrike.counts import movements_of
from riskcore.birdstrike.history import history_of
from riskcore.birdstrike.wildlife.hazard import NOT_IDENTIFIED, Picture
from riskcore.birdstrike.wildlife.limits import Limits
from riskcore.charts import BarChart, Series
from riskcore.errors import RiskcoreError
from riskcore.palette import VIOLET
from riskcore.rates.history import NETWORK
from riskcore.review.document import blocks
from riskcore.review.document.document import Document
from riskcore.review.document.tables import table
from riskcore.review.sentences import patterns as pattern_words
from riskcore.review.sentences import wildlife as words
from riskcore.review.sentences.notices import INVENTED
from riskcore.review.wildlife import headings
from riskcore.review.wildlife.advice import Adviser
from riskcore.version import __version__
from riskcore.wording import figure, sentence, whole

INFORMS_ONLY = (
    "This sheet informs. It changes no procedure: the operations manual, NOTAMs and ATC apply as ever."
)
_OWN_REPORTS = "These are one airline's reports alone, and not every strike is reported."
_ALWAYS_ASKED = "Share your strike records and wildlife surveys with us, and have remains identified"
_MOST_GROUPS, _MOST_ASKED = 5, 3


def briefing(adviser: Adviser, aerodrome: str, airline: str = "") -> Document:
    """Which wildlife, in which months, at which heights and times. It never says how to fly."""
    own = adviser.picture(aerodrome)
    shown = adviser.picture(NETWORK) if own.little_known else own
    front: list[blocks.Block] = [
        blocks.text(adviser.why(aerodrome), style="lead"),
        blocks.text(words.harmless_peak(own), words.evidence(own)),
    ]
    if shown is not own and not shown.little_known:
        front += [
            *_struck_here(adviser, own),
            blocks.heading("The rest of this sheet is the whole network's picture."),
        ]
    if shown.little_known:
        front += _struck_here(adviser, own)
    else:
        front += [
            _at_a_glance(shown),
            blocks.heading("Which wildlife, in which months"),
            *_calendar(adviser, shown),
            blocks.heading("At which heights and times"),
            *_heights_and_times(shown),
        ]
    front.append(blocks.text(words.RISK, INFORMS_ONLY, style="small"))
    return _document(adviser, f"Wildlife briefing: {adviser.dataset.label(aerodrome)}", airline, front)


def evidence_sheet(adviser: Adviser, aerodrome: str, airline: str = "") -> Document:
    """The airline's counts, how they compare, the groups and months, and what is asked."""
    if aerodrome == NETWORK:
        raise RiskcoreError("An evidence sheet goes to one aerodrome's operator. Choose an aerodrome.")
    picture, counts = adviser.picture(aerodrome), adviser.dataset.counts
    rated = movements_of(counts) > 0
    flown = (rated & (counts["aerodrome"] == aerodrome)).any()
    comparison = patterns.against_the_rest(history_of(counts), aerodrome) if flown else None
    front: list[blocks.Block] = [
        blocks.text(adviser.why(aerodrome), style="lead"),
        _counts(picture, comparison),
        blocks.text(
            pattern_words.against_the_rest(comparison), words.evidence(picture), words.harmless_peak(picture)
        ),
    ]
    if picture.little_known:
        front += _struck_here(adviser, picture)
    else:
        front += [
            blocks.heading("Which wildlife, in which months"),
            *_calendar(adviser, picture),
        ]
        if picture.species_known:
            front.append(
                table(_capitalised(picture.groups.head(_MOST_GROUPS)), headings.GROUPS, shares=["share"])
            )
        front += [blocks.text(words.heights(picture))] * (not picture.by_height.empty)
    asked = [each for each in adviser.suggestions(aerodrome) if each.measure.who == "aerodrome"]
    # Another place's birds are no ground for asking this operator to spend money.
    asked = [
        each
        for each in asked
        if picture.species_known or not (picture.little_known or each.action.names_groups)
    ]
    lines = [f"{each.action.name}. {words.reason(each, picture)}" for each in asked[:_MOST_ASKED]]
    front += [
        blocks.heading("What we ask"),
        blocks.Bullets(lines=[*lines, f"{_ALWAYS_ASKED}."]),
        blocks.Form(fields={"Our contact": "", "Please reply by": ""}),
        blocks.text(words.RISK, _OWN_REPORTS, style="small"),
    ]
    return _document(adviser, f"Wildlife strike evidence: {adviser.dataset.label(aerodrome)}", airline, front)


def _document(adviser: Adviser, title: str, airline: str, front: Sequence[blocks.Block]) -> Document:
    return Document(
        title=title,
        owner=airline,
        mark=INVENTED if adviser.dataset.invented else "",
        footer=f"riskcore {__version__} · records of {words.span(adviser.hazard.months)}",
        front=front,
    )


def _at_a_glance(picture: Picture) -> blocks.Tiles:
    def leader(label: str, rows: pd.DataFrame) -> blocks.Tile:
        if rows.empty:
            return blocks.Tile(label=label, value="Not known")
        top = rows.loc[rows["share"].idxmax()]
        return blocks.Tile(
            label=label,
            value=sentence(top.iloc[0].replace("above", ">")),
            notes=[f"{words.share(top['share'])} of the risk"],
        )

    named = picture.groups[(picture.groups["group"] != NOT_IDENTIFIED) & picture.species_known]
    season = words.months_words(picture.peak, short=True) if picture.peak else "No clear peak"
    in_peak = f"{words.share(picture.reach(Limits(), picture.peak))} of the risk"
    whose = [in_peak if picture.own_peak else "the network's season"] * bool(picture.peak)
    tiles = [leader("Which", named), blocks.Tile(label="When", value=season, notes=whose)]
    return blocks.Tiles(
        tiles=[*tiles, leader("Height", picture.by_height), leader("Time of day", picture.by_time_of_day)]
    )


def _counts(picture: Picture, comparison: patterns.Comparison | None) -> blocks.Tiles:
    figures = {"Our strikes": whole(picture.struck), "Incidents or worse": whole(picture.incidents)}
    if comparison:
        figures = {
            "Our movements": whole(comparison.movements),
            **figures,
            "Incidents per 100,000": figure(comparison.rate),
        }
    return blocks.Tiles(tiles=[blocks.Tile(label=label, value=value) for label, value in figures.items()])


def _calendar(adviser: Adviser, picture: Picture) -> list[blocks.Block]:
    season = blocks.Chart(chart=adviser.season_chart(picture.aerodrome), height_mm=38)
    names = patterns.species(adviser.dataset.records_of(picture.aerodrome))
    if not picture.species_known:
        return [blocks.text(pattern_words.species_note(names)), season]
    harm = picture.calendar(harm=True)
    per_cent = (100 * harm / harm.to_numpy().sum()).head(_MOST_GROUPS)
    grid = blocks.HeatGrid(
        corner="% of the risk",
        columns=headings.SHORT_MONTHS,
        rows=[sentence(group) for group in per_cent.index],
        values=per_cent.to_numpy().tolist(),
        texts=[[f"{cell:.0f}" if cell >= 0.5 else "" for cell in row] for row in per_cent.to_numpy()],
        colour=VIOLET,
    )
    return [blocks.text(words.names_in_the_log(picture, names)), grid, season]


def _heights_and_times(picture: Picture) -> list[blocks.Block]:
    def bars(rows: pd.DataFrame) -> blocks.Chart:
        series = [Series("Risk", list(100 * rows["share"]), VIOLET)]
        return blocks.Chart(
            chart=BarChart([sentence(name) for name in rows.iloc[:, 0]], series, "% of the risk"),
            height_mm=38,
        )

    charts = [bars(rows) for rows in (picture.by_height, picture.by_time_of_day) if not rows.empty]
    said = blocks.Bullets(lines=[words.heights(picture), words.times_of_day(picture)])
    return [blocks.Beside(blocks=charts), said] if len(charts) == 2 else [*charts, said]


def _struck_here(adviser: Adviser, picture: Picture) -> list[blocks.Block]:
    """So few can be listed one by one."""
    records = adviser.dataset.records_of(picture.aerodrome)
    if records.empty:
        return []
    columns = {"date": "Date", "species": "Species", "phase": "Phase", "severity": "Class"}
    return [table(records[list(columns)].astype("str").sort_values("date", ascending=False), columns)]


def _capitalised(groups: pd.DataFrame) -> pd.DataFrame:
    return groups.assign(group=groups["group"].map(sentence))
