"""Starting the dashboard on loopback and driving it in Chromium."""

import os
import shutil
import socket
import subprocess
import sys
import time
from contextlib import contextmanager
from urllib.parse import urlsplit

CHROMIUM = os.environ.get("CHROMIUM") or shutil.which("chromium") or shutil.which("chromium-browser")
PROJECTOR = {"width": 1366, "height": 768}

# Only the socket shows that a request is with a server too busy to have begun on it.
_WATCH_SOCKET = """{
    const send = WebSocket.prototype.send, heard = () => (window.answerOwed = false);
    WebSocket.prototype.send = function (message) {
        this.addEventListener("message", heard);
        this.addEventListener("close", heard);
        window.answerOwed = true;
        return send.call(this, message);
    };
}"""
_PAUSE = """async (steps) => {
    while (steps--) await new Promise((done) => setTimeout(done, 50));
}"""
_IDLE = """() => !window.answerOwed
    && document.querySelector('[data-testid=stApp][data-test-script-state=notRunning] h1')
    && !document.querySelector('[data-stale=true], [data-testid=stSkeleton]')"""
_HIDDEN_PIXELS = """() => [...document.querySelectorAll('.dvn-scroller, .written-table')]
    .map(table => table.scrollWidth - table.clientWidth).filter(hidden => hidden > 0)"""


def free_port():
    with socket.socket() as probe:
        probe.bind(("127.0.0.1", 0))
        return probe.getsockname()[1]


@contextmanager
def serving(workspace, *arguments, port=None, environment=None):
    """Run the dashboard on `workspace`, and yield its address."""
    port = port or free_port()
    command = [sys.executable, "-m", "riskcore", "serve", "--no-browser", "--port", str(port)]
    environment = {**os.environ, "RISKCORE_WORKSPACE": str(workspace), **(environment or {})}
    server = subprocess.Popen([*command, *map(str, arguments)], env=environment, stdout=subprocess.DEVNULL)
    try:
        wait_for_port(port, server)
        yield f"http://127.0.0.1:{port}"
    finally:
        server.kill()
        server.wait()


def wait_for_port(port, process):
    deadline = time.monotonic() + 90
    while process.poll() is None and time.monotonic() < deadline:
        with socket.socket() as probe:
            if probe.connect_ex(("127.0.0.1", port)) == 0:
                return
        time.sleep(0.02)
    raise RuntimeError("the server did not start")


def launch(playwright):
    quiet = [
        "--disable-background-networking",
        "--disable-component-update",
        "--disable-quic",
        "--disable-gpu",
    ]
    return playwright.chromium.launch(executable_path=CHROMIUM, args=quiet)


def new_visitor(browser, outside_requests, **options):
    """A page with its own cookies. Requests for any other machine are stopped and listed."""
    context = browser.new_context(**{"viewport": PROJECTOR, **options})
    context.set_default_timeout(120_000)
    context.add_init_script(_WATCH_SOCKET)

    def stop(route):
        outside_requests.append(route.request.url)
        route.abort()

    context.route(lambda url: urlsplit(url).hostname not in ("127.0.0.1", "localhost", None), stop)
    return context.new_page()


def pause(page, milliseconds):
    """In short steps of the page's own timers, so that a slow browser gets its work done meanwhile."""
    page.evaluate(_PAUSE, milliseconds // 50)


def settle(page):
    """Wait until the page has finished running and stays so, and check that it did not crash."""
    for _ in range(2):
        # Unlike `pause`, this outlasts a redirect.
        page.wait_for_timeout(250)
        page.wait_for_function(_IDLE, polling=100)
    assert page.get_by_test_id("stException").count() == 0


def visit(page, url):
    page.goto(url)
    settle(page)


def go_to(page, title):
    page.get_by_test_id("stSidebarNav").get_by_role("link", name=title).click()
    page.get_by_role("heading", name=title, level=1).wait_for()
    settle(page)


def fill(page, label, value):
    box = page.get_by_label(label, exact=True)
    box.fill(str(value))
    box.press("Enter")
    pause(page, 100)
    settle(page)


def choose(page, label, option):
    box = page.get_by_role("combobox", name=label)
    box.click()
    box.fill(option)
    page.get_by_role("option", name=option).first.click()
    settle(page)


def press(page, name):
    page.get_by_role("button", name=name).first.click()
    settle(page)


def download(page, name, folder):
    with page.expect_download() as started:
        page.get_by_role("button", name=name).first.click()
    path = folder / started.value.suggested_filename
    started.value.save_as(path)
    return path


def load_scenario(page, path):
    upload_in_popover(page, "Load scenario", path)


def upload_in_popover(page, button, path):
    page.get_by_role("button", name=button).click()
    page.get_by_test_id("stPopoverBody").locator("input[type=file]").set_input_files(path)
    settle(page)
    page.keyboard.press("Escape")
    settle(page)


def answer(page):
    """The sentence that the page opens with."""
    return page.get_by_test_id("stMain").get_by_role("heading", level=4).first


def edit_cell(page, column, value):
    """Type into the open editor's first row. The grid is a canvas, so it is driven by the keyboard."""
    page.get_by_test_id("stDataFrame").first.click(position={"x": 90, "y": 52})
    for key in ["ArrowRight"] * column + ["Enter"]:
        pause(page, 200)
        page.keyboard.press(key)
    box = page.locator("#portal :is(input, textarea)")
    box.fill(str(value))
    pause(page, 200)
    box.press("Enter")
    # The grid holds an edit back for a moment before it sends it.
    pause(page, 500)
    settle(page)


def upload(page, *paths):
    """On the Data page."""
    page.get_by_test_id("stFileUploaderDropzoneInput").set_input_files(paths)
    page.wait_for_timeout(500)
    page.get_by_test_id("stFileUploader").get_by_text(paths[0].name).wait_for(state="detached")
    settle(page)


def open_tab(page, title):
    page.get_by_role("tab", name=title, exact=True).click()
    settle(page)


def slide(page, label, steps):
    page.get_by_role("slider", name=label).focus()
    for _ in range(abs(steps)):
        page.keyboard.press("ArrowRight" if steps > 0 else "ArrowLeft")
    page.wait_for_timeout(400)
    settle(page)


def click_box(page, row, column, grid=0):
    """Click one box of a matrix or of the map of levels, counting from 0."""
    page.locator(".grid.clickable").nth(grid).locator("tr").nth(row + 1).locator("td").nth(column).click()
    settle(page)


def hidden_pixels(page):
    """For each table that scrolls sideways, by how much."""
    for table in page.get_by_test_id("stDataFrame").filter(visible=True).all():
        table.locator(".dvn-scroller").wait_for(state="attached")
    pause(page, 200)
    return page.evaluate(_HIDDEN_PIXELS)


def shows(page, text):
    """Wait for `text` on the page."""
    page.get_by_text(text).filter(visible=True).first.wait_for()
