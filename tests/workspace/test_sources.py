"""Where a file goes, and what it does there. The rows are invented, and each answer is plain from them."""

import pytest

from riskcore import RiskcoreError
from riskcore.ingest.mapping import ImportMapping
from riskcore.ingest.reading import read_files
from riskcore.workspace import contents, editing, importing
from riskcore.workspace.sources.doubts import UnsureSource
from riskcore.workspace.sources.duplicates import likely_pairs
from riskcore.workspace.sources.planning import planned
from riskcore.workspace.sources.stock import Choice, Stock
from tests.ingest.files import text
from tests.workspace.history import add

IDS, BARE = "id,date,aerodrome,species,damage\n", "date,aerodrome,species,damage\n"
JAN = IDS + "1,2025-01-03,KSMF,Gull,N\n2,2025-01-09,KSMF,Owl,M\n3,2025-01-31,KDEN,Lark,N\n"
FEB = "4,2025-02-02,KSMF,Dove,N\n"
BARE_JAN = BARE + "2025-01-03,KSMF,Gull,N\n2025-01-09,KSMF,Owl,M\n2025-01-15,KDEN,Lark,N\n"
BARE_FEB = "2025-02-02,KSMF,Dove,N\n"
TRAFFIC, DAYS = "month,aerodrome,movements\n", "date,aerodrome,movements\n"


class Trial:
    """Imports into memory alone. A file is its content, or its name and content."""

    def __init__(self):
        self.stock = Stock()

    def __call__(self, *files, source=None, mode=None, again=False, **said):
        named = [
            file if isinstance(file, tuple) else (f"{turn}.csv", file) for turn, file in enumerate(files)
        ]
        mapping = ImportMapping(**said)
        reading = read_files([text(content, name) for name, content in named], mapping)
        self.plan = planned(self.stock, reading, mapping, Choice(source, mode, again), (), ())
        if self.plan.doubts:
            raise UnsureSource(self.plan.doubts, among_others=False)
        self.stock = Stock(self.plan.stock.rows, self.plan.stock.receipts)
        return self

    def said(self, *names):
        rows = self.stock.rows.records.astype({"date": "str"}).sort_values("date")[list(names)]
        return [" ".join(row) for row in rows.to_numpy().tolist()]

    @property
    def size(self):
        return len(self.stock.rows.records)

    @property
    def movements(self):
        return self.stock.rows.traffic["movements"].sum()


@pytest.fixture
def take():
    return Trial()


@pytest.mark.parametrize(
    ("then", "mode", "size"),
    [
        pytest.param("3,2025-02-01,KDEN,Lark,N\n", "restate", 3, id="a date moves over the month's end"),
        pytest.param("1,2025-03-20,KSMF,Goose,M\n", "add", 3, id="a correction by id, whatever it says"),
        pytest.param("1,2025-01-03,KDEN,Gull,N\n", "add", 3, id="a corrected aerodrome"),
        pytest.param("1,2025-01-03,KLAX,Crow,N\n", "add", 4, id="ids start again at another aerodrome"),
        pytest.param("1,2026-01-03,KSMF,Gull,N\n", "add", 4, id="and in another year"),
        pytest.param("1,2025-02-03,KSMF,Gull,N\n2,2025-02-09,KSMF,Owl,M\n", None, 5, id="and in each file"),
        pytest.param("1,2025-02-03,KSMF,Gull,N\n2,2025-02-09,KDEN,Owl,N\n", "restate", 5, id="anywhere"),
        pytest.param("1,2025-02-03,KSMF,Crow,N\n2,2025-02-09,KDEN,Owl,N\n", "add", 5, id="also when added"),
        pytest.param("9,2025-01-03,KSMF,Gull,N\n", None, 4, id="a twin with its own id"),
        pytest.param("2,2025-01-09,KSMF,Owl,S\n9,2025-01-20,KSMF,Owl,N\n", None, 4, id="a list of changes"),
    ],
)
def test_an_id_is_one_record_unless_the_numbering_has_started_again(take, then, mode, size):
    assert take(JAN)(IDS + then, mode=mode).size == size


def test_a_key_follows_its_record_when_ids_are_row_numbers(take):
    keys = take(JAN, source="log").said("species", "key")
    take(IDS + "1,2025-01-09,KSMF,Owl,M\n2,2025-01-31,KDEN,Lark,N\n", source="log", mode="restate")
    assert take.said("species", "key") == keys[1:]


