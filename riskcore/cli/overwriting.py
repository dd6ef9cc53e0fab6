"""No command's output may replace one of its inputs, or a workspace."""

import functools
from collections.abc import Callable, Iterator, Mapping
from contextlib import suppress
from pathlib import Path
from typing import Any

from riskcore.errors import RiskcoreError

OUTPUTS = ("out", "set_aside", "report")
"""The parameters that name a file to write. Any other that names a file is an input."""
_SQLITE = b"SQLite format 3\0"


def guarded(command: Callable[..., None]) -> Callable[..., None]:
    @functools.wraps(command)
    def run(**given: Any) -> None:
        for name in OUTPUTS:
            if given.get(name):
                _refuse_replacing(Path(given[name]), f"--{name.replace('_', '-')}", given)
        command(**given)

    return run


def _refuse_replacing(output: Path, option: str, given: Mapping[str, Any]) -> None:
    if _is_a_workspace(output, given.get("workspace")):
        raise RiskcoreError(f"{option} {output} would replace a workspace. Choose another name.")
    for source in _inputs(given):
        if _same(output, source):
            raise RiskcoreError(f"{option} {output} would replace the input {source}. Choose another name.")


def _inputs(given: Mapping[str, Any]) -> Iterator[Path]:
    for name, value in given.items():
        values = value if isinstance(value, list | tuple) else [value]
        yield from (Path(one) for one in values if name not in OUTPUTS and isinstance(one, str | Path))


def _is_a_workspace(output: Path, named: str | None) -> bool:
    from riskcore.workspace.location import Location

    with suppress(OSError, RiskcoreError):
        if output.is_file():
            with output.open("rb") as stream:
                if stream.read(len(_SQLITE)) == _SQLITE:
                    return True
        target = Location.of(named).target
        return isinstance(target, Path) and output.resolve() == target.resolve()
    return False


def _same(output: Path, source: Path) -> bool:
    """By the file itself, so that a link or another letter case is no way round."""
    try:
        return output.samefile(source)
    except (OSError, ValueError):
        return False
