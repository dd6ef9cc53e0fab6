"""The event tree: four stages of defence, and then the spread."""

from dataclasses import dataclass

from riskcore.inputs import Inputs, Probability

STAGES = {
    "prevent_impact": "Prevent the impact",
    "remove_cause": "Remove its cause",
    "stop_development": "Stop it developing",
    "stop_chain": "Stop the chain",
}
_HELD = ("No impact", "Cause removed", "Initiation goes no further", "Chain stopped at one sector")
_UNCHECKED = ("Dies out at one sector", "Part of the store lost", "Whole store lost")


class Defences(Inputs):
    """The chance that each stage works, given that those before it failed.

    The stages are those of Ilyin, Sevryukov, Kozlov and Ladanov. One that is left out never works.
    """

    prevent_impact: Probability = 0.0
    remove_cause: Probability = 0.0
    stop_development: Probability = 0.0
    stop_chain: Probability = 0.0


@dataclass(frozen=True)
class Branch:
    outcome: str
    stages_failed: int
    share: float
    """Of the threats that come this far, the share that takes this branch."""
    chance: float


def event_tree(threat: float, defences: Defences, spread: tuple[float, float, float]) -> tuple[Branch, ...]:
    """Every way that a threat can end; the chances add up to `threat`.

    `spread` holds the chances that an unchecked accident takes one sector, some, or all.
    """
    branches = []
    for failed, (stage, outcome) in enumerate(zip(STAGES, _HELD, strict=True)):
        works = getattr(defences, stage)
        branches.append(Branch(outcome, failed, works, threat * works))
        threat *= 1 - works
    unchecked = zip(_UNCHECKED, spread, strict=True)
    return (*branches, *(Branch(outcome, len(STAGES), share, threat * share) for outcome, share in unchecked))
