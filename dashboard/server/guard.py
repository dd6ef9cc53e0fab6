"""The checks that every request passes before Streamlit sees it."""

import json
from typing import Any
from urllib.parse import urlsplit

from starlette.requests import HTTPConnection
from starlette.responses import PlainTextResponse
from starlette.types import ASGIApp, Receive, Scope, Send
from starlette.websockets import WebSocketClose
from streamlit.auth_util import get_cookie_with_chunks
from streamlit.web.server.starlette.starlette_app_utils import decode_signed_value

from dashboard.server.access import Gate

_LOGIN_COOKIE = "_streamlit_user"
# Downloads and uploads bypass the page, where the lists are otherwise checked.
_FOR_LISTED_VISITORS = ("/media/", "/_stcore/upload_file/", "/_stcore/metrics")


class Guard:
    def __init__(self, app: ASGIApp, gate: Gate) -> None:
        self._app, self._gate = app, gate

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        refusal = scope["type"] != "lifespan" and self._refusal(HTTPConnection(scope))
        if not refusal:
            await self._app(scope, receive, send)
        elif scope["type"] == "websocket":
            await WebSocketClose(code=1008)(scope, receive, send)
        else:
            await PlainTextResponse(refusal, status_code=403)(scope, receive, send)

    def _refusal(self, request: HTTPConnection) -> str | None:
        host, origin = request.headers.get("host", "").lower(), request.headers.get("origin")
        try:
            name, sender = urlsplit(f"//{host}").hostname, urlsplit(origin or "").netloc.lower()
        except ValueError:
            return "The address cannot be read."
        if "@" in host or not self._gate.accepts_host(name):
            return "This dashboard does not answer to that host name."
        access = self._gate.access
        if origin is not None and sender not in (
            host,
            access and urlsplit(access.auth.redirect_uri).netloc.lower(),
        ):
            return "Requests from other sites are refused."
        is_private = any(part in request.scope["path"] for part in _FOR_LISTED_VISITORS)
        if access and is_private and not self._gate.user(_claims(request, access.auth.cookie_secret)):
            return "Log in as a viewer or an editor."
        return None


def _claims(request: HTTPConnection, secret: str) -> dict[str, Any]:
    def signed(name: str) -> bytes | None:
        value = request.cookies.get(name)
        return decode_signed_value(secret, name, value.encode("latin-1", "replace")) if value else None

    return json.loads(get_cookie_with_chunks(signed, _LOGIN_COOKIE) or "{}")
