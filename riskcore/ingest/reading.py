"""Reading any number of files, of any kind, in any order."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Self

import pandas as pd

from riskcore.birdstrike.counts import as_published
from riskcore.dataset.dataset import Dataset
from riskcore.errors import RiskcoreError
from riskcore.ingest.account import Account, SheetAccount
from riskcore.ingest.joining.join import join
from riskcore.ingest.joining.together import accounted, planned_traffic, together
from riskcore.ingest.layouts.layout import DECLARED, LOGS
from riskcore.ingest.mapping import ImportMapping
from riskcore.ingest.opening import Opened, first_line_signature, open_files
from riskcore.ingest.questions import Question, answered, questions_in, refusal
from riskcore.ingest.raw_tables import RawTables
from riskcore.ingest.readers import FileProgress, ReadSheet, read_sheets
from riskcore.ingest.sheets.input_file import FileLike, InputFile
from riskcore.resources import data_path
from riskcore.wording import listing

_MOST_ROUNDS = 6


@dataclass(frozen=True, eq=False)
class Reading:
    parts: RawTables
    account: Account
    mapping: ImportMapping
    sources: Sequence[InputFile]
    sheets: Sequence[ReadSheet] = ()
    notes: Sequence[str] = ()
    """On opening the files."""

    @classmethod
    def of(
        cls,
        sheets: Sequence[ReadSheet],
        mapping: ImportMapping,
        sources: Sequence[InputFile],
        notes: Sequence[str],
    ) -> Self:
        tables = [sheet.table.copy() for sheet in sheets]
        parts, settled = together(tables, [sheet.parts for sheet in sheets], mapping)
        accounts = [SheetAccount.of(table, sheet.file) for table, sheet in zip(tables, sheets, strict=True)]
        return cls(parts, Account(accounts, [*notes, *settled]), mapping, sources, sheets, notes)

    def plus(self, other: Self) -> Self:
        """Both together, with no file opened again. A file of `other` replaces one of the same name."""
        kept = [
            old
            for old in self.sources
            if not any(old.name == new.name or old.same_as(new) for new in other.sources)
        ]
        sheets = [sheet for sheet in self.sheets if sheet.file in {source.name for source in kept}]
        notes = list(dict.fromkeys([*self.notes, *other.notes]))
        return self.of([*sheets, *other.sheets], other.mapping, [*kept, *other.sources], notes)

    @property
    def signatures(self) -> dict[str, str]:
        """Each sheet's layout, by its place."""
        return {sheet.place: sheet.signature for sheet in self.account.sheets}

    def remembered(self, kept: ImportMapping) -> ImportMapping:
        """The mapping to store in place of `kept`. This reading's answers hold for its layouts alone."""
        layouts = [sheet.table.layout for sheet in self.sheets]
        declared = {
            layout.signature: {"kind": layout.kind} for layout in layouts if layout.reason == DECLARED
        }
        # Its columns will no longer be named for every file, so its kind must be kept too.
        newly = ImportMapping.parse({"layouts": declared if self.mapping.columns != kept.columns else {}})
        return self.mapping.overlaid(newly).remembered(
            kept,
            {first_line_signature(source): ({"encoding"}, ()) for source in self.sources}
            | {layout.signature: (layout.answerable, layout.header) for layout in layouts},
        )

    def digested(self) -> RawTables:
        """Every sheet's rows, repeated ids and all, with the `digest` of each record that has no id."""
        every = RawTables.together([sheet.digested() for sheet in self.sheets])
        return replace(every, coverage=self.parts.coverage)

    @property
    def names(self) -> str:
        return listing(source.name for source in self.sources)

    @property
    def is_demo(self) -> bool:
        """Whether one of the files is the invented airline's, under any name."""
        demo = [InputFile.of(path) for path in data_path("demo").iterdir()]
        return any(source.same_as(invented) for source in self.sources for invented in demo)

    @cached_property
    def digests(self) -> list[str]:
        """A mark for each file, as read for this operator and aerodrome."""
        return [
            f"{source.digest()} {self.mapping.operator} {self.mapping.aerodrome}" for source in self.sources
        ]

    def counts(self) -> pd.DataFrame:
        self._refuse_nothing()
        return as_published(join(self.parts, self.mapping)[0].counts)

    def joined(self) -> tuple[Dataset, Account]:
        """The dataset, and the account with what the join showed."""
        self._refuse_nothing()
        dataset, account = accounted(self.parts, self.mapping, self.account)
        return replace(dataset, invented=self.is_demo), account

    def refuse_half_the_story(self) -> None:
        """Traffic alone would pass for a clean record, and counts alone have lost a column."""
        logged = any(sheet.kind in LOGS for sheet in self.account.sheets)
        if self.parts.tallies.empty and not logged:
            unused = [f'"{text}"' for sheet in self.account.sheets for text in sheet.unused]
            raise RiskcoreError(
                f'{self.names}: there is no column "strikes" and no strike log. Add one of them'
                + (f", or map a column that was not used: {listing(unused)}." if unused else ".")
            )
        if self.parts.traffic.empty and not logged:
            raise RiskcoreError(
                f'{self.names}: there is no column "movements" or "flights". Add it, or add a traffic file.'
            )

    def _refuse_nothing(self) -> None:
        if self.parts.is_empty:
            raise RiskcoreError(
                f"{self.names}: there are no strikes and no traffic. Add a file that has some."
            )


def read_files(
    files: Sequence[FileLike], mapping: ImportMapping, progress: FileProgress | None = None
) -> Reading:
    with open_files(files, mapping) as opened:
        return read_opened(opened, progress)


def read_opened(opened: Opened, progress: FileProgress | None = None) -> Reading:
    """Raises `OpenQuestions` with all that is open in all the files."""
    sheets, questions = read_sheets(opened, progress)
    if questions:
        raise refusal(_with_those_behind(questions, opened))
    return Reading.of(sheets, opened.mapping, opened.sources, opened.notes)


def read_planned_traffic(file: FileLike, mapping: ImportMapping, known: Dataset) -> pd.DataFrame:
    """A traffic file, with its aerodromes under the codes that `known` uses."""
    reading = read_files([file], mapping)
    traffic = reading.parts.traffic
    if traffic.empty:
        raise RiskcoreError(
            f'{reading.names}: there is no column "movements" or "flights". Add the planned traffic.'
        )
    return planned_traffic(reading.parts, mapping, known)


def _with_those_behind(questions: list[Question], opened: Opened) -> list[Question]:
    """One question hides the next, so the files are read again as if each had its likeliest answer."""
    mapping, asked, new = opened.mapping, {question.id: question for question in questions}, questions
    for _ in range(_MOST_ROUNDS):
        answers = {question: question.stand_in for question in new if question.stand_in}
        if not answers:
            break
        mapping = answered(mapping, answers)
        new = [question for question in _open_under(mapping, opened.sources) if question.id not in asked]
        # A plain fault that shows only under a mere stand-in may be the stand-in's own.
        sure = all(question.proposed for question in asked.values() if question.key)
        asked |= {question.id: question for question in new if question.key or sure}
    return list(asked.values())


def _open_under(mapping: ImportMapping, sources: list[InputFile]) -> list[Question]:
    try:
        with open_files(sources, mapping) as opened:
            sheets, questions = read_sheets(opened)
        if not questions:
            Reading.of(sheets, mapping, sources, []).counts()
    except RiskcoreError as error:
        return questions_in(error)
    return questions
