"""Tables and files on their way out."""

import json
import os
import tempfile
from pathlib import Path

import numpy as np
import pandas as pd
import pyarrow as pa
import pyarrow.compute as pc

from riskcore.errors import RiskcoreError

# A spreadsheet would run a cell that starts like this; a leading apostrophe keeps it text.
FORMULA_START = r"[=+\-@\t\r]"


def to_csv(table: pd.DataFrame) -> str:
    """CSV that a spreadsheet opens without running any of its text."""
    header = _cells(pd.Series([str(name) for name in table.columns], dtype="str"))
    rows = pc.binary_join_element_wise(*(_cells(column) for _, column in table.items()), ",")
    return "\n".join([",".join(header.to_pylist()), *rows.to_pylist(), ""])


def _cells(column: pd.Series) -> pa.Array:
    if pd.api.types.is_numeric_dtype(column):
        return pa.array(column, from_pandas=True).cast(pa.string()).fill_null("")
    if isinstance(column.dtype, pd.CategoricalDtype):
        codes = column.array.codes
        return _cells(pd.Series(column.array.categories)).take(pa.array(codes, mask=codes < 0)).fill_null("")
    text = pa.array(column.astype("str"), from_pandas=True).cast(pa.string()).fill_null("")
    text = pc.replace_substring_regex(text, f"^({FORMULA_START})", r"'\1")
    quoted = pc.binary_join_element_wise('"', pc.replace_substring(text, '"', '""'), '"', "")
    # Semicolons and tabs too, since some spreadsheets split on them.
    return pc.if_else(pc.match_substring_regex(text, r'[",;\t\r\n]'), quoted, text)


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
