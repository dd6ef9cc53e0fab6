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

_IDLE = """() => document.querySelector('[data-testid=stApp][data-test-script-state=notRunning] h1')
    && !document.querySelector('[data-stale=true], [data-testid=stSkeleton]')"""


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
    context.set_default_timeout(60_000)

    def stop(route):
        outside_requests.append(route.request.url)
        route.abort()

    context.route(lambda url: urlsplit(url).hostname not in ("127.0.0.1", "localhost", None), stop)
    return context.new_page()


def settle(page):
    """Wait until the page has finished running and stays so, and check that it did not crash."""
    for _ in range(2):
        page.wait_for_timeout(250)
        page.wait_for_function(_IDLE)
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
    page.get_by_role("button", name="Load scenario").click()
    page.get_by_test_id("stPopoverBody").locator("input[type=file]").set_input_files(path)
    settle(page)
    page.keyboard.press("Escape")
    settle(page)


def answer(page):
    """The sentence that the page opens with."""
    return page.get_by_test_id("stMain").get_by_role("heading", level=4).first
