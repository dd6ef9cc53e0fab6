"""Programs written against a release keep working: `released.txt` may grow, and never shrink.

To add today's surface to it, run these tests with RISKCORE_RECORD_SURFACE=1.
"""

import dataclasses
import importlib
import inspect
import os
import typing
from pathlib import Path

import pytest
import streamlit as st
import typer
from pydantic import BaseModel
from streamlit.testing.v1 import AppTest

from riskcore.cli.app import app
from tests.support import ROOT

RELEASED = Path(__file__).with_name("released.txt")
TABLES = [
    *(f"assess --by {grouping}" for grouping in ("aerodrome-month", "month", "aerodrome", "total")),
    *("counts", "flags --benchmark 30", "forecast", "backtest"),
    "whatif --actions data/scenarios/actions.toml",
    "crash data/scenarios/crash.toml",
    "uav --mean-sorties 50",
    "ammunition data/scenarios/ammunition.toml --show barriers --suggest 1",
    "equipment data/scenarios/equipment.toml",
    *(
        f"ammunition data/scenarios/ammunition.toml --show {table}"
        for table in (
            "starts",
            "sectors",
            "distribution",
            "containment",
            "causes",
            "cut-sets",
            "outcomes",
            "time",
            "effects",
        )
    ),
]


def hold(kind, facts):
    """Every released fact of this kind is still true, and no released call needs more than it did."""
    lines, today = (
        set(RELEASED.read_text(encoding="utf-8").splitlines()),
        {f"{kind} {fact}" for fact in facts},
    )
    if os.environ.get("RISKCORE_RECORD_SURFACE"):
        lines |= today
        RELEASED.write_text("\n".join([*sorted(lines), ""]), encoding="utf-8")
    released = {line for line in lines if line.startswith(f"{kind} ")}
    needs = {line for line in released | today if " needs " in line}
    assert released
    assert sorted(released - needs - today) == []
    assert sorted(line for line in needs - released if line.split(" needs ")[0] in released) == []


def fields_of(name, hint, within=()):
    """The fields of the project's classes in a type hint, and of theirs in turn."""
    for inner in typing.get_args(hint):
        yield from fields_of(name, inner, within)
    if not inspect.isclass(hint) or not hint.__module__.startswith("riskcore") or hint in within:
        return
    if issubclass(hint, BaseModel):
        fields = {field.alias or key: field for key, field in hint.model_fields.items()}
        yield from (f"{name} needs {key}" for key, field in fields.items() if field.is_required())
        hints = {key: field.annotation for key, field in fields.items()}
    else:
        hints = typing.get_type_hints(hint) if dataclasses.is_dataclass(hint) else {}
    for key, inner in hints.items():
        if not key.startswith("_"):
            yield f"{name}.{key}"
            yield from fields_of(f"{name}.{key}", inner, (*within, hint))


def facts_of(name, value):
    yield name
    if inspect.isfunction(value):
        signature = inspect.signature(value)
        for place, (key, parameter) in enumerate(signature.parameters.items()):
            yield f"{name} takes {key}"
            if parameter.kind != parameter.KEYWORD_ONLY:
                yield f"{name} takes {key} in place {place}"
            if parameter.default is parameter.empty:
                yield f"{name} needs {key}"
        yield from fields_of(f"{name}()", signature.return_annotation)
    else:
        yield from fields_of(name, value)


def test_public_names_keep_their_arguments_and_fields():
    packages = [ROOT / "riskcore" / "__init__.py", *(ROOT / "riskcore").glob("*/__init__.py")]
    modules = [importlib.import_module(".".join(path.parent.relative_to(ROOT).parts)) for path in packages]
    public = {
        f"{module.__name__}.{name}": getattr(module, name)
        for module in modules
        for name in getattr(module, "__all__", ())
    }
    hold("python", [fact for name, value in public.items() for fact in facts_of(name, value)])


def test_commands_keep_their_options():
    root, facts = typer.main.get_command(app), []
    for name, command in {"riskcore": root, **root.commands}.items():
        facts.append(name)
        for parameter in command.params:
            for option in (*parameter.opts, *parameter.secondary_opts):
                facts.append(f"{name} takes {option}")
                facts += [f"{name} needs {option}"] * parameter.required
    hold("command", facts)


@pytest.mark.parametrize("command", TABLES)
def test_tables_keep_their_columns(command, cli, monkeypatch):
    monkeypatch.chdir(ROOT)
    hold(f"columns [{command}]", cli(*command.split(), "--format", "json").rows[0])


def test_pages_keep_their_addresses(monkeypatch):
    addresses, navigation = [], st.navigation

    def note_addresses(sections, **options):
        addresses.extend(f"/{page.url_path}" for pages in sections.values() for page in pages)
        return navigation(sections, **options)

    monkeypatch.setattr(st, "navigation", note_addresses)
    AppTest.from_file(ROOT / "dashboard" / "app.py", default_timeout=120).run()
    hold("page", addresses)
