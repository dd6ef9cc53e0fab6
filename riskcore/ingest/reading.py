"""Reading any number of files, of any kind, in any order."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from functools import cached_property, partial

import pandas as pd

from riskcore.birdstrike.counts import as_published
from riskcore.dataset.dataset import Dataset
from riskcore.errors import RiskcoreError
from riskcore.ingest.account import Account, SheetAccount
from riskcore.ingest.joining.join import join
from riskcore.ingest.joining.together import accounted, planned_traffic, together
from riskcore.ingest.layouts.aerodromes import read_aerodrome_list
from riskcore.ingest.layouts.monthly import read_monthly
from riskcore.ingest.layouts.strike_log import read_strike_log
from riskcore.ingest.layouts.table import Table
from riskcore.ingest.layouts.wide import read_wide
from riskcore.ingest.mapping import ImportMapping
from riskcore.ingest.opening import Opened, OpenFile, open_files
from riskcore.ingest.raw_tables import RawTables
from riskcore.ingest.sheets.input_file import FileLike, InputFile
from riskcore.progress import unwatched
from riskcore.resources import data_path
from riskcore.wording import listing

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
    parts: RawTables
    account: Account
    mapping: ImportMapping
    sources: Sequence[InputFile]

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
    mapping, notes = opened.mapping, list(opened.notes)
    tables = [table for file in opened.files for table in _tables(file, progress)]
    parts, settled = together(
        tables, [_READERS[table.layout.kind](table, mapping) for table in tables], mapping
    )
    account = Account([SheetAccount.of(table) for table in tables], [*notes, *settled])
    return Reading(parts, account, mapping, [file.source for file in opened.files])


def read_planned_traffic(file: FileLike, mapping: ImportMapping, known: Dataset) -> pd.DataFrame:
    """A traffic file, with its aerodromes under the codes that `known` uses."""
    reading = read_files([file], mapping)
    traffic = reading.parts.traffic
    if traffic.empty:
        raise RiskcoreError(
            f'{reading.names}: there is no column "movements" or "flights". Add the planned traffic.'
        )
    return planned_traffic(reading.parts, mapping, known)


def _tables(file: OpenFile, progress: FileProgress | None) -> list[Table]:
    report = partial(progress, file.source.name) if progress else unwatched
    tables = [Table(part.sheet, part.layout, part.cells(report)) for part in file.sheets]
    # An empty strike log is a month without strikes; any other empty table is a mistake.
    if all(table.cells.empty and table.layout.kind != "strike log" for table in tables):
        raise tables[0].sheet.error("the table is empty: there is a header but no row of data. Add the rows.")
    return [table for table in tables if len(table.cells) or table.layout.kind == "strike log"]
