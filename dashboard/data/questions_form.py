"""All that the files leave open as one form, with the totals that the answers give."""

import re
from collections.abc import Sequence
from functools import partial

import pandas as pd
import streamlit as st

from dashboard.shared import display
from dashboard.shared.memory import remembered
from riskcore.birdstrike.counts import NETWORK, all_strikes, traffic_of
from riskcore.dataset.completeness import alarms
from riskcore.dataset.dataset import Dataset
from riskcore.errors import RiskcoreError
from riskcore.ingest.account import Account
from riskcore.ingest.mapping import ImportMapping
from riskcore.ingest.questions import OpenQuestions, Question, answered, questions_in
from riskcore.ingest.reading import read_files
from riskcore.ingest.sheets.input_file import InputFile
from riskcore.review.sentences.data import totals
from riskcore.wording import counted, sentence

_ELSEWHERE = re.compile(r"(?<=[.?] )[A-Z][^.?]*(Data page| --)[^.]*\.$")
"""A question's last sentence may say where to answer it, which is here."""
_APART = "None of the traffic's"
_MOST_NAMES = 300


def ask(problem: OpenQuestions, sources: Sequence[InputFile], mapping: ImportMapping) -> ImportMapping | None:
    """Draw the form. Returns `mapping` with the answers once the user accepts them."""
    answers: dict[Question, str | None] = {}
    raised, outcome = list(problem.questions), None
    with st.container(border=True):
        heading = st.empty()
        # An answer other than the one proposed may bring up further questions.
        while fresh := [new for new in raised if new.key and new.id not in {old.id for old in answers}]:
            answers |= {question: _answer(question) for question in fresh}
            key = tuple((question.id, answer) for question, answer in answers.items())
            outcome, raised = remembered(problem, key, partial(_tried, sources, mapping, answers), most=4)
        heading.markdown(
            f"**The files leave {counted(len(answers), 'question')} open. Your answers are remembered for "
            "files of the same layout.**"
            if answers
            else "**The files need mending. The data shown before is unchanged.**"
        )
        if outcome:
            _preview(*outcome)
        else:
            _obstacles(raised, answers)
        if answers and st.button("Use these answers", type="primary", disabled=outcome is None):
            return answered(mapping, answers)
    return None


def _answer(question: Question) -> str | None:
    asked, answer = st.columns([3, 1], vertical_alignment="center")
    samples = ", ".join(f"“{sample[:40]}”" for sample in question.samples)
    where = display.plain(question.place + (f" · for example {samples}" if samples else ""))
    text = display.plain(sentence(_ELSEWHERE.sub("", question.text)))
    asked.markdown(f"{text}  \n:small[:gray[{where}]]" if where else text)
    label, key = display.plain(f"Answer for {question.key[-1].replace('_', ' ')}"), f"answer-{question.id}"
    if not question.choices:
        typed = answer.text_input(label, question.proposed or "", 200, key, label_visibility="collapsed")
        return typed.strip() or None
    index = question.choices.index(question.proposed) if question.proposed in question.choices else None
    return answer.selectbox(
        label, question.choices, index, spoken, key, placeholder="Choose", label_visibility="collapsed"
    )


def _tried(
    sources: Sequence[InputFile], mapping: ImportMapping, answers: dict[Question, str | None]
) -> tuple[tuple[Dataset | None, Account] | None, list[Question]]:
    """What the files amount to under `answers`, or else what still stands in the way."""
    try:
        reading = read_files(sources, answered(mapping, answers))
        return (None, reading.account) if reading.parts.is_empty else reading.joined(), []
    except RiskcoreError as error:
        return None, questions_in(error)


def _obstacles(raised: list[Question], answers: dict[Question, str | None]) -> None:
    given = {question.id for question, answer in answers.items() if answer}
    unanswered = [question for question in raised if question.key and question.id not in given]
    for question in raised:
        if question not in unanswered:
            display.problem(question.lines()[0])
    if unanswered:
        display.caption(f"{counted(len(unanswered), 'answer')} to go, and the totals will show here.")


def _preview(dataset: Dataset | None, account: Account) -> None:
    for alarm in account.alarms:
        display.problem(alarm)
    display.notice(f"These answers give {totals(dataset) if dataset else 'no records and no traffic'}.")
    display.bullets(sheet.lines()[0] for sheet in account.sheets)


def name_matches(dataset: Dataset, mapping: ImportMapping) -> ImportMapping | None:
    """List the names that were matched, or join no traffic. Returns `mapping` with the user's corrections."""
    rows = remembered(dataset, ("names", *mapping.aerodrome_names.items()), lambda: _names(dataset, mapping))
    if rows.empty or not dataset.has_traffic:
        return None
    matched, unjoined = len(dataset.name_matches), int((rows["code"] == "").sum())
    by_name = f"{matched} matched by name, " * bool(matched)
    title = f"Aerodromes: {by_name}{unjoined or 'none'} without traffic"
    codes = dict(zip(rows["name"], rows["code"], strict=True))
    places = {codes.get(label) or label for label in dataset.flown} | set(rows["code"])
    choices = {_APART: ""} | {_with_name(dataset, code): code for code in sorted(places - {"", NETWORK})}
    labels = {code: label for label, code in choices.items()}
    with st.expander(title, expanded=bool(matched or alarms(dataset))), st.form("name-matches", border=False):
        edited = st.data_editor(
            rows.assign(code=rows["code"].map(labels)),
            column_config={
                "name": "As the file has it",
                "strikes": "Strikes",
                "code": st.column_config.SelectboxColumn("Is", options=list(choices), required=True),
            },
            disabled=["name", "strikes"],
            hide_index=True,
            key=f"names-{hash(tuple(codes.items()))}",
        )
        if not st.form_submit_button("Apply the corrections"):
            return None
    chosen = dict(zip(edited["name"], edited["code"].map(choices), strict=True))
    changes = {name: code for name, code in chosen.items() if code != codes[name]}
    return mapping.changed(aerodrome_names=mapping.aerodrome_names | changes) if changes else None


def _names(dataset: Dataset, mapping: ImportMapping) -> pd.DataFrame:
    counts = dataset.counts
    strikes = pd.Series(all_strikes(counts), counts["aerodrome"]).groupby(level=0).sum()
    flown = {*counts["aerodrome"][traffic_of(counts) > 0], *dataset.nowhere, NETWORK}
    unjoined = strikes[(strikes > 0) & ~strikes.index.isin(flown)].nlargest(_MOST_NAMES)
    codes = {match.name: match.code for match in dataset.name_matches}
    codes |= {name: code for name, code in mapping.aerodrome_names.items() if name.upper() in dataset.aliases}
    codes |= {name: "" for name in unjoined.index if name not in codes}
    rows = [(name, int(strikes.get(dataset.resolve(name), 0)), code) for name, code in codes.items()]
    return pd.DataFrame(rows, columns=["name", "strikes", "code"])


def _with_name(dataset: Dataset, code: str) -> str:
    name = dataset.names.get(dataset.resolve(code), "")
    return f"{code}: {name}" if name and name != code else code


def spoken(name: str) -> str:
    """A choice as a reader would say it."""
    return sentence(name.replace("_", " ").replace("take off", "take-off"))
