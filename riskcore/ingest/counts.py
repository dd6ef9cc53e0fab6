"""From files to the counts table, in one call."""

from typing import TYPE_CHECKING

from riskcore.ingest.mapping import ImportMapping
from riskcore.ingest.opening import open_files
from riskcore.ingest.scenarios import load_scenario
from riskcore.ingest.sheets.input_file import FileLike

if TYPE_CHECKING:
    import pandas as pd


def read_counts(*files: FileLike, mapping: FileLike | None = None) -> "pd.DataFrame":
    """The counts table that some counts, strike logs, traffic files and aerodrome lists amount to.

    `mapping` is a TOML file that answers what the files leave open.
    """
    chosen = ImportMapping() if mapping is None else load_scenario(mapping, ImportMapping)
    with open_files(files, chosen, details=False) as opened:
        # Imported here, so that pandas loads while the files are parsed.
        from riskcore.ingest.reading import read_opened

        return read_opened(opened).counts()
