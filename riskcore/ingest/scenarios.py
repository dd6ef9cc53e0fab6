"""Scenarios, profiles and other settings, to and from TOML."""

import tomllib
from typing import TypeVar

import tomli_w

from riskcore.errors import RiskcoreError
from riskcore.ingest.sheets.encoding import decode
from riskcore.ingest.sheets.input_file import MAX_SETTINGS_BYTES, FileLike, InputFile
from riskcore.inputs import Inputs

Model = TypeVar("Model", bound=Inputs)


def load_scenario(file: FileLike, model: type[Model]) -> Model:
    """Read a TOML file as `model`."""
    source = InputFile.of(file)
    source.refuse_above(MAX_SETTINGS_BYTES)
    text = decode(source.read()).replace("\r\n", "\n").replace("\r", "\n").rstrip("\x1a")
    if not text.strip():
        raise RiskcoreError(f"{source.name} is empty. Check that it was saved.")
    # Pasted text often has no-break spaces, which TOML takes only inside strings.
    text = text.replace("\u00a0", " ")
    try:
        return model.parse(tomllib.loads(text))
    except RiskcoreError as error:
        raise RiskcoreError(f"{source.name}: {error}") from None
    except (ValueError, RecursionError) as error:
        raise RiskcoreError(
            f"{source.name} is not valid TOML: {error}. "
            'Text needs "straight quotes", and numbers a decimal point and no separators.'
        ) from None


def dump_scenario(scenario: Inputs) -> str:
    """The TOML text that `load_scenario` reads back."""
    return tomli_w.dumps(scenario.as_dict())
