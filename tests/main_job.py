"""The main job, from import to packs and pages, on whichever riskcore is installed.

A script with no needs beyond riskcore's own, so that it runs where pytest is not: on a fresh install, and on
the lowest versions of the dependencies. It writes into the current folder. The log is invented.
"""

import csv
import io
import json
import os
import subprocess
import sys
import time
import zipfile
from contextlib import redirect_stderr, redirect_stdout, suppress
from http.client import HTTPConnection
from pathlib import Path
from socket import create_server

from streamlit.testing.v1 import AppTest

import dashboard
from riskcore.cli.app import main

STRIKES_A_MONTH = {"Pista São João": 1, "Аеродром Південний": 2, "Łąka Górna": 3}
MONTHS = [f"{year}-{month:02}" for year in (2023, 2024) for month in range(1, 13)]


def riskcore(*arguments):
    with redirect_stdout(io.StringIO()) as printed, redirect_stderr(io.StringIO()) as notes:
        try:
            main(list(arguments))
        except SystemExit as stop:
            assert not stop.code, f"riskcore {' '.join(arguments)} failed: {notes.getvalue()}"
    return printed.getvalue()


def rows(*arguments):
    return json.loads(riskcore(*arguments, "--format", "json"))


def write_files():
    """French headers and species, and a workbook, so that the word lists and both readers are needed."""
    from xlsxwriter import Workbook

    with Path("log.csv").open("w", encoding="utf-8-sig", newline="") as file:
        log = csv.writer(file, delimiter=";")
        log.writerow(["Date", "Aérodrome", "Espèce"])
        for place, strikes in STRIKES_A_MONTH.items():
            log.writerows(
                [f"{month}-1{day}", place, "Goéland argenté"] for month in MONTHS for day in range(strikes)
            )
    traffic = [(month, place, 1000) for month in MONTHS for place in STRIKES_A_MONTH]
    with Workbook("traffic.xlsx") as book:
        sheet = book.add_worksheet()
        for number, row in enumerate([("Mois", "Aérodrome", "Mouvements"), *traffic]):
            sheet.write_row(number, 0, row)


def the_demo_is_reviewed():
    assert rows("review")
    assert len(rows("indicators")) > 1
    assert rows("suggest")
    riskcore("pack", "--out", "demo.pdf")
    assert Path("demo.pdf").read_bytes().startswith(b"%PDF")


def names_are_stored_whole():
    write_files()
    riskcore("import", "log.csv", "traffic.xlsx")
    riskcore("export", "--out", "backup.zip")
    riskcore("import", "backup.zip", "--workspace", "restored.sqlite")
    for workspace in ("workspace.sqlite", "restored.sqlite"):
        totals = rows("assess", "--by", "aerodrome", "--workspace", workspace)
        assert {row["aerodrome"]: row["strikes"] for row in totals} == {
            place: strikes * len(MONTHS) for place, strikes in STRIKES_A_MONTH.items()
        }, totals
    assert {row["aerodrome"] for row in rows("flags")} == set(STRIKES_A_MONTH)
    assert "gull" in rows("species")[0]["group"].lower()
    riskcore("review")


def the_three_packs_are_written():
    for form in ("pdf", "html", "xlsx"):
        riskcore("pack", "--out", f"pack.{form}")
    assert Path("pack.pdf").read_bytes().startswith(b"%PDF")
    assert "December 2024" in Path("pack.html").read_text(encoding="utf-8")
    with zipfile.ZipFile("pack.xlsx") as book:
        assert any("Łąka Górna".encode() in book.read(name) for name in book.namelist())


def pages_are_drawn():
    app = AppTest.from_file(Path(dashboard.__file__).with_name("app.py"), default_timeout=300).run()
    for page, title in (
        ("review/page.py", "Monthly review"),
        ("birdstrike/watchlist/page.py", "Watchlist"),
        ("data/page.py", "Data"),
    ):
        app.switch_page(page).run()
        assert not app.exception, app.exception[0].message
        assert app.title[0].value == title


def the_server_answers():
    with create_server(("127.0.0.1", 0)) as probe:
        port = probe.getsockname()[1]
    command = [sys.executable, "-m", "riskcore", "serve", "--no-browser", "--port", str(port)]
    with subprocess.Popen(command, stdout=subprocess.DEVNULL) as server:
        try:
            assert status(port, "/", server) == 200
            assert status(port, "/app/static/topojson/world_110m.json", server) == 200
        finally:
            server.kill()


def status(port, path, server):
    deadline = time.monotonic() + 120
    while server.poll() is None and time.monotonic() < deadline:
        with suppress(ConnectionRefusedError):
            connection = HTTPConnection("127.0.0.1", port, timeout=120)
            connection.request("GET", path)
            return connection.getresponse().status
        time.sleep(0.1)
    return None


if __name__ == "__main__":
    os.environ["RISKCORE_WORKSPACE"] = "workspace.sqlite"
    riskcore("--help")
    riskcore("import", "--help")
    the_demo_is_reviewed()
    names_are_stored_whole()
    the_three_packs_are_written()
    pages_are_drawn()
    the_server_answers()
