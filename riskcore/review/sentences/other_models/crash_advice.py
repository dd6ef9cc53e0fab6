"""Restrictions and sensitivities in sentences. A limit is always rounded to its safe side."""

from collections.abc import Sequence
from decimal import Decimal

from riskcore import rounding
from riskcore.crash.assessment import Assessment
from riskcore.crash.restriction import Restriction, common_cut, restrictions
from riskcore.crash.sensitivity import STEP, Sensitivity
from riskcore.crash.units import DISTANCE, System, spoken
from riskcore.wording import figure, listing, percent, sentence

_MOST_REMEDIES = 6
_DEEP_CUT, _LEAST_KEPT = 0.99, 1e-10


def remedies(assessment: Assessment, system: System = "Metric") -> list[str]:
    """The ways to meet the threshold, the mildest first, then the sources for which nothing is enough."""
    needed = restrictions(assessment)
    enough = sorted((each for each in needed if each.is_enough), key=lambda each: each.traffic_cut or 0)
    options = [remedy(each, system) for each in enough[:_MOST_REMEDIES]]
    if len(needed) > 1:
        options.append(f"cut the traffic of every source by {_cut(common_cut(assessment))}")
    lines = [f"Or {option}." if rank else f"{sentence(option)}." for rank, option in enumerate(options)]
    if needed and not enough:
        lines.insert(0, "No change to any one source is enough.")
    if enough and (futile := [each.source.name for each in needed if not each.is_enough]):
        lines.append(
            f"No change to {listing(futile, conjunction='or')} is enough on its own: "
            "the other sources exceed the threshold without it."
        )
    return lines


def remedy(restriction: Restriction, system: System = "Metric") -> str:
    """A restriction that is enough, as a clause."""
    source = restriction.source
    assert restriction.traffic_cut is not None and restriction.traffic_allowed is not None
    allowed = figure(rounding.down(restriction.traffic_allowed))
    cut = f"cut {source.name} by {_cut(restriction.traffic_cut)}, to {allowed} {spoken(source.traffic_key)}"
    if restriction.offset_m is None or restriction.move_m is None:
        return cut
    move, offset = (_distance(metres, system) for metres in (restriction.move_m, restriction.offset_m))
    return f"{cut}, or move it {move} further out, to {offset} from the site"


def most_telling(assessment: Assessment, ranked: Sequence[Sensitivity]) -> str:
    """Which input matters most. Inputs of one source that tie for first are named together."""
    if not ranked:
        return f"No input changes the total when it moves by {percent(STEP)}."
    first, total = ranked[0], assessment.total.per_year
    tied = [spoken(each.key) for each in ranked if each.owner is first.owner and each.swing == first.swing]
    size = percent(first.swing / total) if first.swing < total else f"{figure(first.swing)} crashes a year"
    verb, which = ("matters", "it") if len(tied) == 1 else ("matter", "one")
    return (
        f"The {listing(tied)} of {first.owner.name} {verb} most: "
        f"changing {which} by {percent(STEP)} moves the total by up to {size}."
    )


def _cut(share: float) -> str:
    """A deep cut takes the digits that show what is kept: 99.945%."""
    if share <= _DEEP_CUT:
        return percent(rounding.up(share), 3)
    kept = rounding.down(1 - share, 2) if 1 - share > _LEAST_KEPT else 0
    return f"{(100 - 100 * Decimal(repr(kept))).normalize():f}%"


def _distance(metres: float, system: System) -> str:
    unit = DISTANCE.unit(system)
    return f"{figure(rounding.up(metres / unit.size))} {unit.symbol}"
