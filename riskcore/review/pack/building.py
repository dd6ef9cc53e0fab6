"""One review, in any of the three forms. Each form's library is loaded only when it is asked for."""

from importlib import import_module
from pathlib import Path

from riskcore.errors import RiskcoreError
from riskcore.review.review import Review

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


def build_pack(review: Review, form: str) -> bytes:
    return import_module(f"riskcore.review.pack.as_{form}").render(review)
