"""Tables and files on their way out."""

import json
import os
import tempfile
from pathlib import Path

import numpy as np
import pandas as pd

from riskcore.errors import RiskcoreError

# A spreadsheet would run a cell that starts like this; a leading apostrophe keeps it text.
FORMULA_START = r"[=+\-@\t\r]"


def to_csv(table: pd.DataFrame) -> str:
    """CSV that a spreadsheet opens without running any of its text."""
    safe = pd.DataFrame({position: _guarded(column) for position, (_, column) in enumerate(table.items())})
    header = _guarded(pd.Series([str(name) for name in table.columns], dtype="str"))
    return safe.to_csv(index=False, header=list(header), lineterminator="\n")


def _guarded(column: pd.Series) -> pd.Series:
    if pd.api.types.is_bool_dtype(column):
        return column.map({True: "true", False: "false"})
    if pd.api.types.is_numeric_dtype(column):
        return column
    text = column.astype("str")
    return text.mask(text.str.match(FORMULA_START, na=False), "'" + text)


def to_json(table: pd.DataFrame) -> str:
    """A list of row objects, numbers unrounded, and `null` for what is missing or unbounded."""
    finite = table.replace([np.inf, -np.inf], np.nan)
    rows = finite.astype(object).where(finite.notna(), None).to_dict("records")
    return json.dumps(rows, ensure_ascii=False, allow_nan=False, default=str)


def write_whole(path: Path, content: bytes) -> None:
    """Replace `path` in one step, so that a failure leaves neither a stump nor a damaged older file."""
    try:
        with tempfile.TemporaryDirectory(dir=path.parent, prefix=".riskcore-") as folder:
            draft = Path(folder, path.name)
            with draft.open("wb") as stream:
                stream.write(content)
                stream.flush()
                os.fsync(stream.fileno())
            draft.replace(path)
    except OSError as error:
        raise RiskcoreError(
            f"{path} cannot be written: {error.strerror}. Check the folder, and close the file if it is open."
        ) from None
