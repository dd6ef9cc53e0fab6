"""What the panel says of an invented workspace, and what its button does."""

import pytest

from riskcore.workspace import contents
from riskcore.workspace.holdings import open_workspace
from riskcore.workspace.location import Location
from tests.dataset.histories import YEAR, log, strikes, traffic
from tests.workspace.history import add


@pytest.fixture
def stored(own_workspace):
    return open_workspace(Location.of(own_workspace))


def run_panel(app):
    app.session_state["data-panel"] = "Completeness"
    return " ".join(text.value for text in app.run().main.markdown).replace("\\", "")


def press(app, label):
    next(button for button in app.button if button.label.startswith(label)).click()
    return run_panel(app)


def test_a_log_is_declared_the_networks_once_its_effect_has_been_seen(open_page, stored):
    add(stored, log(strikes(YEAR[:3], places=["KSMF"])), traffic(YEAR[:3]))
    app = open_page("data")
    assert "No strike log covers 50% of the traffic in March 2024" in run_panel(app)
    said = press(app, "The log is the whole network's")
    if any(button.label.startswith("Accept") for button in app.button):
        said = press(app, "Accept the changes")
    assert "No gap touches this month's review." in said
    assert contents.stored_dataset(stored).counts["covered"].all()
