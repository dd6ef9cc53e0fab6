"""What a page costs the server each time an input moves."""

import os
from functools import partial
from pathlib import Path
from unittest import mock

from streamlit.testing.v1 import AppTest

from benchmarks.harness import ROOT, report, seconds


def report_page(view: str, title: str, tabs: tuple[str, ...]) -> None:
    """Time a whole rerun of a page's script after a change to its first number, with each tab open."""
    app = AppTest.from_file(ROOT / "dashboard" / view / "page.py", default_timeout=60).run()

    def rerun(tab: str) -> None:
        app.session_state[f"{view}-tab"] = tab
        first = app.number_input[0]
        first.set_value(1.001 * (first.value or 1)).run()
        if app.exception or app.error:
            raise RuntimeError(f"{title} failed with the {tab} tab open")

    times = {tab: seconds(partial(rerun, tab), repeats=15) for tab in tabs}
    slowest = max(times, key=times.__getitem__)
    what = f"{title} page, a rerun of its slowest tab ({slowest})"
    _against_an_empty_page(what, times[slowest])


def report_slider(workspace: Path) -> None:
    """Time a rerun of the whole app after a move of the first what-if slider."""
    with mock.patch.dict(os.environ, RISKCORE_WORKSPACE=str(workspace)):
        app = AppTest.from_file(ROOT / "dashboard" / "app.py", default_timeout=60)
        app.run().switch_page("actions/page.py").run()
        positions = iter(range(21, 100))
        moving = seconds(lambda: app.slider[0].set_value(next(positions)).run(), repeats=15)
    _against_an_empty_page("A what-if slider, on the server", moving)


def _against_an_empty_page(what: str, measured: float) -> None:
    empty = seconds(AppTest.from_string("import streamlit as st; st.title('Empty')").run, repeats=15)
    report(what, 1000 * measured, "a page with only a title", 1000 * empty, "under 100 ms", unit="ms")
