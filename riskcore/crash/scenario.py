"""A site with everything that flies near it."""

import math
from typing import Annotated, Self, TypeVar

from pydantic import Field, model_validator

from riskcore import rounding
from riskcore.crash.airfields import Airfield
from riskcore.crash.area import Site
from riskcore.crash.sources import Airway, Breakup, Chance, Disorientation, Runway, Source, Uncontrolled
from riskcore.inputs import Inputs
from riskcore.wording import listing

MOST_ROWS = 5_000

Row = TypeVar("Row")
Rows = Annotated[tuple[Row, ...], Field(max_length=MOST_ROWS)]


class Scenario(Inputs):
    """The content of a scenario file: `[site]`, and any number of each other table."""

    site: Site
    airway: Rows[Airway] = ()
    runway: Rows[Runway] = ()
    breakup: Rows[Breakup] = ()
    uncontrolled: Rows[Uncontrolled] = ()
    disorientation: Rows[Disorientation] = ()
    airfield: Rows[Airfield] = ()

    @property
    def sources(self) -> tuple[Source, ...]:
        return (*self.airway, *self.runway, *self.breakup, *self.uncontrolled, *self.disorientation)

    @property
    def runways_without_airfield(self) -> tuple[Runway, ...]:
        return tuple(each for each in self.runway if each.airfield is None and each.operations_per_year > 0)

    @property
    def uncounted_airfields(self) -> tuple[Airfield, ...]:
        """Those near enough to matter that no runway with traffic is known to belong to."""
        if len(self.airfield) == 1 and self.runways_without_airfield:
            return ()
        covered = {runway.airfield for runway in self.runway if runway.operations_per_year > 0}
        return tuple(field for field in self.airfield if field.must_be_counted and field.name not in covered)

    @model_validator(mode="after")
    def _chances_are_probabilities(self) -> Self:
        for source in self.sources:
            for chance in source.chances(self.site):
                if chance.probability > 1:
                    raise ValueError(self._impossible(source, chance))
        return self

    @model_validator(mode="after")
    def _runways_name_listed_airfields(self) -> Self:
        names = dict.fromkeys(field.name for field in self.airfield)
        for runway in self.runway:
            if runway.airfield is not None and runway.airfield not in names:
                choice = f"use {listing(names, conjunction='or')}" if names else "list it"
                raise ValueError(
                    f'{self._place(runway)}, airfield: "{runway.airfield}" is not a listed airfield; '
                    f"{choice}, or leave it out"
                )
        return self

    def _impossible(self, source: Source, chance: Chance) -> str:
        value = getattr(source, chance.key)
        end, rounded = ("most", rounding.down) if value > chance.limit else ("least", rounding.up)
        # A hair inside, since at the limit itself the last binary digit decides.
        limit = rounded(chance.limit * (1 + math.copysign(1e-12, chance.limit - value)), 4)
        return (
            f"{self._place(source)}, {chance.key}: {value:,g} makes a conditional probability exceed 1; "
            f"for this site it must be at {end} {limit:,.12g}"
        )

    def _place(self, source: Source) -> str:
        return f'{source.kind} {getattr(self, source.kind).index(source) + 1} ("{source.name}")'
