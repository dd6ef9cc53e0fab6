"""What is stored is spelt out, so a class that gains a field must be given a stored shape for it."""

import json
from typing import get_args

import pytest
from pydantic import BaseModel

from riskcore.ingest.raw_tables import COLUMNS
from riskcore.workspace import batches, shapes
from tests.workspace.history import PATROLS


def model_in(annotation):
    if isinstance(annotation, type) and issubclass(annotation, BaseModel):
        return annotation
    return next(filter(None, map(model_in, get_args(annotation))), None)


def keys_of_model(model):
    inner = {field.alias or name: model_in(field.annotation) for name, field in model.model_fields.items()}
    return {name: nested and keys_of_model(nested) for name, nested in inner.items()}


def keys_of_shape(shape):
    shape = shape.shape if isinstance(shape, shapes.Each) else shape
    return shape and {name: keys_of_shape(inner) for name, inner in shape.items()}


@pytest.mark.parametrize("model", shapes.SHAPES)
def test_every_field_has_a_stored_shape(model):
    assert keys_of_shape(shapes.SHAPES[model]) == keys_of_model(model)


@pytest.mark.parametrize("part", COLUMNS)
def test_every_column_that_is_read_is_stored(part):
    assert set(batches.SCHEMAS[part].names) - {"key", "receipt"} == set(COLUMNS[part])


def test_a_value_with_no_shape_is_never_dropped(monkeypatch):
    assert type(PATROLS).parse(json.loads(shapes.stored(PATROLS))) == PATROLS
    monkeypatch.delitem(shapes.SHAPES[type(PATROLS)], "owner")
    with pytest.raises(TypeError, match="owner has no stored shape"):
        shapes.stored(PATROLS)
