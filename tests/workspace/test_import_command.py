"""What `riskcore import` lists and says. The rows are invented, and each answer is plain from them."""

import json

import pytest

TRAFFIC = "month,aerodrome,movements\n2021-05,KBP,12280\n2021-05,LWO,900\n"
HEADER = "id,date,aerodrome,damage,species\n"
LOG = HEADER + "1,2021-05-20,UKBB,S,Gull\n2,2021-05-21,UKBB,N,Crow\n"
NO_IDS = (
    "date,aerodrome,damage,species\n2021-05-20,UKBB,N,Gull\n2021-05-21,UKBB,N,Owl\n2021-05-22,UKBB,N,Crow\n"
)
COUNTS = "month,aerodrome,strikes,incidents\n2021-05,UKBB,4,0\n"


def listed(outcome):
    return [[row[name] for name in ("change", "held", "new")] for row in json.loads(outcome.out or "[]")]


@pytest.mark.parametrize(
    ("first", "then", "changes"),
    [
        (LOG, TRAFFIC.replace("12280", "1"), [["corrected traffic", "12,280 movements", "1 movement"]]),
        (
            COUNTS + "2021-05,UKLL,1,0\n",
            COUNTS.replace("4,0", "0,1") + "2021-05,UKLL,1,0\n",
            [["corrected counts", "4 strikes", "no strikes, 1 incident"]],
        ),
        (LOG, COUNTS, [["late counts", "", "4 strikes"]]),
        (LOG, LOG + "3,2021-05-30,UKBB,M,Owl\n", [["late report", "", "2021-05-30, M, Owl"]]),
        (
            LOG,
            LOG.replace("N,Crow", "M,Crow"),
            [["corrected record", "UKBB, 2021-05-21, N, Crow", "UKBB, 2021-05-21, M, Crow"]],
        ),
        (
            NO_IDS,
            NO_IDS.replace("2021-05-22,UKBB,N,Crow", "2021-06-01,UKBB,N,Dove"),
            [["withdrawn record", "2021-05-22, N, Crow", ""]],
        ),
        (
            COUNTS,
            "id,date,aerodrome,species,killed\n9,2021-05-02,UKBB,Goose,2\n",
            [["late report", "", "2021-05-02, Goose, people killed"]],
        ),
    ],
)
def test_a_change_to_a_held_month_is_listed_and_waits(bring, cli, first, then, changes):
    bring(TRAFFIC, first)
    told = ["--restate"] if changes[0][0].startswith("withdrawn") else []
    before, waiting = cli("counts").out, bring(then, *told)
    assert (waiting.status, listed(waiting), cli("counts").out) == (2, changes, before)
    assert "would make 1 change to months that are in the workspace already, from 2021-05 on" in waiting.err
    assert "--replace" in waiting.err
    accepted = bring(then, *told, "--replace")
    assert (accepted.status, listed(accepted)) == (0, changes)


@pytest.mark.parametrize(
    "then",
    [
        TRAFFIC.replace("12280", ""),
        TRAFFIC.replace("KBP", "UKBB"),
        LOG.replace("Gull", "GULL").replace("UKBB", "KBP"),
    ],
)
def test_an_empty_cell_or_another_spelling_is_no_change(bring, then):
    bring(TRAFFIC, LOG)
    assert "holds all of this already. Nothing changed." in bring(then).err


@pytest.mark.parametrize(
    "then",
    [
        TRAFFIC.replace("2021-05", "2021-06"),
        "month,aerodrome,movements\n2021-05,ODS,70\n",
        HEADER + "3,2021-06-01,UKBB,N,Owl\n",
        COUNTS.replace("UKBB,4", "UKLL,0"),
    ],
)
def test_what_alters_nothing_that_was_known_is_simply_added(bring, then):
    bring(TRAFFIC, LOG)
    outcome = bring(then)
    assert (outcome.status, listed(outcome)) == (0, [])
    assert "Imported into" in outcome.err


def test_a_strike_in_a_quiet_month_between_two_others_is_late(bring):
    bring(TRAFFIC, HEADER + "1,2021-04-20,UKBB,N,Gull\n2,2021-06-21,UKBB,N,Crow\n")
    assert listed(bring(HEADER + "3,2021-05-01,UKBB,N,Owl\n")) == [["late report", "", "2021-05-01, N, Owl"]]


def test_the_summary_counts_each_kind_and_names_the_months(bring):
    first = bring(TRAFFIC, LOG, COUNTS.replace("-05", "-04"), "code,name,aliases\nUKBB,Home,Base\n")
    assert (
        "2 records, 1 aerodrome-month of counts, 2 aerodrome-months of traffic and 1 listed "
        "aerodrome, 2021-04 to 2021-05."
    ) in first.err
    second = bring(TRAFFIC.replace("900", "950"), "--replace")
    assert ": 1 aerodrome-month of traffic, 2021-05; 1 held row replaced." in second.err


def test_a_later_list_replaces_an_aerodromes_entry(bring, cli):
    bring(TRAFFIC, "date,aerodrome,species\n2021-05-20,Base,Gull\n", "code,name,aliases\nUKBB,Home,Base\n")
    assert bring("code,name,aliases\nUKBB,Home,Hub\n", "--replace").status == 0
    at_base = [row for row in cli("counts", "--format", "json").rows if row["aerodrome"] == "Base"]
    assert [(row["strikes"], row["movements"]) for row in at_base] == [(1, None)]


def test_an_answer_about_rows_is_kept_for_the_layout(bring, cli, tmp_path):
    (tmp_path / "rows.toml").write_text('[rows]\nVersion = "final"', "utf-8")
    rows = "month,aerodrome,Version,movements\n{0},VIE,provisional,30\n{0},VIE,final,40\n"
    assert bring(rows.format("2025-01"), "--mapping", str(tmp_path / "rows.toml")).status == 0
    assert bring(rows.format("2025-02")).status == 0
    assert [row["movements"] for row in cli("counts", "--format", "json").rows] == [40, 40]
