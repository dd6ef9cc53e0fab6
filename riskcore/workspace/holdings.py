"""Where the figures come from: some files, the workspace, or the demo."""

from dataclasses import dataclass, field, replace
from typing import TYPE_CHECKING, Self

from riskcore.birdstrike.actions.register import Entry
from riskcore.birdstrike.assessment import fitted_profile
from riskcore.birdstrike.profile import Profile
from riskcore.dataset.dataset import Dataset
from riskcore.demo import airline
from riskcore.errors import RiskcoreError
from riskcore.ingest.account import Account
from riskcore.ingest.reading import Reading
from riskcore.occurrences.hazards import HazardEntry
from riskcore.review.findings.grave_events import SignedEvents
from riskcore.review.report import Report
from riskcore.review.review import Review, Settings, build_review
from riskcore.workspace.location import Location
from riskcore.workspace.user import User

if TYPE_CHECKING:
    from riskcore.workspace.contents import Adjustment
    from riskcore.workspace.database import Workspace


@dataclass(frozen=True, eq=False)
class Holdings:
    """A dataset, and what goes with it."""

    dataset: Dataset
    settings: Settings = field(default_factory=Settings)
    register: tuple[Entry, ...] = ()
    account: Account = field(default_factory=Account)
    workspace: "Workspace | None" = None
    """Where the dataset is stored, if it is."""
    hazards: tuple[HazardEntry, ...] = ()

    @property
    def profile(self) -> Profile:
        return fitted_profile(self.settings.profile, self.dataset.counts)

    def between(self, first: str | None, last: str | None) -> Self:
        return replace(self, dataset=self.dataset.between(first, last))

    def review(self, month: str | None = None, seen: SignedEvents | None = None) -> Review:
        """With today's figures, whether or not the month is signed. `seen` saves reading `events_seen`."""
        seen = self.events_seen() if seen is None else seen
        return build_review(self.dataset, month, self.settings, self.register, self.hazards, seen)

    def events_seen(self) -> SignedEvents:
        if self.workspace is None:
            return {}
        from riskcore.workspace.signing import events_seen

        return events_seen(self.workspace)

    def signed_review(self, month: str) -> Report | None:
        if self.workspace is None:
            return None
        from riskcore.workspace.signing import signed_review

        return signed_review(self.workspace, month)


def from_files(reading: Reading) -> Holdings:
    dataset, account = reading.joined()
    return Holdings(dataset, account=account)


def from_demo() -> Holdings:
    return Holdings(airline.demo_dataset(), airline.SETTINGS, airline.REGISTER, hazards=airline.HAZARDS)


def from_workspace_or_demo(
    location: Location, required: bool = False, adjusted: "Adjustment | None" = None
) -> Holdings:
    """One that the user has named is `required`: a slip in its name must not give the demo's figures."""
    if location.may_exist:
        from riskcore.workspace.contents import overview, stored_dataset

        workspace = open_workspace(location)
        if dataset := stored_dataset(workspace, adjusted):
            kept = overview(workspace)
            return Holdings(dataset, kept.settings, kept.register, workspace=workspace, hazards=kept.hazards)
    if required:
        fault = "holds no data" if location.may_exist else "is not there"
        raise RiskcoreError(
            f"The workspace {location} {fault}. Check its name, or import some files into it."
        )
    return from_demo()


def open_workspace(location: Location, user: User | None = None) -> "Workspace":
    from riskcore.workspace.database import Workspace

    return Workspace(location, user or User.local())
