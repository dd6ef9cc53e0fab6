"""One review, in any of the three forms."""

from riskcore.review.document.rendering import render
from riskcore.review.pack.contents import document
from riskcore.review.review import Review


def build_pack(review: Review, form: str) -> bytes:
    return render(document(review), form)
