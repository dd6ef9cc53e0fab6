"""Reading any number of files, of any kind, in any order."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from functools import cached_property

import pandas as pd

from riskcore.birdstrike.dataset import Dataset
from riskcore.errors import RiskcoreError
from riskcore.ingest.account import Account, SheetAccount
from riskcore.ingest.aerodromes import read_aerodrome_list
from riskcore.ingest.files import read_sheets
from riskcore.ingest.gazetteer import Gazetteer
from riskcore.ingest.identity import CONTENT, repeated_ids
from riskcore.ingest.joining import join_with_notes, once_each
from riskcore.ingest.layout import UnknownLayout, assign, header_row_of, recognise
from riskcore.ingest.mapping import ImportMapping
from riskcore.ingest.monthly import read_monthly
from riskcore.ingest.operators import keep_operator
from riskcore.ingest.parts import Parts
from riskcore.ingest.scenarios import load_scenario
from riskcore.ingest.source import FileLike, Source
from riskcore.ingest.strike_log import read_strike_log
from riskcore.ingest.table import Table, recoded
from riskcore.ingest.wide import read_wide
from riskcore.resources import data_path
from riskcore.wording import counted, listing

FileProgress = Callable[[str, float], object]

_READERS = {
    "counts": read_monthly,
    "traffic": read_monthly,
    "wide table": read_wide,
    "strike log": read_strike_log,
    "aerodrome list": read_aerodrome_list,
}


@dataclass(frozen=True, eq=False)
class Reading:
    parts: Parts
    account: Account
    mapping: ImportMapping
    sources: Sequence[Source]

    @property
    def names(self) -> str:
        return listing(source.name for source in self.sources)

    @property
    def is_demo(self) -> bool:
        """Whether one of the files is the invented airline's, under any name."""
        demo = [Source.of(path) for path in data_path("demo").iterdir()]
        return any(source.same_as(invented) for source in self.sources for invented in demo)

    @cached_property
    def digests(self) -> list[str]:
        """A mark for each file, as read for this operator and aerodrome."""
        return [
            f"{source.digest()} {self.mapping.operator} {self.mapping.aerodrome}" for source in self.sources
        ]

    def joined(self) -> tuple[Dataset, Account]:
        """The dataset, and the account with what the join showed."""
        if self.parts.is_empty:
            raise RiskcoreError(
                f"{self.names}: there are no strikes and no traffic. Add a file that has some."
            )
        dataset, notes = join_with_notes(self.parts, self.mapping)
        return replace(dataset, invented=self.is_demo), replace(
            self.account, notes=[*self.account.notes, *notes]
        )

    def refuse_half_the_story(self) -> None:
        """Traffic alone would pass for a clean record, and counts alone have lost a column."""
        kinds = {sheet.kind for sheet in self.account.sheets}
        if self.parts.tallies.empty and "strike log" not in kinds:
            unused = [f'"{text}"' for sheet in self.account.sheets for text in sheet.unused]
            raise RiskcoreError(
                f'{self.names}: there is no column "strikes" and no strike log. Add one of them'
                + (f", or map a column that was not used: {listing(unused)}." if unused else ".")
            )
        if self.parts.traffic.empty and "strike log" not in kinds:
            raise RiskcoreError(
                f'{self.names}: there is no column "movements" or "flights". Add it, or add a traffic file.'
            )


def read_counts(*files: FileLike, mapping: FileLike | None = None) -> pd.DataFrame:
    """The counts table that some counts, strike logs, traffic files and aerodrome lists amount to.

    `mapping` is a TOML file that answers what the files leave open.
    """
    chosen = ImportMapping() if mapping is None else load_scenario(mapping, ImportMapping)
    return read_files(files, chosen).joined()[0].counts


