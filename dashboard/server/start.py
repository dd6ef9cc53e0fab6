"""Starting the dashboard."""

import asyncio
import importlib
import os
import socket
import sys
import threading
import webbrowser
from collections.abc import AsyncIterator
from contextlib import asynccontextmanager
from pathlib import Path

import streamlit as st
from starlette.middleware import Middleware

from dashboard.server import forgetting, launch
from dashboard.server.access import is_loopback
from dashboard.server.guard import Guard
from dashboard.server.internals import Logins, Sessions
from riskcore.errors import RiskcoreError

APP = Path(__file__).parents[1] / "app.py"
_USUAL_PORTS = range(8501, 8601)


def run(options: launch.Launch, port: int | None, open_browser: bool) -> None:
    launch.started, gate = options, options.gate
    logins = Logins(gate.access.auth.cookie_secret) if gate.access else None
    port = _free_port(gate.address, [port] if port else list(_USUAL_PORTS))
    url = f"http://{f'[{gate.address}]' if ':' in gate.address else gate.address}:{port}"
    has_screen = sys.platform != "linux" or "DISPLAY" in os.environ or "WAYLAND_DISPLAY" in os.environ

    @asynccontextmanager
    async def lifespan(_: st.App) -> AsyncIterator[None]:
        print(
            f"riskcore is at {url}{', UNPROTECTED' if gate.unprotected else ''}. Ctrl+C stops it.", flush=True
        )
        threading.Thread(target=_warm_up, daemon=True).start()
        if open_browser and has_screen and is_loopback(gate.address):
            asyncio.get_running_loop().call_later(0.2, webbrowser.open, url)
        housekeeping = asyncio.create_task(forgetting.forget_ended_visits(Sessions()))
        yield
        housekeeping.cancel()

    sys.argv = [str(APP)]  # Streamlit looks for .streamlit/config.toml beside the program
    secrets = {"auth": gate.access.auth.as_dict()} if gate.access else None
    st.App(APP, secrets=secrets, middleware=[Middleware(Guard, gate, logins)], lifespan=lifespan).run(
        config={
            "server.address": gate.address,
            "server.port": port,
            "server.allowedHosts": ["*"],  # the guard has checked the host already
            "server.corsAllowedOrigins": gate.public_origins,
            # Longer than a visit waits, since Streamlit cannot close a session that has expired.
            "server.disconnectedSessionTTL": forgetting.SECONDS_TO_RETURN + 600,
            "server.headless": True,
            "logger.hideWelcomeMessage": True,  # which would look up the public address
            "logger.level": "warning",
        }
    )


def _warm_up() -> None:
    """Load the first page's figures while the browser is still loading Streamlit."""
    importlib.import_module("dashboard.shared.context").warm_up()


def _free_port(address: str, ports: list[int]) -> int:
    fault = ""
    for port in ports:
        try:
            socket.create_server(
                (address, port), family=socket.AF_INET6 if ":" in address else socket.AF_INET
            ).close()
        except OSError as error:
            fault = str(error.strerror).partition(" (while")[0].rstrip(".")  # Windows has its own numbers
        else:
            return port
    raise RiskcoreError(
        f"The dashboard cannot listen on {address}, port {ports[0]}: {fault}. Choose another."
    )
