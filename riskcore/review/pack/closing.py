"""The sections that end every pack: the actions, what the data lacks, the method and the sign-off."""

from riskcore.dataset.completeness import alarms, all_notes
from riskcore.review import calculation, headings
from riskcore.review.document.blocks import Block, Bullets, Form, heading, text
from riskcore.review.document.document import Section
from riskcore.review.document.tables import table
from riskcore.review.headings import only
from riskcore.review.report import SignOff
from riskcore.review.review import Review
from riskcore.review.sentences.data import WHY_CLASSIFY
from riskcore.review.sentences.level import METHOD
from riskcore.review.sentences.notices import DISCLAIMER, FINDINGS_METHOD
from riskcore.review.sentences.register import register_status
from riskcore.review.sentences.watchlist import FLAG_METHOD
from riskcore.version import __version__
from riskcore.wording import counted


def sections(review: Review, sign_off: SignOff | None) -> list[Section]:
    return [
        Section(title="Actions", blocks=_actions(review)),
        Section(title="Data completeness", blocks=_completeness(review)),
        # So that no page holds signatures alone.
        Section(title="Method", blocks=_method(review), stays_with_next=True),
        Section(title="Sign-off", blocks=[Form(fields=signatures(review, sign_off))]),
    ]


def data_notes(review: Review) -> list[str]:
    """What the whole history lacks."""
    history = [*alarms(review.known), *all_notes(review.known)] if review.has_birds else []
    gaps = [f"This month has {counted(len(review.gaps), 'gap')}, listed among the findings."] * bool(
        review.gaps
    )
    return [*gaps, *history] or ["No gap in the data was found."]


def provenance(review: Review) -> dict[str, str]:
    return {
        "Profile": review.profile.name,
        "Product": f"riskcore {__version__}",
        "Input fingerprint": review.known.fingerprint,
    }


def signatures(review: Review, signed: SignOff | None) -> dict[str, str]:
    return {
        "Attendees": signed.attendees if signed else "",
        "Decisions": signed.decisions if signed else "",
        **({"Gaps acknowledged": "\n".join(signed.acknowledged if signed else ())} if review.gaps else {}),
        "Signed by": signed.signed_by if signed else "",
        "Signed on": f"{signed.signed_at:%Y-%m-%d %H:%M} UTC" if signed else "",
    }


def _actions(review: Review) -> list[Block]:
    register = review.actions.assign(
        status=review.actions["status"].mask(review.actions["overdue"], "overdue")
    )
    columns = ("action", "aerodromes", "owner", "due", "status", "cost", "level_before", "level_after")
    return [
        text(register_status(review)),
        table(register, only(headings.REGISTER, *columns), 15),
        table(register[register["finding"] != ""], only(headings.REGISTER, "action", "finding"), 6),
    ]


def _completeness(review: Review) -> list[Block]:
    content: list[Block] = [Bullets(lines=data_notes(review))]
    if len(review.to_classify):
        waiting = table(review.to_classify, headings.RECORDS, 8)
        content += [heading("Records still to classify"), text(WHY_CLASSIFY), waiting]
    return content


def _method(review: Review) -> list[Block]:
    content: list[Block] = [text(FINDINGS_METHOD)]
    if review.current:
        columns = only(headings.CALCULATION, "severity", "formula", "rate", "index", "tolerability")
        worked = table(calculation.calculation(review.current, review.profile), columns)
        content += [text(METHOD), worked, text(FLAG_METHOD)]
    return [*content, text(DISCLAIMER), Form(fields=provenance(review))]
