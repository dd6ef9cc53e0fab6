"""The aircraft-crash page's views of results."""

import pandas as pd
import streamlit as st

from dashboard.crash import charts
from dashboard.crash import map_charts as maps
from dashboard.shared import display
from dashboard.shared.model_page import offer_figures
from riskcore.crash import effective_area, sensitivities, tables
from riskcore.crash.area import plan
from riskcore.crash.assessment import Assessment
from riskcore.crash.sources import Airway, Runway
from riskcore.crash.surroundings import SCREENING_RINGS_M, neighbours
from riskcore.crash.units import DISTANCE, GROUND, System, spoken
from riskcore.review.reports.crash import KINDS
from riskcore.review.sentences.other_models import crash as sentences
from riskcore.review.sentences.other_models import crash_advice
from riskcore.review.sentences.other_models.totals import ROUNDED
from riskcore.wording import one_in

_MAP_RADIUS_M = 60_000
_MOST_ON_MAP = 12


def frequency(assessment: Assessment, system: System) -> None:
    if not assessment.scenario.sources:
        display.notice("Add an airway, a runway or another source under Inputs.")
        return
    display.caption(assessment.scenario.site.name)
    display.chart(charts.frequencies(assessment), "crash-frequencies")
    if len(assessment.by_source) > charts.MOST_ROWS:
        display.caption(f"The chart shows the {charts.MOST_ROWS} largest sources. The total holds them all.")
    if remedies := crash_advice.remedies(assessment, system):
        st.markdown("**To meet the threshold**, at the rates' estimates and rounded to the safe side:")
        display.bullets(remedies)
    display.caption(" ".join(sentences.caveats(assessment)))
    *sources, total = tables.rows(assessment)
    rows = pd.DataFrame([*sorted(sources, key=lambda row: -row["frequency_per_year"]), total])
    rows.loc[rows["kind"] == "total", "source"] = "Total"
    rows["kind"] = [KINDS.get(kind, "") for kind in rows["kind"]]
    rows["once_in_years"] = rows["frequency_per_year"].map(one_in)
    rows["share"] = 100 * rows["share"].astype(float)
    labels = {
        "source": "Source",
        "kind": "Kind",
        "frequency_per_year": "Crashes a year",
        "once_in_years": "Once in, years",
        "frequency_low": "Lower 95% limit",
        "frequency_high": "Upper 95% limit",
        "share": "Share, %",
    }
    display.table(rows.dropna(axis="columns", how="all"), labels, "crash-frequencies", prose="source")


def sensitivity(assessment: Assessment) -> None:
    ranked = sensitivities(assessment)
    st.markdown(display.plain(crash_advice.most_telling(assessment, ranked)))
    if not ranked:
        return
    display.chart(charts.tornado(assessment, ranked), "crash-tornado")
    labels = {
        "source": "Site or source",
        "input": "Input",
        "total_when_lower": "Crashes a year, input 10% lower",
        "total_when_higher": "Crashes a year, input 10% higher",
    }

    def rows() -> pd.DataFrame:
        found = pd.DataFrame(tables.sensitivity_rows(assessment, ranked))
        return found.assign(input=found["input"].map(spoken))

    offer_figures(rows, labels, "crash-sensitivities", f"Download all {len(ranked):,} inputs")


def site_plan(assessment: Assessment, system: System) -> None:
    scenario, unit = assessment.scenario, GROUND.unit(system)
    sources: list[Airway | Runway] = [*scenario.airway, *scenario.runway]
    if not sources:
        display.notice("Only airways and runways have fly-in and skid areas. Add one under Inputs.")
        return
    chosen = st.selectbox(
        "Aircraft of",
        range(len(sources)),
        format_func=lambda row: f"{row + 1}. {sources[row].name}",
        width=300,
    )
    display.chart(maps.plan_view(plan(scenario.site, sources[chosen]), system), "crash-plan")
    display.caption(
        "To scale. An aircraft that would meet the ground anywhere in the shaded areas hits the building, by "
        "skidding or flying into it. It comes in square to the diagonal, which shows the widest front."
    )
    areas = [effective_area(scenario.site, source) for source in sources]
    rows = {
        "source": [source.name for source in sources],
        "fly_in": [unit.shown(area.fly_in_m2) for area in areas],
        "skid": [unit.shown(area.skid_m2) for area in areas],
        "total": [unit.shown(area.total_m2) for area in areas],
    }
    names = {"fly_in": "Fly-in area", "skid": "Skid area", "total": "Effective area"}
    labels = {"source": "Source"} | {key: f"{name}, {unit.symbol}" for key, name in names.items()}
    display.table(pd.DataFrame(rows), labels, "crash-areas", prose="source")
    display.caption(ROUNDED)


def airspace(assessment: Assessment, system: System) -> None:
    around, unit = neighbours(assessment.scenario), DISTANCE.unit(system)
    drawn = [each for each in around if each.distance_m <= _MAP_RADIUS_M][:_MOST_ON_MAP]
    display.chart(maps.airspace(drawn, system), "crash-airspace", width=680)
    notes = ["To scale. The rings are at 4, 10 and 16 km; a source beyond them still counts."]
    if any(each.bearing_deg is None for each in drawn):
        notes.append("Where there is no bearing, the distance is true and the direction arbitrary.")
    if len(drawn) < len(around):
        notes.append(
            f"The map leaves off the furthest {len(around) - len(drawn):,}; the table lists them all."
        )
    display.caption(" ".join(notes))
    rows = [
        {
            "name": each.name,
            "kind": KINDS[each.kind],
            "distance": unit.shown(each.distance_m),
            "ring": f"Within {each.ring_m // 1000} km"
            if each.ring_m
            else f"Beyond {SCREENING_RINGS_M[-1] // 1000} km",
            "glide": each.glide_range_m and unit.shown(each.glide_range_m),
        }
        for each in around
    ]
    labels = {
        "name": "Name",
        "kind": "Kind",
        "distance": f"Distance, {unit.symbol}",
        "ring": "Ring",
        "glide": f"Glide range, {unit.symbol}",
    }
    if rows:
        display.table(pd.DataFrame(rows), labels, "crash-airspace", prose="name")
