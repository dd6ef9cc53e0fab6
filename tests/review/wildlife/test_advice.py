"""What the advice says, on logs whose right answer is planted."""

import re

import pandas as pd
import pytest

from riskcore.birdstrike.counts import checked_counts
from riskcore.birdstrike.history import history_of
from riskcore.birdstrike.patterns import against_the_rest
from riskcore.birdstrike.wildlife.catalogue import Measure
from riskcore.demo import truths
from riskcore.demo.airline import demo_dataset
from riskcore.review.sentences import patterns
from riskcore.review.sentences import wildlife as words
from riskcore.review.wildlife.advice import Adviser
from riskcore.review.wildlife.sheets import briefing, evidence_sheet
from tests.birdstrike.wildlife.logs import ALL_YEAR, SUMMER, WINTER, dataset, real_dataset, strikes, trap


def suggested(adviser, aerodrome):
    return {each.action.name.split()[0].rstrip(","): each for each in adviser.suggestions(aerodrome)}


def timed_months(adviser, aerodrome):
    timed = [set(each.action.months) for each in adviser.suggestions(aerodrome) if each.action.months]
    assert timed
    return set.intersection(*timed), set.union(*timed)


def test_sacramentos_harm_is_waterfowl_in_winter():
    adviser = Adviser(real_dataset())
    assert adviser.groups("KSMF")["group"][0] == "waterfowl"
    always, ever = timed_months(adviser, "KSMF")
    assert {12, 1} <= always and not ever & set(SUMMER)
    assert "from November to March" in adviser.why("KSMF")
    assert "Mend" not in suggested(adviser, "KSMF")
    assert words.harmless_peak(adviser.picture("KSMF")).startswith("Strikes are frequent from June to August")


@pytest.mark.parametrize("traffic", [True, False])
@pytest.mark.parametrize(
    ("name", "culprit", "harm", "noise", "group", "ground"),
    [
        ("Marsh", "Mallard", WINTER, SUMMER, "waterfowl", "Drain"),
        ("Кручи", "Чайка", (4, 5, 6), (9, 10, 11), "gulls and terns", "Close"),
    ],
)
def test_advice_follows_the_harm_wherever_it_is_moved(name, culprit, harm, noise, group, ground, traffic):
    adviser = Adviser(dataset(trap(name, culprit, harm, noise), traffic))
    assert adviser.groups(name)["group"][0] == group
    assert timed_months(adviser, name) == (set(harm), set(harm))
    found = suggested(adviser, name)
    assert found[ground].reach > 0.9 and found["Move"].action.times_of_day == ("night",)
    assert not {"Mend", "Control"} & set(found)
    reaches = [each.reach for each in found.values()]
    assert reaches == sorted(reaches, reverse=True)


def test_the_demos_trap_and_hub():
    data = demo_dataset()
    trapped = Adviser(data).picture(truths.TRAP)
    assert trapped.groups["group"][0] == "waterfowl"
    assert set(trapped.own_peak) == set(truths.TRAP_HARM_MONTHS)
    assert trapped.by_month.set_index("month")["strikes"].idxmax() in truths.TRAP_STRIKE_MONTHS
    movements = data.counts.groupby("aerodrome")["movements"].sum()
    assert movements[truths.HUB] / movements.sum() == pytest.approx(0.5, abs=0.03)


def test_the_two_lines_and_the_notes_on_the_trap():
    adviser = Adviser(dataset([*trap(), *strikes("Marsh", "", [7], 12)]))
    why, first = (re.sub(r"(over )?\d+%", "N", line) for line in adviser.two_lines("Marsh"))
    assert (
        why == "At Marsh, waterfowl carry N of the risk, and N of all risk falls from December to February."
    )
    assert first.startswith("First suggestion: ") and "open water" in first
    marsh = adviser.picture("Marsh")
    assert words.harmless_peak(marsh).endswith("do little harm: 192 strikes and no incidents.")
    assert words.evidence(marsh) == (
        "On record: 240 strikes and 24 incidents or worse, January 2019 to December 2022. "
        "20% of the strikes were not identified; their risk is shared out."
    )
    assert re.match(
        r"The risk lies 9\d% from 500 to 1,500 ft and .* 192 of 240 strikes", words.heights(marsh)
    )
    assert re.match(r"The risk lies 9\d% at night .* shares, not rates", words.times_of_day(marsh))


