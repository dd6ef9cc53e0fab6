import plotly.graph_objects as go
import pytest
from streamlit.testing.v1 import AppTest
from streamlit.util import calc_hash

from dashboard.shared import display
from tests.support import ROOT


@pytest.fixture(autouse=True)
def validated_charts(monkeypatch):
    """The pages skip plotly's validation for speed, so it runs here on every chart that a test draws."""
    show = display.chart

    def validate_then_show(figure, key, **options):
        go.Figure(figure.to_dict())
        return show(figure, key, **options)

    monkeypatch.setattr(display, "chart", validate_then_show)


@pytest.fixture
def open_page():
    """Run one page of the real app: `open_page("crash")`."""

    def run(address, **query):
        app = AppTest.from_file(ROOT / "dashboard" / "app.py", default_timeout=120)
        app.query_params.update(query)
        # `switch_page` knows an address only after a first run, which would double each test's time.
        app._page_hash = calc_hash(address)
        app.run()
        assert not app.exception, app.exception[0].message
        return app

    return run
