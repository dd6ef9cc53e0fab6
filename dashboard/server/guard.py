"""The checks that every request passes before Streamlit sees it."""

from urllib.parse import urlsplit

from starlette.requests import HTTPConnection
from starlette.responses import PlainTextResponse
from starlette.types import ASGIApp, Receive, Scope, Send
from starlette.websockets import WebSocketClose

from dashboard.server.access import Gate
from dashboard.server.internals import Logins


class Guard:
    def __init__(self, app: ASGIApp, gate: Gate, logins: Logins | None) -> None:
        self._app, self._gate, self._logins = app, gate, logins

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        refusal = scope["type"] != "lifespan" and self._refusal(HTTPConnection(scope))
        if not refusal:
            await self._app(scope, receive, send)
        elif scope["type"] == "websocket":
            await WebSocketClose(code=1008)(scope, receive, send)
        else:
            await PlainTextResponse(refusal, status_code=403)(scope, receive, send)

    def _refusal(self, request: HTTPConnection) -> str | None:
        host, origin = request.headers.get("host", ""), request.headers.get("origin")
        try:
            name, sender = urlsplit(f"//{host}").hostname, urlsplit(origin or "").netloc
        except ValueError:
            return "The address cannot be read."
        if "@" in host or not self._gate.accepts_host(name):
            return "This dashboard does not answer to that host name."
        # Streamlit compares as strictly, and looks up this machine's public address for any other origin.
        if origin is not None and sender != host and origin.lower() not in self._gate.public_origins:
            return "Requests from other sites are refused."
        if self._logins and self._is_kept_from(request, self._logins):
            return "Log in as a viewer or an editor."
        return None

    def _is_kept_from(self, request: HTTPConnection, logins: Logins) -> bool:
        """Downloads and uploads bypass the page, where the lists are otherwise checked."""
        is_private = any(path in request.scope["path"] for path in logins.private_paths)
        return is_private and not self._gate.user(logins.claims(request.cookies))