def test_a_source_never_changes_anothers_rows(take):
    take(JAN, source="pilots")(JAN.replace("Gull", "Tern"), source="tower", mode="restate")
    take(IDS + "1,2025-01-03,KSMF,Tern,S\n", source="TOWER", mode="restate")
    assert sorted(take.said("feed", "damage")) == ["pilots M", "pilots N", "pilots N", "tower S"]


def test_records_that_differ_only_in_an_unused_column_are_two(take):
    flights = "date,aerodrome,species,flight number\n2025-01-03,KSMF,Gull,{}\n"
    take(flights.format("XX1"))(flights.format("XX2"), mode="add")
    assert take(flights.format("XX2") + "2025-01-04,KSMF,Owl,XX3\n", mode="add").size == 3
    assert "XX" not in take.stock.rows.records.to_csv()


@pytest.mark.parametrize("old", [JAN, JAN.replace(",", ";")])
@pytest.mark.parametrize("mode", [None, "add", "restate"])
def test_an_old_file_undoes_nothing_alone_or_beside_a_new_one(take, old, mode):
    take(JAN)(JAN.replace("Owl,M", "Owl,S"))(old, mode=mode)(old, IDS + FEB, mode=mode)
    assert take.said("damage") == ["N", "S", "N", "N"]
    assert "was imported before" in take.plan.notes[0]


def test_an_old_file_hides_no_correction_beside_it_and_can_be_gone_back_to(take):
    assert take(JAN + FEB)(JAN + FEB, IDS + "1,2025-01-03,KSMF,Gull,S\n").said("damage")[0] == "S"
    assert take(JAN + FEB, again=True).said("damage")[0] == "N"


def test_a_file_read_again_in_another_way_replaces_its_own_rows(take):
    log = ("log.csv", "date,species\n03/04/2025,Gull\n")
    take(log, aerodrome="KDEN", date_order="day-first")(log, aerodrome="KLAX", date_order="day-first")
    take(log, aerodrome="KSMF", date_order="month-first", source="pilots")
    assert take.said("date", "aerodrome") == ["2025-03-04 KSMF"]
    assert take.stock.rows.coverage[["month", "aerodrome"]].to_numpy().tolist() == [["2025-03", "KSMF"]]


def test_a_sheet_for_one_aerodrome_restates_that_one_only(take):
    for place, species in (("KSMF", "Gull"), ("KDEN", "Lark"), ("KSMF", "Owl")):
        take(
            f"date,species\n2025-01-0{len(species)},{species}\n",
            source="log",
            mode="restate",
            aerodrome=place,
        )
    assert take.said("species") == ["Owl", "Lark"]


def test_a_stray_date_does_not_stretch_a_restatement(take):
    take(JAN.replace("2025", "2024"), source="log")
    assert take(JAN + "9,2015-01-20,KSMF,Owl,N\n", source="log", mode="restate").size == 7


def test_files_that_restate_together_are_one_truth(take):
    take(BARE_JAN, source="log")
    halves = BARE + "2025-01-03,KSMF,Gull,N\n", BARE + "2025-01-15,KDEN,Lark,N\n"
    assert take(*halves, source="log", mode="restate").said("species") == ["Gull", "Lark"]
    assert take.plan.revisions["change"].tolist() == ["withdrawn record"]


def test_a_narrower_list_of_corrections_blanks_nothing(take):
    take(JAN)("id,date,aerodrome,species\n2,2025-01-09,KSMF,Barn owl\n", mode="add")
    assert take.said("species", "damage")[1] == "Barn owl M"


def test_the_question_gives_each_answers_totals_and_the_answer_is_remembered(take):
    without_owl = BARE_JAN.replace("2025-01-09,KSMF,Owl,M\n", "") + BARE_FEB
    with pytest.raises(UnsureSource) as asked:
        take(BARE_JAN)(without_owl)
    assert str(asked.value).splitlines()[:5] == [
        '0.csv overlaps "Log": of 3 held records, it repeats 2 and lacks 1. What is this file? For January '
        "2025 to February 2025 the workspace has 3 strikes (1 of them an incident or worse).",
        "  --source Log --restate",
        '      All of "Log" for its months, so what it lacks is withdrawn: 3 strikes.',
        "  --source Log --add",
        '      More rows or corrections for "Log", so nothing is withdrawn: '
        "4 strikes (1 of them an incident or worse).",
    ]
    take(without_owl, source="Log", mode="restate")
    assert take(without_owl.replace("2025-01-03,KSMF,Gull,N", "2025-01-20,KSMF,Crow,M")).said("species") == [
        "Lark",
        "Crow",
        "Dove",
    ]
    with pytest.raises(UnsureSource):  # a lone late report is no restatement, whatever the habit
        take(BARE + "2025-01-28,KSMF,Tern,N\n")


