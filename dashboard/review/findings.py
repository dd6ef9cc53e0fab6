"""The findings, each a click away from what it calls for, and the decisions that they ask for."""

from collections import Counter
from collections.abc import Sequence

import streamlit as st

from dashboard.occurrences import follow_up
from dashboard.shared import display
from dashboard.shared.context import Context
from riskcore.review.finding import KIND_WORDS, Finding
from riskcore.review.occurrences.findings import HALF_SCORED
from riskcore.review.review import Review
from riskcore.review.sentences.verdict import decisions, tally

_IN_VIEW, _MOST_IN_VIEW, _OF_EACH_KIND, _MOST = 5, 10, 3, 200
_URGENT = ("grave_event", "unacceptable", "gap")
# Red is for what is intolerable, as on the matrix.
_COLOURS = {"grave_event": "red", "unacceptable": "red", "gap": "blue", "trigger": "violet", "flag": "violet"}


def show(context: Context, review: Review) -> None:
    urgent = sum(finding.kind in _URGENT for finding in review.findings)
    in_view = max(_IN_VIEW, min(urgent, _MOST_IN_VIEW))
    # A run of grave events must not push the triggers out of sight.
    first, rest, seen = list[Finding](), list[Finding](), Counter[str]()
    for place, finding in enumerate(review.findings):
        seen[finding.kind] += 1
        (first if place < in_view or seen[finding.kind] <= _OF_EACH_KIND else rest).append(finding)
    _rows(context, first, "first")
    if rest:
        display.folded(f"Also: {tally(rest)}", "more-findings", _more, context, rest)
    asked = "\n".join(f"- {display.plain(line)}" for line in decisions(review))
    st.markdown(f"### Decisions asked for\n{asked}", anchors=False)


def _more(context: Context, findings: Sequence[Finding]) -> None:
    _rows(context, findings[:_MOST], "rest")
    if findings[_MOST:]:
        display.caption(f"The XLSX pack also lists {tally(findings[_MOST:])}.")


def _rows(context: Context, findings: Sequence[Finding], key: str) -> None:
    lines = [
        f":{_COLOURS.get(finding.kind, 'gray')}-badge[{KIND_WORDS[finding.kind]}] "
        + display.plain(finding.text)
        for finding in findings
    ]
    if not context.editable:
        st.markdown("\n\n".join(lines))
        return
    for place, (finding, line) in enumerate(zip(findings, lines, strict=True)):
        with st.container(horizontal=True, wrap=False):
            st.markdown(line, width="stretch")
            if finding.kind in ("gap", "to_classify") and not finding.category:
                _way_to_mend(finding, f"{key}-{place}")
            else:
                follow_up.offer(context, finding, f"{key}-{place}")


def _way_to_mend(finding: Finding, key: str) -> None:
    """What is unknown is no hazard yet, and needs no action on the register."""
    if finding.key == HALF_SCORED:
        if st.button("Score them", key=f"mend-{key}"):
            st.session_state["event-risk-period"] = "3 months"
            display.open_panel("event-risk-panel", "Unscored")
            st.switch_page("occurrences/event_risk_page.py")
    elif st.button("See the data" if finding.kind == "gap" else "Classify", key=f"mend-{key}"):
        display.open_panel("data-panel", "Completeness")
        st.switch_page("data/page.py")
