"""Who may view and who may edit. Loopback needs no login; elsewhere it is OIDC, with two lists."""

import ipaddress
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Annotated, Any, Self
from urllib.parse import urlsplit

from pydantic import Field, JsonValue, field_validator

from riskcore.errors import RiskcoreError
from riskcore.inputs import Inputs, Name
from riskcore.workspace.user import User

LOOPBACK_NAMES = ("localhost", "127.0.0.1", "::1")


class Provider(Inputs):
    """Streamlit's `[auth]` settings."""

    redirect_uri: Annotated[str, Field(pattern=r"^https?://[^/]+/oauth2callback$")]
    server_metadata_url: str
    client_id: str
    client_secret: Annotated[str, Field(repr=False)]
    cookie_secret: Annotated[str, Field(repr=False)]
    client_kwargs: Annotated[dict[str, JsonValue] | None, Field(repr=False)] = None
    """Passed on to Authlib's client: `scope`, `prompt` and the like."""

    @field_validator("redirect_uri")
    @classmethod
    def _has_a_host(cls, uri: str) -> str:
        if not urlsplit(uri).hostname:
            raise ValueError("it must name the host that visitors type")
        return uri

    @field_validator("client_kwargs")
    @classmethod
    def _asks_who_it_is(cls, options: dict[str, JsonValue] | None) -> dict[str, JsonValue] | None:
        scope = (options or {}).get("scope", "openid")
        if not isinstance(scope, str) or "openid" not in scope.split():
            raise ValueError('its scope must be text that includes openid, such as "openid email profile"')
        return options

    @field_validator("client_secret", "cookie_secret", mode="before")
    @classmethod
    def _text_unquoted_in_errors(cls, secret: object) -> object:
        if not isinstance(secret, str):
            raise ValueError("it must be text in quotation marks")
        return secret

    @field_validator("cookie_secret")
    @classmethod
    def _hard_to_guess(cls, secret: str) -> str:
        if len(secret) < 32:
            raise ValueError("it must be at least 32 random characters")
        return secret


class Access(Inputs):
    """The lists hold e-mail addresses."""

    viewers: tuple[Name, ...] = ()
    editors: tuple[Name, ...] = ()
    auth: Provider


@dataclass(frozen=True)
class Gate:
    address: str = "127.0.0.1"
    access: Access | None = None

    @classmethod
    def checked(cls, address: str, access: Access | None, unprotected: bool) -> Self:
        if access and unprotected:
            raise RiskcoreError("--access and --unprotected contradict each other. Give one of them.")
        if not (access or unprotected or is_loopback(address)):
            raise RiskcoreError(
                f"On {address}, other computers can reach the dashboard. Give --access with an OIDC "
                "provider and lists of viewers and editors, or --unprotected to let anyone in."
            )
        return cls(address, access)

    @property
    def unprotected(self) -> bool:
        return self.access is None and not is_loopback(self.address)

    @property
    def public_origins(self) -> list[str]:
        """Where visitors' browsers think that they are, whatever `Host` a proxy passes on."""
        return [self.access.auth.redirect_uri.removesuffix("/oauth2callback").lower()] if self.access else []

    def accepts_host(self, name: str | None) -> bool:
        """Any other name may be a web page that has pointed its own domain at this computer."""
        own = (
            *LOOPBACK_NAMES,
            self.address,
            self.access and urlsplit(self.access.auth.redirect_uri).hostname,
        )
        return name is not None and (self.unprotected or name in own)

    def user(self, claims: Mapping[str, Any]) -> User | None:
        """The visitor behind a login's claims; None for one who is on neither list."""
        if self.access is None:
            return User("anonymous visitor") if self.unprotected else User.local()
        email = str(claims.get("email") or "").lower()
        if not claims.get("is_logged_in") or claims.get("email_verified") in (False, "false"):
            return None
        may_edit = email in map(str.lower, self.access.editors)
        return User(email, may_edit) if may_edit or email in map(str.lower, self.access.viewers) else None


def is_loopback(address: str) -> bool:
    try:
        return ipaddress.ip_address(address).is_loopback
    except ValueError:
        return address == "localhost"
