"""Installed from a wheel or a git URL, riskcore holds all that it needs, and runs from any folder."""

import os
import shutil
import subprocess
import sys
from importlib.util import find_spec

import pytest
from hatchling.builders.wheel import WheelBuilder

from tests.support import ROOT, require

PACKAGES = ("riskcore", "dashboard")


def install(package, site):
    """The dependencies are this environment's, so no index is asked."""
    require(find_spec("pip"), "needs pip")
    offline = ["--no-index", "--no-deps", "--no-build-isolation", "--no-compile", "--no-cache-dir"]
    subprocess.run(
        [sys.executable, "-m", "pip", "install", "-q", *offline, "--target", site, package], check=True
    )


def wheel(folder):
    (built,) = WheelBuilder(str(ROOT)).build(directory=str(folder), versions=["standard"])
    return built


def git_url(folder):
    """Of a repository that holds this folder as it is now."""
    require(shutil.which("git") and (ROOT / ".git").exists(), "needs git, and a clone")
    repository = folder / "repository"
    for name in subprocess.check_output(
        ["git", "ls-files", "-zco", "--exclude-standard"], cwd=ROOT, encoding="utf-8"
    ).split("\0"):
        if (ROOT / name).is_file():
            (repository / name).parent.mkdir(parents=True, exist_ok=True)
            shutil.copyfile(ROOT / name, repository / name)
    author = ["-c", "user.name=test", "-c", "user.email=test@example.org", "-c", "commit.gpgsign=false"]
    for step in (["init", "-q"], ["add", "."], [*author, "commit", "-qm", "All"]):
        subprocess.run(["git", *step], cwd=repository, check=True)
    return f"git+{repository.as_uri()}"


def files_in(folder):
    kept = (path for path in folder.rglob("*") if path.is_file() and "__pycache__" not in path.parts)
    return {path.relative_to(folder).as_posix(): path.read_bytes() for path in kept}


@pytest.fixture(scope="module")
def site(tmp_path_factory):
    folder = tmp_path_factory.mktemp("wheel")
    install(wheel(folder), folder / "Program Files" / "Zoë")
    return folder / "Program Files" / "Zoë"


def test_the_wheel_holds_every_file_of_the_product(site):
    data = {f"data/{name}" for name in files_in(ROOT / "data")}
    assert set(files_in(site / "riskcore")) == {*files_in(ROOT / "riskcore"), *data}
    assert set(files_in(site / "dashboard")) == set(files_in(ROOT / "dashboard"))
    assert {path.parent.name for path in site.glob("*/__init__.py")} == set(PACKAGES)


def test_the_wheel_runs_the_main_job_away_from_the_project(site, tmp_path):
    def python(*arguments):
        environment = {**os.environ, "PYTHONPATH": str(site), "PYTHONIOENCODING": "utf-8"}
        command = [sys.executable, *arguments]
        return subprocess.check_output(command, cwd=tmp_path, env=environment, encoding="utf-8")

    assert python("-c", "from riskcore.resources import *; print(data_path())").startswith(str(site))
    python(shutil.copy(ROOT / "tests" / "main_job.py", tmp_path))
    assert (tmp_path / "pack.pdf").read_bytes().startswith(b"%PDF")


def test_a_git_url_installs_the_same_files_as_the_wheel(site, tmp_path):
    install(git_url(tmp_path), tmp_path / "site")
    for package in PACKAGES:
        assert files_in(tmp_path / "site" / package) == files_in(site / package)
