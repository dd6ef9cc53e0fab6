"""Corrections, late reports and second fleets. The rows are invented; each answer is plain from them."""

import pytest

from riskcore import RiskcoreError
from riskcore.workspace.sources.doubts import UnsureSource
from tests.workspace.test_sources import BARE, BARE_JAN, JAN, TRAFFIC, Trial

HELD = TRAFFIC + "2025-01,KSMF,800\n2025-01,KDEN,900\n"


@pytest.mark.parametrize(
    ("name", "size"),
    [("ops.csv", 80), ("ops_corrected.csv", 80), ("fix.csv", 80), ("ops-feb.csv", 1000), ("mail.csv", 850)],
)
def test_a_corrected_figure_needs_no_question(name, size):
    take = Trial()(("ops.csv", HELD))((name, TRAFFIC + f"2025-01,KSMF,{size}\n"))
    assert take.movements == 900 + size
    assert take.plan.revisions["change"].tolist() == ["corrected traffic"]


@pytest.mark.parametrize(("name", "size"), [("ops2.csv", 300), ("mail.csv", 700), ("b737-fixed.csv", 300)])
def test_a_figure_that_could_be_another_fleets_is_asked_about(name, size):
    with pytest.raises(UnsureSource):
        Trial()(("ops.csv", HELD))((name, TRAFFIC + f"2025-01,KSMF,{size}\n"))


def test_a_fleet_that_flies_as_often_to_one_station_keeps_its_own_source():
    take = Trial()(HELD, source="a320")(TRAFFIC + "2025-01,KSMF,100\n", source="b737")
    for name, size in (("a320-feb.csv", 700), ("b737-feb.csv", 200)):
        take((name, TRAFFIC + f"2025-02,KSMF,{size}\n2025-02,KDEN,56\n"))
    assert take.movements == 1700 + 100 + 700 + 200 + 2 * 56


def test_a_corrected_month_beside_a_new_one_leaves_the_months_between():
    take = Trial()(HELD + "2025-02,KSMF,700\n")(HELD.replace("800", "850") + "2025-03,KSMF,600\n")
    assert take.movements == 850 + 900 + 700 + 600


def test_files_of_one_size_for_two_aerodromes_are_no_two_versions():
    smf, den = (TRAFFIC + row for row in ("2025-01,KSMF,810\n", "2025-01,KDEN,910\n"))
    assert Trial()(HELD)(smf, den, source="Traffic", mode="add").movements == 1720


def test_close_figures_that_come_together_are_asked_about():
    with pytest.raises(UnsureSource):
        Trial()(("in.csv", TRAFFIC + "2025-01,KSMF,400\n"), ("out.csv", TRAFFIC + "2025-01,KSMF,402\n"))


@pytest.mark.parametrize(
    ("header", "one", "other"),
    [
        ("movements,strikes", ["800,1"], ["300,1"]),
        ("strikes", ["0", "0", "0", "2"], ["0", "0", "0", "1"]),
    ],
)
def test_two_fleets_are_not_one_because_their_few_strikes_agree(header, one, other):
    a320, b737 = (
        f"month,aerodrome,{header}\n" + "".join(f"2025-0{n},KSMF,{row}\n" for n, row in enumerate(rows, 1))
        for rows in (one, other)
    )
    with pytest.raises(UnsureSource):
        Trial()(("a320.csv", a320))(("b737.csv", b737))
    told = Trial()(a320, source="a320")(b737, source="b737")
    assert set(told.stock.rows.tallies["feed"]) == {"a320", "b737"}


def test_a_late_report_is_added_unless_it_could_be_a_held_record():
    assert Trial()(BARE_JAN)(BARE + "2025-01-28,KSMF,Tern,M\n").size == 4
    with pytest.raises(UnsureSource):
        Trial()(BARE_JAN)(BARE + "2025-01-04,KSMF,Unknown bird,M\n")


@pytest.mark.parametrize("source", [None, "log"])
@pytest.mark.parametrize(
    ("old", "was", "now"), [(JAN, "l,M", "l,S"), (BARE_JAN, "l,M", "l,S"), (HELD, "800", "850")]
)
def test_of_two_versions_brought_together_the_correction_holds_or_neither(old, was, now, source):
    new = old.replace(was, now)
    take = Trial()(("jan.csv", old), ("jan-corrected.csv", new), source=source)
    assert (take.said("damage"), take.movements) == (([], 1750) if old == HELD else (["N", "S", "N"], 0))
    with pytest.raises(RiskcoreError, match="two versions of one file"):
        Trial()(("jan.csv", old), ("mail.csv", new), source=source)
