"""Short ways to read invented traffic."""

import pytest

from riskcore.ingest.questions import OpenQuestions
from tests.ingest.files import counts, read


def movements(*files, **mapping):
    """By aerodrome, over all months."""
    totals = {}
    for _, aerodrome, moved, *_ in counts(*files, **mapping):
        totals[aerodrome] = totals.get(aerodrome, 0) + (moved or 0)
    return totals


def told(*files, **mapping):
    return read(*files, **mapping)[1].text()


def question(*files, **mapping):
    """The first that the files raise."""
    with pytest.raises(OpenQuestions) as raised:
        read(*files, **mapping)
    return raised.value.questions[0]
