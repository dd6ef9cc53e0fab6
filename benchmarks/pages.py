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

# The first list of a bird-strike page is the month.
PAGES = {
    **dict.fromkeys(("Monthly review", "Aerodromes", "Watchlist", "Corrective actions"), "list"),
    **dict.fromkeys(("Indicators", "Event risk", "Hazards"), "list"),
    **dict.fromkeys(("Action register", "Data", "Method", "Ammunition storage"), "list"),
    **dict.fromkeys(("Aircraft crash", "UAV loss", "Equipment safety"), "number"),
}
_FAR = 5
"""Months away: beyond those that a page prepares while it is read."""
_EMPTY = """
import streamlit as st
st.title("Empty")
st.write(st.sidebar.selectbox("Month", range(84)), st.text_input("Number", "1"))
for tab in st.tabs(list("ABCDEF"), key="tab", on_change="rerun"):
    if tab.open:
        tab.write(st.session_state.tab)
"""
# From the key press that makes a choice until the script has run and the browser has drawn the result.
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
        requestAnimationFrame(() => setTimeout(() => resolve(performance.now() - start)));
    }).observe(app, { attributes: true, childList: true, characterData: true, subtree: true });
    setTimeout(reject, 15000, "the page did not update");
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
        if widget == "list":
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


def report_updates(browser: Browser, folder: Path, workspace: Path) -> None:
    page = driving.new_visitor(browser, [])
    with serving_an_empty_page(folder) as url:
        driving.visit(page, url)
        empty = {widget: update_milliseconds(page, widget) for widget in ("list", "number")}
    with driving.serving(workspace) as url:
        driving.visit(page, url)
        far = update_milliseconds(page, "list", _FAR)
        report("Monthly review, to a far month", far, "an empty page", empty["list"], "ratio at most 3", "ms")
        for title, widget in PAGES.items():
            if title == "Indicators":  # the real strikes have no other category
                driving.choose(page, "Showing", "Invented demo")
            elif title == "Action register":
                driving.choose(page, "Showing", "Workspace")
            driving.go_to(page, title)
            if widget == "number":
                open_view(page, "Inputs", "Mission and economics" if title == "Equipment safety" else None)
            measured = update_milliseconds(page, widget)
            report(f"{title}, update", measured, "an empty page", empty[widget], "ratio at most 3", "ms")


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
            report_updates(browser, folder, workspace)


if __name__ == "__main__":
    main()
