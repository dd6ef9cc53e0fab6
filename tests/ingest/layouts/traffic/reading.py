"""Short ways to read invented traffic. A string stands for a CSV's content."""

import pytest

from riskcore.ingest.mapping import ImportMapping
from riskcore.ingest.questions import OpenQuestions
from riskcore.ingest.reading import read_files
from tests.ingest.files import text


def _read(file, **mapping):
    return read_files([text(file) if isinstance(file, str) else file], ImportMapping(**mapping))


def movements(file, **mapping):
    """By aerodrome, over all months. Only an operator filter needs the join, which is slower."""
    reading = _read(file, **mapping)
    table = reading.counts() if "operator" in mapping else reading.parts.traffic
    return table.groupby("aerodrome", observed=True)["movements"].sum().to_dict()


def told(file, **mapping):
    return _read(file, **mapping).account.text()


def question(file, **mapping):
    """The first that the file raises."""
    with pytest.raises(OpenQuestions) as raised:
        _read(file, **mapping)
    return raised.value.questions[0]
