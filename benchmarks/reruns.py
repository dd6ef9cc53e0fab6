"""What a page costs the server each time an input moves."""

import logging
import os
from collections.abc import Mapping, Sequence
from functools import partial
from pathlib import Path
from unittest import mock

from streamlit.testing.v1 import AppTest

from benchmarks.harness import ROOT, report, seconds

# It warns of every value that is put into a test app's state.
logging.getLogger("streamlit.runtime.scriptrunner_utils.script_run_context").disabled = True


def report_page(model: str, title: str, views: Mapping[str, Sequence[str]]) -> None:
    """Time a whole rerun of a page's script, with each view of each tab open."""
    app = AppTest.from_file(ROOT / "dashboard" / model / "page.py", default_timeout=60).run()

    def rerun(tab: str, view: str) -> None:
        app.session_state[f"{model}-tab"], app.session_state[f"{model}-{tab}"] = tab, view
        if app.run().exception or app.error:
            raise RuntimeError(f"{title} failed with {view} open")

    times = {view: seconds(partial(rerun, tab, view), repeats=15) for tab in views for view in views[tab]}
    slowest = max(times, key=times.__getitem__)
    _against_an_empty_page(f"{title} page, a rerun of its slowest view ({slowest})", times[slowest])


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
