"""What the data leaves unknown: in the chosen month, and in its whole history."""

import streamlit as st

from dashboard.birdstrike.aerodromes import drill_down
from dashboard.data import mapping_form, questions_form, uploading
from dashboard.shared import display
from dashboard.shared.context import Context
from riskcore.birdstrike.counts import COUNTS
from riskcore.dataset.completeness import alarms, all_notes
from riskcore.dataset.dataset import Dataset
from riskcore.dataset.gaps import gaps
from riskcore.review import headings
from riskcore.review.sentences.data import WHY_CLASSIFY
from riskcore.wording import month_name


def panel(context: Context) -> None:
    dataset, month = context.dataset, context.month
    for alarm in context.remember("alarms", lambda: alarms(dataset)):
        display.problem(alarm)
    st.subheader(month_name(month), anchor=False)
    found = context.remember(("gaps", month), lambda: gaps(dataset, month))
    display.bullets([f"{gap.text} {gap.remedy}" for gap in found] or ["No gap touches this month's review."])
    st.subheader("All months", anchor=False)
    display.bullets(
        context.remember("notes", lambda: all_notes(dataset)) or ["No gap in the data was found."]
    )
    if dataset is uploading.tray().dataset and not dataset.counts["covered"].all():
        mapping_form.state_coverage(context)
    if context.editable and any(gap.kind == "aerodromes_without_log" for gap in found):
        mapping_form.state_whole_network(context)
    if context.editable and (corrected := questions_form.name_matches(dataset, context.mapping)):
        mapping_form.apply(context, corrected)
    waiting = dataset.occurrences[dataset.occurrences["to_classify"]]
    if len(waiting):
        st.subheader("Records to classify", anchor=False)
        display.caption(WHY_CLASSIFY)
        drill_down.record_list(context, waiting, "records-to-classify")
    display.folded("The strike counts, by month and aerodrome", "completeness-counts", _counts, dataset)


def _counts(dataset: Dataset) -> None:
    counts = dataset.counts[::-1]
    # Where no log speaks, a zero is no count.
    figures = counts[COUNTS].astype("Int64").mask((counts[COUNTS] == 0).mul(~counts["covered"], axis=0))
    labels = {"month": "Month", "aerodrome": "Aerodrome", **headings.COUNTS}
    display.table(counts.assign(**figures), labels, "counts")
