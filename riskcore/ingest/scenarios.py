"""Scenarios, profiles and other settings, to and from TOML."""

import re
import tomllib
from collections.abc import Iterator
from itertools import islice
from typing import TypeVar

import tomli_w

from riskcore.errors import RiskcoreError
from riskcore.ingest.sheets.encoding import decode
from riskcore.ingest.sheets.input_file import MAX_SETTINGS_BYTES, FileLike, InputFile
from riskcore.inputs import Inputs

Model = TypeVar("Model", bound=Inputs)

# A decimal has no need of a last zero, and nobody counts traffic in thousandths.
_MAYBE_THOUSANDS = re.compile(r"(\w+) *= *([1-9]\d{0,2})\.(\d{3})(?![\w.])")
_MOST_POINTS_TRIED = 20


def load_scenario(file: FileLike, model: type[Model]) -> Model:
    """Read a TOML file as `model`."""
    source = InputFile.of(file)
    return _parsed(_text_of(source), source.name, model)


def load_with_cautions(file: FileLike, model: type[Model]) -> tuple[Model, list[str]]:
    """As `load_scenario`, with a caution for each number whose point may have been meant for thousands."""
    source = InputFile.of(file)
    text = _text_of(source)
    scenario = _parsed(text, source.name, model)
    return scenario, list(_doubtful_points(text, source.name, scenario))


def _doubtful_points(text: str, name: str, scenario: Inputs) -> Iterator[str]:
    found = (each for each in _MAYBE_THOUSANDS.finditer(text) if each[3][-1] == "0" or "per_year" in each[1])
    for match in islice(found, _MOST_POINTS_TRIED):
        key, whole, rest = match.groups()
        try:
            otherwise = _parsed(text[: match.end(2)] + text[match.start(3) :], name, type(scenario))
        except RiskcoreError:
            continue  # Thousands are out of range there, as for a chance of 1.000.
        if otherwise != scenario:
            line = text.count("\n", 0, match.start()) + 1
            yield (
                f"{name}, line {line}: {key} = {whole}.{rest} is read as {float(f'{whole}.{rest}'):g}. "
                f"If the point marks thousands, write {whole}{rest}."
            )


def _text_of(source: InputFile) -> str:
    source.refuse_above(MAX_SETTINGS_BYTES)
    text = decode(source.read()).replace("\r\n", "\n").replace("\r", "\n").rstrip("\x1a")
    if not text.strip():
        raise RiskcoreError(f"{source.name} is empty. Check that it was saved.")
    # Pasted text often has no-break spaces, which TOML takes only inside strings.
    return text.replace("\u00a0", " ")


def _parsed(text: str, name: str, model: type[Model]) -> Model:
    try:
        return model.parse(tomllib.loads(text))
    except RiskcoreError as error:
        raise RiskcoreError(f"{name}: {error}") from None
    except (ValueError, RecursionError) as error:
        raise RiskcoreError(
            f"{name} is not valid TOML: {error}. "
            'Text needs "straight quotes", and numbers a decimal point and no separators.'
        ) from None


def dump_scenario(scenario: Inputs) -> str:
    """The TOML text that `load_scenario` reads back."""
    return tomli_w.dumps(scenario.as_dict())
