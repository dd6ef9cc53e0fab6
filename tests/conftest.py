import json
from dataclasses import dataclass

import pytest
from hypothesis import HealthCheck, settings

from riskcore.cli.app import main

settings.register_profile(
    "seeded",
    derandomize=True,
    deadline=None,
    max_examples=60,
    database=None,
    suppress_health_check=list(HealthCheck),
)
settings.load_profile("seeded")


@pytest.fixture(autouse=True)
def own_workspace(tmp_path, monkeypatch):
    """No test sees the workspace of whoever runs it."""
    path = tmp_path / "workspace.sqlite"
    monkeypatch.setenv("RISKCORE_WORKSPACE", str(path))
    return path


@dataclass
class Outcome:
    status: int
    out: str
    err: str

    @property
    def rows(self):
        assert self.status == 0, self.err
        return json.loads(self.out)


@pytest.fixture
def cli(capsys):
    """Run the command line in this process: `cli("uav", "--format", "json").rows`."""

    def run(*arguments):
        with pytest.raises(SystemExit) as stop:
            main([str(argument) for argument in arguments])
        return Outcome(stop.value.code or 0, *capsys.readouterr())

    return run
