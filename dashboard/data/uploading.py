"""Add files: read them, account for every row, and save them to the workspace or only look."""

from dataclasses import dataclass, field

import streamlit as st

from dashboard.data import questions_form, saving
from dashboard.shared import display
from dashboard.shared.context import Context
from riskcore.dataset.dataset import Dataset
from riskcore.errors import RiskcoreError
from riskcore.ingest.account import Account
from riskcore.ingest.mapping import ImportMapping
from riskcore.ingest.questions import OpenQuestions
from riskcore.ingest.reading import Reading, read_files
from riskcore.ingest.sheets.input_file import MAX_FILE_BYTES, MAX_ROWS, InputFile
from riskcore.resources import data_path
from riskcore.workspace.holdings import from_files


@dataclass
class Tray:
    """The files that one visitor has brought and not yet saved."""

    mapping: ImportMapping | None = None
    reading: Reading | None = None
    dataset: Dataset | None = None
    account: Account | None = None
    waiting: list[InputFile] = field(default_factory=list)
    """Files that need an answer before they can be read."""
    problem: RiskcoreError | None = None
    batch: int = 0

    @property
    def lacking(self) -> str:
        """What the files need beside them to give rates."""
        return _lacking(self.reading) if self.reading else ""

    @property
    def sources(self) -> list[InputFile]:
        return self.waiting or list(self.reading.sources if self.reading else [])


def tray() -> Tray:
    return st.session_state.setdefault("tray", Tray())


def mapping_of(context: Context) -> ImportMapping:
    return tray().mapping or context.mapping


def panel(context: Context) -> None:
    held = tray()
    uploads = st.file_uploader(
        "Counts, strike or occurrence logs, traffic and aerodrome lists, as CSV, TSV, XLSX, XLS or ODS",
        accept_multiple_files=True,
        key=f"uploads-{held.batch}",
        help=f"Each file may have {MAX_FILE_BYTES // 2**30} GB and {MAX_ROWS:,} rows. "
        "Until you save them, only you see them.",
    )
    if uploads:
        held.batch += 1
        # What was said of the earlier log's months may not hold for these files.
        held.mapping = held.mapping and held.mapping.changed(log_from=None, log_to=None)
        new = [InputFile(upload.name, upload.getvalue()) for upload in uploads]
        # What comes next may be the answer, as a log's table of categories is.
        waiting = [old for old in held.waiting if old.name not in {file.name for file in new}]
        read(context, [*waiting, *new], adding=True)
    if isinstance(held.problem, OpenQuestions):
        _questions(context, held, held.problem)
    elif held.problem:
        display.problem(f"{held.problem} The data shown before is unchanged.")
    if held.reading and held.account:
        for alarm in held.account.alarms:
            display.problem(alarm)
        _actions(context, held, held.reading)
        _names(context, held)
        _account(held.account)
    elif context.source == "Files":
        for alarm in context.held.account.alarms:
            display.problem(alarm)
        _account(context.held.account)
    elif not held.problem:
        st.write(
            "Drop in a strike log, or your reporting system's whole export, and a flight count, as they are. "
            "Nothing is saved until you say so."
        )
    with st.container(horizontal=True):
        for name in ("counts", "strikes", "traffic", "aerodromes"):
            content = data_path("templates", f"{name}.csv").read_bytes()
            display.offer_file(
                f"{name.capitalize()} template",
                content,
                f"{name}.csv",
                "text/csv",
            )
        if context.source != "Demo":
            st.button("Return to the demo", on_click=context.visit.show, args=["Demo"], type="tertiary")


def read(context: Context, sources: list[InputFile], adding: bool = False) -> None:
    """Read `sources` into the tray, and run the page again. If that fails, what was there stays."""
    held, bar = tray(), st.progress(0.0)

    def reading_of(files: list[InputFile]) -> Reading:
        return read_files(
            files,
            mapping_of(context),
            lambda name, share: bar.progress(share, display.plain(f"Reading {name}")),
        )

    try:
        reading = reading_of(sources)
        if adding and held.reading and _belongs_with(reading, held):
            reading = held.reading.plus(reading)
            # A table of categories is linked to its log as they are read.
            if any(sheet.kind == "category table" for sheet in reading.account.sheets):
                reading = reading_of(list(reading.sources))
        holdings = None if reading.parts.is_empty else from_files(reading)
    except RiskcoreError as error:
        held.problem, held.waiting = error, sources if isinstance(error, OpenQuestions) else []
    else:
        held.reading, held.account = reading, holdings.account if holdings else reading.account
        held.problem, held.waiting = None, []
        held.dataset = holdings.dataset if holdings else None
        # A log alone can be reviewed. Beside a workspace it is more likely this month's, on its way in.
        if not held.lacking or (len(reading.parts.records) and "Workspace" not in context.choices):
            context.visit.files = holdings
            context.visit.show("Files")
    st.rerun()


def _lacking(reading: Reading) -> str:
    try:
        reading.refuse_half_the_story()
    except RiskcoreError as error:
        return str(error)
    return (
        ""
        if reading.parts.traffic["movements"].sum()
        else "There is no traffic yet. Add a file of movements or flights."
    )


def _belongs_with(new: Reading, held: Tray) -> bool:
    """Files that tell the whole story replace the earlier ones; a part of it joins them."""
    lone_traffic_after_counts = (
        held.reading is not None and len(held.reading.parts.tallies) and len(new.parts.traffic)
    )
    return bool(_lacking(new) and (held.lacking or not lone_traffic_after_counts))


def _questions(context: Context, held: Tray, problem: OpenQuestions) -> None:
    if mapping := questions_form.ask(problem, held.waiting, mapping_of(context)):
        held.mapping = mapping
        read(context, held.waiting, adding=True)
    if st.button("Leave these files out", type="tertiary"):
        held.problem, held.waiting = None, []
        st.rerun()


def _names(context: Context, held: Tray) -> None:
    if (
        held.dataset
        and held.reading
        and (mapping := questions_form.name_matches(held.dataset, mapping_of(context)))
    ):
        held.mapping = mapping
        read(context, list(held.reading.sources))


def _actions(context: Context, held: Tray, reading: Reading) -> None:
    is_shown = context.visit.files is not None and context.visit.files.dataset is held.dataset
    if held.lacking and is_shown:
        display.notice(held.lacking)
    elif held.lacking and "Workspace" not in context.choices:
        display.problem(f"{held.lacking} The data shown before is unchanged.")
    elif held.lacking:
        display.notice("Once saved, this is reviewed together with what the workspace holds.")
    news = None
    try:
        news = saving.offer(context, reading, can_look=is_shown)
    except RiskcoreError as error:
        display.problem(error)
        news = "The files are discarded." if st.button("Discard them") else None
    if news:
        st.session_state.tray, context.visit.files = Tray(batch=held.batch), None
        context.visit.show("Workspace")
        display.done(news)


def _account(account: Account) -> None:
    with st.container(border=True):
        for sheet in account.sheets:
            opening, columns, *notes = sheet.lines()
            st.markdown(f"**{display.plain(opening)}**")
            display.bullets(notes)
            display.caption(columns)
        if account.notes:
            st.markdown("**These files together, without any others**")
            display.bullets(account.notes)
        if any(sheet.aside for sheet in account.sheets):
            display.download(account.set_aside, "rows-set-aside", "Download the rows set aside")
