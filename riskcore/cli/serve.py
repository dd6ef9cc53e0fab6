"""`riskcore serve`"""

from pathlib import Path
from typing import Annotated

import typer

from riskcore.cli.data import Files


def serve(
    data: Files,
    port: Annotated[
        int | None, typer.Option(min=1, max=65535, help="By default, the first free one from 8501.")
    ] = None,
    address: Annotated[
        str, typer.Option(help="Any but loopback needs --access or --unprotected.")
    ] = "127.0.0.1",
    access: Annotated[
        Path | None, typer.Option(help="A TOML file: the OIDC provider, viewers and editors.")
    ] = None,
    unprotected: Annotated[
        bool, typer.Option("--unprotected", help="Let anyone who can reach the address view and edit.")
    ] = False,
    browser: Annotated[bool, typer.Option(help="Open a browser, where there is a screen.")] = True,
) -> None:
    """Open the dashboard."""
    from dashboard.access import Access, Gate
    from dashboard.launch import Launch
    from dashboard.server import run
    from riskcore.ingest import load_scenario
    from riskcore.ingest.profiles import load_profile

    gate = Gate.checked(address, load_scenario(access, Access) if access else None, unprotected)
    profile = load_profile(data.profile) if data.profile else None
    run(Launch(data.location, gate, data.holdings() if data.files else None, profile), port, browser)
