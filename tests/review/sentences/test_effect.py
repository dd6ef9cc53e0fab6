"""What the effect check says of invented histories."""

import pytest

from riskcore.birdstrike.history import history_of
from riskcore.rates.effectiveness import effectiveness
from riskcore.review.sentences.effect import qualification
from tests.ingest.files import read
from tests.review.histories import peers, rows


@pytest.mark.parametrize(("after", "doubted"), [(0, True), (1, False)])
def test_a_perfect_result_may_be_reports_that_stopped(after, doubted):
    counts = read(peers() + rows("QHOT", (20_000, 5), [(20_000, after)] * 12))[0].counts
    said = qualification(effectiveness(history_of(counts), ["QHOT"], "2021-01"))
    assert ("check that the reports have not stopped" in said) == doubted
