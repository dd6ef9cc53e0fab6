"""Rows are stored in bulk, as compressed Arrow streams. These are their columns."""

from collections.abc import Sequence

import numpy as np
import pandas as pd
import pyarrow as pa

from riskcore.errors import RiskcoreError
from riskcore.ingest.values.categoricals import categorical, constant

_WORD = pa.dictionary(pa.int32(), pa.string())


def _of(kind: pa.DataType, names: str) -> list[tuple[str, pa.DataType]]:
    return [(name, kind) for name in names.split()]


_EVERY_ROW = [*_of(_WORD, "month aerodrome source"), *_of(pa.int64(), "row receipt")]
SCHEMAS = {
    "traffic": pa.schema(
        [*_EVERY_ROW, *_of(_WORD, "operator operator_code"), *_of(pa.int64(), "day movements")]
    ),
    "tallies": pa.schema(
        [
            *_EVERY_ROW,
            *_of(_WORD, "operator operator_code"),
            *_of(pa.int64(), "strikes incidents serious_incidents accidents catastrophes"),
        ]
    ),
    "records": pa.schema(
        [
            *_EVERY_ROW,
            *_of(pa.large_string(), "key id"),
            *_of(_WORD, "date stated_severity damage damage_flag effect species phase operator"),
            *_of(_WORD, "category species_code time time_of_day bird_size number_struck aircraft_type"),
            *_of(_WORD, "operator_code currency outcome barriers erc narrative"),
            *_of(pa.float64(), "height_ft speed_kt repair_cost hours_out_of_service injuries"),
            ("killed", pa.bool_()),
            ("digest", pa.int64()),
        ]
    ),
    "coverage": pa.schema([*_EVERY_ROW, *_of(_WORD, "category")]),
    "aerodromes": pa.schema(
        [
            *_of(pa.large_string(), "aerodrome name aliases"),
            *_of(pa.float64(), "latitude longitude"),
            ("listed", pa.bool_()),
        ]
    ),
}


def packed(part: str, rows: pd.DataFrame) -> bytes:
    schema, sink = SCHEMAS[part], pa.BufferOutputStream()
    columns = [_stored(rows[field.name], field.type) for field in schema]
    with pa.ipc.new_stream(sink, schema, options=pa.ipc.IpcWriteOptions(compression="zstd")) as stream:
        stream.write_table(pa.table(columns, schema=schema))
    return sink.getvalue().to_pybytes()


def unpacked(part: str, batches: Sequence[tuple[str, bytes]]) -> pd.DataFrame:
    """The rows of some batches, each given with its source's name. That becomes the column `feed`."""
    tables = [_checked(part, content) for _, content in batches]
    whole = pa.concat_tables(tables)
    rows = pd.DataFrame({name: _loaded(whole[name]) for name in whole.column_names}, copy=False)
    origins = np.repeat(np.arange(len(tables)), [len(table) for table in tables])
    return rows.assign(feed=categorical([source for source, _ in batches], origins, rows.index))


def _stored(column: pd.Series, kind: pa.DataType) -> pa.Array:
    if kind != _WORD:
        return pa.array(column, kind, from_pandas=True)
    # Only the words that these rows use, or each batch would carry every other year's too.
    codes, used = pd.factorize(column.array.codes)
    words = pa.array(column.array.categories.take(used).tolist(), pa.string())
    return pa.DictionaryArray.from_arrays(codes.astype(np.int32), words)


def _loaded(column: pa.ChunkedArray) -> pd.Series:
    if column.type != _WORD:
        return column.to_pandas()
    # Each batch has its own words. Its codes are shifted to point into all the batches' words, end to end.
    words = [chunk.dictionary for chunk in column.chunks]
    texts, index = pa.concat_arrays(words), pd.RangeIndex(len(column))
    if len(texts.unique()) == 1:
        return constant(texts[0].as_py(), index)
    starts = np.cumsum([0, *map(len, words[:-1])], dtype=np.int32)
    codes = [chunk.indices.to_numpy() + start for chunk, start in zip(column.chunks, starts, strict=True)]
    return categorical(texts.to_pandas(), np.concatenate(codes), index)


def _checked(part: str, content: bytes) -> pa.Table:
    try:
        table = pa.ipc.open_stream(content, options=pa.ipc.IpcReadOptions(use_threads=False)).read_all()
        table.validate(full=True)
        if table.schema.equals(SCHEMAS[part]):
            return table
    except (pa.ArrowException, OSError, TypeError):
        pass
    raise RiskcoreError(f"Some stored {part} are damaged. Restore a backup into a new workspace.")