def test_a_fence_is_suggested_only_where_animals_walk():
    rows = [*trap(), *strikes("Plain", "Roe deer", [5, 10], 1, 1), *strikes("Tiny", "Skylark", [5])]
    adviser = Adviser(dataset(rows))
    assert ["Mend" in suggested(adviser, name) for name in ("Plain", "Marsh", "Tiny")] == [True, False, False]
    table = adviser.suggestion_table("ALL").set_index("action")
    assert table.loc["Mend and patrol the fence", "aerodrome"] == "ALL"
    assert table.loc["Brief crews for the peak months", "most_at"] == "Marsh"


def test_with_few_records_the_network_speaks_and_says_so():
    adviser = Adviser(dataset([*trap(), *strikes("Tiny", "Skylark", [5])]))
    assert adviser.why("Tiny").startswith(
        "Little is known of Tiny, with 4 strikes on record; across the network, waterfowl carry"
    )
    assert timed_months(adviser, "Tiny")[0] == set(WINTER)
    assert all("leans on the network" in reason for reason in adviser.suggestion_table("Tiny")["reason"])
    alone = Adviser(dataset(strikes("Tiny", "Skylark", [5])))
    assert alone.why("Tiny") == "Little is known of Tiny, with 4 strikes on record."
    for place in ("Tiny", "ALL"):
        (ending,) = {reason[:-1].split("; ")[1] for reason in alone.suggestion_table(place)["reason"]}
        assert ending == "little is known, so this is a rough guide"


@pytest.mark.parametrize("sheet", [briefing, evidence_sheet])
def test_a_sheet_names_the_species_behind_its_first_group(sheet):
    front = sheet(Adviser(dataset(trap(culprit="White ibis"))), "Marsh").front
    said = [getattr(block, "text", "") for block in front]
    assert "Among herons and egrets, the log mainly names White ibis (48 strikes)." in said


def test_without_a_season_or_heights_nothing_is_made_up():
    adviser = Adviser(dataset(strikes("Landfill", "Gull", ALL_YEAR, 3, 1)))
    assert (
        adviser.why("Landfill")
        == "At Landfill, gulls and terns carry 100% of the risk, and harm shows no clear season."
    )
    assert adviser.suggestion_table("Landfill")[["action", "months", "reason"]].to_numpy().tolist() == [
        [
            "Close off waste and food",
            [],
            "The species that it acts on carry at most 100% of the risk, led by gulls and terns; "
            "no record gives the height.",
        ]
    ]


def test_an_airlines_own_measure_joins_the_catalogue_or_replaces_one():
    own = [
        Measure(name="Hire a falconer", who="airline", groups=["gulls"]),
        Measure(name="close off waste and food", who="aerodrome", groups=["crows"]),
    ]
    assert list(suggested(Adviser(dataset(strikes("Landfill", "Gull", ALL_YEAR, 3)), own), "Landfill")) == [
        "Hire"
    ]


@pytest.mark.parametrize(
    ("months", "said"),
    [
        ((), "all year"),
        ((5,), "in May"),
        ((1, 12), "in December and January"),
        ((11, 12, 1, 4), "in April and from November to January"),
    ],
)
def test_months_in_words(months, said):
    assert words.months_words(months) == said


def test_the_comparison_for_an_operator_has_the_exact_interval():
    """Clopper-Pearson's 90% limits for 8 of 10 are 0.4931 and 0.9632; as odds, 0.97 and 26."""
    counts = pd.DataFrame({"month": "2021-05", "aerodrome": ["A", "B"], "movements": 1000, "strikes": 0})
    close, clear = (
        against_the_rest(history_of(checked_counts(counts.assign(incidents=seen))), "A")
        for seen in ([8, 2], [80, 20])
    )
    assert close.ratio_range == pytest.approx((0.973, 26.2), rel=0.01)
    assert patterns.against_the_rest(close).endswith(
        "against 200 at our other aerodromes. The difference could be chance."
    )
    assert "That is 4.0 times their rate" in patterns.against_the_rest(clear)


def test_the_command_names_an_own_measure_that_it_leaves_out(cli, tmp_path):
    measures = (("Net the cave", 'groups = ["bats"]\nheights = ["above 1500 ft"]'), ("Brief everyone", ""))
    text = "".join(f'[[measure]]\nname = "{name}"\nwho = "airline"\n{limits}\n' for name, limits in measures)
    (tmp_path / "own.toml").write_text(text, encoding="utf-8")
    said = cli("suggest", "--catalogue", tmp_path / "own.toml").err
    assert "Of your own measures, this leaves out Net the cave. A measure needs a reach of 3%" in said
