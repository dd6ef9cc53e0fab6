"""The words of every language in `data/vocabulary`, pooled. A new language is a new file there."""

import re
import tomllib
from functools import cache
from typing import Any

from riskcore.resources import data_path


@cache
def _languages() -> list[dict[str, Any]]:
    """English first, since the first language to claim a word keeps it."""
    paths = sorted(data_path("vocabulary").glob("*.toml"), key=lambda path: (path.stem != "en", path.stem))
    return [tomllib.loads(path.read_text("utf-8")) for path in paths]


def sections(*path: str) -> list[Any]:
    """What each language that has it holds at `path`."""
    found: list[Any] = _languages()
    for key in path:
        found = [section[key] for section in found if key in section]
    return found


@cache
def entries(*path: str) -> frozenset[str]:
    return frozenset(entry for section in sections(*path) for entry in section)


@cache
def pattern(*path: str) -> re.Pattern[str]:
    """Any of the patterns at `path`. Where there are none, nothing fits it."""
    return re.compile("|".join(sorted(entries(*path))) or "(?!)")


def says(phrase: str, *path: str) -> bool:
    """Whether one of the patterns at `path` fits the whole of `phrase`."""
    return pattern(*path).fullmatch(phrase) is not None
