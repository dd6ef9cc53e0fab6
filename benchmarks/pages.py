"""Each page in Chromium on the real data, beside an empty Streamlit page."""

import re
import statistics
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable, Iterator
from contextlib import AbstractContextManager, contextmanager
from pathlib import Path

from playwright.sync_api import Browser, Page, sync_playwright

from benchmarks.harness import STRIKES, TRAFFIC, report
from benchmarks.reruns import report_slider
from tests.browser import driving
from tests.browser.model_pages import open_view

_ON_THE_DEMO = ("Indicators", "Event risk", "Hazards")
"""The real strikes have no other category."""
PAGES = {
    **dict.fromkeys(("Monthly review", "Aerodromes", "Watchlist", "Corrective actions"), "month"),
    **dict.fromkeys((*_ON_THE_DEMO, "Action register", "Data", "Method"), "month"),
    "Ammunition storage": "list",
    **dict.fromkeys(("Aircraft crash", "UAV loss", "Equipment safety"), "number"),
}
"""And what is changed on each."""
_FAR = 5
"""Months away: beyond those that a page prepares while it is read."""
_EMPTY = """
import streamlit as st
st.title("Empty")
st.write(st.sidebar.selectbox("Month", range(840)), st.text_input("Number", "1"), st.session_state.get("tab"))
st.tabs(list("ABCDE"), key="tab", on_change="rerun")
"""
# From the key press or the click until the script has run and the browser has drawn the result.
_STOPWATCH = """() => { window.elapsed = new Promise((resolve, reject) => {
    const app = document.querySelector("[data-testid=stApp]");
    const first = selector => app.querySelector(`[data-testid=stMain] ${selector}`);
    const words = () => (first("h4") ?? first("[data-testid=stMarkdown]"))?.textContent;
    const before = words();
    let start, ran = false;
    for (const input of ["keydown", "pointerdown"])
        addEventListener(input, () => start = performance.now(), true);
    new MutationObserver((_, watcher) => {
        const running = app.dataset.testScriptState !== "notRunning";
        ran ||= running || words() !== before;
        if (running || !ran) return;
        watcher.disconnect();
        const undrawn = "[data-testid=stSkeleton], [data-testid=stPlotlyChart]:not(:has(.main-svg))";
        const finish = () => requestAnimationFrame(() => setTimeout(() =>
            app.querySelector(undrawn) ? finish() : resolve(performance.now() - start)));
        finish();
    }).observe(app, { attributes: true, childList: true, characterData: true, subtree: true });
    setTimeout(reject, 30000, "the page did not update");
})}"""


@contextmanager
def serving_an_empty_page(folder: Path) -> Iterator[str]:
    (folder / "empty.py").write_text(_EMPTY, encoding="utf-8")
    port = driving.free_port()
    options = [f"--server.port={port}", "--server.address=127.0.0.1", "--server.headless=true"]
    options += [
        "--browser.gatherUsageStats=false",
        "--logger.hideWelcomeMessage=true",
        "--server.fileWatcherType=none",
    ]
    with subprocess.Popen(
        [sys.executable, "-m", "streamlit", "run", folder / "empty.py", *options]
    ) as server:
        try:
            driving.wait_for_port(port, server)
            yield f"http://127.0.0.1:{port}"
        finally:
            server.kill()


def update_milliseconds(page: Page, widget: str, places: int = 1) -> float:
    """The median of five changes to the first such widget, each to a value that has not been seen yet."""
    times = []
    for step in range(5):
        if widget != "number":
            page.get_by_role("combobox").first.click()
            page.wait_for_timeout(300)
            for _ in range(places):
                page.keyboard.press("ArrowDown")
        else:
            box = page.get_by_role("textbox", name=re.compile("Number|Length|Mean sorties|Mission")).first
            box.fill(str(float(box.input_value()) + 1 + step))
        page.evaluate(_STOPWATCH)
        page.keyboard.press("Enter")
        times.append(page.evaluate("window.elapsed"))
        driving.settle(page)
    return statistics.median(times)


