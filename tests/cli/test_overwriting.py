"""No output replaces an input or a workspace, and a slip in the workspace's name gives no figures."""

import pytest

COUNTS = "month,aerodrome,movements,strikes\n2025-01,KSMF,800,2\n"


@pytest.fixture
def counts(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "counts.csv").write_text(COUNTS, encoding="utf-8")
    return tmp_path / "counts.csv"


@pytest.mark.parametrize(
    "command",
    [
        "counts counts.csv --set-aside ./counts.csv",
        "counts counts.csv --set-aside link.html",
        "counts --mapping counts.csv --set-aside counts.csv",
        "pack --profile counts.csv --out link.html",
        "briefing counts.csv --at KSMF --out counts.csv",
    ],
)
def test_an_output_never_replaces_an_input(cli, counts, command):
    counts.with_name("link.html").hardlink_to(counts)
    outcome = cli(*command.split())
    assert (outcome.status, counts.read_text(encoding="utf-8")) == (2, COUNTS)
    assert "would replace the input counts.csv" in outcome.err


def test_an_output_never_replaces_a_workspace(cli, counts, own_workspace):
    assert "would replace a workspace" in cli("counts", counts, "--set-aside", own_workspace).err
    cli("import", counts, "--workspace", "other.html")
    before = counts.with_name("other.html").read_bytes()
    for command in (("pack", counts), ("export", "--workspace", "other.html")):
        assert "would replace a workspace" in cli(*command, "--out", "other.html").err
    assert counts.with_name("other.html").read_bytes() == before


@pytest.mark.parametrize("command", ["flags", "pack --out pack.html", "export --out b.zip", "import --undo"])
def test_a_workspace_that_is_not_there_is_refused_and_not_made(cli, counts, command):
    outcome = cli(*command.split(), "--workspace", "slip.sqlite")
    assert (outcome.status, outcome.out, list(counts.parent.iterdir())) == (2, "", [counts])
    assert "slip.sqlite" in outcome.err
