"""The report of an aircraft-crash assessment."""

from collections.abc import Iterator, Sequence

from riskcore.crash.area import Site, effective_area
from riskcore.crash.assessment import Assessment, Frequency
from riskcore.crash.sources import Airway, Runway, Source
from riskcore.crash.units import GROUND, QUANTITIES, System
from riskcore.inputs import Inputs
from riskcore.review.document import blocks
from riskcore.review.document.blocks import Block
from riskcore.review.document.document import Document
from riskcore.review.reports import outline
from riskcore.review.reports.outline import Answer, Calculation, Step
from riskcore.review.reports.pictures import Mark, against_limits
from riskcore.review.sentences.other_models import crash as sentences
from riskcore.review.sentences.other_models import crash_advice
from riskcore.wording import figure, percent

TITLE = "Aircraft crash"
KINDS = {
    "airway": "Airway",
    "runway": "Runway",
    "breakup": "Break-up",
    "uncontrolled": "Uncontrolled fall",
    "disorientation": "Disorientation",
    "airfield": "Airfield",
}
_CITATION = (
    "Azarov and Sorokin (2008), equations 1 to 7, after DOE-STD-3014-96, which gives the effective area and "
    "the four factors for runways."
)
_FORMULAS = {
    "airway": (
        "flights × crash rate × √((g h)² − offset²) × A / (π (g h)² / 2), with glide ratio g and altitude h"
    ),
    "runway": "operations × crash rate × crash density × A",
    "breakup": "hours × rate × (S / scatter area) × 2r / (π (light drift − heavy drift))",
    "uncontrolled": "hours × rate × (S / fall area) × 2r / (π reach)",
    "disorientation": (
        "hours × rate × poor visibility × (2r / route length) × ½ exp(−offset / σ) (1 − exp(−2r / σ)), "
        "with deviation σ"
    ),
}
_AREA = "effective: (WS + R) (H cot φ + skid) + 2 S WS / R + S, with wingspan WS and height H"
_MOST_SOURCES, _MOST_ROWS_A_KIND = 10, 8


def answer(assessment: Assessment, system: System | None = None, notes: Sequence[str] = ()) -> Answer:
    return Answer(sentences.verdict(assessment), "", [*notes, *sentences.cautions(assessment, system)])


def calculation(assessment: Assessment, system: System = "Metric") -> Calculation:
    site, ground = assessment.scenario.site, GROUND.unit(system)
    length = QUANTITIES["length_m"].measure.unit(system)
    steps = [
        Step("Footprint S", "length × width", f"{figure(ground.shown(site.footprint_m2))} {ground.symbol}"),
        *(
            Step(name, formula, f"{figure(length.shown(metres))} {length.symbol}")
            for name, formula, metres in (
                ("Diagonal R", "√(length² + width²)", site.diagonal_m),
                ("Diameter 2r", "√(4 S / π)", site.diameter_m),
            )
        ),
    ]
    for source, part in _largest(assessment):
        steps += _steps_of(source, part, site, system)
    total = Step(
        "Total",
        "the sum over all the sources, before rounding",
        f"{figure(assessment.total.per_year)} a year",
    )
    return Calculation([*steps, total], _CITATION)


def document(assessment: Assessment, system: System = "Metric", notes: Sequence[str] = ()) -> Document:
    scenario = assessment.scenario
    inputs = outline.inputs_table("Site", [_described(scenario.site, system)])
    for kind, title in KINDS.items():
        rows = [_described(row, system) for row in getattr(scenario, kind)]
        inputs += outline.inputs_table(title, rows, _MOST_ROWS_A_KIND)
    results = list(_results(assessment, system)) if scenario.sources else []
    said, worked = answer(assessment, system, notes), calculation(assessment, system)
    return outline.report(TITLE, scenario.site.name, said, results, inputs, worked)


def _largest(assessment: Assessment) -> list[tuple[Source, Frequency]]:
    pairs = zip(assessment.scenario.sources, assessment.by_source, strict=True)
    return sorted(pairs, key=lambda pair: -pair[1].per_year)[:_MOST_SOURCES]


def _steps_of(source: Source, part: Frequency, site: Site, system: System) -> Iterator[Step]:
    if isinstance(source, Airway | Runway):
        ground = GROUND.unit(system)
        area = ground.shown(effective_area(site, source).total_m2)
        yield Step(f"{source.name}: area A", _AREA, f"{figure(area)} {ground.symbol}")
    yield Step(source.name, _FORMULAS[source.kind], f"{figure(part.per_year)} a year")


def _results(assessment: Assessment, system: System) -> Iterator[Block]:
    total, meets = assessment.total, assessment.meets_threshold
    parts = [(source.name, part) for source, part in _largest(assessment)]
    named = [(f"Total: {'meets' if meets else 'fails'}", total), *parts]
    marks = [
        Mark(name, part.per_year, assessment.threshold, None if row else meets, _interval(part))
        for row, (name, part) in enumerate(named)
    ]
    yield against_limits(marks, "Crashes a year", "Threshold")
    others = len(assessment.by_source) - len(parts)
    unlisted = f"The total also holds {others:,} smaller sources." if others else ""
    yield blocks.text(unlisted, *sentences.caveats(assessment), style="small")
    yield outline.results_table(
        [
            {
                "Source": name,
                "Crashes a year": part.per_year,
                "That is": sentences.once_in(part.per_year),
                "Share": percent(part.per_year / total.per_year) if total.per_year else "",
            }
            for name, part in [*parts, ("Total", total)]
        ]
    )
    if remedies := crash_advice.remedies(assessment, system):
        yield from (blocks.heading("To meet the threshold"), blocks.Bullets(lines=remedies))


def _interval(part: Frequency) -> tuple[float, float] | None:
    return None if part.low is None or part.high is None else (part.low, part.high)


def _described(row: Inputs, system: System) -> dict[str, object]:
    given = row.model_dump(exclude={"bearing_deg"})
    described: dict[str, object] = {"Name": given.pop("name")}
    for key, value in given.items():
        if quantity := QUANTITIES.get(key):
            unit = quantity.measure.unit(system)
            described[quantity.label(system)] = value and float(f"{unit.shown(value):.7g}")
        else:
            described[key.capitalize()] = value
    return described
