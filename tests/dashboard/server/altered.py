"""A real dashboard on loopback, in a process that a test has altered first."""

import subprocess
import sys
from contextlib import closing, contextmanager
from http.client import HTTPConnection
from urllib.parse import urlsplit

from tests.browser.driving import free_port, wait_for_port
from tests.support import ROOT

# Both ask another machine. Here they only say that they were called.
_NO_LOOK_UPS = """
import sys
from streamlit import net_util
net_util.get_internal_ip = net_util.get_external_ip = lambda: print("LOOKED UP", file=sys.stderr, flush=True)
"""


def command(alteration, *arguments):
    script = f"{_NO_LOOK_UPS}\n{alteration}\nfrom riskcore.cli.app import run\nrun()"
    return [sys.executable, "-c", script, "serve", "--no-browser", *map(str, arguments)]


@contextmanager
def serving(alteration, *arguments):
    """Yields the address and the process, whose three streams are pipes."""
    port, pipes = free_port(), dict.fromkeys(("stdin", "stdout", "stderr"), subprocess.PIPE)
    started = command(alteration, "--port", port, *arguments)
    with subprocess.Popen(started, cwd=ROOT, encoding="utf-8", **pipes) as server:
        try:
            wait_for_port(port, server)
            yield f"http://127.0.0.1:{port}", server
        finally:
            server.kill()


def complaints(server):
    """Stop it, and give all that it wrote to standard error."""
    server.kill()
    return server.stderr.read()


def status(url, path, **headers):
    with closing(HTTPConnection(urlsplit(url).netloc)) as connection:
        connection.request("GET", path, headers=headers)
        return connection.getresponse().status


def socket_status(url, **headers):
    """101 if the page's WebSocket is accepted."""
    upgrade = {
        "Connection": "Upgrade",
        "Upgrade": "websocket",
        "Sec-WebSocket-Version": "13",
        "Sec-WebSocket-Key": "A" * 22 + "==",
    }
    return status(url, "/_stcore/stream", **headers, **upgrade)