def test_a_new_month_finds_its_source_by_the_files_name_or_asks(take):
    take(("pilots-jan.csv", BARE_JAN), ("Hangar 2025-01.csv", BARE + "2025-01-11,KSMF,Tern,M\n"))
    take(("hangar_2025_02.csv", BARE + BARE_FEB))
    tern, dove = take.said("feed")[2], take.said("feed")[-1]
    assert tern == dove != take.said("feed")[0]
    with pytest.raises(UnsureSource, match="could belong to"):
        take(("export.csv", BARE + "2025-03-02,KSMF,Dove,N\n"))


def test_a_log_is_no_new_source_because_its_sources_traffic_came_along(take):
    take(BARE_JAN, TRAFFIC + "2025-01,KSMF,300\n", source="fleet")
    with pytest.raises(UnsureSource):
        take(TRAFFIC + "2025-02,KSMF,300\n", BARE + "2025-01-04,KSMF,Tern,N\n2025-03-01,KSMF,Owl,N\n")


def test_naming_a_source_later_doubles_nothing(take):
    take(BARE_JAN)(BARE_JAN + BARE_FEB, source="pilots", mode="restate")
    assert take.said("feed") == ["pilots"] * 4


def days(first, last, size=10):
    return DAYS + "".join(f"2025-01-{day:02d},KSMF,{size}\n" for day in range(first, last + 1))


def test_days_add_up_and_repeated_days_do_not(take):
    assert take(days(1, 15))(days(10, 20))(days(21, 31)).movements == 310
    assert take(TRAFFIC + "2025-01,SMF,310\n").plan.is_nothing
    assert take(days(31, 31, 12) + "2025-01-30,KSMF,12\n", mode="add").movements == 314


def test_some_days_neither_replace_nor_join_a_whole_month_unasked(take):
    with pytest.raises(UnsureSource, match=r"(?s)460 movements.*160 movements.*300 movements"):
        take(TRAFFIC + "2025-01,KSMF,300\n")(days(16, 31))


def test_a_different_figure_under_another_name_is_a_question(take):
    with pytest.raises(UnsureSource, match=r"(?s)on top: 550 movements.*withdrawn: 250 movements"):
        take(("a320.csv", TRAFFIC + "2025-01,KSMF,300\n"))(("b737.csv", TRAFFIC + "2025-01,KSMF,250\n"))


def test_two_fleets_traffic_adds_up_but_a_copy_is_asked_about(take):
    take(TRAFFIC + "2025-01,KSMF,300\n", source="a320")(TRAFFIC + "2025-01,KSMF,50\n", source="b737")
    assert take.plan.revisions[["held", "new"]].to_numpy().tolist() == [["300 movements", "350 movements"]]
    with pytest.raises(UnsureSource, match='"a320" has already'):
        take(TRAFFIC + "2025-01,SMF,300\n", source="finance")


@pytest.fixture
def stored(new_workspace):
    return new_workspace("sqlite")


def test_a_filter_selects_and_deletes_nothing(bring, cli):
    def movements(*options):
        return [row["movements"] for row in cli("counts", *options, "--format", "json").rows]

    both = "month,aerodrome,movements,strikes,operator\n2025-01,KSMF,800,2,Alpha\n2025-01,KSMF,100,1,Beta\n"
    bring(both, "--operator", "Alpha")
    assert (movements(), movements("--operator", "Beta"), movements("--operator", "")) == (
        [800],
        [100],
        [900],
    )
    waiting = bring(both, "--operator", "")
    assert (waiting.status, movements()) == (2, [800])
    assert '"held": "800 movements, 2 strikes", "new": "900 movements, 3 strikes"' in waiting.out
    bring(both, "--operator", "", "--replace")
    assert movements() == [900]


def test_new_rules_list_the_months_that_they_alter(stored):
    add(stored, JAN + FEB)
    changes = importing.mapping_changes(stored, ImportMapping(rules={"minor_damage": "strike"}))
    assert changes.to_numpy()[:, :5].tolist() == [
        ["2025-01", "KSMF", "new settings", "1 strike, 1 incident", "2 strikes"]
    ]


