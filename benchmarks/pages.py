"""Each page in Chromium on the real data, beside an empty Streamlit page."""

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

BIRD_STRIKE = ("Monthly review", "Aerodromes", "Watchlist", "Corrective actions", "Action register", "Data", "Method")
OTHER_MODELS = ("Aircraft crash", "UAV loss", "Ammunition storage", "Equipment safety")
_EMPTY = """
import streamlit as st
st.title("Empty")
st.sidebar.selectbox("Month", range(84))
st.number_input("Number", value=1.0)
"""
# From the click or key press until the script has finished and the browser has drawn the result.
_STOPWATCH = """() => { window.elapsed = new Promise(resolve => {
    let start;
    for (const kind of ["click", "keydown"]) addEventListener(kind, () => start = performance.now(), true);
    const app = document.querySelector("[data-testid=stApp]");
    new MutationObserver((_, watcher) => {
        if (app.dataset.testScriptState !== "notRunning") return;
        watcher.disconnect();
        requestAnimationFrame(() => requestIdleCallback(() => resolve(performance.now() - start)));
    }).observe(app, { attributeFilter: ["data-test-script-state"] });
})}"""


@contextmanager
def serving_an_empty_page(folder: Path) -> Iterator[str]:
    (folder / "empty.py").write_text(_EMPTY)
    port = driving.free_port()
    options = [f"--server.port={port}", "--server.address=127.0.0.1", "--server.headless=true"]
    options += ["--browser.gatherUsageStats=false", "--logger.hideWelcomeMessage=true", "--server.fileWatcherType=none"]
    with subprocess.Popen([sys.executable, "-m", "streamlit", "run", folder / "empty.py", *options]) as server:
        try:
            driving.wait_for_port(port, server)
            yield f"http://127.0.0.1:{port}"
        finally:
            server.kill()


def update_milliseconds(page: Page, by_month: bool, first: int = 1) -> float:
    """Five changes: each to a month that has not been seen yet, or else to the page's first number."""
    times = []
    for step in range(first, first + 5):
        if by_month:
            page.get_by_role("combobox", name="Month").first.click()
            page.wait_for_timeout(300)
            page.evaluate(_STOPWATCH)
            page.get_by_role("option", selected=True).locator("xpath=following::*[@role='option'][1]").click()
        else:
            box = page.get_by_test_id("stNumberInputField").first
            box.fill(str(float(box.input_value()) + step))
            page.evaluate(_STOPWATCH)
            box.press("Enter")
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
        report(f"Start to {what}", median(lambda: driving.serving(workspace), selector), "an empty page", empty, target)


def report_updates(browser: Browser, folder: Path, workspace: Path) -> None:
    page = driving.new_visitor(browser, [])
    with serving_an_empty_page(folder) as url:
        driving.visit(page, url)
        empty = {by_month: update_milliseconds(page, by_month) for by_month in (True, False)}
    with driving.serving(workspace) as url:
        driving.visit(page, url)
        for title in (*BIRD_STRIKE, *OTHER_MODELS):
            driving.go_to(page, title)
            by_month = title in BIRD_STRIKE
            what = f"{title}: {'another month' if by_month else 'another number'}, click to finished update"
            report(what, update_milliseconds(page, by_month), "an empty page", empty[by_month], "ratio at most 3", "ms")


def main() -> None:
    with tempfile.TemporaryDirectory() as name:
        folder, workspace = Path(name), Path(name, "workspace")
        command = [sys.executable, "-m", "riskcore", "import", str(STRIKES), str(TRAFFIC), "--workspace", str(workspace)]
        subprocess.run(command, check=True, capture_output=True)
        report_slider(workspace)
        with sync_playwright() as playwright:
            browser = driving.launch(playwright)
            report_first_paint(browser, folder, workspace)
            report_updates(browser, folder, workspace)


if __name__ == "__main__":
    main()
