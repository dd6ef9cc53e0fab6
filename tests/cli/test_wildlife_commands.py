"""`species`, `suggest`, `briefing` and `whatif`, on invented logs whose right answer is planted."""

import pytest

from tests.birdstrike.wildlife.logs import ALL_YEAR, saved, strikes, trap
from tests.review.reading import pages

JSON = ("--format", "json")


@pytest.fixture
def inputs(tmp_path):
    return saved(tmp_path, [*trap("Marsh End"), *strikes("Tiny", "#[Skylark]*", [5])])


def test_species_takes_any_name_and_the_users_corrections(cli, inputs, tmp_path):
    first, second = cli("species", inputs[0], "--at", "marsh", *JSON).rows
    assert [first[key] for key in ("group", "strikes", "incidents")] == ["waterfowl", 48, 24]
    assert first["share"] + second["share"] == pytest.approx(1)
    (tmp_path / "m.toml").write_text('[species_groups]\nmallard = "crows"', encoding="utf-8")
    assert cli("species", *inputs, "--mapping", tmp_path / "m.toml", *JSON).rows[0]["group"] == "crows"
    assert cli("species", *inputs, "--names", *JSON).rows[0]["species"] == "Mallard"
    lost = cli("species", *inputs, "--at", "Marsh Edn")
    assert (lost.status, lost.out) == (2, "") and "Choose Marsh End." in lost.err


def test_suggest_lists_months_and_works_from_counts_alone(cli, inputs, tmp_path):
    rows = cli("suggest", *inputs, "--at", "Marsh End", *JSON).rows
    assert {tuple(row["months"]) for row in rows} == {(), (1, 2, 12)}
    (tmp_path / "counts.csv").write_text(cli("counts", *inputs, "--format", "csv").out, encoding="utf-8")
    alone = cli("suggest", tmp_path / "counts.csv", "--at", "Marsh End", *JSON)
    assert [row["months"] for row in alone.rows] == [[1, 2, 12]] * 2
    assert "no strikes are identified by species" in alone.err


def sheet(cli, inputs, *options):
    out = inputs[0].with_name("sheet.pdf")
    done = cli("briefing", *inputs, "--out", out, *options)
    assert done.status == 0, done.err
    (page,) = pages(out.read_bytes())
    return " ".join(page.split())


def test_the_briefing_informs_on_one_page(cli, inputs):
    page = sheet(cli, inputs, "--at", "Marsh End")
    for said in ("waterfowl carry", "from December to February", "at night", "changes no procedure"):
        assert said in page
    assert "speed" not in page
    tiny = sheet(cli, inputs[:1], "--at", "Tiny")
    assert (
        "Little is known of Tiny" in tiny
        and "#[Skylark]*" in tiny
        and "whole network's picture" in tiny.replace("’", "'")
    )


def test_the_evidence_sheet_compares_and_asks_only_what_the_operator_can_do(cli, inputs):
    page = sheet(cli, inputs, "--at", "Marsh End", "--evidence")
    # By hand: 24 incidents in 48 × 2,000 movements, and none elsewhere.
    assert (
        "25.0 per 100,000 movements, against 0 at our other aerodromes. The difference is more than" in page
    )
    assert "open water" in page and "Brief crews" not in page
    tiny = sheet(cli, inputs[:1], "--at", "Tiny", "--evidence")
    assert "no traffic figures" in tiny and "open water" not in tiny


def test_whatif_names_its_period_and_gives_figures_a_year(cli, inputs, tmp_path):
    (tmp_path / "a.toml").write_text(
        '[[action]]\nname = "Nets"\ngroups = ["waterfowl"]\n'
        'aerodromes = ["Marsh End"]\nstrike_reduction = 0.25\ncost = 600',
        encoding="utf-8",
    )
    for given in (inputs, inputs[:1]):
        done = cli("whatif", *given, "--actions", tmp_path / "a.toml", "--incident-cost", 1000, *JSON)
        figures = [
            done.rows[0][key]
            for key in ("incidents_avoided", "incidents_avoided_a_year", "saving_a_year", "break_even_cut")
        ]
        assert figures == pytest.approx([6, 1.5, 1500, 0.1])
        assert "January 2019 to December 2022 (48 months)" in done.err


def test_whatif_for_another_category_has_no_level(cli, tmp_path):
    rows = [
        *strikes("Apron", "", ALL_YEAR, 2, category="RAMP"),
        *strikes("Apron", "Gull", ALL_YEAR, category="BIRD"),
    ]
    actions = tmp_path / "a.toml"
    actions.write_text(
        '[[action]]\nname = "Marshals"\nstrike_reduction = 0.5\n[[action]]\nname = "Nets"\ncategory = "BIRD"',
        encoding="utf-8",
    )
    done = cli(
        "whatif", *saved(tmp_path, rows), "--actions", actions, "--category", "ramp", "--budget", 1, *JSON
    )
    assert [(row["action"], row["chosen"], row["level_before"]) for row in done.rows] == [
        ("Marshals", True, None),
        ("plan", True, None),
    ]
    assert (done.rows[0]["events_avoided_a_year"], done.rows[0]["incidents_avoided"]) == (12, 0)
    actions.write_text(
        actions.read_text(encoding="utf-8").replace('"Marshals"', '"Marshals"\ncategory = "RAMP"'),
        encoding="utf-8",
    )
    assert "one category at a time" in cli("whatif", *saved(tmp_path, rows), "--actions", actions).err
