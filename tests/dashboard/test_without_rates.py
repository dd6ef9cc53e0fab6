"""Many airlines start with a log alone, or forget a month's. No page may fail for that."""

import pytest

from riskcore.workspace.holdings import open_workspace
from riskcore.workspace.location import Location
from tests.review.histories import MONTHS, export, log, traffic
from tests.review.reading import on_page
from tests.workspace.history import add

HALF_YEAR = MONTHS[-6:]
DATA = {
    "a log alone": [log(months=HALF_YEAR)],
    "a month with no log": [traffic(HALF_YEAR), log(months=HALF_YEAR[:-1])],
    "no birds and no traffic": [export()],
}


@pytest.mark.parametrize("data", DATA)
def test_every_page_opens_with_an_answer(open_page, own_workspace, data):
    add(open_workspace(Location.of(own_workspace)), *DATA[data])
    for view in ("review", "aerodromes", "watchlist", "actions", "register", "data", "method"):
        app = open_page(view)
        assert [error.value for error in app.error] == [], view
        assert any(line.startswith("#### ") for line in on_page(app)), view
