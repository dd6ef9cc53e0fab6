"""The chance that fragments, shock or heat set a sector off, from the user's chance for each."""

from typing import Self

from pydantic import model_validator

from riskcore.inputs import Inputs, Probability
from riskcore.wording import listing

_JOINT = ("fragment_shock", "fragment_heat", "shock_heat", "all_three")
_ROUNDING = 1e-12


class Effects(Inputs):
    """The three effects are independent unless all four joint chances are given."""

    fragment: Probability
    shock: Probability
    heat: Probability
    fragment_shock: Probability | None = None
    fragment_heat: Probability | None = None
    shock_heat: Probability | None = None
    all_three: Probability | None = None

    @model_validator(mode="after")
    def _is_consistent(self) -> Self:
        missing = [key for key in _JOINT if getattr(self, key) is None]
        if len(missing) == len(_JOINT):
            return self
        if missing:
            raise ValueError(f"give {listing(missing)} too, or leave out all four joint chances")
        for pair in _JOINT[:3]:
            for part, whole in [*((pair, single) for single in pair.split("_")), ("all_three", pair)]:
                if getattr(self, part) > getattr(self, whole) * (1 + _ROUNDING):
                    raise ValueError(
                        f"the joint chances are inconsistent: {part} is {getattr(self, part):g}, "
                        f"but it cannot be more than {whole}, which is {getattr(self, whole):g}"
                    )
        parts = self._parts()
        for single in ("fragment", "shock", "heat"):
            if (alone := parts[f"{single} alone"]) < -_ROUNDING * getattr(self, single):
                raise ValueError(
                    f"the joint chances are inconsistent: they leave {single} alone a chance of {alone:.3g}. "
                    f"Raise {single} or all_three, or lower the pairs that hold {single}"
                )
        if (total := sum(parts.values())) > 1 + _ROUNDING:
            raise ValueError(
                f"the joint chances are inconsistent: they make the chance of any effect {total:.6g}, "
                "which is more than 1. Raise the pairs, or lower the single chances or all_three"
            )
        return self

    @property
    def independent(self) -> bool:
        return self.all_three is None

    def union(self) -> float:
        """The chance of at least one effect. Sevryukov, Ilyin and Kozlov, equation 6."""
        return min(1.0, sum(self.combinations().values()))

    def combinations(self) -> dict[str, float]:
        """The chances of the seven ways, each excluding the rest, in which at least one effect acts."""
        return {name: max(0.0, chance) for name, chance in self._parts().items()}

    def _parts(self) -> dict[str, float]:
        p1, p2, p3 = self.fragment, self.shock, self.heat
        products = (p1 * p2, p1 * p3, p2 * p3, p1 * p2 * p3)
        p12, p13, p23, p123 = products if self.independent else (getattr(self, key) for key in _JOINT)
        return {
            "fragment alone": p1 - p12 - p13 + p123,
            "shock alone": p2 - p12 - p23 + p123,
            "heat alone": p3 - p13 - p23 + p123,
            "fragment and shock only": p12 - p123,
            "fragment and heat only": p13 - p123,
            "shock and heat only": p23 - p123,
            "all three": p123,
        }