def test_an_aerodrome_is_for_that_import_only(bring):
    bring("date,species\n2025-01-03,Gull\n", "--aerodrome", "KSMF")
    assert bring("date,species\n2025-02-03,Owl\n").status == 2


def test_a_month_with_no_log_is_unknown_until_it_is_said_to_have_had_none(bring, cli):
    def covered():
        return [
            row.get("covered", True) for row in cli("counts", "--from", "2025-02", "--format", "json").rows
        ]

    bring(JAN, TRAFFIC + "2025-01,KSMF,300\n2025-02,KSMF,300\n")
    assert covered() == [False]
    assert "has not begun" in bring("--had-none", "2099-02").err
    assert "covers January 2025 already" in bring("--had-none", "2025-01").err
    assert '"Log" had none in February 2025' in bring("--had-none", "2025-02").err
    assert covered() == [True]
    bring("--undo")
    assert covered() == [False]


def test_an_empty_log_covers_the_one_month_of_traffic_beside_it(take):
    take(JAN)
    for month in ("02", "03"):
        take(("log.csv", IDS), TRAFFIC + f"2025-{month},KSMF,300\n")
    assert take.stock.of("Log", "coverage")["month"].tolist() == ["2025-01", "2025-02", "2025-03"]
    assert "names no month" in take(IDS).plan.notes[0]


def test_an_old_aerodrome_list_undoes_nothing(take):
    old = "code,name,aliases\nKSMF,Home,Base\n"
    assert take(old)(old.replace("Home", "Hub"))(old).stock.rows.aerodromes["name"].tolist() == ["Hub"]


@pytest.mark.parametrize("mended", [JAN, JAN + "9,2025-01-20,KSMF,Goose,D\n"])
def test_a_row_with_no_date_is_a_gap_until_the_file_is_mended(stored, mended):
    add(stored, JAN + "9,,KSMF,Goose,D\n")
    assert contents.stored_dataset(stored).undated == 1
    assert not add(stored, mended, replace=True).plan.is_nothing
    assert contents.stored_dataset(stored).undated == 0


def test_a_source_that_has_yet_to_report_is_named(stored):
    add(stored, BARE + "2025-01-20,KSMF,Tern,M\n", source="hangar")
    assert any(
        '"hangar" has nothing after January 2025' in note
        for note in add(stored, JAN + FEB, source="pilots").notes
    )
    with pytest.raises(RiskcoreError, match='"hangar" or "pilots"'):
        importing.had_none(stored, "2025-02")
    assert contents.sources(stored)[0]["events"].fillna(-1).to_numpy().tolist() == [[1, 3], [-1, 1]]


def test_a_merge_takes_the_graver_class_and_outlives_corrections(stored):
    def events():
        records = contents.stored_dataset(stored).records.astype({"date": "str"}).sort_values("date")
        return [" ".join(row) for row in records[["species", "severity"]].to_numpy().tolist()]

    def queue():
        dataset = contents.stored_dataset(stored)
        pairs = likely_pairs(dataset, contents.sources(stored)[1].pairs)
        return [tuple(dataset.occurrences["key"].iloc[pair]) for pair in pairs.to_numpy()]

    # Of these, only the first could be a pilot's: the others are another bird, and another place.
    found = BARE + "2025-01-04,KSMF,Unknown bird,M\n2025-01-10,KSMF,Goose,N\n2025-01-16,KSMF,Lark,N\n"
    add(stored, BARE_JAN, source="pilots")
    assert "1 pair of records" in add(stored, found, source="hangar").notes[-1]
    (pair,) = queue()
    assert len(events()) == 6
    editing.decide_pair(stored, pair, same=True)
    assert (events()[0], len(events()), queue()) == ("Gull incident", 5, [])
    add(stored, BARE_JAN.replace("Gull", "Herring gull"), replace=True, source="pilots", mode="restate")
    add(stored, found.replace("bird,M", "bird,D"), replace=True, source="hangar", mode="restate")
    assert (events()[0], len(events())) == ("Herring gull accident", 5)
    editing.reclassify(stored, pair[0], "strike", "The damage was older")
    assert events()[0] == "Herring gull strike"
    editing.decide_pair(stored, pair[::-1], same=False)
    assert (len(events()), queue()) == (6, [])