def read_files(
    files: Sequence[FileLike], mapping: ImportMapping, progress: FileProgress | None = None
) -> Reading:
    if not files:
        raise RiskcoreError("No file was given. Name at least one.")
    notes: list[str] = []
    sources = _each_once(files, notes)
    tables = [table for source in sources for table in _tables(source, mapping, notes, progress)]
    keep_operator(tables, mapping.operator)
    parts = Parts.together([_READERS[table.layout.kind](table, mapping) for table in tables])
    repeated, differing = repeated_ids(parts.records)
    if repeated.any():
        again = parts.records[repeated]
        for table in tables:
            rows = again["row"][again["source"] == table.sheet.place] - 1
            table.set_aside(table.cells.index.isin(rows), "its record id is counted already")
        parts = replace(parts, records=parts.records[~repeated].reset_index(drop=True))
    if differing:
        notes.append(
            f"{counted(differing, 'repeated record id')} came with different "
            "details; the latest export's are used."
        )
    if twins := _twins_across_files(parts.records):
        notes.append(
            f"Records with no id that look the same in two files: {twins:,}. All are kept, "
            "so if the files overlap, they count twice."
        )
    return Reading(parts, Account([SheetAccount.of(table) for table in tables], notes), mapping, sources)


def read_planned_traffic(file: FileLike, mapping: ImportMapping, known: Dataset) -> pd.DataFrame:
    """A traffic file, with its aerodromes under the codes that `known` uses."""
    reading = read_files([file], mapping)
    traffic = reading.parts.traffic
    if traffic.empty:
        raise RiskcoreError(
            f'{reading.names}: there is no column "movements" or "flights". Add the planned traffic.'
        )
    label = Gazetteer(reading.parts).label
    traffic = traffic.assign(aerodrome=recoded(traffic["aerodrome"], lambda name: known.resolve(label(name))))
    return once_each(traffic, ["movements"])[["movements"]].reset_index()


def headers_in(files: Sequence[FileLike], mapping: ImportMapping) -> dict[str, str | None]:
    """Every header in `files` and the field that it is taken for, so that a user can map them."""
    found: dict[str, str | None] = {}
    for file in files:
        for sheet in read_sheets(Source.of(file)):
            header = [" ".join(cell.split()) for cell in sheet.head[header_row_of(sheet, mapping)]]
            fields = {column: field for field, column in assign(header, mapping)[0].items()}
            found |= {text: fields.get(column) for column, text in enumerate(header) if text}
    return found


def _each_once(files: Sequence[FileLike], notes: list[str]) -> list[Source]:
    sources: list[Source] = []
    for source in map(Source.of, files):
        twin = next((old for old in sources if old.same_as(source)), None)
        if twin:
            notes.append(f"{source.name} is the same as {twin.name}, so it was read once.")
        else:
            taken = any(old.name == source.name for old in sources)
            sources.append(replace(source, name=f"{source.name} ({len(sources) + 1})") if taken else source)
    return sources


def _tables(
    source: Source, mapping: ImportMapping, notes: list[str], progress: FileProgress | None
) -> list[Table]:
    tables, unknown = [], []
    for sheet in read_sheets(source):
        try:
            layout = recognise(sheet, mapping)
        except UnknownLayout as error:
            unknown.append(error)
        else:
            tables.append(
                Table(sheet, layout, (lambda share: progress(source.name, share)) if progress else None)
            )
    if not tables:
        raise unknown[0]
    # An empty strike log is a month without strikes; any other empty table is a mistake.
    if all(table.cells.empty and table.layout.kind != "strike log" for table in tables):
        raise tables[0].sheet.error("the table is empty: there is a header but no row of data. Add the rows.")
    notes += [f"Skipped {str(error).split('. The header')[0]}." for error in unknown]
    return [table for table in tables if len(table.cells) or table.layout.kind == "strike log"]


def _twins_across_files(records: pd.DataFrame) -> int:
    anonymous = records[records["id"] == ""] if len(records["source"].cat.categories) > 1 else records[:0]
    return int(anonymous.drop_duplicates([*CONTENT, "source"]).duplicated(CONTENT).sum())
