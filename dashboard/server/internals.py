"""All that riskcore uses of Streamlit's internals, which any release may move.

Nothing is imported until it is needed, and each use is tried out first, so that the caller can choose
between doing without it and refusing to start.
"""

import json
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from typing import Any

import streamlit as st

from riskcore.errors import RiskcoreError

TESTED_RELEASE = "1.68"


class UnknownStreamlit(RiskcoreError):
    """The installed Streamlit works differently from the one that riskcore was tested with."""


class Logins:
    """Streamlit's login cookie, and the addresses that it serves without running the page."""

    def __init__(self, secret: str) -> None:
        self._secret = secret
        with _relied_on("a login cannot be guarded, and the dashboard was not started"):
            from streamlit.web.server.starlette import starlette_routes as routes

            private = (routes.BASE_ROUTE_MEDIA, routes.BASE_ROUTE_UPLOAD_FILE, routes.ROUTE_METRICS)
            self.private_paths = tuple(f"/{path}" for path in private)
            trial = {"email": "trial@example.org"}
            if self.claims(_cookies(trial, secret)) != trial or self.claims(_cookies(trial, secret + "?")):
                raise ValueError("its login cookie is read differently")

    def claims(self, cookies: Mapping[str, str]) -> dict[str, Any]:
        """Empty, unless the cookie is signed with the secret."""
        from streamlit.auth_util import get_cookie_with_chunks
        from streamlit.web.server.starlette.starlette_app_utils import decode_signed_value
        from streamlit.web.server.starlette.starlette_server_config import USER_COOKIE_NAME

        def signed(name: str) -> bytes | None:
            return decode_signed_value(self._secret, name, cookies.get(name, "").encode("latin-1", "replace"))

        return json.loads(get_cookie_with_chunks(signed, USER_COOKIE_NAME) or "{}")


def _cookies(claims: dict[str, Any], secret: str) -> dict[str, str]:
    """As Streamlit sets them after a login."""
    from streamlit.web.server.starlette.starlette_app_utils import create_signed_value
    from streamlit.web.server.starlette.starlette_server_config import USER_COOKIE_NAME

    return {USER_COOKIE_NAME: create_signed_value(secret, USER_COOKIE_NAME, json.dumps(claims)).decode()}


class Sessions:
    """The running server's sessions. Use it on the server's own thread."""

    _IF_MOVED = "unsaved uploads may stay in memory until the dashboard stops"

    def connected(self) -> dict[str, bool]:
        """By id, whether a browser is still attached."""
        with _relied_on(self._IF_MOVED):
            runtime = _runtime()
            known = (info.session.id for info in runtime._session_mgr.list_sessions())
            return {session: runtime.is_active_session(session) for session in known}

    def close(self, session: str) -> None:
        """Drop its state and its uploads."""
        with _relied_on(self._IF_MOVED):
            _runtime().close_session(session)

    def drop_unused_downloads(self) -> None:
        """Closing a session only marks its downloads, in case one is on its way."""
        with _relied_on(self._IF_MOVED):
            _runtime().media_file_mgr.remove_orphaned_files()


def _runtime() -> Any:
    from streamlit.runtime import get_instance

    return get_instance()


@contextmanager
def _relied_on(consequence: str) -> Iterator[None]:
    try:
        yield
    except Exception as error:  # there is no telling how another release will differ
        raise UnknownStreamlit(
            f"Streamlit {st.__version__} differs from the release that riskcore knows ({error}), so "
            f'{consequence}. Upgrade riskcore, or run: pip install "streamlit=={TESTED_RELEASE}.*"'
        ) from None
