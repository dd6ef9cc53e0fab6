"""The Markov chain over intact, damaged and lost, solved in closed form.

Intact and damaged form a 2 × 2 block whose eigenvalues are 1 − p·slow and 1 − p·fast. Working from them
costs the same at any horizon, and keeps its digits when p is tiny.
"""

import math
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple


class Transitions(NamedTuple):
    """Probabilities a sortie: intact to lost, intact to damaged, and damaged to intact."""

    loss: float
    damage: float
    repair: float

    @property
    def stays_intact(self) -> float:
        return max(1 - self.loss - self.damage, 0)

    @property
    def stays_damaged(self) -> float:
        return 1 - self.repair


class States(NamedTuple):
    intact: float
    damaged: float
    lost: float


class _Modes(NamedTuple):
    slow: float
    fast: float
    slow_weight: float
    fast_weight: float


@dataclass(frozen=True)
class Chain:
    """The chain's proportions. Its methods take `loss`, the probability p of a loss on one sortie."""

    damage_ratio: float
    repair_share: float

    def transitions(self, loss: float) -> Transitions:
        damage = self.damage_ratio * loss
        return Transitions(loss, damage, self.repair_share * damage)

    def risk(self, loss: float, sorties: int) -> float:
        """The probability of not being intact after `sorties`, having started intact."""
        slow, fast, slow_weight, fast_weight = self._modes
        risk = slow_weight * _decay(loss * slow, sorties) + fast_weight * _decay(loss * fast, sorties)
        return min(risk, 1)

    def states(self, loss: float, sorties: int) -> States:
        slow, fast, _, _ = self._modes
        spread = _decay(loss * fast, sorties) - _decay(loss * slow, sorties)
        risk = self.risk(loss, sorties)
        damaged = min(max(self.damage_ratio * spread / (fast - slow), 0), risk)
        return States(1 - risk, damaged, risk - damaged)

    def riskiest_loss(self, sorties: int) -> float:
        """The `loss` up to which `risk` rises.

        That is where the chain ends, at (1 + k)p = 1, unless the horizon is even. Then the risk is concave,
        and may peak sooner, because aircraft damaged at once come back repaired.
        """
        largest = 1 / (1 + self.damage_ratio)
        if sorties % 2:
            return largest
        slow, fast, slow_weight, fast_weight = self._modes
        balance = (slow_weight * slow / (fast_weight * fast)) ** (1 / (sorties - 1))
        return min((1 + balance) / (fast + balance * slow), largest)

    @cached_property
    def _modes(self) -> _Modes:
        """The roots of μ² − (1 + k + rk)μ + rk, and their weights in P(intact), free of cancellation."""
        damage, repair = self.damage_ratio, self.repair_share * self.damage_ratio
        net = 1 + damage - repair
        gap = math.sqrt(net**2 + 4 * repair * damage)
        fast = (1 + damage + repair + gap) / 2
        slow_weight = 2 * repair * damage / (gap * (gap + net))
        return _Modes(repair / fast, fast, slow_weight, 1 - slow_weight)


def _decay(rate: float, steps: int) -> float:
    """1 − (1 − rate)^steps."""
    return -math.expm1(steps * math.log1p(-rate)) if rate < 1 else 1 - (1 - rate) ** steps
