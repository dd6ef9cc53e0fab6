"""The built wheel holds all that the product needs, and runs from any folder."""

import os
import subprocess
import sys
import zipfile

from hatchling.builders.wheel import WheelBuilder

from tests.support import ROOT


def test_the_wheel_runs_away_from_the_project(tmp_path):
    (wheel,) = WheelBuilder(str(ROOT)).build(directory=str(tmp_path), versions=["standard"])
    site = tmp_path / "site"
    with zipfile.ZipFile(wheel) as archive:
        archive.extractall(site)
    assert {path.name for path in site.iterdir() if "dist-info" not in path.name} == {"riskcore", "dashboard"}
    for needed in (".streamlit/config.toml", "static/topojson/world_110m.json"):
        assert (site / "dashboard" / needed).exists()

    def python(*arguments):
        environment = {**os.environ, "PYTHONPATH": str(site)}
        return subprocess.check_output([sys.executable, *arguments], cwd=tmp_path, env=environment, text=True)

    assert python("-c", "from riskcore.resources import *; print(data_path())").startswith(str(site))
    python("-m", "riskcore", "import", site / "riskcore" / "data" / "templates" / "counts.csv")
    python("-m", "riskcore", "pack", "--out", "pack.pdf")
    assert (tmp_path / "pack.pdf").read_bytes().startswith(b"%PDF")
