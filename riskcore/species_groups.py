"""The groups that struck species are sorted into, and what is known of each before any record is read.

Damage shares are those of the FAA National Wildlife Strike Database, 1990 to 2026 (352,419 reports, all civil
aircraft), worked out from the per-species counts in joshgreenman1973/faa-wildlife-strikes. The grouping and
the usual sizes are this project's. "Other birds" borrow the share of unknown birds, and "other animals" that
of small mammals.
"""

import difflib
from typing import Annotated, NamedTuple

from pydantic import AfterValidator

from riskcore.wording import listing

SMALL, MEDIUM, LARGE = range(3)


class Traits(NamedTuple):
    damage_share: float
    sizes: tuple[int, ...]
    """What a crew that did not know the species would call it."""
    faa_codes: tuple[str, ...]
    """How its codes begin. The longest that fits wins."""
    flies: bool = True


NAMED = {
    "deer and livestock": Traits(0.818, (LARGE,), ("1G",), flies=False),
    "vultures": Traits(0.519, (MEDIUM, LARGE), ("K1",)),
    "waterfowl": Traits(0.361, (MEDIUM, LARGE), ("J",)),
    "cormorants, pelicans, loons and grebes": Traits(0.354, (MEDIUM, LARGE), ("E1", "F1", "H2", "H4", "H5")),
    "cranes, coots and rails": Traits(0.2, (MEDIUM, LARGE), ("M",)),
    "game birds": Traits(0.187, (MEDIUM, LARGE), ("L",)),
    "hawks, eagles and ospreys": Traits(0.157, (MEDIUM, LARGE), ("K",)),
    "gulls and terns": Traits(0.111, (MEDIUM, LARGE), ("NE",)),
    "herons and egrets": Traits(0.096, (MEDIUM, LARGE), ("I",)),
    "crows": Traits(0.079, (MEDIUM,), ("YM",)),
    "owls": Traits(0.041, (SMALL, MEDIUM), ("R",)),
    "pigeons and doves": Traits(0.029, (SMALL, MEDIUM), ("O",)),
    "small mammals": Traits(0.026, (SMALL, MEDIUM), ("1A", "1D", "1E", "1F"), flies=False),
    "starlings and blackbirds": Traits(0.019, (SMALL,), ("YL", "ZT")),
    "waders": Traits(0.017, (SMALL, MEDIUM), ("N",)),
    "other perching birds": Traits(0.017, (SMALL,), ("X", "Y", "Z")),
    "falcons": Traits(0.011, (SMALL, MEDIUM), ("K5",)),
    "bats": Traits(0.007, (SMALL,), ("1C",)),
    "swallows and swifts": Traits(0.005, (SMALL,), ("YI", "T1")),
    "other birds": Traits(0.043, (SMALL, MEDIUM), ("G", "H", "P", "Q", "S", "T", "V", "W")),
    "other animals": Traits(0.026, (SMALL, MEDIUM), ("1", "2"), flies=False),
}
UNKNOWN = "unknown"
UNIDENTIFIED = {
    "unknown, small": Traits(0.026, (SMALL,), ("UNKBS",)),
    "unknown, medium": Traits(0.117, (MEDIUM,), ("UNKBM",)),
    "unknown, large": Traits(0.366, (LARGE,), ("UNKBL",)),
    UNKNOWN: Traits(0.043, (SMALL, MEDIUM, LARGE), ("UNK",)),
}
TRAITS = NAMED | UNIDENTIFIED
GROUPS = tuple(TRAITS)
"""The named groups come first."""


def checked_group(typed: str) -> str:
    """A group's name, which may be cut to one of its words where only one group has it: "gulls"."""
    wanted = typed.strip().casefold()
    fits = [group for group in GROUPS if wanted in group.replace(",", "").split()]
    if wanted in GROUPS or len(fits) == 1:
        return wanted if wanted in GROUPS else fits[0]
    near = fits or difflib.get_close_matches(wanted, GROUPS, n=2) or GROUPS
    choices = listing((f'"{group}"' for group in near), len(GROUPS), "or")
    raise ValueError(f'"{typed[:60]}" is not a species group; choose {choices}')


SpeciesGroup = Annotated[str, AfterValidator(checked_group)]
