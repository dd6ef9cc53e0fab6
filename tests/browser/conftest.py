from importlib.util import find_spec

import pytest

from tests.browser import driving
from tests.support import require


@pytest.fixture(scope="session")
def browser():
    require(driving.CHROMIUM and find_spec("playwright"), "needs Chromium and the dev extra")
    from playwright.sync_api import sync_playwright

    with sync_playwright() as playwright:
        yield driving.launch(playwright)


@pytest.fixture(scope="session")
def dashboard_url(browser, tmp_path_factory):
    """A dashboard on the demo, shared by the tests that save nothing."""
    with driving.serving(tmp_path_factory.mktemp("served") / "workspace.sqlite") as url:
        yield url


@pytest.fixture
def visitor(browser):
    """Makes visitors, and fails the test if any of them asks another machine for anything."""
    outside_requests, pages = [], []

    def arrive(**options):
        pages.append(driving.new_visitor(browser, outside_requests, **options))
        return pages[-1]

    yield arrive
    for page in pages:
        page.context.close()
    assert outside_requests == []


@pytest.fixture
def page(visitor):
    return visitor()