def first_paint_seconds(browser: Browser, server: AbstractContextManager[str], selector: str) -> float:
    page, start = driving.new_visitor(browser, []), time.perf_counter()
    with server as url:
        page.goto(url)
        page.locator(selector).first.wait_for(state="attached")
        elapsed = time.perf_counter() - start
    page.context.close()
    return elapsed


def report_first_paint(browser: Browser, folder: Path, workspace: Path) -> None:
    def median(server: Callable[[], AbstractContextManager[str]], selector: str) -> float:
        return statistics.median(first_paint_seconds(browser, server(), selector) for _ in range(3))

    empty = median(lambda: serving_an_empty_page(folder), "h1")
    for what, selector, target in (("first paint", "h1", "ratio at most 1.5"), ("the verdict", "h4", "none")):
        report(
            f"Start to {what}",
            median(lambda: driving.serving(workspace), selector),
            "an empty page",
            empty,
            target,
        )


def tab_milliseconds(page: Page) -> dict[str, float]:
    """Each tab's first opening, and then the way back to the first."""
    times, titles = {}, page.get_by_role("tab").all_inner_texts()
    for title in [*titles[1:], *titles[:1]]:
        tab = page.get_by_role("tab", name=title, exact=True)
        tab.scroll_into_view_if_needed()
        page.evaluate(_STOPWATCH)
        tab.click()
        times[title] = page.evaluate("window.elapsed")
        driving.settle(page)
    return times


def clicks(page: Page, empty: Page, title: str) -> list[str]:
    """A page's row of ratios. The empty page is timed again beside each, as the machine's speed drifts."""
    widget, cells = PAGES[title], [title, "", "", "", ""]
    driving.go_to(page, title)
    if tabs := tab_milliseconds(page):
        usual, slowest = statistics.median(tab_milliseconds(empty).values()), max(tabs, key=tabs.__getitem__)
        cells[3:] = (
            f"{statistics.median(tabs.values()) / usual:.1f}",
            f"{tabs[slowest] / usual:.1f} ({slowest})",
        )
    if widget == "number":
        open_view(page, "Inputs", "Mission and economics" if title == "Equipment safety" else None)
    usual = update_milliseconds(empty, widget)
    cells[1] = f"{update_milliseconds(page, widget) / usual:.1f}"
    if widget == "month":
        cells[2] = f"{update_milliseconds(page, widget, _FAR) / usual:.1f}"
    return [*cells, f"{usual:.0f} ms"]


def report_clicks(browser: Browser, folder: Path, workspace: Path) -> None:
    print("| page | update | far month | median tab | slowest tab | the empty page's update |")
    empty = driving.new_visitor(browser, [])
    with serving_an_empty_page(folder) as url:
        driving.visit(empty, url)
        for title in PAGES:
            # A server of its own, so that no page finds its months worked out by another.
            with driving.serving(folder / "none" if title in _ON_THE_DEMO else workspace) as url:
                page = driving.new_visitor(browser, [])
                driving.visit(page, url)
                # A visit's first chart and first grid also load the libraries that draw them.
                driving.go_to(page, "UAV loss")
                for tab in ("Inputs", "Result"):
                    driving.open_tab(page, tab)
                print(f"| {' | '.join(clicks(page, empty, title))} |", flush=True)
                page.context.close()


def main() -> None:
    with tempfile.TemporaryDirectory() as name:
        folder, workspace = Path(name), Path(name, "workspace")
        command = [
            sys.executable,
            "-m",
            "riskcore",
            "import",
            str(STRIKES),
            str(TRAFFIC),
            "--workspace",
            str(workspace),
        ]
        subprocess.run(command, check=True, capture_output=True)
        report_slider(workspace)
        with sync_playwright() as playwright:
            browser = driving.launch(playwright)
            report_first_paint(browser, folder, workspace)
            report_clicks(browser, folder, workspace)


if __name__ == "__main__":
    main()
