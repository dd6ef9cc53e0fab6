"""`riskcore serve`"""

from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from riskcore.cli.data import Files

if TYPE_CHECKING:
    from dashboard.server.access import Access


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
    from dashboard.server.access import Gate
    from dashboard.server.launch import Launch
    from dashboard.server.start import run

    gate = Gate.checked(address, _access(access) if access else None, unprotected)
    run(
        Launch(data.location, gate, data.holdings() if data.files else None, data.chosen_profile()),
        port,
        browser,
    )


def _access(path: Path) -> "Access":
    from dashboard.server.access import Access
    from riskcore.ingest import load_scenario

    return load_scenario(path, Access)
