"""Who is using the workspace."""

import getpass
from dataclasses import dataclass
from typing import Self


@dataclass(frozen=True)
class User:
    name: str
    may_edit: bool = True

    @classmethod
    def local(cls) -> Self:
        """Whoever is logged in to this computer."""
        try:
            return cls(getpass.getuser())
        except (KeyError, OSError):
            return cls("local user")
