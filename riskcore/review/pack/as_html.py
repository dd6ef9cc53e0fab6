"""The pack as one HTML file that works offline: plotly.js travels inside it."""

from importlib.util import find_spec
from pathlib import Path

import jinja2

from riskcore.review.document import document
from riskcore.review.review import Review

_TEMPLATES = jinja2.Environment(
    loader=jinja2.PackageLoader("riskcore.review.pack"),
    autoescape=True,
    undefined=jinja2.StrictUndefined,
    trim_blocks=True,
    lstrip_blocks=True,
)


def render(review: Review) -> bytes:
    return _TEMPLATES.get_template("pack.html").render(document(review), plotly_js=_plotly_js()).encode()


def _plotly_js() -> str:
    package = find_spec("plotly")
    assert package and package.origin
    return (Path(package.origin).parent / "package_data" / "plotly.min.js").read_text(encoding="utf-8")
