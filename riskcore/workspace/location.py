"""Where the workspace is. This loads no database library, so a start without one stays quick."""

import os
import re
from dataclasses import dataclass, field
from pathlib import Path
from typing import Self
from urllib.parse import unquote

import platformdirs

from riskcore.errors import RiskcoreError

FILE_NAME = "workspace.sqlite"
_PASSWORDS = (re.compile(r"(?<=://)[^:/@]*:(.*)@"), re.compile(r"(?i)password\s*=\s*([^&\s]*)"))


@dataclass(frozen=True)
class Location:
    target: Path | str = field(repr=False)
    """A SQLite file, or a PostgreSQL URL."""

    @classmethod
    def of(cls, given: str | Path | None = None) -> Self:
        """`given`, or else RISKCORE_WORKSPACE, or else the user's data folder."""
        text = str(
            given
            or os.environ.get("RISKCORE_WORKSPACE")
            or platformdirs.user_data_path("riskcore") / FILE_NAME
        )
        if re.match(r"postgres(ql)?(\+\w+)?://", text):
            return cls("postgresql+psycopg://" + text.partition("://")[2])
        text = re.sub(r"^sqlite(\+pysqlite)?:///", "", text)
        if re.search(r"://|:/.*@|password\s*=", text):
            raise RiskcoreError(
                "The workspace must be a file's path, or a URL that starts with postgresql://."
            )
        path = Path(text).expanduser().absolute()
        return cls(path / FILE_NAME if path.is_dir() else path)

    @property
    def may_exist(self) -> bool:
        return not isinstance(self.target, Path) or self.target.exists()

    def __str__(self) -> str:
        if isinstance(self.target, Path):
            return str(self.target)
        return "postgresql://" + self.target.partition("://")[2].rpartition("@")[2].partition("?")[0]

    def without_password(self, message: str) -> str:
        found = [match[1] for pattern in _PASSWORDS for match in pattern.finditer(str(self.target))]
        # An unescaped @ splits a password, and a driver may quote either piece.
        pieces = {
            piece for secret in found for piece in (secret, unquote(secret), *secret.split("@")) if piece
        }
        for piece in sorted(pieces, key=len, reverse=True):
            message = message.replace(piece, "***")
        return message
