"""What tests need from outside the project, and what they do without it."""

import os
from pathlib import Path

import pytest

ROOT = Path(__file__).parent.parent
SHARED = ROOT.parent / "shared"


def require(available, reason):
    """Skip without an outside tool or file, except in `.ci/run`, which provides them all."""
    if available:
        return
    if os.environ.get("RISKCORE_TESTS_NEVER_SKIP"):
        pytest.fail(reason)
    pytest.skip(reason)


def shared_file(*parts):
    path = SHARED.joinpath(*parts)
    require(path.exists(), f"needs ../shared/{'/'.join(parts)}")
    return path


def real(name):
    """`real("counts")`, "strikes" or "traffic"."""
    return shared_file("data", f"us-2004-2010-{name}.csv")
