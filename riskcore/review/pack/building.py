"""A review as one document, which all three forms of the pack render."""

from riskcore.review.document.document import Document
from riskcore.review.document.rendering import render
from riskcore.review.occurrences import sections as of_occurrences
from riskcore.review.pack import closing, first_page, sections, sheets
from riskcore.review.report import Report, SignOff, figures_of
from riskcore.review.review import Review
from riskcore.review.sentences.notices import INVENTED
from riskcore.review.sentences.verdict import verdict
from riskcore.version import __version__


def document_of(review: Review, sign_off: SignOff | None = None) -> Document:
    return Document(
        title=first_page.title(review),
        owner=review.settings.airline,
        mark=INVENTED if review.known.invented else "",
        footer=f"riskcore {__version__} · profile {review.profile.name} · input {review.known.fingerprint}",
        front=first_page.blocks_of(review, sign_off),
        sections=[
            *first_page.overflow(review),
            *of_occurrences.sections(review.monitoring),
            *sections.of_birds(review),
            *closing.sections(review, sign_off),
        ],
        sheets=[*sheets.of(review, sign_off), *of_occurrences.sheets(review.monitoring)],
    )


def report_of(review: Review, sign_off: SignOff) -> Report:
    return Report(
        month=review.month,
        verdict=verdict(review),
        findings=review.findings,
        grave_events=review.grave_events,
        figures=figures_of(review),
        document=document_of(review, sign_off),
        sign_off=sign_off,
    )


def build_pack(shown: Review | Report, form: str) -> bytes:
    """A signed month's pack is the document that was signed."""
    return render(shown.document if isinstance(shown, Report) else document_of(shown), form)
