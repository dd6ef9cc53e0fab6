"""The one frame of the four other models: files, answer, and then result, inputs and working."""

import re
from collections.abc import Callable, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass
from typing import Any, Generic, TypeVar

import pandas as pd
import streamlit as st

from dashboard.shared import display
from dashboard.shared.scenario_form import ScenarioForm
from riskcore.errors import RiskcoreError
from riskcore.ingest.scenarios import Model
from riskcore.review.document.document import Document
from riskcore.review.reports.outline import Answer, Calculation
from riskcore.wording import sentence

Result = TypeVar("Result")

_CAUTIONS_IN_VIEW = 3
_QUOTED_OR_UNDERSCORE = re.compile(r'("[^"]*")|(?<=[a-z])_(?=[a-z])')


@dataclass(frozen=True)
class Panel:
    """Fields, and under them what follows from them."""

    edit: Callable[[Any], None] | None = None
    """Takes the form."""
    show: Callable[[Any], None] | None = None
    """Takes the result."""
    instead: Callable[[Any], None] | None = None
    """Takes a sound scenario that has no result."""


Views = Mapping[str, Sequence[Panel]]


def without_underscores(message: str) -> str:
    return _QUOTED_OR_UNDERSCORE.sub(lambda match: match[1] or " ", message)


@dataclass(frozen=True)
class ModelPage(Generic[Model, Result]):
    form: ScenarioForm[Model]
    assess: Callable[[Model], Result]
    answer: Callable[[Result], Answer]
    calculation: Callable[[Result], Calculation]
    report: Callable[[Result], Document]
    results: Views
    inputs: Views
    details: Views
    """Under Working, after the calculation."""
    in_page_words: Callable[[str], str] = without_underscores

    def draw(self, header: display.Container) -> None:
        """Every field is read before anything is worked out or offered as a file, wherever each stands."""
        opening = st.container(gap="xsmall")
        places = self._read_open_view()
        scenario = result = problem = None
        try:
            with opening:
                scenario = self.form.checked()
                result = self.assess(scenario)
                _show_answer(self.answer(result))
        except RiskcoreError as error:
            problem = sentence(self.in_page_words(str(error)))
            # From a view's lower fields, the opening is out of sight.
            for place in (opening, *(place for place, panel in places[1:] if panel.edit)):
                with place:
                    display.problem(problem)
        with header:
            self._offer_report(result)
            self.form.file_buttons(scenario)
        with opening:
            self.form.show_load_problem()
        for place, panel in places:
            with place, display.errors_shown():
                if panel.show and problem is None:
                    panel.show(result)
                elif panel.instead and scenario:
                    panel.instead(scenario)

    def _read_open_view(self) -> list[tuple[display.Container, Panel]]:
        """Draw the open view's fields. Returns each of its panels, with the place for what it shows."""
        calculation = Panel(show=lambda result: _show_calculation(self.calculation(result)))
        tabs = {
            "Result": self.results,
            "Inputs": self.inputs,
            "Working": {"Calculation": [calculation], **self.details},
        }
        drawn = zip(st.tabs(list(tabs), key=f"{self.form.name}-tab", on_change="rerun"), tabs, strict=True)
        tab, title = next((tab, title) for tab, title in drawn if tab.open)
        places = []
        with tab:
            for panel in tabs[title][self._choose_view(title, list(tabs[title]))]:
                if panel.edit:
                    # A field that needs other, sound inputs is left out without them; the opening says why.
                    with st.container(), suppress(RiskcoreError):
                        panel.edit(self.form)
                places.append((st.container(), panel))
        return places

    def _choose_view(self, tab: str, views: list[str]) -> str:
        if len(views) == 1:
            return views[0]
        return display.switch(tab, views, f"{self.form.name}-{tab}", persist_state="session")

    def _offer_report(self, result: Result | None) -> None:
        def pdf() -> bytes:
            from riskcore.review.document.rendering import render

            return b"" if result is None else render(self.report(result), "pdf")

        look = {"type": "primary", "icon": ":material/description:", "disabled": result is None}
        display.offer_file("Report", pdf, f"{self.form.name}-report.pdf", "application/pdf", **look)


def header(title: str) -> display.Container:
    """The title's row, in which the files stand."""
    row = st.container(horizontal=True, vertical_alignment="center", gap="xsmall")
    row.title(title)
    return row


def offer_figures(
    rows: Callable[[], pd.DataFrame], labels: Mapping[str, str], name: str, label: str = "Download figures"
) -> None:
    """In place of a table that would only repeat its chart. `rows` runs when the file is asked for."""
    display.download(lambda: rows().filter(items=list(labels)).rename(columns=labels), name, label)


def _show_answer(answer: Answer) -> None:
    display.answer(answer.verdict)
    if answer.note:
        display.caption(answer.note)
    for caution in answer.cautions[:_CAUTIONS_IN_VIEW]:
        display.notice(caution)
    if further := answer.cautions[_CAUTIONS_IN_VIEW:]:
        with st.expander(f"And {len(further):,} more to check"):
            display.bullets(further)


def _show_calculation(calculation: Calculation) -> None:
    steps = (step._replace(value=step.value.replace(" ", "\u00a0")) for step in calculation.steps)
    rows = [" | ".join(display.plain(cell.replace("\n", " ")) for cell in step) for step in steps]
    st.markdown("\n".join(["Quantity | Formula | Value", "--- | --- | ---:", *rows]))
    display.caption(f"Method: {calculation.citation}")
