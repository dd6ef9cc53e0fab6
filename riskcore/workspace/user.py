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
        except (ImportError, KeyError, OSError):  # on Windows, it falls back on a module that is not there
            return cls("local user")
