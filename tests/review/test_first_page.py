"""The first page stands alone, however much there is to say."""

import pytest

from riskcore.review.pack.building import build_pack, document_of
from riskcore.review.sentences.level import this_month
from tests.review.histories import MONTHS, entry, export, hot_spot, log, peers, review, traffic
from tests.review.reading import pages

YEAR = MONTHS[-12:]


def test_what_does_not_fit_is_counted_on_the_first_page_and_listed_overleaf():
    serious = [f"S{day},2021-12-{day},KATL,serious incident" for day in range(10, 24)]
    made = review(traffic(YEAR), log(*serious, months=YEAR), register=[entry("Patrols")])
    first, second, *_ = pages(build_pack(made, "pdf"))
    assert "needs attention: 14 serious incidents" in first
    assert "record S19" in first and "record S20" not in first
    assert "Also, overleaf: 4 serious incidents" in first
    assert "Finish or reschedule each overdue action." in first and "Outlined cells" in first
    assert second.startswith("All the findings") and "record S23" in second and '"Patrols" was due' in second


def test_high_flags_share_a_line_and_each_gets_its_two_lines_inside():
    document = document_of(review(peers(12) + hot_spot() + hot_spot("QTWO")))
    assert document.front[1].rows == [["Flag", "Flagged high: QHOT and QTWO."]]
    (flagged,) = (section for section in document.sections if section.title == "Flagged aerodromes")
    assert [part.blocks[0].text for part in flagged.blocks] == ["QHOT: high", "QTWO: high"]
    assert [len(part.blocks[1].blocks[0].lines) for part in flagged.blocks] == [2, 2]


@pytest.mark.parametrize(
    ("files", "figures", "incidents"),
    [
        (
            [traffic(YEAR), log(months=YEAR[:-1])],
            "December 2021 has no bird-strike level, because its strikes are unknown.",
            "No strike log covers this month, so its incidents are unknown.",
        ),
        (
            [traffic(YEAR[:-1]), log(months=YEAR)],
            "9 bird strikes, with no incidents. Without traffic, December 2021 has no level.",
            "There was no incident this month.",
        ),
        ([export()], "4 occurrences in all. With traffic, the indicators would be rates.", None),
    ],
    ids=["no log", "no traffic", "no birds"],
)
def test_a_month_with_no_level_says_why(files, figures, incidents):
    made = review(*files, month="2021-12")
    openings = {section.title: section.blocks[0] for section in document_of(made).sections}
    assert this_month(made) == figures
    assert getattr(openings.get("Incidents"), "text", None) == incidents
