import plotly.graph_objects as go
import pytest
from streamlit.testing.v1 import AppTest

from dashboard.components import display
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

    def run(view, **query):
        app = AppTest.from_file(ROOT / "dashboard" / "app.py", default_timeout=120)
        app.query_params.update(query)
        app.switch_page(f"views/{view}.py").run()
        assert not app.exception, app.exception[0].message
        return app

    return run
