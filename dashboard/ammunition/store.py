"""The Store tab: the sector matrix, typed in, uploaded or generated, and how it is solved."""

import pandas as pd
import streamlit as st

from dashboard.ammunition.solving import Form, example
from dashboard.shared import display, numbers
from dashboard.shared.scenario_form import Draft
from riskcore.ammunition.exact import MAX_EXACT_SECTORS
from riskcore.ammunition.store import MAX_SECTORS, Store
from riskcore.errors import RiskcoreError
from riskcore.ingest.sectors import MAX_MATRIX_BYTES, read_sectors
from riskcore.ingest.sheets.input_file import InputFile

_MOST_TYPED = 60
_FIRST_GRID = {"rows": 3, "columns": 4, "along_row": 0.3, "between_rows": 0.3, "diagonal": 0.3}
_NEIGHBOURS = {
    "along_row": "Chance along a row",
    "between_rows": "Chance between rows",
    "diagonal": "Chance on a diagonal",
}


def edit(form: Form) -> None:
    _sources(form)
    if "grid" in form.get("store"):
        _grid(form)
    else:
        _matrix(form)
    sectors, settings = st.columns(2)
    with settings:
        _settings(form)
    with sectors:
        _sectors(form, Store.parse(form.get("store")))


def _sources(form: Form) -> None:
    with st.container(horizontal=True):
        if st.button("The paper's matrix"):
            _start_over(form, example().store.as_dict())
        if st.button("Generate a grid", disabled=bool(form.get("store.grid"))):
            _start_over(form, {"grid": dict(_FIRST_GRID)})
        with st.popover("Upload a matrix", icon=":material/upload:"):
            rows_active = st.checkbox("In my file, each row sets off the columns")
            upload = st.file_uploader(
                "Sector matrix (CSV, XLSX, XLS or ODS)",
                key=form.key("matrix-file"),
                max_upload_size=MAX_MATRIX_BYTES // 2**20,
            )
    if upload:
        try:
            found = read_sectors(InputFile(upload.name, upload.getvalue()), rows_active)
        except RiskcoreError as error:
            display.problem(f"{error} The store is as it was.")
        else:
            _start_over(form, found.store.as_dict(), f"Read {upload.name}.", *found.notes)
    if message := st.session_state.get(form.key("store-notes")):
        display.notice(message)


def _grid(form: Form) -> None:
    places = st.columns(5, vertical_alignment="bottom")
    before = dict(form.get("store.grid"))
    for place, key in zip(places, ("rows", "columns"), strict=False):
        form.field(place.number_input, key.title(), f"store.grid.{key}", step=1)
    if form.get("store.grid") != before and (
        removed := _replace_store(form, {"grid": form.get("store.grid")})
    ):
        display.notice(removed)
    for place, (key, label) in zip(places[2:], _NEIGHBOURS.items(), strict=True):
        form.field(place.number_input, label, f"store.grid.{key}", step=0.05, format="%g")
    if st.button("Edit as a matrix"):
        store = Store.parse(form.get("store"))
        typed = store.changed(
            grid=None, matrix=store.chances().tolist(), plan_columns=store.columns_on_plan()
        )
        form.set("store", typed.as_dict())
        _restart(form)


def _matrix(form: Form) -> None:
    matrix = form.get("store.matrix")
    names = form.get("store.sectors") or [str(number + 1) for number in range(len(matrix))]
    display.caption(
        "Each cell is the chance, from 0 to 1, that the column's sector sets off the row's. "
        "The two directions may differ, and the diagonal is not used."
    )
    if len(names) > _MOST_TYPED:
        display.notice(f"Above {_MOST_TYPED} sectors, download the matrix, edit it, and upload it again.")
    else:
        keys = [f"from {position}" for position in range(len(names))]
        columns: dict[str, object] = {
            "sector": st.column_config.TextColumn("Sets off", disabled=True, pinned=True)
        }
        for key, name in zip(keys, names, strict=True):
            columns[key] = numbers.Column(f"From {name}")
        start = pd.DataFrame(matrix, columns=keys).assign(sector=names)[list(columns)]
        rows = form.edit_rows("matrix", start, columns, num_rows="fixed")
        matrix = [[row.get(key, 0.0) for key in keys] for row in rows]
        form.set("store.matrix", matrix)
    display.download(
        pd.DataFrame(matrix, index=names, columns=names).reset_index(names="sector", allow_duplicates=True),
        "sectors",
        "Download matrix",
    )


def _settings(form: Form) -> None:
    left, right = st.columns(2)
    if matrix := form.get("store.matrix"):
        size = left.number_input("Number of sectors", 1, MAX_SECTORS, len(matrix), key=form.key("size"))
        form.field(
            right.number_input,
            "Columns on the plan",
            "store.plan_columns",
            step=1,
            placeholder="Auto",
        )
        if size != len(matrix):
            _resize(form, size)
    form.field(left.number_input, "Runs of a simulation", "simulation.runs", step=1_000)
    form.field(right.number_input, "Seed", "simulation.seed", step=1)
    form.field(st.checkbox, f"Simulate even with {MAX_EXACT_SECTORS} sectors or fewer", "simulation.always")
    form.field(st.text_area, "Note", "note")


def _sectors(form: Form, store: Store) -> None:
    columns = {
        "name": st.column_config.TextColumn("Sector name", required=True),
        "weight": st.column_config.NumberColumn(
            "Weight as a start", required=True, help="How often accidents start here, against other sectors."
        ),
    }
    start = pd.DataFrame({"name": store.names, "weight": store.start_weights or 1.0})
    rows = form.edit_rows(f"sectors-{store.size}", start, columns, num_rows="fixed", height=250)
    names, weights = ([row.get(key) for row in rows] for key in columns)
    if names == list(start["name"]) and weights == list(start["weight"]):
        return
    with display.errors_shown():
        edited = store.changed(sectors=names, start_weights=weights)
        renamed = dict(zip(store.names, edited.names, strict=True))
        form.set("store", edited.as_dict())
        form.set("empty_sectors", [renamed[name] for name in form.get("empty_sectors", [])])
        for barrier in form.get("barrier", []):
            barrier.update({side: renamed.get(barrier.get(side)) for side in ("sector", "neighbour")})
        _restart(form)


def _resize(form: Form, size: int) -> None:
    store = Store.parse(form.get("store")).resized(size)
    kept = set(store.names)
    form.draft.update(
        store=store.as_dict(),
        barrier=[row for row in form.get("barrier", []) if {row.get("sector"), row.get("neighbour")} <= kept],
        empty_sectors=[name for name in form.get("empty_sectors", []) if name in kept],
    )
    _restart(form)


def _replace_store(form: Form, store: Draft) -> str:
    """In another store, the old barriers and empty sectors would stand for other places. Says if any went."""
    had_any = form.get("barrier") or form.get("empty_sectors")
    form.draft.update(store=store, barrier=[], empty_sectors=[])
    return "The last store's barriers and empty sectors were removed." if had_any else ""


def _start_over(form: Form, store: Draft, *notes: str) -> None:
    _restart(form, " ".join([*notes, _replace_store(form, store)]).strip())


def _restart(form: Form, message: str = "") -> None:
    form.replace()
    st.session_state[form.key("store-notes")] = message
    st.rerun()
