"""The base of every typed-in or TOML input: frozen, strict about keys, with errors in plain words."""

import difflib
from collections.abc import Mapping
from typing import Annotated, Any, Self

from pydantic import BaseModel, BeforeValidator, ConfigDict, Field, ValidationError
from pydantic_core import ErrorDetails

from riskcore.errors import RiskcoreError
from riskcore.wording import listing

_MOST_PROBLEMS_SHOWN = 5


def _not_a_switch(value: Any) -> Any:
    if isinstance(value, bool):
        raise ValueError(f"{str(value).lower()} is not a number")
    return value


def between(low: float, high: float) -> BeforeValidator:
    """A check for an `Annotated` number whose message gives both ends of the range."""

    def check(value: Any) -> Any:
        allowed = f"it must be from {low:,.16g} to {high:,.16g}"
        try:
            number = _not_a_switch(value) if isinstance(value, int) else float(value)
        except (TypeError, ValueError):
            raise ValueError(f'"{value}" is not a number; {allowed}') from None
        if not low <= number <= high:
            raise ValueError(f"{value} is out of range; {allowed}")
        return value

    return BeforeValidator(check)


Number = Annotated[float, BeforeValidator(_not_a_switch)]
Positive = Annotated[Number, Field(gt=0)]
NonNegative = Annotated[Number, Field(ge=0)]
Probability = Annotated[float, between(0, 1)]
Name = Annotated[str, Field(min_length=1, max_length=200)]


class Inputs(BaseModel):
    """Validators raise `ValueError` with a plain sentence; callers get a `RiskcoreError` naming the field."""

    model_config = ConfigDict(
        frozen=True,
        extra="forbid",
        allow_inf_nan=False,
        str_strip_whitespace=True,
        coerce_numbers_to_str=True,
    )

    def __init__(self, /, **fields: Any) -> None:
        try:
            super().__init__(**fields)
        except ValidationError as error:
            raise RiskcoreError(_explain(error, fields, type(self))) from None

    # Nested models must raise pydantic's own error, which carries the path to the field.
    __init__.__pydantic_base_init__ = True  # type: ignore[attr-defined]

    @classmethod
    def parse(cls, fields: Mapping[str, Any]) -> Self:
        return cls(**fields)

    def as_dict(self) -> dict[str, Any]:
        """The TOML-shaped form, which `parse` reads back."""
        return self.model_dump(mode="json", exclude_none=True, by_alias=True)

    def changed(self, **fields: Any) -> Self:
        """A checked copy with some fields replaced."""
        return self.parse({**self.as_dict(), **fields})


def _explain(error: ValidationError, fields: Mapping[str, Any], model: type[Inputs]) -> str:
    problems = error.errors()
    # A list whose only row is wrong is also reported as too short.
    problems = [problem for problem in problems if problem["type"] != "too_short"] or problems
    # An unknown key is usually a misspelling, and so the cause of the missing one.
    problems.sort(key=lambda problem: problem["type"] != "extra_forbidden")
    lines = []
    for problem in problems[:_MOST_PROBLEMS_SHOWN]:
        place = _place(problem["loc"], fields)
        fault = _fault(problem, model).rstrip(".")
        lines.append(f"{place}: {fault}." if place else f"{fault}.")
    if len(problems) > _MOST_PROBLEMS_SHOWN:
        lines.append(f"There are {len(problems) - _MOST_PROBLEMS_SHOWN} more problems.")
    return " ".join(dict.fromkeys(lines))


def _place(path: tuple[int | str, ...], value: Any) -> str:
    """The path as a user would point to it: `airway 2 ("A1"), offset_m`."""
    parts: list[str] = []
    for depth, step in enumerate(path, start=1):
        if isinstance(step, int) and isinstance(value, list | tuple) and step < len(value):
            value = value[step]
            name = value.get("name") if isinstance(value, Mapping) else None
            parts[-1] += f" {step + 1}" + (f' ("{name}")' if name else "")
        elif isinstance(value, Mapping) and (step in value or depth == len(path)):
            parts.append(str(step))
            value = value.get(step)
    return ", ".join(parts)


def _fault(problem: ErrorDetails, model: type[Inputs]) -> str:
    kind, given = problem["type"], problem["input"]
    if kind == "missing":
        return "a value is needed"
    if kind == "extra_forbidden":
        if (key := str(problem["loc"][-1])) in _known_keys(model):
            return "this key belongs to another table; move it there, or remove it"
        near = difflib.get_close_matches(key, _known_keys(model), n=2)
        return "unknown key; " + (f"change it to {listing(near, conjunction='or')}" if near else "remove it")
    if kind == "value_error":
        return str(problem["ctx"]["error"])
    rule = problem["msg"].replace("Input should", "it must").replace(" after validation", "")
    rule = (
        rule.replace("Tuple should", "it must").replace("String should", "it must").replace("tuple", "list")
    )
    if isinstance(given, Mapping | list | tuple):
        return rule
    shown = f'"{given[:60]}"' if isinstance(given, str) else given
    return f"{shown} is not allowed; {rule}"


def _known_keys(model: type[Inputs]) -> list[str]:
    schema = model.model_json_schema()
    tables = [schema, *schema.get("$defs", {}).values()]
    return sorted({key for table in tables for key in table.get("properties", {})})
