"""Whatever three sources send, the workspace equals a plain model of the truth: a list for each source."""

import itertools
import shutil
import tempfile
from collections import Counter
from pathlib import Path
from typing import NamedTuple

from hypothesis import settings
from hypothesis import strategies as st
from hypothesis.stateful import RuleBasedStateMachine, initialize, invariant, precondition, rule

from riskcore.ingest.mapping import ImportMapping
from riskcore.ingest.reading import read_files
from riskcore.workspace import contents, importing
from riskcore.workspace.holdings import open_workspace
from riskcore.workspace.location import Location
from riskcore.workspace.sources.stock import Choice
from tests.ingest.files import text

MONTHS = ["2024-11", "2024-12", "2025-01", "2025-02"]
NUMBERED = ("pilots", "engineering")
"""Their ids start again each year. The third source has none, and tells twins apart by flight number."""


class Strike(NamedTuple):
    mark: int
    date: str
    aerodrome: str
    species: str
    damage: str


months = st.sampled_from(MONTHS)
sources = st.sampled_from([*NUMBERED, "fleet"])
places = st.sampled_from(["KSMF", "KDEN"])
wordings = st.tuples(st.sampled_from(["Gull", "Owl"]), st.sampled_from("NM"))
reports = st.lists(st.tuples(months, st.sampled_from(["10", "20"]), places, wordings), min_size=1, max_size=4)
picks = st.integers(0, 20)


class Workspace(RuleBasedStateMachine):
    def __init__(self):
        super().__init__()
        self.folder = Path(tempfile.mkdtemp())
        self.workspace = open_workspace(Location.of(self.folder / "workspace"))
        self.strikes = {name: [] for name in (*NUMBERED, "fleet")}
        self.traffic, self.sent, self.earlier = {}, [], []
        self.marks = Counter()
        self.turns = itertools.count(1)

    def teardown(self):
        shutil.rmtree(self.folder)

    def send(self, content, choice):
        reading = read_files([text(content, f"{choice.source}.csv")], ImportMapping())
        return importing.import_reading(self.workspace, reading, True, None, choice).plan

    def change(self, content, source, mode, strikes=None, traffic=None):
        """An old file's content changes nothing, even where the truth has come round to it again."""
        rows = sorted(content.splitlines())
        if any((choice.source, sorted(old.splitlines())) == (source, rows) for old, choice in self.sent):
            return
        before = self.strikes, self.traffic, self.sent
        if not self.send(content, Choice(source, mode)).is_nothing:
            self.earlier.append(before)
        self.sent = [*self.sent, (content, Choice(source, mode))]
        self.strikes, self.traffic = self.strikes | (strikes or {}), traffic or self.traffic

    def send_log(self, source, mode, rows, truth):
        header = f"{'id' if source in NUMBERED else 'flight number'},date,aerodrome,species,damage\n"
        self.change(
            header + "\n".join(",".join(map(str, row)) for row in rows), source, mode, {source: truth}
        )

    def new(self, source, some):
        for month, day, place, wording in some:
            series = source, month[:4]
            self.marks[series] += 1
            yield Strike(self.marks[series], f"{month}-{day}", place, *wording)

    @initialize(source=sources, some=reports)
    def start(self, source, some):
        self.add(source, some)

    @rule(source=sources, some=reports)
    def add(self, source, some):
        rows = list(self.new(source, some))
        self.send_log(source, "add", rows, self.strikes[source] + rows)

    @rule(source=st.sampled_from(NUMBERED), pick=picks, wording=wordings, day=st.sampled_from(["10", "11"]))
    def correct_by_id(self, source, pick, wording, day):
        if truth := list(self.strikes[source]):
            old = truth.pop(pick % len(truth))
            row = Strike(old.mark, old.date[:8] + day, old.aerodrome, *wording)
            self.send_log(source, "add", [row], [*truth, row])

    @rule(source=sources, since=months, some=reports, withdrawn=picks, corrected=picks, wording=wordings)
    def restate(self, source, since, some, withdrawn, corrected, wording):
        held = self.strikes[source]
        rows = [
            Strike(*row[:3], *wording) if turn == corrected % len(held) else row
            for turn, row in enumerate(held)
            if row.date >= since and turn != withdrawn % (len(held) + 1)
        ]
        rows += self.new(source, [report for report in some if report[0] >= since])
        if rows:
            first, last = (end(row.date[:7] for row in rows) for end in (min, max))
            untouched = [row for row in held if not first <= row.date[:7] <= last]
            self.send_log(source, "restate", rows, untouched + rows)

    @rule(source=sources, month=months, place=places, first=st.sampled_from([2, 3, 4]), restate=st.booleans())
    def send_days(self, source, month, place, first, restate):
        # A source's first figures come with "add", which says that they count on top of the others'.
        restate &= any(key[0] == source for key in self.traffic)
        days = {(source, month, place, day): 10 * next(self.turns) for day in (first, first + 1)}
        kept = {key: size for key, size in self.traffic.items() if not restate or key[:2] != (source, month)}
        rows = "".join(f"{month}-{key[3]:02d},{place},{size}\n" for key, size in days.items())
        self.change(
            "date,aerodrome,movements\n" + rows, source, "restate" if restate else "add", traffic=kept | days
        )

    @precondition(lambda self: self.sent)
    @rule(pick=picks)
    def repeat_an_old_file(self, pick):
        assert self.send(*self.sent[pick % len(self.sent)]).is_nothing

    @precondition(lambda self: self.earlier)
    @rule()
    def undo(self):
        importing.undo_import(self.workspace)
        self.strikes, self.traffic, self.sent = self.earlier.pop()

    @invariant()
    def equals_the_truth(self):
        with self.workspace.reading() as connection:
            rows = contents.stock_in(connection).rows
        held = rows.records[["feed", "date", "aerodrome", "species", "damage"]].to_numpy().tolist()
        assert sorted(held) == sorted([name, *row[1:]] for name, own in self.strikes.items() for row in own)
        assert rows.records["key"].is_unique
        days = rows.traffic[["feed", "month", "aerodrome", "day", "movements"]].to_numpy().tolist()
        assert sorted(days) == sorted([*key, size] for key, size in self.traffic.items())


Workspace.TestCase.settings = settings(max_examples=4, stateful_step_count=14)
TestAnyHistory = Workspace.TestCase
