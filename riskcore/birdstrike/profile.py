"""A profile: the matrix, and the pyramid by which milder events imply graver ones."""

from typing import Literal, Self

import numpy as np
from numpy.typing import NDArray
from pydantic import field_validator, model_validator

from riskcore.errors import RiskcoreError
from riskcore.inputs import Inputs, Name, Positive
from riskcore.matrix import Matrix
from riskcore.wording import listing

PAPER_INCIDENT_SHARE = 0.05


class Pyramid(Inputs):
    """How many events of each class occur together. The default is the paper's, for Russian airlines."""

    catastrophes: Positive = 1
    accidents: Positive = 1.7
    serious_incidents: Positive = 17
    incidents: Positive = 803

    @model_validator(mode="after")
    def _widens_downwards(self) -> Self:
        if not self.catastrophes <= self.accidents <= self.serious_incidents <= self.incidents:
            raise ValueError("each milder class must be at least as common as the graver one above it")
        return self


class Profile(Matrix):
    """Everything that turns counts into a level."""

    name: Name = "custom"
    pyramid: Pyramid | None = None
    incident_share: float | Literal["estimated"] | None = None
    """Incidents for each strike that went no further."""
    equation_9_as_printed: bool = False

    @field_validator("incident_share", mode="before")
    @classmethod
    def _a_share(cls, share: object) -> object:
        is_share = isinstance(share, int | float) and not isinstance(share, bool) and 0 <= share <= 1
        if not (is_share or share in (None, "estimated")):
            raise ValueError(f'{share} is not allowed; it must be from 0 to 1, or "estimated"')
        return share

    @property
    def share(self) -> float:
        """Incidents for each strike that went no further: the profile's own, or else the paper's 0.05."""
        return self.incident_share if isinstance(self.incident_share, float) else PAPER_INCIDENT_SHARE

    def fitted(self, strikes: float, incidents: float) -> Self:
        """This profile with an "estimated" incident share worked out from the totals."""
        if self.incident_share != "estimated":
            return self
        # Half an incident stands in for none, so that a clean record does not imply zero risk.
        share = min(1.0, max(incidents, 0.5) / strikes) if strikes else PAPER_INCIDENT_SHARE
        return self.changed(incident_share=float(share))

    def terms(self) -> list[NDArray[np.float64]]:
        """For each severity, the rows of coefficients on the five counts whose largest sum is its events.

        Guziy and Kostina (2022), equations 5 to 9. The paper's own coefficients are rounded as it rounds
        them.
        """
        if self.pyramid is None and self.incident_share is None:
            from_incidents, from_strikes = [0.021, 0.002, 0.0012], [0.001, 0.0001, 0.00006]
            accidents_per_serious, catastrophes_per_serious, catastrophes_per_accident = 0.1, 0.06, 0.6
        else:
            pyramid = self.pyramid or Pyramid()
            graver = (pyramid.serious_incidents, pyramid.accidents, pyramid.catastrophes)
            from_incidents = [events / pyramid.incidents for events in graver]
            from_strikes = [self.share * coefficient for coefficient in from_incidents]
            accidents_per_serious = pyramid.accidents / pyramid.serious_incidents
            catastrophes_per_serious = pyramid.catastrophes / pyramid.serious_incidents
            catastrophes_per_accident = pyramid.catastrophes / pyramid.accidents
        if self.equation_9_as_printed:
            catastrophes_per_serious, from_strikes[2] = catastrophes_per_accident, 0
        strike, incident, serious, accident, catastrophe = np.eye(5)
        implied = [i * incident + s * strike for i, s in zip(from_incidents, from_strikes, strict=True)]
        terms = (
            [strike],
            [incident, self.share * strike],
            [serious, implied[0]],
            [accident, accidents_per_serious * serious, implied[1]],
            [
                catastrophe,
                catastrophes_per_accident * accident,
                catastrophes_per_serious * serious,
                implied[2],
            ],
        )
        return [np.array(rows) for rows in terms]


PROFILES = {
    "default": Profile(name="default"),
    "as-printed": Profile(name="as-printed", equation_9_as_printed=True),
    "icao": Profile(name="icao", cells={"1B": "tolerable"}, cell_names="icao"),
}


def as_profile(profile: Profile | str) -> Profile:
    """A profile, or the shipped one of that name."""
    if isinstance(profile, Profile):
        return profile
    if profile not in PROFILES:
        raise RiskcoreError(f'There is no profile "{profile}". Choose {listing(PROFILES, conjunction="or")}.')
    return PROFILES[profile]
