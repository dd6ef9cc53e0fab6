"""What the source assumes of its libraries and of the operating system, found by reading it."""

import ast
import re
import sys
import tomllib
from functools import cache
from importlib.metadata import packages_distributions

from tests.support import ROOT

POSIX_ONLY = {"fcntl", "grp", "pty", "pwd", "resource", "signal", "syslog", "termios", "tty"}


@cache
def source():
    paths = (path for package in ("riskcore", "dashboard") for path in (ROOT / package).rglob("*.py"))
    return {path.relative_to(ROOT).as_posix(): ast.parse(path.read_bytes()) for path in paths}


def imported(nodes):
    for node in nodes:
        if isinstance(node, ast.Import):
            yield from (alias.name for alias in node.names)
        elif isinstance(node, ast.ImportFrom) and not node.level:
            yield node.module


@cache
def libraries():
    return {name.partition(".")[0] for tree in source().values() for name in imported(ast.walk(tree))}


def test_every_library_that_is_imported_is_declared_with_a_lower_bound():
    project = tomllib.loads((ROOT / "pyproject.toml").read_text(encoding="utf-8"))["project"]
    declared = {re.match(r"([\w-]+)(\[\w+\])?>=", line)[1] for line in project["dependencies"]}
    providers = packages_distributions()
    outside = libraries() - sys.stdlib_module_names - {"riskcore", "dashboard"}
    assert {providers[name][0].lower().replace("_", "-") for name in outside} <= declared


def test_no_module_needs_streamlits_internals_to_load():
    loaded = [(path, name) for path, tree in source().items() for name in imported(tree.body)]
    assert [(path, name) for path, name in loaded if name.startswith("streamlit.")] == []


def test_nothing_is_imported_that_differs_on_windows():
    assert not libraries() & POSIX_ONLY


def leaves_the_encoding_open(call):
    name = getattr(call.func, "attr", None) or getattr(call.func, "id", None)
    if any(keyword.arg == "encoding" for keyword in call.keywords):
        return False
    if name == "open":
        modes = [given.value for given in call.args if isinstance(given, ast.Constant)]
        # `InputFile.open()` and an archive's give bytes. A path's is only told from them by its mode.
        return any(mode in ("r", "w", "a", "x") for mode in modes) or isinstance(call.func, ast.Name)
    return (name, len(call.args)) in {("read_text", 0), ("write_text", 1), ("TextIOWrapper", 1)}


def test_text_is_never_read_or_written_in_the_systems_own_encoding():
    calls = [(path, node) for path, tree in source().items() for node in ast.walk(tree)]
    assert [
        f"{path}:{node.lineno}"
        for path, node in calls
        if isinstance(node, ast.Call) and leaves_the_encoding_open(node)
    ] == []
