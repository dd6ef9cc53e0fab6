"""Ending the visits whose browser has gone, so that what they uploaded leaves the server's memory.

Streamlit stops offering such a session after a while, but keeps it, with its uploads and downloads, until
a later visitor leaves too.
"""

import asyncio
import gc
import sys
import time

from dashboard.server.internals import Sessions, UnknownStreamlit

SECONDS_TO_RETURN = 120
"""A browser that loses its connection for less than this goes on where it was."""
SECONDS_BETWEEN_ROUNDS = 5

_KEEPERS_OF_INPUT = ("riskcore.ingest.", "riskcore.equipment.")


async def forget_ended_visits(sessions: Sessions) -> None:
    """Runs for as long as the server does."""
    last_seen: dict[str, float] = {}
    try:
        while True:
            now = time.monotonic()
            for session, is_connected in sessions.connected().items():
                if is_connected or session not in last_seen:
                    last_seen[session] = now
            ended = [session for session, seen in last_seen.items() if now - seen > SECONDS_TO_RETURN]
            for session in ended:
                sessions.close(session)
                del last_seen[session]
            await asyncio.sleep(SECONDS_BETWEEN_ROUNDS)
            if ended:
                sessions.drop_unused_downloads()
                _forget_cells()
                gc.collect()  # a dataset and its results form a cycle, which an idle server would keep
    except UnknownStreamlit as error:
        print(error, file=sys.stderr, flush=True)


def _forget_cells() -> None:
    """Empty the caches of what a header, a cell or a scenario means. Those of shipped data have no limit."""
    for name, module in sys.modules.copy().items():
        if name.startswith(_KEEPERS_OF_INPUT):
            for function in vars(module).copy().values():
                if hasattr(function, "cache_info") and function.cache_info().maxsize:
                    function.cache_clear()
