"""One document, in any of three forms. Each form's library is loaded only when it is asked for."""

from importlib import import_module
from pathlib import Path

from riskcore.errors import RiskcoreError
from riskcore.review.document.document import Document

MEDIA_TYPES = {
    "pdf": "application/pdf",
    "html": "text/html",
    "xlsx": "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet",
}


def form_of(path: Path) -> str:
    form = path.suffix.lower().removeprefix(".")
    if form not in MEDIA_TYPES:
        raise RiskcoreError(f"{path.name} is no form of the pack. End the name in .pdf, .html or .xlsx.")
    return form


def render(document: Document, form: str) -> bytes:
    return import_module(f"riskcore.review.document.as_{form}").render(document)
