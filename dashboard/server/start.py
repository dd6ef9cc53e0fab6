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

from dashboard.server import launch
from dashboard.server.access import is_loopback
from dashboard.server.guard import Guard
from riskcore.errors import RiskcoreError

APP = Path(__file__).parents[1] / "app.py"
_USUAL_PORTS = range(8501, 8601)


def run(options: launch.Launch, port: int | None, open_browser: bool) -> None:
    launch.started, gate = options, options.gate
    port = _free_port(gate.address, [port] if port else list(_USUAL_PORTS))
    url = f"http://{f'[{gate.address}]' if ':' in gate.address else gate.address}:{port}"
    has_screen = sys.platform != "linux" or "DISPLAY" in os.environ or "WAYLAND_DISPLAY" in os.environ

    @asynccontextmanager
    async def announced(_: st.App) -> AsyncIterator[None]:
        print(
            f"riskcore is at {url}{', UNPROTECTED' if gate.unprotected else ''}. Ctrl+C stops it.", flush=True
        )
        threading.Thread(target=_warm_up, daemon=True).start()
        if open_browser and has_screen and is_loopback(gate.address):
            asyncio.get_running_loop().call_later(0.2, webbrowser.open, url)
        yield

    sys.argv = [str(APP)]  # Streamlit looks for .streamlit/config.toml beside the program
    secrets = {"auth": gate.access.auth.as_dict()} if gate.access else None
    st.App(APP, secrets=secrets, middleware=[Middleware(Guard, gate)], lifespan=announced).run(
        config={
            "server.address": gate.address,
            "server.port": port,
            "server.allowedHosts": ["*"],  # the guard has checked the host already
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
            fault = os.strerror(error.errno) if error.errno and error.errno > 0 else "no such address"
        else:
            return port
    raise RiskcoreError(
        f"The dashboard cannot listen on {address}, port {ports[0]}: {fault}. Choose another."
    )
