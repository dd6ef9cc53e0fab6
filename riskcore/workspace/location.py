"""Where the workspace is. This loads no database library, so a start without one stays quick."""

import os
import re
from dataclasses import dataclass, field
from pathlib import Path
from typing import Self
from urllib.parse import quote, unquote, unquote_plus, urlencode

import platformdirs

from riskcore.errors import RiskcoreError

FILE_NAME = "workspace.sqlite"

# At most one @, with no / or ? before it: anything else could be read in two ways.
_URL = re.compile(
    r"(?:(?P<user>[^:@/?]*)(?::(?P<password>[^@/?]*))?@)?"
    r"(?P<address>(?:\[[0-9A-Fa-f:.]+\]|[\w.%-]*)(?::[0-9]{1,5})?)"
    r"(?:/(?P<database>[^@/?:&=]*))?"
    r"(?:\?(?P<options>[^@]*))?"
)
# libpq's own. Any other word is likelier to be the rest of a password that holds an &.
_OPTION = re.compile(
    r"(host|hostaddr|port|dbname|user|password|passfile|service|options|channel_binding|connect_timeout"
    r"|client_encoding|(fallback_)?application_name|keepalives(_idle|_interval|_count)?|tcp_user_timeout"
    r"|require_auth|requirepeer|target_session_attrs|load_balance_hosts|krbsrvname|gss(encmode|lib|delegation)"
    r"|ssl(mode|cert|certmode|key|password|rootcert|crl|crldir|sni|negotiation|_m(in|ax)_protocol_version))=.*"
)


@dataclass(frozen=True)
class Location:
    target: Path | str = field(repr=False)
    """A SQLite file, or a PostgreSQL URL that can be read in only one way."""
    shown: str = ""
    """The URL without its user, password and options."""
    secrets: tuple[str, ...] = field(default=(), repr=False)

    @classmethod
    def of(cls, given: str | Path | None = None) -> Self:
        """`given`, or else RISKCORE_WORKSPACE, or else the user's data folder."""
        text = str(
            given
            or os.environ.get("RISKCORE_WORKSPACE")
            or platformdirs.user_data_path("riskcore") / FILE_NAME
        )
        if scheme := re.match(r"\s*postgres(ql)?(\+\w+)?://", text, re.IGNORECASE):
            return cls._of_url(text[scheme.end() :].strip())
        text = re.sub(r"^sqlite(\+pysqlite)?:///", "", text)
        if re.search(r"://|(?<!^[a-z]):/.*@|^[^/\\]*:(?![/\\]).*@|password\s*=", text, re.IGNORECASE):
            raise RiskcoreError(
                "The workspace must be a file's path, or a URL that starts with postgresql://."
            )
        path = Path(text).expanduser().absolute()
        return cls(path / FILE_NAME if path.is_dir() else path)

    @classmethod
    def _of_url(cls, text: str) -> Self:
        match = _URL.fullmatch(text)
        url = match.groupdict("") if match else {}
        stated = url["options"].split("&") if url.get("options") else []
        if not url or not all(map(_OPTION.fullmatch, stated)):
            raise RiskcoreError(
                "The workspace URL cannot be read with certainty, so no connection was tried. Write "
                "postgresql://USER:PASSWORD@HOST:PORT/DATABASE. In a user's name or a password, escape "
                "@ as %40, / as %2F, ? as %3F, & as %26 and % as %25."
            )
        options = [(name, unquote_plus(value)) for name, value in (pair.split("=", 1) for pair in stated)]
        user, password = unquote(url["user"]), unquote(url["password"])
        login = ":".join(quote(word, safe="") for word in (user, password)).removesuffix(":")
        place = f"{url['address']}/{url['database']}"
        secrets = [password, url["password"], *(value for name, value in options if "password" in name)]
        return cls(
            f"postgresql+psycopg://{login and login + '@'}{place}?{urlencode(options)}".removesuffix("?"),
            f"postgresql://{place}",
            tuple(sorted(filter(None, secrets), key=len, reverse=True)),
        )

    @property
    def may_exist(self) -> bool:
        return not isinstance(self.target, Path) or self.target.exists()

    def __str__(self) -> str:
        return str(self.target) if isinstance(self.target, Path) else self.shown

    def without_password(self, message: str) -> str:
        for secret in self.secrets:
            message = message.replace(secret, "***")
        return message
