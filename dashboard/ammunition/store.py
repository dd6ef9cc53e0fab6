"""The store: the sector matrix, typed in, uploaded or generated, and how it is solved."""

import pandas as pd
import streamlit as st

from dashboard.ammunition.solving import READ_FROM_FILE, Form, example
from dashboard.shared import display, numbers
from dashboard.shared.numbers import Kind
from dashboard.shared.scenario_form import Draft
from riskcore.ammunition.exact import MAX_EXACT_SECTORS
from riskcore.ammunition.store import MAX_SECTORS, Store
from riskcore.errors import RiskcoreError
from riskcore.ingest.sectors.reading import MAX_MATRIX_BYTES, read_sectors
from riskcore.ingest.sectors.triangles import SymmetryUnknownError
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
        _sectors(form)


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
        _take(form, InputFile(upload.name, upload.getvalue()), rows_active)
    if message := st.session_state.get(form.key("store-notes")):
        display.notice(message)


def _take(form: Form, file: InputFile, rows_active: bool) -> None:
    try:
        try:
            found = read_sectors(file, rows_active)
        except SymmetryUnknownError as question:
            form.also_needs(numbers.Entry(file.name, "", "Is the store symmetric?"))
            display.notice(str(question))
            with st.container(horizontal=True):
                mirror = st.button("Yes, repeat each chance in the opposite direction", type="primary")
                one_way = st.button("No, an empty cell is 0")
            if not mirror and not one_way:
                return
            found = read_sectors(file, rows_active, symmetric=mirror)
    except RiskcoreError as error:
        display.problem(f"{error} The store is as it was.")
    else:
        st.session_state[READ_FROM_FILE] = (found.store.matrix, found.notes)
        _start_over(form, found.store.as_dict(), f"Read {file.name}.")


def _grid(form: Form) -> None:
    places, grid = st.columns(5), form.get("store.grid")
    form.aside.setdefault("grid", (grid["rows"], grid["columns"]))
    for place, key in zip(places, ("rows", "columns"), strict=False):
        with place:
            form.number(key.title(), f"store.grid.{key}", Kind.WHOLE)
    shape = (grid["rows"], grid["columns"])
    if all(isinstance(count, int) for count in shape):
        changed, form.aside["grid"] = shape != form.aside["grid"], shape
        if changed and (removed := _replace_store(form, {"grid": grid})):
            display.notice(removed)
    for place, (key, label) in zip(places[2:], _NEIGHBOURS.items(), strict=True):
        with place:
            form.number(label, f"store.grid.{key}", Kind.SHARE)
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
            columns[key] = numbers.Column(f"From {name}", Kind.SHARE, 0, 1, required=True)
        start = pd.DataFrame(matrix, columns=keys).assign(sector=names)[list(columns)]
        rows = form.edit_rows("matrix", start, columns, num_rows="fixed")
        matrix = [[row[key] for key in keys] for row in rows]
        form.set("store.matrix", matrix)
    display.download(
        pd.DataFrame(matrix, index=names, columns=names).reset_index(names="sector", allow_duplicates=True),
        "sectors",
        "Download matrix",
    )


def _settings(form: Form) -> None:
    left, right = st.columns(2)
    if matrix := form.get("store.matrix"):
        with left:
            size = numbers.field(
                "Number of sectors", len(matrix), Kind.WHOLE, 1, MAX_SECTORS, key=form.key("size")
            )
        with right:
            form.number(
                "Columns on the plan", "store.plan_columns", Kind.WHOLE, required=False, placeholder="Auto"
            )
        form.also_needs(size)
        if not size.problem and size.value != len(matrix):
            _resize(form, int(size.value))
    with left:
        form.number("Runs of a simulation", "simulation.runs", Kind.WHOLE)
    with right:
        form.number("Seed", "simulation.seed", Kind.WHOLE)
    form.field(st.checkbox, f"Simulate even with {MAX_EXACT_SECTORS} sectors or fewer", "simulation.always")
    form.field(st.text_area, "Note", "note")


def _sectors(form: Form) -> None:
    store = Store.parse({**form.get("store"), "start_weights": None})
    meaning = "How often accidents start here, against other sectors."
    columns = {
        "name": st.column_config.TextColumn("Sector name", required=True),
        "weight": numbers.Column("Weight as a start", low=0, required=True, help=meaning),
    }
    start = pd.DataFrame({"name": store.names, "weight": form.get("store.start_weights", 1.0)})
    rows = form.edit_rows(f"sectors-{store.size}", start, columns, num_rows="fixed", height=250)
    names, weights = ([row.get(key) for row in rows] for key in columns)
    if weights != list(start["weight"]):
        form.set("store.start_weights", weights)
    if names == list(store.names):
        return
    with display.errors_shown():
        edited = store.changed(sectors=names)
        renamed = dict(zip(store.names, edited.names, strict=True))
        form.set("store.sectors", list(edited.names))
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
    form.aside.pop("grid", None)
    _restart(form, " ".join([*notes, _replace_store(form, store)]).strip())


def _restart(form: Form, message: str = "") -> None:
    form.replace()
    st.session_state[form.key("store-notes")] = message
    st.rerun()
