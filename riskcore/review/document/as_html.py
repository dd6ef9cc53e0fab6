"""A document as one HTML file that works offline: plotly.js travels inside it."""

import base64
from importlib.util import find_spec
from pathlib import Path

import jinja2

from riskcore.palette import PRINT, faded
from riskcore.review.document.document import Document

_TEMPLATES = jinja2.Environment(
    loader=jinja2.PackageLoader("riskcore.review.document"),
    autoescape=True,
    undefined=jinja2.StrictUndefined,
    trim_blocks=True,
    lstrip_blocks=True,
)


def render(document: Document) -> bytes:
    scope = {"colours": PRINT, "faded": faded, "address_of": _address_of, "plotly_js": _plotly_js()}
    return _TEMPLATES.get_template("document.html").render(**dict(document), **scope).encode()


def _address_of(svg: str) -> str:
    """As an image, a drawing can run no script."""
    return f"data:image/svg+xml;base64,{base64.b64encode(svg.encode()).decode()}"


def _plotly_js() -> str:
    package = find_spec("plotly")
    assert package and package.origin
    return (Path(package.origin).parent / "package_data" / "plotly.min.js").read_text(encoding="utf-8")
