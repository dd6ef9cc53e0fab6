"""What a page costs the server each time an input moves."""

from functools import partial

from streamlit.testing.v1 import AppTest

from benchmarks.harness import ROOT, report, seconds


def report_page(view: str, title: str, tabs: tuple[str, ...]) -> None:
    """Time a whole rerun of a page's script after a change to its first number, with each tab open."""
    app = AppTest.from_file(ROOT / "dashboard" / "views" / f"{view}.py", default_timeout=60).run()
    empty = seconds(AppTest.from_string("import streamlit as st; st.title('Empty')").run, repeats=15)

    def rerun(tab: str) -> None:
        app.session_state[f"{view}-tab"] = tab
        first = app.number_input[0]
        first.set_value(1.001 * (first.value or 1)).run()
        if app.exception or app.error:
            raise RuntimeError(f"{title} failed with the {tab} tab open")

    times = {tab: seconds(partial(rerun, tab), repeats=15) for tab in tabs}
    slowest = max(times, key=times.__getitem__)
    what = f"{title} page, a rerun of its slowest tab ({slowest})"
    report(what, 1000 * times[slowest], "a page with only a title", 1000 * empty, "under 100 ms", unit="ms")
